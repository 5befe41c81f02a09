#include "explore/executions/retrace.h"

#include "explore/executions/long/search.h"
#include "explore/executions/long/walk.h"
#include "explore/executions/marking.h"

#include "explore/executions/story/turns.h"

#include "explore/reduce/races.h"
#include "explore/reduce/run_to_race.h"
#include "explore/search/shortest_paths.h"

enum { MOST_ATTEMPTS = 200000 };
/* Past these steps, or these new terms, an execution is sought as a long one. */
enum { SHORT_STEPS = 4000, SHORT_TERMS = 200000 };

typedef enum {
    EFFORT_SHORT,
    EFFORT_FULL,
    EFFORT_ORDERED, /* and it tells apart the moments at which a pruning could end */
    EFFORT_STAYING, /* few attempts, and where it can it goes on with the thread that moved last */
} Effort;

typedef struct {
    Move move;       /* its trail goes back to the start */
    size_t progress; /* the marks that it has matched */
    size_t detours;  /* the moves that it has made since the last mark */
    size_t length;
    uint32_t place; /* of its last race, if it is staying */
} Attempt;

typedef VEC(Attempt) Attempts;

typedef struct {
    Execution *execution;
    const Marks *marks;
    Attempts now, later; /* `later` has those that just carry on with a long run of safe steps */
    Keys seen;
    Effort effort;
    size_t terms; /* of the program, at the start */
    bool outgrown;
} Witness;

static size_t trail_length(const Trail *trail, const Trail *before) {
    size_t length = 0;
    for (; trail != before; trail = trail->earlier)
        length++;
    return length;
}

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
static uint64_t fingerprint(Attempt attempt, Effort effort) {
    uint64_t sum = hash_mix(attempt.progress, attempt.move.to.term->id);
    uint64_t in_order =
        0; /* calls that have one mark may still differ in the resources that they pass */
    for (const Trail *trail = attempt.move.trail; trail; trail = trail->earlier) {
        const Step *step = &trail->step;
        if (step_rule(step) == RULE_ENVPROCESS && is_marked(call_class(event_call(step->call))))
            in_order = hash_mix(in_order, hash_mix(value_hash(step->call->site),
                                                   value_hash(step->call->arguments)));
        if (effort == EFFORT_ORDERED)
            in_order = hash_mix(in_order, step->origin ? step->origin->id : 0);
        if (step->label.kind != LABEL_TAU)
            sum += hash_mix(hash_mix(step->label.kind, value_hash(step->label.value)),
                            key_pair(step->origin ? step->origin->id : 0, step->label.at.version) +
                                value_hash(step->label.arguments));
    }
    return hash_mix(sum, in_order);
}

static uint32_t place_of_move(const Witness *w, Attempt from, Move move) {
    const Trail *first = move.trail;
    while (first && first->earlier)
        first = first->earlier;
    const Focus *at = first && w->effort == EFFORT_STAYING
                          ? step_focus(w->execution->rules, from.move.to.term, &first->step)
                          : NULL;
    return at ? focus_place(&w->execution->outlooks, at) : from.place;
}

/* Queues the move if its marks are the next ones. Those with a mark or a hint are tried first. */
static void offer(Witness *w, Attempt from, Move move, Attempts *likely, Attempts *others) {
    size_t count;
    bool hinted,
        fits = has_next_marks(w->execution, w->marks, from.progress, move, &count, &hinted);
    /* A call left behind may have no mark, since the search may have dropped it. */
    if (!fits && move.to.term != from.move.to.term)
        return;
    count = fits ? count : 0;
    Attempt attempt = {{move.to, joined(&w->execution->literal, from.move.trail, move.trail)},
                       from.progress + count,
                       count > 0 ? 0 : from.detours + 1,
                       from.length + trail_length(move.trail, NULL),
                       place_of_move(w, from, move)};
    VEC_PUSH(!fits ? &w->later : count > 0 || hinted ? likely : others, attempt);
}

static uint32_t distance(uint32_t a, uint32_t b) { return MAX(a, b) - MIN(a, b); }

