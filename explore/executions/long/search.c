/* Depth first. At each fork the ways on are made one at a time, the likeliest first, and among
 * equals the nearest to the last step. */
#include "explore/executions/long/search.h"

#include "explore/executions/long/walk.h"
#include "explore/executions/marking.h"
#include "explore/reduce/races.h"
#include "explore/reduce/safe_steps.h"
#include "support/limits.h"

/* Safe steps between forks: the most, and after a run that a mark did not need the end of. */
enum { LONG_TURN = 1 << 14, SHORT_TURN = 32 };
/* It may take this many steps for each that it keeps, and this many more. */
enum { WASTE = 4, SPARE_STEPS = 100000 };

typedef enum {
    WAY_NEAR_MARK, /* the one nearest place that could give the next mark */
    WAY_MARK,      /* the others */
    WAY_MARKED_CALL,
    WAY_LIKELY, /* a place that has no key: it is safe there, or there is a hint for it */
    WAY_ONWARD, /* more safe steps, in another thread */
    WAY_UNLIKELY,
    WAY_CALL,
    WAY_TICK,
    WAY_COUNT
} Way;

typedef struct {
    size_t steps, progress;
    Way way;
    uint32_t near;        /* the place of WAY_NEAR_MARK */
    uint32_t left, right; /* the places between these have been tried; or `right` calls */
    uint32_t source;      /* the place or the call at hand, */
    uint32_t move;        /* and the next of its moves; 0 if there is none at hand */
    bool has_led_on, tested;
} Fork;

typedef struct {
    Execution *execution;
    Outlooks *outlooks;
    const Marks *marks;
    const Goal *goal;
    VEC(Fork) forks;
    Steps steps; /* working space */
    size_t turn, work, longest;
    size_t tests, tested_at;
    bool unsettled; /* the last turn was cut short */
} Search;

static Quarry safe_steps(const Search *s) {
    return (Quarry){.bits = HOLDS_SAFE | (s->marks->has_publications ? 0 : HOLDS_OFFER)};
}

static Window take_first(Search *s, Window w, Address address) {
    s->steps.count = 0;
    steps_from(s->execution, &w, address, &s->steps);
    s->work++;
    return s->steps.count > 0 ? take_in_window(s->execution, w, s->steps.items[0]) : w;
}

/* Gives its answer to the thread whose call the last step processed. */
static Window respond(Search *s, Window w) {
    const Step *last = &VEC_LAST(&s->execution->steps);
    if (step_rule(last) != RULE_ENVPROCESS)
        return w;
    uint32_t place = next_place(s->outlooks, w.at.term, quarry_of_handle(last->call->name), 0);
    return place == NO_PLACE ? w : take_first(s, w, (Address){window_start(w) + place, 0});
}

static Window take_safe(Search *s, Window w, uint32_t place) {
    w = take_first(s, w, (Address){place, 0});
    Label label = VEC_LAST(&s->execution->steps).label;
    return label.kind == LABEL_CALL && call_class(label_call(label)) != CLASS_EXTERNAL
               ? respond(s, take_first(s, w, (Address){NO_PLACE, label.handle}))
               : w;
}

static bool find_safe_step(const Search *s, Window *w) {
    for (const Surrounding *around = NULL;; around = w->around) {
        widen_over_effects(s->outlooks, w);
        if (around && around == w->around)
            return true;
        if (!widen_to(s->outlooks, w, safe_steps(s)))
            return false;
        if (!w->around)
            return true;
    }
}

static void settle_for_a_turn(Search *s, Window w) {
    for (size_t end = s->work + s->turn; (s->unsettled = find_safe_step(s, &w)) && s->work < end &&
                                         !reducer_stopped(&s->execution->literal);)
        w = take_safe(s, w, window_start(w) + safe_place(s->outlooks, w.at.term));
}

/* In the next thread that has one, so that an endless run of them hides no other. */
static bool go_onward(Search *s, Window w) {
    uint32_t end = window_start(w) + places_in(s->outlooks, w.at.term);
    w = whole_window(s->outlooks, w);
    if (!(outlook_of(s->outlooks, w.at.term).holds & safe_steps(s).bits))
        return false;
    uint32_t place = next_place(s->outlooks, w.at.term, (Quarry){.bits = HOLDS_SAFE}, end);
    if (place == NO_PLACE)
        place = next_place(s->outlooks, w.at.term, (Quarry){.bits = HOLDS_SAFE}, 0);
    if (place != NO_PLACE)
        move_window(s->outlooks, &w, place);
    s->turn = MIN(2 * s->turn, LONG_TURN);
    settle_for_a_turn(s, w);
    return true;
}

/* Of the places that are sought in the window, the nearest that the fork has not tried. */
static uint32_t next_source(const Search *s, Fork *fork, Window w, Quarry sought) {
    uint32_t start = window_start(w), left = fork->left - MIN(fork->left, start),
             right = fork->right - MIN(fork->right, start);
    uint32_t before = previous_place(s->outlooks, w.at.term, sought, left),
             after = next_place(s->outlooks, w.at.term, sought, right);
    if (after != NO_PLACE && (before == NO_PLACE || after - right < left - before)) {
        fork->right = start + after + 1;
        return start + after;
    }
    fork->left = before == NO_PLACE ? fork->left : start + before;
    return before == NO_PLACE ? NO_PLACE : start + before;
}

