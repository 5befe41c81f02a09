/* Partition refinement. After round n, two states share a class if no n weak moves tell them
 * apart. A state whose class would depend on one that was not followed has no class. */
#include "props/laws/identities/difference.h"

enum { NO_CLASS = 0, MOST_WORK = 20000000, LONGEST_TEXT = 2000 };

typedef struct {
    const Behaviour *behaviour;
    const Budget *budget;
    size_t work;
    Digraph silent;
    Components components; /* of `silent`. The states of one are equal */
    VEC(Ids) rounds;       /* each state's class */
} Refinement;

/* One round. A set is interned, and is empty if it is unknown. */
typedef struct {
    Refinement *r;
    const Ids *before;
    Words sets;
    Keys moves;
    Ids reached, weak; /* by component: the classes that τ reaches, and the weak moves */
} Round;

static bool exhausted(const Refinement *r) {
    return r->work > MOST_WORK || budget_stopped(r->budget);
}

static uint32_t finish_set(Round *round, Ids *items, bool known) {
    round->r->work += items->count;
    known = known && !exhausted(round->r);
    ids_make_set(items);
    uint32_t set = known ? words_intern(&round->sets, items->items, items->count) : 0;
    VEC_FREE(items);
    return set;
}

/* Adds each class of the set as a move by `action`. False if the set is unknown. */
static bool add_moves(Round *round, Ids *out, uint32_t action, uint32_t set) {
    WordList classes = words_get(&round->sets, set);
    for (size_t i = 0; i < classes.count; i++)
        VEC_PUSH(out, keys_intern(&round->moves, key_pair(action, classes.items[i])));
    return set != 0;
}

static bool add_set(Round *round, Ids *out, uint32_t set) {
    WordList items = words_get(&round->sets, set);
    for (size_t i = 0; i < items.count; i++)
        VEC_PUSH(out, items.items[i]);
    return set != 0;
}

/* Adds the sets of the components that one τ leads to. */
static bool inherit(Round *round, Ids *out, uint32_t component, const Ids *sets) {
    const Refinement *r = round->r;
    WordList members = component_members(&r->components, component);
    bool known = true;
    for (size_t i = 0; i < members.count; i++)
        for (size_t e = digraph_first(&r->silent, members.items[i]);
             e < digraph_end(&r->silent, members.items[i]); e++) {
            uint32_t next = r->components.of_node.items[r->silent.targets.items[e]];
            known = known && (next == component || add_set(round, out, sets->items[next]));
        }
    return known;
}

static uint32_t reached_classes(Round *round, uint32_t component) {
    uint32_t state = component_members(&round->r->components, component).items[0];
    Ids classes = {0};
    VEC_PUSH(&classes, round->before->items[state]);
    bool known = classes.items[0] != NO_CLASS && behaviour_follows(round->r->behaviour, state) &&
                 inherit(round, &classes, component, &round->reached);
    return finish_set(round, &classes, known);
}

static uint32_t weak_moves(Round *round, uint32_t component) {
    const Behaviour *b = round->r->behaviour;
    const Components *components = &round->r->components;
    WordList members = component_members(components, component);
    Ids moves = {0};
    bool known = add_moves(round, &moves, ACTION_TAU, round->reached.items[component]) &&
                 inherit(round, &moves, component, &round->weak);
    for (size_t i = 0; i < members.count; i++)
        for (size_t e = digraph_first(&b->graph, members.items[i]);
             known && e < digraph_end(&b->graph, members.items[i]); e++) {
            uint32_t next = components->of_node.items[b->graph.targets.items[e]];
            known = b->actions.items[e] == ACTION_TAU ||
                    add_moves(round, &moves, b->actions.items[e], round->reached.items[next]);
        }
    return finish_set(round, &moves, known);
}

/* Returns whether anything changed. Classes are numbered in order of their first state. */
static bool refine(Refinement *r) {
    Ids before = VEC_LAST(&r->rounds), after = {0};
    Round round = {.r = r, .before = &before};
    size_t count = components_count(&r->components);
    for (uint32_t i = 0; i < count; i++)
        VEC_PUSH(&round.reached, reached_classes(&round, i));
    for (uint32_t i = 0; i < count; i++)
        VEC_PUSH(&round.weak, weak_moves(&round, i));
    Keys classes = {0};
    bool changed = false;
    for (size_t s = 0; s < before.count; s++) {
        uint32_t moves = round.weak.items[r->components.of_node.items[s]];
        VEC_PUSH(&after,
                 moves ? 1 + keys_intern(&classes, key_pair(before.items[s], moves)) : NO_CLASS);
        changed = changed || after.items[s] != before.items[s];
    }
    VEC_PUSH(&r->rounds, after);
    keys_free(&classes);
    keys_free(&round.moves);
    words_free(&round.sets);
    VEC_FREE(&round.reached);
    VEC_FREE(&round.weak);
    return changed;
}

static Ids weakly_after(const Behaviour *b, uint32_t state, uint32_t action) {
    Ids states = {0};
    VEC_PUSH(&states, state);
    behaviour_close(b, &states);
    if (action == ACTION_TAU)
        return states;
    Ids after = behaviour_after(b, ids_list(&states), action);
    behaviour_close(b, &after);
    VEC_FREE(&states);
    return after;
}

/* A weak move that the other state cannot match, and one of its attempts from each class. */
typedef struct {
    bool found;
    uint32_t action, target;
    Ids rivals;
} Unmatched;

