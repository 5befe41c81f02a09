#include "explore/executions/retrace.h"

#include "explore/reduce/races.h"
#include "explore/reduce/run_to_race.h"
#include "explore/search/shortest_paths.h"

enum { MOST_ATTEMPTS = 200000 };

typedef struct {
    Move move;       /* its trail goes back to the start */
    size_t progress; /* the marks that it has matched */
    size_t detours;  /* the moves that it has made since the last mark */
} Attempt;

typedef VEC(Attempt) Attempts;

typedef struct {
    Execution *execution;
    const Marks *marks;
    Attempts now, later; /* `later` has those that just carry on with a long run of safe steps */
    Keys seen;
} Witness;

static const Trail *joined(Reducer *reducer, const Trail *before, const Trail *after) {
    Steps steps = {0};
    trail_steps(after, &steps);
    for (size_t i = 0; i < steps.count; i++)
        before = arena_copy(&reducer->rules->scratch, &(Trail){steps.items[i], before}, 1,
                            sizeof(Trail));
    VEC_FREE(&steps);
    return before;
}

/* A collision would lose an execution, so it takes in all that a step could go on to show. */
static uint64_t fingerprint(Attempt attempt) {
    uint64_t sum = hash_mix(attempt.progress, attempt.move.to.term->id);
    uint64_t in_order =
        0; /* calls that have one mark may still differ in the resources that they pass */
    for (const Trail *trail = attempt.move.trail; trail; trail = trail->earlier) {
        const Step *step = &trail->step;
        if (step_rule(step) == RULE_ENVPROCESS && is_marked(call_class(event_call(step->call))))
            in_order = hash_mix(in_order, hash_mix(value_hash(step->call->site),
                                                   value_hash(step->call->arguments)));
        if (step->label.kind != LABEL_TAU)
            sum += hash_mix(hash_mix(step->label.kind, value_hash(step->label.value)),
                            key_pair(step->origin ? step->origin->id : 0, step->label.at.version) +
                                value_hash(step->label.arguments));
    }
    return hash_mix(sum, in_order);
}

/* A publication that is held is a move of its own. */
static void add_publication_mark(const Witness *w, const Step *step, Marks *own) {
    Outputs *outputs = &w->execution->outputs;
    Ids items = {0};
    add_publication(outputs, w->execution->rules->heap, step->label.value, &items);
    if (items.count > 0)
        VEC_PUSH(&own->required, mark_of_publication(item_text(outputs, items.items[0])));
    VEC_FREE(&items);
}

/* Queues the move if its marks are the next ones. Those with a mark or a hint are tried first. */
static void offer(Witness *w, Attempt from, Move move, Attempts *likely, Attempts *others) {
    Marks own = {0};
    trail_marks(move.trail, &own);
    if (w->marks->has_publications && move.trail && move.trail->step.label.kind == LABEL_PUBLISH)
        add_publication_mark(w, &move.trail->step, &own);
    bool fits = from.progress + own.required.count <= w->marks->required.count,
         hinted = own.hints.keys.count > 0;
    for (size_t i = 0; fits && i < own.required.count; i++)
        fits = own.required.items[i] == w->marks->required.items[from.progress + i];
    hinted = hinted && keys_contain(&w->marks->hints, own.hints.keys.items[0]);
    if (fits) {
        move.trail = joined(&w->execution->literal, from.move.trail, move.trail);
        VEC_PUSH(own.required.count > 0 || hinted ? likely : others,
                 (Attempt){move, from.progress + own.required.count,
                           own.required.count > 0 ? 0 : from.detours + 1});
    } else if (move.to.term ==
               from.move.to.term) { /* a call left behind, which the search may have dropped */
        move.trail = joined(&w->execution->literal, from.move.trail, move.trail);
        VEC_PUSH(&w->later, (Attempt){move, from.progress, from.detours + 1});
    }
    marks_free(&own);
}

