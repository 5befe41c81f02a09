#include "explore/reduce/moves.h"
#include "explore/rules/state_engine.h"
#include "explore/tour/tourist.h"

/* Nothing refers to the terms of an execution that has been left, so now and then all are dropped.
 */
enum { MOST_TERMS = 100000, MOST_AUDITED_TERMS = 400 };

bool can_tour(const Program *program, RuleOptions options) {
    const bool *named = program->names_site;
    return !program_keeps_lines(program) && program->externals.count == 0 && !named[SITE_VCLOCK] &&
           !named[SITE_RTIME] && (!named[SITE_RWAIT] || options.time == TIME_ANY) &&
           !options.format_1;
}

Outcome visit_outcome(const Visit *visit, Outputs *outputs) {
    Rules *rules = visit->reducer->rules;
    Steps steps = {0};
    trail_steps(visit->reached.trail, &steps);
    Outcome outcome = steps_outcome(outputs, rules, &steps, final_status(rules, visit->reached.to));
    VEC_FREE(&steps);
    return outcome;
}

/* The fork is NULL for the first to set out. */
static void set_out(Tourist *t, Tour *tour, size_t thread, Fork *root) {
    *t = (Tourist){tour->options->method == TOUR_WHOLE_BODIES ? whole_bodies_guide()
                                                              : single_steps_guide(),
                   tour, .terms = terms_borrowing(&tour->program->terms)};
    Rules *rules = rules_new(tour->program, tour->options->rules);
    rules->terms = &t->terms;
    rules->track_causes = true;
    t->reducer = (Reducer){.rules = rules, .keeping = KEEP_LITERAL, .every_thread = true};
    t->walk = (Walk){&t->reducer, &t->names, &tour->forks, thread, .guide = &t->guide};
    Move start = {.to = starting_point(&t->reducer)};
    settle_fully(t, &start);
    walk_begin(&t->walk, start, root);
}

static void come_home(Tourist *t) {
    if (t->reducer.rules->sampled)
        t->tour->doubt = STOP_SAMPLED;
    walk_free(&t->walk);
    words_free(&t->names);
    reducer_free(&t->reducer);
    rules_free(t->reducer.rules);
    terms_free(&t->terms);
}

static Fork *root_of(Fork *fork) {
    while (fork->from.fork)
        fork = fork->from.fork;
    return fork;
}

/* The terms of the way back to a branch are made again, so there must be room for more than those.
 */
static void travel(Job *job, size_t thread) {
    Tour *tour = (Tour *)job;
    Tourist t = {0};
    size_t most_terms = 0;
    if (thread == 0)
        set_out(&t, tour, thread, NULL);
    for (Branch branch; (branch = forks_take(&tour->forks, thread)).fork;
         fork_release(&tour->forks, branch.fork)) {
        bool goes_on = t.tour && walk_level(&t.walk, 0)->fork == branch.fork,
             renews = t.tour && !goes_on && t.terms.all.count > most_terms;
        if (renews)
            come_home(&t);
        if (renews || !t.tour)
            set_out(&t, tour, thread, root_of(branch.fork));
        walk_take(&t.walk, branch);
        if (renews || most_terms == 0)
            most_terms = tour->options->audited ? t.terms.all.count + MOST_AUDITED_TERMS
                                                : 8 * t.terms.all.count + MOST_TERMS;
        if (budget_stopped(tour->program->budget))
            forks_close(&tour->forks);
    }
    if (t.tour)
        come_home(&t);
}

static void tour_init(Tour *tour, Program *program, const TourOptions *options, size_t threads) {
    *tour = (Tour){{travel}, program, options, .uses = NEW(atomic_uchar, program->origins + 1)};
    forks_init(&tour->forks, threads);
}

static void tour_free(Tour *tour) {
    forks_free(&tour->forks);
    free(tour->uses);
}

Toured tour(Program *program, const TourOptions *options) {
    size_t threads = MAX(options->jobs, 1);
    Tour whole;
    tour_init(&whole, program, options, threads);
    if (threads > 1) {
        program->heap.objects.shared = true;
        Crew *crew = crew_new(threads);
        crew_run(crew, &whole.job);
        crew_free(crew);
    } else {
        travel(&whole.job, 0);
    }
    Toured toured = {whole.end, whole.executions, whole.moves, whole.doubt};
    tour_free(&whole);
    return toured;
}

void tour_again(Program *program, const TourOptions *options, WordList route) {
    Tour whole;
    tour_init(&whole, program, options, 1);
    Fork *root = fork_new(&whole.forks, (Branch){0});
    Tourist t;
    set_out(&t, &whole, 0, root);
    for (size_t i = 0; i < route.count; i += 2)
        walk_retake(&t.walk, route.items[i], route.items[i + 1]);
    tell_end(&t, true);
    come_home(&t);
    fork_release(&whole.forks, root);
    tour_free(&whole);
}
