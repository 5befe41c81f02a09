#include "props/laws/identities/refuter.h"

#include "props/laws/identities/difference.h"
#include "props/laws/identities/sides.h"
#include "support/escape.h"

#include <string.h>

enum { MOST_SHRINKING = 300, FIRST_ARGUMENT = 100, FIRST_STATES = 200, WIDENING = 10 };

Refuter refuter_new(LawFile *file, const Law *law, LawFinding *finding, uint64_t seed,
                    size_t most_states) {
    size_t count = law->placeholders.count;
    Refuter r = {file, law, finding, {.seed = seed}, .most_states = most_states};
    r.lists = ARENA_NEW(&r.arena, Instances, count);
    r.chosen = ARENA_NEW(&r.arena, Instance, count);
    r.places = ARENA_NEW(&r.arena, size_t, count);
    for (size_t i = 0; i < count; i++)
        r.lists[i] = instances_for(file, &r.arena, law, i);
    return r;
}

void refuter_free(Refuter *refuter) { arena_free(&refuter->arena); }

static bool stopped(const Refuter *r) { return budget_stopped(r->file->program->budget); }

static void keep_witness(Refuter *r, const Behaviour *behaviour, Difference *difference,
                         const char *context) {
    Arena *arena = &r->finding->arena;
    size_t count = r->law->placeholders.count, length = difference->trace.count;
    LawBinding *bindings = ARENA_NEW(arena, LawBinding, count);
    for (size_t i = 0; i < count; i++)
        bindings[i] = (LawBinding){arena_string(arena, r->law->placeholders.items[i].name),
                                   arena_string(arena, r->chosen[i].text)};
    const char **trace = ARENA_NEW(arena, const char *, length);
    for (size_t i = 0; i < length; i++) { /* escaped, since a NUL would end these strings */
        Text label = {0};
        escape_chars(&label, texts_get(&behaviour->labels, difference->trace.items[i]));
        trace[i] = finding_keep(r->finding, &label);
    }
    const char *side = difference->side == LEFT ? "left" : "right";
    Text text = {0};
    text_format(&text, "%sonly the %s side ", context, side);
    escape_chars(&text, text_chars(&difference->text));
    r->finding->witness =
        (LawWitness){bindings, count, finding_keep(r->finding, &text), side, trace, length};
}

typedef struct {
    bool differ, settled;
    const Function *published;
} Trial;

static Trial try_within(Refuter *r, Rules *rules, const Term *const terms[2], Naming naming,
                        size_t states, const char *context) {
    Behaviour behaviour = behaviour_of(rules, terms, (Viewing){naming, r->purity, states});
    r->met_pure_site = r->met_pure_site || behaviour.calls_pure_site;
    Difference difference = find_difference(&behaviour, r->file->program->budget);
    Trial trial = {difference.found && !stopped(r), difference.found || difference.ruled_out,
                   behaviour.published};
    if (trial.differ)
        keep_witness(r, &behaviour, &difference, context);
    r->work += behaviour.cost;
    difference_free(&difference);
    behaviour_free(&behaviour);
    return trial;
}

/* Most differences show early, however large the whole is. */
static Trial try_widening(Refuter *r, Rules *rules, const Term *const terms[2], Naming naming,
                          const char *context) {
    for (size_t states = FIRST_STATES;; states *= WIDENING) {
        Trial trial = try_within(r, rules, terms, naming, MIN(states, r->most_states), context);
        if (trial.settled || states >= r->most_states || stopped(r))
            return trial;
    }
}

/* A reused name may show a difference that lies elsewhere, so the witness is sought again. */
static Trial try_terms(Refuter *r, Rules *rules, const Term *const terms[2], const char *context) {
    Trial trial = try_widening(r, rules, terms, NAMES_REUSED, context);
    if (trial.differ)
        try_widening(r, rules, terms, NAMES_IN_TURN, context);
    return trial;
}

/* Labels do not tell functions apart, but calling them may. */
static bool functions_differ(Refuter *r, const Sides *sides, const Function *function) {
    Terms *terms = sides->rules->terms;
    TermList call = {0};
    Text context = {0};
    VEC_PUSH(&call, term_variable(terms, 0));
    text_add(&context, "followed by >c> c(");
    for (size_t i = 1; i <= function->arity; i++) {
        VEC_PUSH(&call, term_response(terms, small((int64_t)(FIRST_ARGUMENT + i)), NO_STAMP));
        text_format(&context, "%s%zu", i > 1 ? ", " : "", FIRST_ARGUMENT + i);
    }
    text_add(&context, "), ");
    const Term *called[2];
    for (size_t side = LEFT; side <= RIGHT; side++)
        called[side] = term_binary(terms, TERM_SEQ, NULL, sides->terms[side],
                                   term_call(terms, NULL, call.items, call.count));
    bool differ = try_terms(r, sides->rules, called, text_string(&context)).differ;
    VEC_FREE(&call);
    text_free(&context);
    return differ;
}

