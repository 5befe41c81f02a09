/* The library's functions become constants, and only those that the program reaches are
 * translated. So the library adds nothing to a program's term. */
#include "semantics/library/files.h"
#include "semantics/syntax/parser.h"
#include "semantics/syntax/translating.h"

#include <string.h>

static void add_file(Translator *t, const Source *source) {
    const Node *block = parse_library(t->program, &t->arena, source);
    if (!block)
        return;
    ClauseLists functions = clauses_by_name(block->parts, block->count);
    for (size_t i = 0; i < functions.count; i++)
        VEC_PUSH(&t->library, (LibraryEntry){.clauses = functions.items[i]});
    VEC_FREE(&functions);
}

/* A trace brings the library that it was made with, so that it outlives changes to this one. */
static void load_library(Translator *t) {
    Sources *sources = &t->program->sources;
    bool brought = false;
    for (size_t i = 0; i < sources->files.count; i++)
        brought = brought || sources->files.items[i]->built_in;
    for (const LibraryFile *file = library_files(); !brought && file->name; file++)
        sources_add_built_in(sources, file->name, file->text);
    for (size_t i = 0; i < sources->files.count; i++)
        if (sources->files.items[i]->built_in)
            add_file(t, sources->files.items[i]);
    t->library_parsed = true;
}

Value library_function(Translator *t, const char *name) {
    if (!t->library_parsed)
        load_library(t);
    for (uint32_t i = 0; i < t->library.count; i++) {
        LibraryEntry *entry = &t->library.items[i];
        if (strcmp(entry->clauses.items[0]->name, name) != 0)
            continue;
        if (!entry->function) {
            entry->function = program_add_functions(t->program, 1);
            VEC_PUSH(&t->library_wanted, i);
            t->program->uses_library = true;
        }
        return value_compound(&t->program->heap, VALUE_CLOSURE, entry->function->id, NULL, 0);
    }
    return STOP;
}

void library_finish(Translator *t) {
    while (t->library_wanted.count > 0) {
        LibraryEntry *entry = &t->library.items[VEC_POP(&t->library_wanted)];
        CoreFunction core =
            translate_function(t, NULL, fresh(t, entry->clauses.items[0]->name), &entry->clauses);
        entry->function->in_library = true;
        core_to_function(t->program, &core, entry->function);
    }
}

void library_free(Translator *t) {
    for (size_t i = 0; i < t->library.count; i++)
        VEC_FREE(&t->library.items[i].clauses);
    VEC_FREE(&t->library);
    VEC_FREE(&t->library_wanted);
}
