#include "props/laws/identities/sides.h"

#include "props/laws/identities/names.h"
#include "semantics/syntax/parser.h"
#include "semantics/syntax/translate.h"

typedef struct {
    Program *program;
    VEC(const Function *) groups;
} Anonymous;

static const Term *anonymous(Anonymous *known, const Term *term);

static bool same_code(const Function *a, const Function *b) {
    bool same = a->group_size == b->group_size && a->free_variables == b->free_variables;
    for (size_t i = 0; same && i < a->group_size; i++)
        same = a[i].arity == b[i].arity && a[i].body == b[i].body;
    return same;
}

static const Function *anonymous_group(Anonymous *known, const Function *group) {
    Function *copy = program_add_functions(known->program, group->group_size);
    for (size_t i = 0; i < group->group_size; i++) {
        uint32_t id = copy[i].id;
        copy[i] = group[i];
        copy[i].id = id;
        copy[i].name = NULL;
        copy[i].origin = NULL;
        copy[i].body = anonymous(known, group[i].body);
    }
    for (size_t i = 0; i < known->groups.count; i++)
        if (same_code(known->groups.items[i], copy))
            return known->groups.items[i];
    VEC_PUSH(&known->groups, copy);
    return copy;
}

static const Term *anonymous(Anonymous *known, const Term *term) {
    Term head = *term;
    head.origin = NULL;
    if (term->kind == TERM_DEF)
        head.function = anonymous_group(known, term->function);
    Parts parts;
    parts_copy(&parts, term);
    for (size_t i = 0; i < term->count; i++)
        parts.items[i] = anonymous(known, term->parts[i]);
    return parts_finish(&parts, &known->program->terms, &head);
}

/* stop >unbound> (left ; right), so that the sides share what they take from the library. */
static const Term *translate_both(LawFile *file, Arena *arena, const Law *law,
                                  const Node *const *instances) {
    Span span = law->sides[LEFT]->span;
    const Node *sides[] = {law_fill_names(file, arena, law, law->sides[LEFT], instances),
                           law_fill_names(file, arena, law, law->sides[RIGHT], instances)};
    const Node stop = {.kind = NODE_LITERAL, .span = span, .value = STOP},
               both = {.kind = NODE_OTHERWISE, .span = span, .parts = sides, .count = 2},
               unbound = {.kind = NODE_NAME, .span = span, .name = UNBOUND_NAME};
    const Node *parts[] = {&stop, &both, &unbound};
    const Term *whole = translate_program(
        file->program, &(Node){.kind = NODE_SEQ, .span = span, .parts = parts, .count = 3});
    return whole ? whole->parts[RIGHT] : NULL;
}

static Sides translate_sides(LawFile *file, const Law *law, const Node *const *instances) {
    Program *program = file->program;
    Sides sides = {.mark = arena_mark(&program->arena)};
    program->has_atomic = program->names_site[SITE_VCLOCK] = false;
    const Term *both = translate_both(file, &sides.trees, law, instances);
    Anonymous known = {.program = program};
    for (size_t side = LEFT; both && side <= RIGHT; side++)
        sides.terms[side] = anonymous(&known, both->parts[side]);
    VEC_FREE(&known.groups);
    sides.rules = rules_new(program, (RuleOptions){0});
    return sides;
}

Sides sides_open(LawFile *file, const Law *law, const Node *const *instances) {
    size_t reported = file->program->sources.diagnostics.count;
    Sides sides = translate_sides(file, law, instances);
    file->program->sources.diagnostics.count = reported;
    return sides;
}

void sides_close(Sides *sides) {
    Program *program = sides->rules->program;
    rules_free(sides->rules);
    arena_free(&sides->trees);
    terms_free(&program->terms);
    program->terms = (Terms){.budget = program->budget};
    program->functions.count = 0;
    arena_rewind(&program->arena, sides->mark);
}

bool sides_check(LawFile *file, const Law *law) {
    Sides sides = translate_sides(file, law, NULL);
    bool translated = sides.terms[LEFT] != NULL;
    sides_close(&sides);
    return translated;
}

const Node *sides_parse(LawFile *file, Arena *arena, const char *text) {
    Program *program = file->program;
    return parse_program(program, arena,
                         sources_add(&program->sources, "<instance>", chars_of(text), (Span){0}));
}
