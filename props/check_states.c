#include "props/check_states.h"

#include "explore/growth.h"

#include "explore/search/search.h"
#include "explore/search/shortest_paths.h"
#include "explore/watch/bindings.h"
#include "props/properties/survey.h"

typedef VEC(Result *) Members;

/* One search, and the properties that it is for. */
typedef struct {
    Program *program;
    Results *results;
    Members members;
    VEC(Observer) observers; /* by member, if they have queries */
    Watch watch;
    Space space;
    Roster roster;
    size_t restarts; /* of the space, when the roster was begun */
} Group;

/* This has a budget of its own, since the search may have used up its states. */
static void outline_leads(const Group *g, const Judgment *judgment, Result *result) {
    const Space *space = &g->space;
    Budget *search = g->program->budget, outlining = {0};
    program_set_budget(g->program, &outlining);
    space->engine->budget = &outlining;
    for (size_t i = 0; i < judgment->lead_count; i++) {
        const Lead *lead = &judgment->leads[i];
        Outline *outline = &result->outlines[result->outline_count++];
        *outline = (Outline){.marks = course_marks(space, &lead->course),
                             .has_outcome = lead->outcome != NULL};
        if (lead->outcome)
            outline->outcome = outcome_copy(&g->results->outputs, &g->results->arena,
                                            &space->engine->outputs, lead->outcome);
    }
    space->engine->budget = search;
    program_set_budget(g->program, search);
}

static bool is_open(const Result *result) {
    return result->verdict == VERDICT_INCOMPLETE && !result->stop;
}

static void judge_member(const Group *g, Survey *survey, Result *result) {
    Judgment judgment = result->property->type->judge(survey, result->property);
    result->verdict = with_negation(result->property, judgment.verdict);
    result->vacuous = result->property->negated ? NULL : judgment.vacuous;
    result->states = space_states(&g->space);
    result->engine = g->space.engine->kind;
    result->stop = survey->observer && survey->observer->refused ? STOP_EARLY : judgment.stop;
    text_add_chars(&result->reason, text_chars(&judgment.reason));
    if (result->verdict == VERDICT_VIOLATED && result->reason.count == 0)
        text_add(&result->reason, "what it denies holds");
    if (result->verdict == VERDICT_VIOLATED)
        outline_leads(g, &judgment, result);
    judgment_free(&judgment);
}

/* Returns whether any verdict is still open. Reaching the limit on states stops no judgment. */
static bool judge_open(Group *g) {
    if (g->restarts != g->space.restarts)
        roster_free(&g->roster);
    g->restarts = g->space.restarts;
    g->roster.space = &g->space;
    Survey survey = survey_begin(&g->space);
    survey.program = g->program;
    survey.roster = &g->roster;
    Budget *budget = g->program->budget;
    bool open = false, is_full = g->watch.goal && budget->stop == STOP_STATES;
    budget->stop = is_full ? STOP_NONE : budget->stop;
    for (size_t i = 0; i < g->members.count; i++) {
        survey.observer = i < g->observers.count ? &g->observers.items[i] : NULL;
        if (is_open(g->members.items[i]))
            judge_member(g, &survey, g->members.items[i]);
        open = open || is_open(g->members.items[i]);
    }
    if (is_full)
        budget_stop(budget, STOP_STATES);
    survey_free(&survey);
    return open;
}

/* To tell which executions never bind a property's names takes the edges. */
static void choose_edges(Group *g) {
    Space *space = &g->space;
    space->may_skip_edges = !g->watch.goal;
    space->edgeless = true;
    for (size_t i = 0; i < g->members.count; i++) {
        EdgesNeeded edges = g->members.items[i]->property->type->edges;
        space->may_skip_edges = space->may_skip_edges && edges != NEEDS_EVERY_EDGE;
        space->edgeless =
            space->edgeless && edges == NEEDS_NO_EDGES &&
            (i >= g->observers.count || observe_state(&g->observers.items[i], space, 0).bound);
    }
}

static void note_cut_short(const Group *g, const SearchOptions *options, StopReason stop) {
    Growth growth = {0};
    for (size_t i = 0; i < g->members.count; i++) {
        Result *result = g->members.items[i];
        if (!is_open(result))
            continue;
        result->stop = stop;
        describe_stop(&result->reason, g->program, stop);
        if (!growth.is_known && is_outgrown(stop))
            growth = growth_of(g->program, &g->space);
        tell_growth(&result->growth, &growth, options, stop, false);
    }
    growth_free(&growth);
}

static void search_for(Group *g, SearchOptions options) {
    options.watch = g->watch.goal ? &g->watch : NULL;
    space_start(&g->space, engine_new(g->program, &options));
    choose_edges(g);
    for (bool more = true, open = true; more && open;) {
        more = space_double(&g->space);
        open = judge_open(g);
    }
    StopReason stop = space_incomplete(&g->space) ? space_incomplete(&g->space)
                                                  : budget_stopped(g->program->budget);
    note_cut_short(g, &options, stop);
    g->results->states += space_states(&g->space);
    g->results->is_exhausted = g->results->is_exhausted || !stop;
    if (!stop && !g->results->coverage.is_known)
        g->results->coverage = coverage_of(&g->space);
    space_free(&g->space);
    engine_free(g->space.engine);
}

static void set_watch(Group *g, RuleOptions rules) {
    Program *program = g->program;
    const Property *first = g->members.items[0]->property;
    if (!is_temporal_property(first) && !is_invariant(first))
        return;
    g->watch = (Watch){program->goal, .ordered = is_temporal_property(first),
                       .publications = first->formula && first->formula->value_count > 0,
                       .fair = first->fairness != FAIRNESS_NONE};
    for (uint32_t i = 0; i < g->members.count && first->watched.count > 0; i++) {
        Watched watched = g->members.items[i]->property->watched;
        if (g->watch.ordered)
            are_bound_at_once(program, rules, watched.levels);
        g->watch.goal = with_watcher(program, g->watch.goal, watched.levels, i);
        VEC_PUSH(&g->observers, observer_new(program, watched, i));
    }
    g->watch.watchers = g->observers.count;
}

static void check_group(Group *g, const SearchOptions *options) {
    Budget budget = search_budget(g->program);
    program_enter_budget(g->program, &budget);
    if (g->members.count > 0) {
        set_watch(g, options->rules);
        search_for(g, *options);
    }
    program_leave_budget(g->program);
    for (size_t i = 0; i < g->observers.count; i++)
        observer_free(&g->observers.items[i]);
    VEC_FREE(&g->observers);
    VEC_FREE(&g->members);
    roster_free(&g->roster);
}

/* What a property can see limits the reductions, so a formula has a search to itself. */
void check_on_states(Program *program, const SearchOptions *options, Results *results) {
    Group plain = {program, .results = results}, invariants = plain;
    for (Result *result = results->items; result < results->items + results->count; result++)
        if (!is_claim(result->property) && !is_temporal_property(result->property))
            VEC_PUSH(is_invariant(result->property) ? &invariants.members : &plain.members, result);
    check_group(&plain, options);
    check_group(&invariants, options);
    for (Result *result = results->items; result < results->items + results->count; result++) {
        Group own = {program, .results = results};
        if (is_temporal_property(result->property))
            VEC_PUSH(&own.members, result);
        check_group(&own, options);
    }
}