static void put_nearest_last(Attempts *attempts, uint32_t place) {
    for (size_t i = 0; i + 1 < attempts->count; i++) {
        Attempt attempt = attempts->items[i];
        if (distance(attempt.place, place) < distance(VEC_LAST(attempts).place, place)) {
            attempts->items[i] = VEC_LAST(attempts);
            VEC_LAST(attempts) = attempt;
        }
    }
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
    put_nearest_last(&likely, attempt.place);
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

static bool may_go_on(const Witness *w) {
    size_t most = w->effort == EFFORT_STAYING ? 8 * w->marks->required.count + 64 : MOST_ATTEMPTS;
    return w->now.count + w->later.count > 0 && w->seen.keys.count < most && !w->outgrown &&
           !reducer_stopped(&w->execution->literal);
}

static Attempt next_attempt(Witness *w) {
    if (w->now.count == 0) {
        Attempts empty = w->now;
        w->now = w->later;
        w->later = empty;
    }
    Attempt attempt = VEC_POP(&w->now);
    const Trail *before = attempt.move.trail;
    settle(&w->execution->literal, &attempt.move);
    attempt.length += trail_length(attempt.move.trail, before);
    w->outgrown = (w->effort == EFFORT_SHORT || w->effort == EFFORT_STAYING) &&
                  (attempt.length > SHORT_STEPS ||
                   w->execution->rules->terms->all.count > w->terms + SHORT_TERMS);
    return attempt;
}

static bool search(Witness *w, const Goal *goal) {
    VEC_PUSH(&w->now, (Attempt){.move.to = starting_point(&w->execution->literal)});
    for (size_t tested = 0; may_go_on(w);) {
        Attempt attempt = next_attempt(w);
        if (w->outgrown || !keys_add(&w->seen, fingerprint(attempt, w->effort)))
            continue;
        bool matched = attempt.progress == w->marks->required.count;
        if (matched && reaches(w, attempt.move, goal))
            return true;
        if (matched && ++tested == goal->patience)
            break;
        expand(w, attempt);
    }
    return false;
}

/* `outgrown` says that it gave up only because the effort was not full. */
static Retraced find_with(Program *program, RuleOptions options, const Marks *marks,
                          const Goal *goal, Effort effort, bool *outgrown) {
    Witness w = {execution_new(program, options), marks, .effort = effort,
                 .terms = program->terms.all.count};
    follow_marks(w.execution, marks);
    bool found = search(&w, goal), stopped = reducer_stopped(&w.execution->literal),
         exhausted = w.now.count + w.later.count == 0 && goal->patience == 0 && !w.outgrown;
    w.execution->literal.holds_publications = false;
    *outgrown = w.outgrown && !stopped;
    VEC_FREE(&w.now);
    VEC_FREE(&w.later);
    keys_free(&w.seen);
    if (found && !stopped)
        return (Retraced){.execution = w.execution};
    execution_free(w.execution);
    return (Retraced){NULL, exhausted && !stopped, budget_stopped(program->budget)};
}

static Execution *with_fewer_turns(Execution *execution, const Marks *marks, const Goal *goal) {
    Marks reordered = *marks;
    reordered.required = (MarkList){0};
    size_t turns = reorder_marks(execution, &reordered.required);
    Execution *other = reordered.required.count == 0
                           ? NULL
                           : find_with(execution->rules->program, execution->rules->options,
                                       &reordered, goal, EFFORT_STAYING, &(bool){false})
                                 .execution;
    VEC_FREE(&reordered.required);
    bool better = other && other->loop == NO_LOOP && count_turns(other) < turns;
    execution_free(better ? execution : other);
    return better ? other : execution;
}

/* With few marks its length is that of silent steps. The turns of a long execution are too long for
 * a fair loop through threads that spin. */
static bool may_spin_fairly(const Marks *marks, const Goal *goal) {
    enum { FEW_MARKS = 100 };
    return goal->is_fair && marks->required.count <= FEW_MARKS;
}
Retraced find_execution(Program *program, RuleOptions options, const Marks *marks,
                        const Goal *goal) {
    bool may_be_long = !goal->needs_causes && !options.format_1,
         is_long = may_be_long && marks->required.count > SHORT_STEPS / 4;
    Retraced found = {0};
    if (!is_long)
        found = find_with(program, options, marks, goal,
                          may_be_long && !may_spin_fairly(marks, goal) ? EFFORT_SHORT : EFFORT_FULL,
                          &is_long);
    if (is_long)
        found.execution = find_long_execution(program, options, marks, goal, USUAL_SLACK);
    if (is_long && !found.execution)
        found = find_with(program, options, marks, goal, EFFORT_FULL, &(bool){false});
    if (found.impossible && goal->heeds_order)
        found = find_with(program, options, marks, goal, EFFORT_ORDERED, &(bool){false});
    if (found.execution && goal->for_reading && !is_long && !marks->has_publications &&
        found.execution->loop == NO_LOOP)
        found.execution = with_fewer_turns(found.execution, marks, goal);
    return found;
}

const char *why_not_retraced(Retraced found) {
    if (found.impossible)
        return stop_reason_text(STOP_FAULT);
    switch (found.stop) {
    case STOP_TIMEOUT: return "finding one on the unreduced rules ran into a limit, --timeout";
    case STOP_MEMORY: return "finding one on the unreduced rules ran into a limit, --max-memory";
    default: return "finding one on the unreduced rules ran into a limit";
    }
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
                      const Outputs *outputs, const Outcome *outcome, bool for_reading) {
    return find_execution(
        program, options, marks,
        &(OutcomeGoal){{.reached = has_outcome, .for_reading = for_reading}, outputs, outcome}
             .goal);
}

Retraced find_gathered_outcome(Program *program, RuleOptions options, const Space *space,
                               const Outcomes *outcomes, const Outcome *outcome) {
    Ids edges = outcome_path(outcomes, outcome);
    Marks marks = path_marks(space, &edges);
    Retraced found = find_outcome(program, options, &marks, &space->engine->outputs, outcome, true);
    marks_free(&marks);
    VEC_FREE(&edges);
    return found;
}