static bool sides_differ(Refuter *r, const Sides *sides) {
    Trial trial = try_terms(r, sides->rules, sides->terms, "");
    r->finding->instances++;
    r->cut_short += !trial.settled;
    return trial.differ || (trial.published && functions_differ(r, sides, trial.published));
}

static bool chosen_differ(Refuter *r) {
    Nodes trees = {0};
    for (size_t i = 0; i < r->law->placeholders.count; i++)
        VEC_PUSH(&trees, r->chosen[i].tree);
    Sides sides = sides_open(r->file, r->law, trees.items);
    bool differ = sides.terms[LEFT] && sides_differ(r, &sides);
    sides_close(&sides);
    VEC_FREE(&trees);
    return differ;
}

/* Puts for each expression in turn the first of its list that still refutes the law. */
static void shrink(Refuter *r) {
    size_t last = r->finding->instances + MOST_SHRINKING;
    for (size_t i = 0; i < r->law->placeholders.count; i++) {
        Instance found = r->chosen[i];
        for (size_t j = 0; j < r->lists[i].count && r->finding->instances < last; j++) {
            r->chosen[i] = r->lists[i].items[j];
            if (stopped(r) || strcmp(r->chosen[i].text, found.text) == 0)
                break;
            if (chosen_differ(r)) {
                found = r->chosen[i];
                break;
            }
        }
        r->chosen[i] = found;
    }
}

/* Spreads `total` over the first `count` places, as early as they can hold it. */
static bool spread(Refuter *r, size_t count, size_t total) {
    for (size_t i = 0; i < count; i++) {
        r->places[i] = MIN(total, r->lists[i].count - 1);
        total -= r->places[i];
    }
    return total == 0;
}

/* The next places with the same sum, or else the first with a sum that is one more. */
static bool advance(Refuter *r) {
    size_t count = r->law->placeholders.count, before = 0;
    for (size_t i = 0; i < count; i++) {
        if (before > 0 && r->places[i] + 1 < r->lists[i].count) {
            r->places[i]++;
            return spread(r, i, before - 1);
        }
        before += r->places[i];
    }
    return spread(r, count, before + 1);
}

bool refute_in_order(Refuter *r, size_t instances, size_t steps) {
    size_t last = r->work + steps;
    for (size_t n = 0; n < instances && r->work < last && !r->all_tried && !stopped(r); n++) {
        for (size_t i = 0; i < r->law->placeholders.count; i++)
            r->chosen[i] = r->lists[i].items[r->places[i]];
        if (chosen_differ(r))
            return true;
        r->all_tried = !advance(r);
    }
    return false;
}

bool refute_at_random(Refuter *r, size_t instances, size_t steps) {
    size_t last = r->work + steps, count = r->law->placeholders.count;
    for (size_t n = 0; n < instances && r->work < last && count > 0 && !stopped(r); n++) {
        for (size_t i = 0; i < count; i++)
            r->chosen[i] = random_instance(r->file, &r->arena, &r->random, r->lists[i]);
        if (chosen_differ(r)) {
            shrink(r);
            return true;
        }
    }
    return false;
}

bool rests_on_pure_sites(Refuter *r, size_t instances, size_t steps) {
    if (!r->met_pure_site)
        return false;
    LawFinding aside = {0};
    Refuter silent = *r;
    silent.finding = &aside;
    silent.purity = PURE_SILENT;
    silent.cut_short = 0;
    bool differ = chosen_differ(&silent) || silent.cut_short > 0;
    silent.all_tried = !spread(&silent, r->law->placeholders.count, 0);
    differ = differ || refute_in_order(&silent, instances, steps);
    finding_free(&aside);
    return !differ && !stopped(r);
}

bool refute_further(Refuter *r, size_t states, size_t steps) {
    Refuter further = *r;
    size_t counted = r->finding->instances;
    further.most_states = states;
    further.all_tried = !spread(&further, r->law->placeholders.count, 0);
    bool refuted = refute_in_order(&further, counted, steps);
    r->finding->instances = counted;
    return refuted;
}
