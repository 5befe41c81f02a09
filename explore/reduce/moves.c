#include "explore/reduce/moves.h"

#include "explore/reduce/normal_terms.h"
#include "explore/reduce/races.h"
#include "explore/reduce/run_to_race.h"

Configuration starting_point(Reducer *reducer) {
    return (Configuration){NULL, tidy(reducer, reducer->rules->program->goal)};
}

Move first_move(Reducer *reducer) {
    Move move = {.to = starting_point(reducer)};
    if (reducer->reduction == REDUCE_FULL)
        settle(reducer, &move);
    return move;
}

static void single_steps(Reducer *reducer, Configuration from, Moves *out) {
    Steps steps = {0};
    all_steps(reducer->rules, from, &steps);
    for (size_t i = 0; i < steps.count; i++)
        VEC_PUSH(out, move_after(reducer, (Move){0}, steps.items[i]));
    VEC_FREE(&steps);
}

void moves_from(Reducer *reducer, Configuration from, Moves *out) {
    if (reducer->reduction != REDUCE_FULL) {
        single_steps(reducer, from, out);
        return;
    }
    /* A long or endless run of safe steps is cut into pieces, so that it hides no race. */
    Move onward = {.to = from};
    if (settle(reducer, &onward))
        VEC_PUSH(out, onward);
    size_t first = out->count;
    races_from(reducer, from, out);
    for (size_t i = first; i < out->count; i++)
        settle(reducer, &out->items[i]);
}
