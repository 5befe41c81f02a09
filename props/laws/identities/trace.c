/* Breadth first over pairs of sets: all the states that each side may be in after a trace. */
#include "props/laws/identities/difference.h"

enum { MOST_WORK = 300000 };

typedef struct {
    uint32_t sets[2];
    bool whole[2]; /* the set misses no state */
    uint32_t parent, action;
} Visit;

typedef struct {
    const Behaviour *behaviour;
    Words sets;
    Keys seen;
    VEC(Visit) visits;
    size_t work;
} Tracing;

static void settle_side(Tracing *t, Visit *visit, size_t side, Ids states) {
    visit->whole[side] = behaviour_close(t->behaviour, &states) && visit->whole[side];
    visit->sets[side] = words_intern(&t->sets, states.items, states.count);
    t->work += states.count + 1;
    VEC_FREE(&states);
}

static void add_visit(Tracing *t, Visit visit) {
    if (visit.sets[LEFT] != visit.sets[RIGHT] && (visit.whole[LEFT] || visit.whole[RIGHT]) &&
        keys_add(&t->seen, key_pair(visit.sets[LEFT], visit.sets[RIGHT])))
        VEC_PUSH(&t->visits, visit);
}

static Difference trace_to(const Tracing *t, uint32_t index, uint32_t last, size_t side) {
    Difference d = {.found = true, .side = side};
    VEC_PUSH(&d.trace, last);
    for (; index > 0; index = t->visits.items[index].parent)
        VEC_PUSH(&d.trace, t->visits.items[index].action);
    VEC_REVERSE(&d.trace);
    text_add(&d.text, d.trace.items[0] == ACTION_HALT ? "can " : "can do ");
    for (size_t i = 0; i < d.trace.count; i++) {
        text_add(&d.text, i > 0 ? ", then " : "");
        text_add_chars(&d.text, texts_get(&t->behaviour->labels, d.trace.items[i]));
    }
    return d;
}

static Difference extend(Tracing *t, uint32_t index, size_t side) {
    Visit from = t->visits.items[index];
    Ids actions = behaviour_actions(t->behaviour, words_get(&t->sets, from.sets[side]));
    Difference d = {0};
    for (size_t i = 0; i < actions.count && !d.found; i++) {
        Visit to = from;
        to.parent = index;
        to.action = actions.items[i];
        for (size_t s = LEFT; s <= RIGHT; s++)
            settle_side(
                t, &to, s,
                behaviour_after(t->behaviour, words_get(&t->sets, from.sets[s]), to.action));
        if (to.sets[!side] != 0)
            add_visit(t, to);
        else if (from.whole[!side])
            d = trace_to(t, index, to.action, side);
    }
    VEC_FREE(&actions);
    return d;
}

Difference find_trace(const Behaviour *behaviour, const Budget *budget) {
    Tracing t = {.behaviour = behaviour};
    Visit start = {.whole = {true, true}};
    for (size_t side = LEFT; side <= RIGHT; side++) {
        Ids states = {0};
        VEC_PUSH(&states, behaviour->starts[side]);
        settle_side(&t, &start, side, states);
    }
    add_visit(&t, start);
    Difference d = {0};
    for (uint32_t i = 0; i < t.visits.count && t.work < MOST_WORK && !d.found; i++)
        for (size_t side = LEFT; side <= RIGHT && !d.found && !budget_stopped(budget); side++)
            d = extend(&t, i, side);
    words_free(&t.sets);
    keys_free(&t.seen);
    VEC_FREE(&t.visits);
    return d;
}
