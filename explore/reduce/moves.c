#include "explore/reduce/moves.h"

#include "explore/reduce/normal_terms.h"
#include "explore/reduce/races.h"
#include "explore/reduce/run_to_race.h"

Configuration starting_point(Reducer *reducer) {
    return (Configuration){NULL, tidy(reducer, reducer->rules->goal)};
}

/* A formula can tell whether a race comes before the end of a long run of safe steps. One that
 * comes back to where it was has no end. */
static bool settle_for_watch(Reducer *reducer, Move *move) {
    enum { MOST_ROUNDS = 64 };
    bool moved = settle(reducer, move);
    const Term *landmark = NULL;
    for (size_t round = 1;
         moved && reducer->watch && reducer->watch->ordered && round < MOST_ROUNDS; round++) {
        landmark = (round & (round - 1)) == 0 ? move->to.term : landmark;
        if (!settle(reducer, move) || move->to.term == landmark)
            break;
    }
    return moved;
}

/* A watch considers only executions that begin with the safe steps. */
Move first_move(Reducer *reducer) {
    Move move = {.to = starting_point(reducer)};
    if (reducer->reduction == REDUCE_FULL || (reducer->watch && reducer->watch->watchers > 0))
        settle_for_watch(reducer, &move);
    return move;
}

/* A watcher must not start later than its names are bound. */
static void single_steps(Reducer *reducer, Configuration from, Moves *out) {
    Steps steps = {0};
    all_steps(reducer->rules, from, &steps);
    for (const Step *step = steps.items; step < steps.items + steps.count; step++) {
        VEC_PUSH(out, move_after(reducer, (Move){0}, *step));
        if (reducer->watch && !is_stop(step->pruned_by) &&
            binds_late(reducer->rules->program, step->origin))
            settle_for_watch(reducer, &VEC_LAST(out));
    }
    VEC_FREE(&steps);
}

/* A formula does not see a publication dawdle. */
static bool publish_at_once(Reducer *reducer, Configuration from, Moves *out) {
    Move onward = {.to = from};
    bool publishes = false;
    if (reducer->watch && reducer->watch->publications)
        settle_for_watch(reducer, &onward);
    for (const Trail *t = onward.trail; t; t = t->earlier)
        publishes = publishes || t->step.label.kind == LABEL_PUBLISH;
    if (publishes)
        VEC_PUSH(out, onward);
    return publishes;
}

void moves_from(Reducer *reducer, Configuration from, Moves *out) {
    if (reducer->reduction != REDUCE_FULL) {
        if (!publish_at_once(reducer, from, out))
            single_steps(reducer, from, out);
        return;
    }
    /* A long or endless run of safe steps is cut into pieces, so that it hides no race. */
    Move onward = {.to = from};
    if (settle_for_watch(reducer, &onward))
        VEC_PUSH(out, onward);
    size_t first = out->count;
    races_from(reducer, from, out);
    for (size_t i = first; i < out->count; i++)
        settle_for_watch(reducer, &out->items[i]);
}