static void expand(Witness *w, Attempt attempt) {
    enum { LONG_DETOUR = 16 };
    Reducer *reducer = &w->execution->literal;
    Move onward = {.to = attempt.move.to};
    if (settle(reducer, &onward))
        offer(w, attempt, onward, &w->later, &w->later);
    Moves races = {0};
    Attempts likely = {0};
    races_from(reducer, attempt.move.to, &races);
    for (size_t i = races.count; i-- > 0;) {
        Attempts *queue = attempt.detours % LONG_DETOUR == LONG_DETOUR - 1 ? &w->later : NULL;
        offer(w, attempt, races.items[i], queue ? queue : &likely, queue ? queue : &w->now);
    }
    for (size_t i = 0; i < likely.count; i++)
        VEC_PUSH(&w->now, likely.items[i]);
    VEC_FREE(&likely);
    VEC_FREE(&races);
}

static bool reaches(Witness *w, Move move, const Goal *goal) {
    Execution *execution = w->execution;
    execution->steps.count = 0;
    execution->loop = NO_LOOP;
    trail_steps(issue_all(&execution->literal, move).trail, &execution->steps);
    return goal->reached(goal, execution);
}

Retraced find_execution(Program *program, RuleOptions options, const Marks *marks,
                        const Goal *goal) {
    Witness w = {.execution = execution_new(program, options), .marks = marks};
    Reducer *reducer = &w.execution->literal;
    reducer->holds_publications = marks->has_publications;
    for (size_t i = 0; i < marks->samples.count; i++)
        VEC_PUSH(&reducer->rules->samples, marks->samples.items[i]);
    VEC_PUSH(&w.now, (Attempt){.move.to = starting_point(reducer)});
    bool found = false;
    size_t tested = 0;
    while (!found && w.now.count + w.later.count > 0 && w.seen.keys.count < MOST_ATTEMPTS &&
           !reducer_stopped(reducer)) {
        if (w.now.count == 0) {
            Attempts empty = w.now;
            w.now = w.later;
            w.later = empty;
        }
        Attempt attempt = VEC_POP(&w.now);
        settle(reducer, &attempt.move);
        if (!keys_add(&w.seen, fingerprint(attempt)))
            continue;
        bool matched = attempt.progress == marks->required.count;
        found = matched && reaches(&w, attempt.move, goal);
        if (matched && ++tested == goal->patience)
            break;
        if (!found)
            expand(&w, attempt);
    }
    reducer->holds_publications = false;
    bool stopped = reducer_stopped(reducer),
         exhausted = w.now.count + w.later.count == 0 && goal->patience == 0;
    VEC_FREE(&w.now);
    VEC_FREE(&w.later);
    keys_free(&w.seen);
    if (found && !stopped)
        return (Retraced){w.execution, false};
    execution_free(w.execution);
    return (Retraced){NULL, exhausted && !stopped};
}

const char *why_not_retraced(Retraced found) {
    return found.impossible ? stop_reason_text(STOP_FAULT)
                            : "finding one on the unreduced rules ran into a limit";
}

typedef struct {
    Goal goal;
    const Outputs *outputs;
    const Outcome *outcome;
} OutcomeGoal;

static bool has_outcome(const Goal *goal, Execution *execution) {
    const OutcomeGoal *self = (const OutcomeGoal *)goal;
    Outcome outcome = execution_outcome(execution);
    return outcome_compare(&execution->outputs, &outcome, self->outputs, self->outcome) == 0;
}

Retraced find_outcome(Program *program, RuleOptions options, const Marks *marks,
                      const Outputs *outputs, const Outcome *outcome) {
    return find_execution(program, options, marks,
                          &(OutcomeGoal){{.reached = has_outcome}, outputs, outcome}.goal);
}

Retraced find_gathered_outcome(Program *program, RuleOptions options, const Space *space,
                               const Outcomes *outcomes, const Outcome *outcome) {
    Ids edges = outcome_path(outcomes, outcome);
    Marks marks = path_marks(space, &edges);
    Retraced found = find_outcome(program, options, &marks, &space->engine->outputs, outcome);
    marks_free(&marks);
    VEC_FREE(&edges);
    return found;
}
