#include "explore/executions/enumerate.h"

#include "explore/reduce/races.h"

#include <gmp.h>
#include <string.h>

bool count_executions(const Space *space, const Shape *shape, Text *out) {
    const Digraph *graph = &space->graph;
    for (size_t i = 0; i < components_count(&shape->components); i++)
        if (shape->cyclic[i] && shape->can_finish[i])
            return false;
    mpz_t *counts = NEW(mpz_t, space_states(space));
    for (uint32_t state = 0; state < space_states(space); state++)
        mpz_init_set_ui(counts[state], space_status(space, state) != STATUS_RUNNING);
    for (size_t i = 0; i < digraph_nodes(graph); i++) {
        uint32_t state = shape->components.members.targets.items[i];
        for (size_t edge = digraph_first(graph, state); edge < digraph_end(graph, state); edge++)
            mpz_add(counts[state], counts[state], counts[graph->targets.items[edge]]);
    }
    VEC_RESERVE(out, mpz_sizeinbase(counts[0], 10) + 2);
    out->count += strlen(mpz_get_str(out->items + out->count, 10, counts[0]));
    for (size_t state = 0; state < space_states(space); state++)
        mpz_clear(counts[state]);
    free(counts);
    return true;
}

Listing listing_start(RulesEngine *engine, bool endless) {
    Reducer literal = {.rules = engine->rules,
                       .reduction = engine->reducer.reduction,
                       .keeping = KEEP_LITERAL,
                       .every_thread = true};
    return (Listing){.engine = engine, .literal = literal, .by_length = endless};
}

static void push_start(Listing *listing) {
    ListingLevel level = {.mark = arena_mark(&listing->engine->rules->scratch), .fruitful = true};
    VEC_PUSH(&level.moves, first_move(&listing->literal));
    VEC_PUSH(&listing->levels, level);
    listing->length++;
}

static void pop(Listing *listing) {
    ListingLevel level = VEC_POP(&listing->levels);
    if (listing->by_length && !level.fruitful)
        keys_intern(&listing->barren, level.place);
    VEC_FREE(&level.moves);
    arena_rewind(&listing->engine->rules->scratch, level.mark);
}

/* Returns whether this finishes an execution that is to be listed now. */
static bool enter(Listing *listing, Configuration at) {
    ListingLevel level = {.mark = arena_mark(&listing->engine->rules->scratch)};
    uint32_t left = (uint32_t)(listing->length - listing->levels.count);
    if (listing->by_length) {
        level.place =
            key_pair(keys_intern(&listing->states, forget(&listing->engine->forgetter, at)), left);
        if (keys_contain(&listing->barren, level.place))
            return false;
    }
    moves_from(&listing->literal, at, &level.moves);
    bool finished = level.moves.count == 0 && (!listing->by_length || left == 0);
    if (listing->by_length && left == 0)
        level.moves.count = 0;
    VEC_PUSH(&listing->levels, level);
    return finished && !reducer_stopped(&listing->literal);
}

static void collect(Listing *listing, Configuration last, Steps *out) {
    for (size_t i = 0; i < listing->levels.count; i++) {
        ListingLevel *level = &listing->levels.items[i];
        level->fruitful = true;
        if (level->next > 0)
            trail_steps(level->moves.items[level->next - 1].trail, out);
    }
    trail_steps(issue_all(&listing->literal, (Move){.to = last}).trail, out);
}

Status listing_next(Listing *listing, Steps *out) {
    while (!reducer_stopped(&listing->literal)) {
        if (listing->levels.count == 0) {
            if (listing->length > 0 && !listing->by_length)
                break;
            push_start(listing);
        }
        ListingLevel *level = &VEC_LAST(&listing->levels);
        if (level->next == level->moves.count) {
            pop(listing);
            continue;
        }
        Configuration at = level->moves.items[level->next++].to;
        if (enter(listing, at)) {
            collect(listing, at, out);
            return final_status(listing->engine->rules, at);
        }
    }
    return STATUS_RUNNING;
}

void listing_free(Listing *listing) {
    while (listing->levels.count > 0)
        pop(listing);
    VEC_FREE(&listing->levels);
    keys_free(&listing->states);
    keys_free(&listing->barren);
    reducer_free(&listing->literal);
}
