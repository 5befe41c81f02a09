/* The guide for which each race of the rules is a move. */
#include "explore/reduce/run_to_race.h"
#include "explore/tour/dependence.h"
#include "explore/tour/tourist.h"

void tour_end(Tour *tour, TourEnd end) {
    TourEnd old = tour->end;
    while (old < end && !atomic_compare_exchange_weak(&tour->end, &old, end)) {
    }
    forks_close(&tour->forks);
}

/* Safe steps may go on for ever without an event. */
void settle_fully(Tourist *t, Move *move) {
    enum { EVENTS_FOR_A_ROUND = 256 };
    size_t most = t->tour->options->max_events;
    for (size_t rounds = 0; settle(&t->reducer, move) && !t->tour->forks.over; rounds++)
        if (most != 0 && MAX(event_count(move->to.environment), rounds * EVENTS_FOR_A_ROUND) > most)
            tour_end(t->tour, TOUR_GAVE_UP);
}

void survey_steps(const Tourist *t, Level *level) {
    const TourOptions *options = t->tour->options;
    Prospect *prospect = &level->prospect;
    Environment environment = level->reached.to.environment;
    for (Pending *p = prospect->items; p < prospect->items + prospect->count; p++)
        p->impact = step_impact(t->reducer.rules, environment, prospect, p, options->exact);
    if (options->max_events != 0 && event_count(environment) > options->max_events)
        tour_end(t->tour, TOUR_GAVE_UP);
}

void prepare_step(Tourist *t, const Level *level, const Pending *pending, Moves *ways) {
    add_ways(&t->reducer, level->reached, pending, ways);
    if (ways->count == 0)
        tour_end(t->tour, TOUR_GAVE_UP);
    for (size_t i = 0; i < ways->count; i++)
        settle_fully(t, &ways->items[i]);
}

static void heed(Tour *tour, VisitResult result) {
    if (result != VISIT_GO_ON)
        tour_end(tour, result == VISIT_ENOUGH ? TOUR_FINISHED : TOUR_GAVE_UP);
}

void tell_move(Tourist *t, const Walk *walk) {
    Budget *budget = t->tour->program->budget;
    Visitor *visitor = t->tour->options->visitor;
    size_t moves = ++t->tour->moves;
    budget_progress(budget, moves, 0);
    if (visitor->moved)
        heed(t->tour,
             visitor->moved(visitor,
                            &(Visit){&t->reducer, walk_level(walk, 0)->reached,
                                     .before = walk_level(walk, 1)->reached.to.environment}));
    if (budget->max_states != 0 && moves > budget->max_states)
        budget_stop(budget, STOP_STATES);
}

void tell_end(Tourist *t, bool is_whole) {
    Visitor *visitor = t->tour->options->visitor;
    Ids route = {0};
    for (const Level *level = t->walk.levels.items; level < walk_level(&t->walk, 0); level++)
        ids_add(&route, (uint32_t[]){level->taken, level->way}, 2);
    t->tour->executions++;
    if (!t->tour->forks.over)
        heed(t->tour,
             visitor->ended(visitor,
                            &(Visit){&t->reducer, walk_level(&t->walk, 0)->reached,
                                     .is_whole = is_whole, .route = {route.items, route.count}}));
    VEC_FREE(&route);
}

static void survey(Guide *guide, Walk *walk, Level *level) {
    (void)walk;
    survey_steps((Tourist *)guide, level);
}

static void prepare(Guide *guide, Walk *walk, const Level *level, Pending *pending, Moves *ways) {
    (void)walk;
    prepare_step((Tourist *)guide, level, pending, ways);
}

static void moved(Guide *guide, Walk *walk) { tell_move((Tourist *)guide, walk); }

static void ended(Guide *guide, Walk *walk) {
    (void)walk;
    tell_end((Tourist *)guide, true);
}

Guide single_steps_guide(void) { return (Guide){survey, prepare, moved, ended}; }
