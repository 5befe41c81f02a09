#include "semantics/syntax/program.h"

#include "semantics/syntax/lexer.h"
#include "semantics/syntax/paren_line.h"
#include "semantics/syntax/parser.h"
#include "semantics/syntax/translate.h"

#include <string.h>

void program_set_budget(Program *program, Budget *budget) {
    program->budget = program->heap.budget = program->terms.budget = budget;
}

Program *program_new(Budget *budget) {
    Program *program = NEW(Program, 1);
    program_set_budget(program, budget);
    return program;
}

void program_enter_budget(Program *program, Budget *inner) {
    inner->parent = program->budget;
    program_set_budget(program, inner);
}

void program_leave_budget(Program *program) {
    program_set_budget(program, program->budget->parent);
}

static Dialect choose_dialect(Program *program, const Source *source) {
    const char *suffix = strrchr(source->name, '.');
    bool orc = suffix && strcasecmp(suffix, ".orc") == 0;
    return orc && !uses_ora_syntax(program, source) ? DIALECT_ORC2 : DIALECT_ORA;
}

void program_add_setting(Program *program, const char *setting) {
    const char *kept = arena_string(&program->arena, setting);
    VEC_PUSH(&program->settings, kept);
}

void program_add_host_site(Program *program, const char *name, const char *answers) {
    const char *kept = arena_string(&program->arena, name);
    VEC_PUSH(&program->host.sites, kept);
    if (!answers)
        return;
    Text line = {0};
    text_format(&line, "--! %s answers %s", name, answers);
    const Source *source = sources_add(&program->sources, "<host>", text_chars(&line), (Span){0});
    if (source)
        VEC_PUSH(&program->comments, (Span){source, 0, (uint32_t)source->text.length});
    program->host.lines = program->comments.count;
    text_free(&line);
}

bool program_compile(Program *program, const Source *source, Dialect dialect) {
    if (!source)
        return false;
    program->source = source;
    program->dialect = dialect == DIALECT_AUTO ? choose_dialect(program, source) : dialect;
    Arena trees = {0};
    const Node *tree = parse_program(program, &trees, source);
    program->goal = tree ? translate_program(program, tree) : NULL;
    arena_free(&trees);
    if (!program->goal && !program->breaks)
        blame_paren_lines(program, tree != NULL);
    return program->goal != NULL;
}

bool program_compile_text(Program *program, const char *name, const char *text, Dialect dialect) {
    return program_compile(program, sources_add(&program->sources, name, chars_of(text), (Span){0}),
                           dialect);
}

Program *program_twin(const Program *original, size_t constants, Budget *budget) {
    Program *twin = NEW(Program, 1);
    *twin = *original;
    twin->heap = (Heap){0};
    twin->terms = (Terms){0};
    twin->is_twin = true;
    heap_borrow(&twin->heap, &original->heap, constants);
    program_set_budget(twin, budget);
    return twin;
}

static void free_compiled(Program *program) {
    sources_free(&program->sources);
    terms_free(&program->terms);
    arena_free(&program->arena);
    texts_free(&program->names);
    VEC_FREE(&program->functions);
    VEC_FREE(&program->comments);
    VEC_FREE(&program->paren_lines);
    VEC_FREE(&program->externals);
    VEC_FREE(&program->prompts);
    VEC_FREE(&program->settings);
    VEC_FREE(&program->outer_names);
    VEC_FREE(&program->late_bindings);
    VEC_FREE(&program->host.sites);
    VEC_FREE(&program->host.definitions);
}

void program_free(Program *program) {
    if (!program)
        return;
    heap_free(&program->heap);
    if (!program->is_twin)
        free_compiled(program);
    free(program);
}

const Origin *program_origin(Program *program, Span span, const char *name) {
    Origin *origin = ARENA_NEW(&program->arena, Origin, 1);
    *origin = (Origin){span, name, ++program->origins};
    return origin;
}

Function *program_add_functions(Program *program, size_t count) {
    Function *group = ARENA_NEW(&program->arena, Function, count);
    for (uint32_t i = 0; i < count; i++) {
        group[i] = (Function){
            .id = (uint32_t)program->functions.count, .index = i, .group_size = (uint32_t)count};
        VEC_PUSH(&program->functions, &group[i]);
    }
    return group;
}

const char *dialect_name(Dialect dialect) { return dialect == DIALECT_ORC2 ? "orc2" : "ora"; }

Answer function_arity_error(Heap *heap, const Function *function, size_t given) {
    return arity_error(heap, function->name ? function->name : "this lambda", function->arity,
                       function->arity, given);
}