static bool is_likely(const Search *s, Configuration whole, uint32_t place) {
    Execution *execution = s->execution;
    ArenaMark mark = arena_mark(&execution->rules->scratch);
    const Focus *at = focus_at(s->outlooks, whole.term, place), *side = publication_boundary(at);
    bool likely = is_safe(&execution->literal, whole, at) ||
                  (can_call_site(at->term) && term_call_class(at->term) == CLASS_ABORT);
    if (!likely && term_is_value(at->term))
        likely = !is_pruned_side(side) ||
                 keys_contain(&s->marks->hints,
                              mark_of(MARK_PRUNE, side->outer->term->origin, at->term->value));
    arena_rewind(&execution->rules->scratch, mark);
    return likely;
}

static uint32_t next_marked(const Search *s, Fork *fork, Window *w) {
    if (fork->progress == s->marks->required.count)
        return NO_PLACE;
    Quarry sought = quarry_of_mark(s->marks->required.items[fork->progress]);
    if (fork->way == WAY_NEAR_MARK)
        return fork->near == NO_PLACE && widen_to(s->outlooks, w, sought)
                   ? (fork->near = next_source(s, fork, *w, sought))
                   : NO_PLACE;
    if (fork->near == NO_PLACE)
        return NO_PLACE;
    *w = whole_window(s->outlooks, *w);
    uint32_t place = next_source(s, fork, *w, sought);
    return place == fork->near ? next_source(s, fork, *w, sought) : place;
}

static uint32_t next_keyless(const Search *s, Fork *fork, Window *w) {
    Quarry sought = {.bits = HOLDS_OTHER | HOLDS_OFFER};
    if (!widen_to(s->outlooks, w, sought))
        return NO_PLACE;
    *w = whole_window(s->outlooks, *w);
    uint32_t place;
    do
        place = next_source(s, fork, *w, sought);
    while (place != NO_PLACE && is_likely(s, w->at, place) != (fork->way == WAY_LIKELY));
    return place;
}

static bool could_give(const Event *call, uint64_t mark) {
    SiteCall v = event_call(call);
    return key_high(mark) == key_high(mark_of_call(call->origin, v.arguments, v.count, STOP)) ||
           mark == mark_of(MARK_WAIT, call->origin, STOP);
}

static uint32_t next_call(const Search *s, Fork *fork, Window w) {
    bool wants_mark = fork->way == WAY_MARKED_CALL;
    if (wants_mark && fork->progress == s->marks->required.count)
        return NO_PLACE;
    Events calls = unanswered_calls(w.at.environment);
    uint32_t found = NO_PLACE;
    for (size_t i = 0; i < calls.count && found == NO_PLACE; i++)
        if (calls.items[i]->name > fork->right &&
            (!wants_mark || could_give(calls.items[i], s->marks->required.items[fork->progress])))
            found = fork->right = calls.items[i]->name;
    VEC_FREE(&calls);
    return found;
}

static bool is_of_call(Way way) { return way == WAY_MARKED_CALL || way == WAY_CALL; }

static uint32_t find_source(const Search *s, Fork *fork, Window *w) {
    if (fork->way == WAY_TICK)
        return fork->right++ == 0 ? 0 : NO_PLACE;
    return is_of_call(fork->way)   ? next_call(s, fork, *w)
           : fork->way <= WAY_MARK ? next_marked(s, fork, w)
                                   : next_keyless(s, fork, w);
}

static void add_moves(Search *s, const Fork *fork, Window *w, Moves *out) {
    Execution *execution = s->execution;
    if (fork->way == WAY_TICK) {
        *w = whole_window(s->outlooks, *w);
        tick_races(&execution->literal, w->at, out);
    } else if (is_of_call(fork->way)) {
        const Event *call = find_event(w->at.environment, EVENT_CALL, fork->source);
        approach_call(execution, w, call);
        races_of_call(&execution->literal, (Move){.to = w->at}, call, out);
    } else {
        const Focus *at = approach_place(execution, w, fork->source);
        races_at(&execution->literal, (Move){.to = w->at}, at, out);
    }
    s->work += 1 + out->count / 16;
}

/* The progress after the move, or SIZE_MAX if this way does not take it. A call left behind may
 * have no mark, since the search may have dropped it. */
static size_t progress_after(const Search *s, const Fork *fork, Window w, Move move) {
    size_t count;
    bool fits =
        has_next_marks(s->execution, s->marks, fork->progress, move, &count, &(bool){false});
    if (fork->way != WAY_CALL)
        return fits ? fork->progress + count : SIZE_MAX;
    if (fits)
        return count == 0 ? fork->progress : SIZE_MAX;
    return next_place(s->outlooks, w.at.term, quarry_of_handle(fork->source), 0) == NO_PLACE
               ? fork->progress
               : SIZE_MAX;
}

