#include "props/hunt/audit/tours.h"

#include "explore/reduce/races.h"
#include "explore/search/search.h"
#include "explore/tour/tour.h"
#include "props/hunt/audit/graph_prints.h"

enum { MOST_EVENTS = 250, MOVES_FOR_A_STATE = 4 };

typedef struct {
    Visitor visitor;
    PrintKind kind;
    Lock lock;
    Keys graphs, returns, outcomes;
} Album;

static uint64_t outcome_print_hash(const Outputs *outputs, const Outcome *outcome) {
    Text text = {0};
    outcome_print(&text, outputs, outcome);
    uint64_t hash = hash_bytes(text.items, text.count);
    text_free(&text);
    return hash;
}

static VisitResult add_ending(Visitor *visitor, const Visit *visit) {
    Album *album = (Album *)visitor;
    Rules *rules = visit->reducer->rules;
    Outputs outputs = {0};
    Outcome outcome = visit_outcome(visit, &outputs);
    Environment environment = issue_all(visit->reducer, visit->reached).to.environment;
    lock_take(&album->lock);
    keys_add(&album->graphs, graph_print(rules, environment, album->kind, &album->returns));
    keys_add(&album->outcomes, outcome_print_hash(&outputs, &outcome));
    lock_release(&album->lock);
    outputs_free(&outputs);
    return VISIT_GO_ON;
}

static void album_free(Album *album) {
    keys_free(&album->graphs);
    keys_free(&album->returns);
    keys_free(&album->outcomes);
}

static Album album_of(HistoryEngine *engine, const Space *space, PrintKind kind) {
    Album album = {0};
    album.graphs = finished_graphs(engine, space, kind, &album.returns);
    Shape shape = space_shape(space);
    Outcomes outcomes = gather_outcomes(space, &shape);
    for (size_t i = 0; i < outcomes.list.count && kind != PRINT_COMMITTED; i++)
        keys_add(&album.outcomes,
                 outcome_print_hash(&engine->engine.outputs, &outcomes.list.items[i]));
    outcomes_free(&outcomes);
    shape_free(&shape);
    return album;
}

static bool has_all(const Keys *found, const Keys *wanted) {
    for (size_t i = 0; i < wanted->keys.count; i++)
        if (!keys_contain(found, wanted->keys.items[i]))
            return false;
    return true;
}

static bool tour_agrees(HistoryEngine *engine, const Space *space, PrintKind kind, size_t jobs) {
    Program *program = engine->rules->program;
    Album found = {.visitor.ended = add_ending, .kind = kind},
          wanted = album_of(engine, space, kind);
    Budget budget = {.max_states = MOVES_FOR_A_STATE * program->budget->max_states};
    program_enter_budget(program, &budget);
    Toured toured = tour(
        program, &(TourOptions){engine->rules->options,
                                kind == PRINT_VERSIONS ? TOUR_SINGLE_STEPS : TOUR_WHOLE_BODIES,
                                jobs, MOST_EVENTS, kind != PRINT_COMMITTED, true, &found.visitor});
    bool agrees =
        toured.end != TOUR_FINISHED || budget_stopped(&budget) ||
        (has_all(&found.graphs, &wanted.graphs) && has_all(&found.returns, &wanted.returns) &&
         has_all(&found.outcomes, &wanted.outcomes));
    program_leave_budget(program);
    album_free(&found);
    album_free(&wanted);
    return agrees;
}

bool tours_agree(Program *program, RuleOptions options, size_t max_states, Random *random,
                 Text *account) {
    static const char *const names[] = {"by single steps", "by whole bodies", "for the claims"};
    Budget budget = {.max_states = max_states};
    program_enter_budget(program, &budget);
    HistoryEngine *engine = history_engine_new(program, options, REDUCE_FULL);
    engine->max_events = MOST_EVENTS;
    Space space;
    space_explore(&space, &engine->engine);
    bool agrees = true, complete = !space_incomplete(&space) && !engine->bound_reached;
    for (PrintKind kind = 0;
         complete && agrees && kind <= (program->has_atomic ? PRINT_COMMITTED : 0); kind++) {
        agrees = tour_agrees(engine, &space, kind, random_one_in(random, 16) ? 2 : 1);
        if (!agrees && account)
            text_format(account, "  the tour %s lacks the event graph of an execution\n",
                        names[kind]);
    }
    space_free(&space);
    engine_free(&engine->engine);
    program_leave_budget(program);
    return agrees;
}
