#include "semantics/syntax/query.h"

#include "semantics/syntax/parser.h"
#include "semantics/syntax/translating.h"
#include <string.h>

/* Names of one level share a variable. */
static const Scope *outer_scope(Translator *t, Variables *by_level) {
    const Program *program = t->program;
    const Scope *scope = NULL;
    for (Site site = SITE_PERMITS; site <= SITE_ITEMS; site++)
        scope = scope_add(t, scope, site_info(site)->name,
                          constant(site_value(&t->program->heap, site)));
    for (size_t i = program->outer_names.count; i-- > 0;) {
        OuterName name = program->outer_names.items[i];
        while (by_level->count <= name.level) {
            Variable *next = fresh(t, NULL);
            next->level = (uint32_t)by_level->count;
            VEC_PUSH(by_level, next);
        }
        scope = scope_add(t, scope, name.name,
                          is_stop(name.constant) ? variable(by_level->items[name.level])
                                                 : constant(name.constant));
    }
    return scope;
}

static void make_function(Translator *t, const Core *body, Query *query) {
    Program *program = t->program;
    Variables used = free_variables(body);
    uint32_t *levels = ARENA_NEW(&program->arena, uint32_t, used.count);
    for (size_t i = 0; i < used.count; i++)
        levels[i] = used.items[i]->level;
    Function *function = program_add_functions(program, 1);
    core_to_function(program,
                     &(CoreFunction){fresh(t, NULL), program_origin(program, query->span, NULL),
                                     used.items, used.count, .body = body},
                     function);
    query->function = function;
    query->levels = (WordList){levels, used.count};
    VEC_FREE(&used);
}

bool compile_query(Program *program, Span span, Query *out) {
    bool named[SITE_COUNT], has_atomic = program->has_atomic;
    size_t errors = program->sources.errors, externals = program->externals.count;
    memcpy(named, program->names_site, sizeof named);
    Translator t = {.program = program};
    Variables by_level = {0};
    const Node *tree = parse_span(program, &t.arena, span);
    const Core *body = tree ? translate(&t, outer_scope(&t, &by_level), tree) : NULL;
    library_finish(&t);
    *out = (Query){.span = span};
    if (body && program->sources.errors == errors)
        make_function(&t, body, out);
    VEC_FREE(&by_level);
    translator_free(&t);
    memcpy(program->names_site, named, sizeof named);
    program->has_atomic = has_atomic;
    program->externals.count = externals;
    return out->function != NULL;
}

/* ---- The spine ---- */

static size_t inner_part(const Term *form) { return form->kind == TERM_SEQ ? RIGHT : LEFT; }

TermList spine_of(const Program *program, uint32_t end) {
    TermList spine = {0};
    for (const Term *form = program->goal; spine.count < end; form = form->parts[inner_part(form)])
        for (uint32_t i = term_binds(form, inner_part(form)); i > 0; i--)
            VEC_PUSH(&spine, form);
    return spine;
}

uint32_t first_level(const TermList *spine, uint32_t level) {
    while (level > 0 && spine->items[level - 1] == spine->items[level])
        level--;
    return level;
}

WordList levels_needed(Program *program, const Query *queries, size_t count) {
    Ids levels = {0};
    for (size_t i = 0; i < count; i++)
        ids_add(&levels, queries[i].levels.items, queries[i].levels.count);
    ids_make_set(&levels);
    TermList spine = spine_of(program, levels.count > 0 ? VEC_LAST(&levels) + 1 : 0);
    for (size_t i = 0; i < levels.count; i++) {
        const Term *form = spine.items[levels.items[i]];
        for (size_t j = 1; form->kind == TERM_DEF && j < form->count; j++) {
            uint32_t level = first_level(&spine, levels.items[i]) - 1 - form->parts[j]->name;
            if (!ids_contain(&levels, level))
                VEC_PUSH(&levels, level);
        }
    }
    VEC_FREE(&spine);
    ids_sort(&levels);
    WordList needed = {.count = levels.count};
    ARENA_ADOPT(&program->arena, needed.items, &levels);
    return needed;
}

static const Term *watcher_at(Program *program, uint32_t depth, WordList levels, uint32_t number) {
    Terms *terms = &program->terms;
    const Origin *origin = program_origin(program, (Span){program->source, 0, 0}, NULL);
    TermList parts = {0};
    VEC_PUSH(&parts, term_response(terms, site_value(&program->heap, SITE_WATCH), NO_STAMP));
    VEC_PUSH(&parts, term_response(terms, small(number), NO_STAMP));
    for (size_t i = 0; i < levels.count; i++)
        VEC_PUSH(&parts, term_variable(terms, depth - 1 - levels.items[i]));
    const Term *call = term_call(terms, origin, parts.items, parts.count);
    VEC_FREE(&parts);
    return term_binary(terms, TERM_SEQ, origin, call, term_response(terms, STOP, NO_STAMP));
}

/* An earlier watcher lies on the right of a `|`, so the spine goes on at its left. */
const Term *with_watcher(Program *program, const Term *goal, WordList levels, uint32_t number) {
    TermList around = {0};
    uint32_t depth = 0;
    for (; levels.count > 0 && depth <= levels.items[levels.count - 1];
         goal = goal->parts[inner_part(goal)]) {
        VEC_PUSH(&around, goal);
        depth += term_binds(goal, inner_part(goal));
    }
    goal = term_par(&program->terms, goal, watcher_at(program, depth, levels, number));
    while (around.count > 0) {
        const Term *form = VEC_POP(&around);
        goal = term_with_part(&program->terms, form, inner_part(form), goal);
    }
    VEC_FREE(&around);
    return goal;
}