static void take_move(Search *s, Window w, Move move) {
    Steps steps = {0};
    trail_steps(move.trail, &steps);
    for (size_t i = 0; i < steps.count; i++)
        w = take_in_window(s->execution, w, steps.items[i]);
    VEC_FREE(&steps);
    s->turn = s->unsettled ? SHORT_TURN : LONG_TURN;
    settle_for_a_turn(s, respond(s, w));
}

static size_t take_next_move(Search *s, Fork *fork, Window w) {
    Moves moves = {0};
    add_moves(s, fork, &w, &moves);
    size_t progress = SIZE_MAX;
    while (fork->move <= moves.count && progress == SIZE_MAX)
        progress = progress_after(s, fork, w, moves.items[fork->move++ - 1]);
    if (progress != SIZE_MAX)
        take_move(s, w, moves.items[fork->move - 2]);
    fork->move = fork->move > moves.count ? 0 : fork->move;
    VEC_FREE(&moves);
    return progress;
}

static void begin_way(Fork *fork, Window w, Way way) {
    fork->way = way;
    fork->left = fork->right = is_of_call(way) || way == WAY_TICK ? 0 : window_start(w);
}

/* Returns the progress where it leads, or SIZE_MAX if no way is left. */
static size_t take_next_way(Search *s, Fork *fork) {
    s->execution->steps.count = fork->steps;
    Window start = window_after(s->execution, fork->steps), w = start;
    widen_over_effects(s->outlooks, &w);
    while (fork->way < WAY_COUNT && !reducer_stopped(&s->execution->literal)) {
        if (fork->way == WAY_ONWARD) {
            begin_way(fork, start, WAY_UNLIKELY);
            if (find_safe_step(s, &w) && go_onward(s, start))
                return fork->progress;
        } else if (fork->move > 0) {
            size_t progress = take_next_move(s, fork, w);
            if (progress != SIZE_MAX)
                return progress;
        } else if ((fork->source = find_source(s, fork, &w)) != NO_PLACE) {
            fork->move = 1;
        } else {
            begin_way(fork, start, fork->way + 1);
        }
    }
    return SIZE_MAX;
}

static void issue_ready_calls(Search *s) {
    Window whole = {NULL, execution_end(s->execution)}, w = whole;
    uint32_t place = 0;
    FOR_ACTIVE (at, s->execution->rules, whole.at.term) {
        if (can_call_site(at->term))
            w = take_first(s, w, (Address){place, 0});
        place += is_place(at->term);
    }
}

static bool reaches_goal(Search *s, Fork *fork) {
    if (fork->tested || fork->progress < s->marks->required.count)
        return false;
    fork->tested = true;
    s->tests++;
    s->tested_at = s->execution->steps.count = fork->steps;
    s->work += fork->steps / 16;
    s->execution->loop = NO_LOOP;
    issue_ready_calls(s);
    return s->goal->reached(s->goal, s->execution);
}

static void push_fork(Search *s, size_t progress) {
    Fork fork = {s->execution->steps.count, progress, .near = NO_PLACE};
    begin_way(&fork, window_after(s->execution, fork.steps), WAY_NEAR_MARK);
    VEC_PUSH(&s->forks, fork);
    s->longest = MAX(s->longest, fork.steps);
}

static bool may_go_on(const Search *s) {
    return s->forks.count > 0 && s->work < WASTE * s->longest + SPARE_STEPS &&
           s->longest < LIMIT_EXECUTION_STEPS &&
           (s->goal->patience == 0 || s->tests < s->goal->patience) &&
           !reducer_stopped(&s->execution->literal);
}

/* A test looks at every step, so it is made at an end, and each time the length has doubled. */
static bool search(Search *s) {
    settle_for_a_turn(s, window_after(s->execution, 0));
    for (push_fork(s, 0); may_go_on(s);) {
        Fork *fork = &VEC_LAST(&s->forks);
        if (fork->steps >= 2 * s->tested_at && reaches_goal(s, fork))
            return true;
        size_t progress = take_next_way(s, fork);
        if (progress == SIZE_MAX && !fork->has_led_on && reaches_goal(s, fork))
            return true;
        fork->has_led_on = true;
        if (progress == SIZE_MAX)
            s->forks.count--;
        else
            push_fork(s, progress);
    }
    return false;
}

Execution *find_long_execution(Program *program, RuleOptions options, const Marks *marks,
                               const Goal *goal, size_t slack) {
    Execution *execution = execution_new_long(program, options, slack);
    Search s = {execution, &execution->outlooks, marks, goal, .turn = LONG_TURN};
    follow_marks(execution, marks);
    bool found = search(&s) && !reducer_stopped(&execution->literal);
    execution->literal.holds_publications = false;
    VEC_FREE(&s.forks);
    VEC_FREE(&s.steps);
    if (!found)
        execution_free(execution);
    return found ? execution : NULL;
}