static void try_action(const Refinement *r, const Ids *classes, const uint32_t states[2],
                       uint32_t action, Unmatched *best) {
    Ids own = weakly_after(r->behaviour, states[0], action),
        other = weakly_after(r->behaviour, states[1], action), rivals = {0};
    Keys matched = {0};
    for (size_t i = 0; i < other.count; i++)
        if (keys_add(&matched, classes->items[other.items[i]]))
            VEC_PUSH(&rivals, other.items[i]);
    for (size_t i = 0; i < own.count && (!best->found || rivals.count < best->rivals.count); i++)
        if (!keys_contain(&matched, classes->items[own.items[i]])) {
            VEC_FREE(&best->rivals);
            *best = (Unmatched){true, action, own.items[i], rivals};
            rivals = (Ids){0};
            break;
        }
    keys_free(&matched);
    VEC_FREE(&own);
    VEC_FREE(&other);
    VEC_FREE(&rivals);
}

static Unmatched find_unmatched(const Refinement *r, uint32_t p, uint32_t q) {
    size_t round = 1;
    while (r->rounds.items[round].items[p] == r->rounds.items[round].items[q])
        round++;
    Ids silent = weakly_after(r->behaviour, p, ACTION_TAU);
    Ids actions = behaviour_actions(r->behaviour, ids_list(&silent));
    VEC_PUSH(&actions, ACTION_TAU);
    Unmatched best = {0};
    for (size_t i = 0; i < actions.count; i++)
        try_action(r, &r->rounds.items[round - 1], (uint32_t[]){p, q}, actions.items[i], &best);
    VEC_FREE(&silent);
    VEC_FREE(&actions);
    return best;
}

static void explain(const Refinement *r, Text *out, uint32_t p, uint32_t q);

/* Something that p can do and q cannot, or the other way round, from the words after "can". */
static void explain_move(const Refinement *r, Text *out, Unmatched move) {
    text_add(out, move.action == ACTION_TAU ? "silently" : move.action == ACTION_HALT ? "" : "do ");
    text_add_chars(out, texts_get(&r->behaviour->labels, move.action));
    if (move.rivals.count > 0)
        text_add(out,
                 move.action == ACTION_TAU ? " reach a state that " : " to reach a state that ");
    Texts said = {0};
    for (size_t i = 0; i < move.rivals.count && out->count < LONGEST_TEXT; i++) {
        size_t start = out->count, known = said.texts.count;
        text_add(out, i > 0 ? " and " : "");
        size_t clause = out->count;
        text_add(out, move.rivals.count > 1 ? "(" : "");
        explain(r, out, move.target, move.rivals.items[i]);
        text_add(out, move.rivals.count > 1 ? ")" : "");
        if (texts_intern(&said, (Chars){out->items + clause, out->count - clause}) <= known)
            out->count = start;
    }
    text_add(out, out->count >= LONGEST_TEXT && VEC_LAST(out) != '.' ? "..." : "");
    texts_free(&said);
    VEC_FREE(&move.rivals);
}

/* What holds of p and not of q. */
static void explain(const Refinement *r, Text *out, uint32_t p, uint32_t q) {
    Unmatched move = find_unmatched(r, p, q);
    text_add(out, move.found ? "can " : "cannot ");
    explain_move(r, out, move.found ? move : find_unmatched(r, q, p));
}

static Difference explain_starts(const Refinement *r) {
    const uint32_t *starts = r->behaviour->starts;
    Unmatched move = find_unmatched(r, starts[LEFT], starts[RIGHT]);
    Difference d = {.found = true, .side = move.found ? LEFT : RIGHT};
    text_add(&d.text, "can ");
    explain_move(r, &d.text, move.found ? move : find_unmatched(r, starts[RIGHT], starts[LEFT]));
    return d;
}

static Refinement start_refinement(const Behaviour *b, const Budget *budget) {
    Refinement r = {.behaviour = b, .budget = budget};
    Ids classes = {0};
    for (size_t s = 0; s < b->states; s++) {
        VEC_PUSH(&classes, 1);
        digraph_add_node(&r.silent);
        for (size_t e = digraph_first(&b->graph, s); e < digraph_end(&b->graph, s); e++)
            if (b->actions.items[e] == ACTION_TAU)
                digraph_add_edge(&r.silent, b->graph.targets.items[e]);
    }
    r.components = find_components(&r.silent);
    VEC_PUSH(&r.rounds, classes);
    return r;
}

typedef enum { STARTS_EQUAL, STARTS_DIFFER, STARTS_UNKNOWN } Comparison;

static Comparison compare_starts(Refinement *r) {
    while (refine(r)) {
        const uint32_t *classes = VEC_LAST(&r->rounds).items, *starts = r->behaviour->starts;
        if (classes[starts[LEFT]] == NO_CLASS || classes[starts[RIGHT]] == NO_CLASS)
            return STARTS_UNKNOWN;
        if (classes[starts[LEFT]] != classes[starts[RIGHT]])
            return STARTS_DIFFER;
    }
    return STARTS_EQUAL;
}

Difference find_difference(const Behaviour *behaviour, const Budget *budget) {
    Difference d = {.ruled_out = true};
    if (behaviour->starts[LEFT] == behaviour->starts[RIGHT])
        return d;
    Refinement r = start_refinement(behaviour, budget);
    Comparison comparison = compare_starts(&r);
    if (comparison != STARTS_EQUAL)
        d = find_trace(behaviour, budget);
    if (comparison == STARTS_DIFFER && !d.found)
        d = explain_starts(&r);
    for (size_t i = 0; i < r.rounds.count; i++)
        VEC_FREE(&r.rounds.items[i]);
    VEC_FREE(&r.rounds);
    components_free(&r.components);
    digraph_free(&r.silent);
    return d;
}

void difference_free(Difference *difference) {
    VEC_FREE(&difference->trace);
    text_free(&difference->text);
}
