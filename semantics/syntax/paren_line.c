#include "semantics/syntax/paren_line.h"

#include "semantics/syntax/lexer.h"
#include "semantics/syntax/parser.h"

#include <string.h>

enum { MOST_TRIED_ALONE = 16 };

#define ADVICE                                                                                     \
    "in orc2 this '(' continues the line before, as a call; to start a new expression, end that "  \
    "line with '#'"

/* By name, since a trial has its own copy of each file. */
static int compare_places(const void *left, const void *right) {
    Span a = ((const ParenLine *)left)->open, b = ((const ParenLine *)right)->open;
    return a.start != b.start ? ORDER(a.start, b.start) : strcmp(a.source->name, b.source->name);
}

bool note_paren_line(Program *program, ParenLine place) {
    const ParenLines *breaks = program->breaks;
    ParenLines *noted = &program->paren_lines;
    if (breaks)
        return !bsearch(&place, breaks->items, breaks->count, sizeof place, compare_places);
    if (noted->count == 0 || compare_places(&VEC_LAST(noted), &place) != 0)
        VEC_PUSH(noted, place);
    return true;
}

static Diagnostic *first_error(Program *program) {
    for (size_t i = 0; i < program->sources.diagnostics.count; i++)
        if (program->sources.diagnostics.items[i].severity == SEVERITY_ERROR)
            return &program->sources.diagnostics.items[i];
    return NULL;
}

/* Whether it would parse with a `#` at these places, or compile if it parses already. */
static bool is_mended_by(const Program *program, const ParenLines *breaks, bool parsed) {
    Program *trial = program_new(program->budget);
    trial->breaks = breaks;
    trial->dialect = program->dialect;
    trial->sources.sealed = true;
    const Source *main = NULL;
    for (size_t i = 0; i < program->sources.files.count; i++) {
        const Source *file = program->sources.files.items[i];
        const Source *copy =
            file->built_in ? NULL : sources_add(&trial->sources, file->name, file->text, (Span){0});
        main = file == program->source ? copy : main;
    }
    bool mended = main && (parsed ? program_compile(trial, main, program->dialect)
                                  : parse_program(trial, &trial->arena, main) != NULL);
    program_free(trial);
    return mended;
}

/* Whether the error is at a name that the `val` around the `(` is yet to bind. */
static bool hides_name(Program *program, ParenLine place, const Diagnostic *error) {
    if (!place.declared.source || error->span.source != place.open.source ||
        error->span.start < place.open.start || !strstr(error->message, "is not bound"))
        return false;
    Token token = token_after(program, place.declared.source, place.declared.start);
    for (; token.kind != TOKEN_END && token.span.start < place.declared.end;
         token = token_after(program, place.declared.source, token.span.end))
        if (chars_equal(span_text(token.span), span_text(error->span)))
            return true;
    return false;
}

/* The first error goes, and so do those about the same name, whose advice would mislead. */
static void blame(Program *program, ParenLine place) {
    Diagnostic *first = first_error(program), *all = program->sources.diagnostics.items;
    size_t kept = (size_t)(first - all) + 1;
    for (size_t i = kept; i < program->sources.diagnostics.count; i++)
        if (strcmp(all[i].message, first->message) != 0)
            all[kept++] = all[i];
    program->sources.diagnostics.count = kept;
    *first = (Diagnostic){SEVERITY_ERROR, place.open, ADVICE};
}

void blame_paren_lines(Program *program, bool parsed) {
    ParenLines *all = &program->paren_lines;
    const Diagnostic *error = first_error(program);
    if (all->count == 0 || !error)
        return;
    for (size_t tried = 0; tried < MIN(all->count, MOST_TRIED_ALONE); tried++) {
        ParenLine *place = &all->items[all->count - 1 - tried];
        if (hides_name(program, *place, error) ||
            is_mended_by(program, &(ParenLines){place, 1, 1}, parsed)) {
            blame(program, *place);
            return;
        }
    }
    VEC_SORT(all, compare_places);
    if (all->count == 1 || !is_mended_by(program, all, parsed))
        return;
    blame(program, all->items[0]);
    for (size_t i = 1; i < all->count; i++)
        report_error(&program->sources, all->items[i].open, ADVICE);
}
