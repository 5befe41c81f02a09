#include "explore/growth.h"

#include "explore/machine/census.h"
#include "explore/machine/engine.h"
#include "explore/search/search.h"
#include "semantics/values/print.h"

enum { STAGES = 3, SAMPLES = 64, MOST_TOKENS = 100000, MOST_TOLD = 3 };
enum { FEWEST_STATES = 256, PROBE_STATES = 2048, PROBE_THREADS = 1000 };

bool is_outgrown(StopReason stop) {
    return (stop >= STOP_STATES && stop <= STOP_TERM_SIZE) || stop == STOP_VALUE_SIZE ||
           stop == STOP_EVENTS;
}

/* Of some states from the second half of those before `end`. */
static Census census_before(const Space *space, size_t end) {
    Census census = {0};
    for (size_t i = 0; i < MIN(SAMPLES, (end + 1) / 2) && census.tokens < MOST_TOKENS; i++) {
        size_t back = i < SAMPLES / 2 || end < 2 * SAMPLES ? i : hash_mix(end, i) % (end / 2);
        take_census(&census,
                    machine_engine_decode(space->engine, space->states.keys.items[end - 1 - back]));
    }
    return census;
}

static void tell_resource(Text *out, const char *kind, const Origin *origin) {
    if (origin->name)
        text_format(out, "the %s '%s'", kind, origin->name);
    else
        text_format(out, "the %s that is made here", kind);
}

static void tell_amount(Text *out, const Measure *m) {
    switch (m->kind) {
    case GROWS_LEFT_BEHIND:
        text_format(out,
                    "the calls left behind were growing in number, to %.0f; most are made here",
                    m->amount);
        break;
    case GROWS_THREADS:
        text_format(out, "the threads were growing in number, to %.0f; most are here", m->amount);
        break;
    case GROWS_RESOURCES:
        text_format(out, "the resources were growing in number, to %.0f; most are made here",
                    m->amount);
        break;
    case GROWS_CALLS:
        text_format(out, "a recursion was growing, to a depth of %.0f", m->amount);
        break;
    case GROWS_VARIABLE: text_add(out, "a value that a thread has here was growing"); break;
    case GROWS_CONTENTS:
        text_add(out, "the value in ");
        tell_resource(out, "resource", m->origin);
        text_add(out, " was growing");
        break;
    default:
        tell_resource(out, m->kind == GROWS_CHANNEL ? "channel" : "semaphore", m->origin);
        text_format(out, " was growing, to %.0f %s", m->amount,
                    m->kind == GROWS_CHANNEL ? "items" : "permits");
    }
}

static void tell_measure(Text *out, const Measure *m) {
    span_format(out, m->origin->span);
    text_add(out, ": ");
    tell_amount(out, m);
    if (!is_stop(m->value)) {
        text_add(out, ", to ");
        value_print_brief(out, m->value);
    }
    text_add(out, "\n");
}

/* The greatest of its kind that is greater at each stage; or NULL. */
static const Measure *grower(const Census stages[STAGES], GrowthKind kind) {
    const Census *last = &stages[STAGES - 1];
    const Measure *best = NULL;
    for (size_t i = 0; i < last->measures.count; i++) {
        const Measure *late = &last->measures.items[i], *middle = measure_like(&stages[1], last, i),
                      *early = measure_like(&stages[0], last, i);
        if (late->kind == kind && late->origin && early && middle &&
            early->amount < middle->amount && middle->amount < late->amount &&
            (!best || late->amount > best->amount))
            best = late;
    }
    return best;
}

/* The stages lie far apart, since the states may grow as a power of their depth. */
static Growth compare_stages(const Space *space) {
    size_t states = space_states(space),
           ratio = states >= 1 << 16   ? 16
                   : states >= 1 << 10 ? 4
                                       : 2,
           told = 0;
    Census stages[STAGES] = {census_before(space, states / ratio / ratio),
                             census_before(space, states / ratio), census_before(space, states)};
    Growth growth = {.is_known = true, .most_threads = stages[STAGES - 1].most_tokens};
    for (GrowthKind kind = 0; kind < GROWS_KINDS && told < MOST_TOLD; kind++) {
        const Measure *measure = grower(stages, kind);
        if (!measure ||
            (kind == GROWS_VARIABLE && told > 0)) /* it tends to be a copy of the other */
            continue;
        tell_measure(&growth.lines, measure);
        growth.leaves_calls =
            growth.leaves_calls || (kind == GROWS_LEFT_BEHIND && stages[STAGES - 1].has_late_calls);
        told++;
    }
    for (size_t i = 0; i < STAGES; i++)
        census_free(&stages[i]);
    return growth;
}

static Growth unhurried_growth(Program *program, const Space *space) {
    Budget *search = program->budget, unstopped = {0};
    program_set_budget(program, &unstopped);
    Growth growth = compare_stages(space);
    program_set_budget(program, search);
    return growth;
}

Growth growth_of(Program *program, const Space *space) {
    if (space->engine->kind != ENGINE_MACHINE || space_states(space) < FEWEST_STATES)
        return (Growth){0};
    Growth growth = unhurried_growth(program, space);
    growth.was_on_machine = true;
    return growth;
}

Growth probe_growth(Program *program, RuleOptions options) {
    Budget budget = {.max_states = PROBE_STATES};
    program_enter_budget(program, &budget);
    Space space;
    space_start(&space,
                machine_engine_new(program, &(SearchOptions){options, .engine = ENGINE_MACHINE}));
    space.edgeless = true;
    while (space_double(&space) &&
           machine_engine_decode(space.engine, VEC_LAST(&space.states.keys))->tokens.count <
               PROBE_THREADS) {
    }
    Growth growth = {0};
    if (space_exhausted(&space) && !budget_stopped(&budget))
        growth = (Growth){true, .all_states = space_states(&space)};
    else if (space_states(&space) >= 4)
        growth = unhurried_growth(program, &space);
    space_free(&space);
    engine_free(space.engine);
    program_leave_budget(program);
    return growth;
}

static void advise(Text *advice, const char *option, const char *effect) {
    text_format(advice, "%s%s %s", advice->count > 0 ? "; " : "", option, effect);
}

static void add_advice(Text *out, const Growth *growth, const SearchOptions *options,
                       StopReason stop, bool of_claim) {
    Text advice = {0};
    bool is_slow = stop <= STOP_INTERRUPT;
    if (growth->leaves_calls && !repaired(options->rules, REPAIR_LATE_CALL))
        advise(&advice, "--repair late-call", "drops the calls that a transaction leaves behind");
    if (is_slow && options->reduction != REDUCE_FULL)
        advise(&advice, "--reduce full", "leaves out the orders that make no difference");
    else if (is_slow && !of_claim && options->engine != ENGINE_MACHINE &&
             (options->engine == ENGINE_RULES || growth->all_states > 0))
        advise(&advice, "--engine machine", "is faster, and needs fewer states");
    else if (stop == STOP_TIMEOUT && growth->was_on_machine && options->jobs < options->cores)
        advise(&advice, "--engine machine", "searches on every core");
    if (is_slow && of_claim)
        advise(&advice, "--max-events", "bounds the executions that a claim is checked on");
    if (stop < STOP_INTERRUPT)
        advise(&advice,
               stop == STOP_STATES   ? "--max-states"
               : stop == STOP_MEMORY ? "--max-memory"
                                     : "--timeout",
               growth->lines.count > 0 ? "helps only if that has a bound" : "raises the limit");
    if (advice.count > 0)
        text_format(out, "%s\n", text_string(&advice));
    text_free(&advice);
}

void tell_growth(Text *out, const Growth *growth, const SearchOptions *options, StopReason stop,
                 bool of_claim) {
    if (!growth->is_known)
        return;
    text_add_chars(out, (Chars){growth->lines.items, growth->lines.count});
    if (growth->all_states > 0 && !of_claim)
        text_format(out, "nothing grows for ever: the machine needs %zu state%s\n",
                    growth->all_states, plural(growth->all_states));
    else if (growth->lines.count == 0 && !of_claim)
        text_format(out,
                    "nothing was seen to grow but the states themselves, of up to %zu thread%s\n",
                    growth->most_threads, plural(growth->most_threads));
    add_advice(out, growth, options, stop, of_claim);
}

void growth_free(Growth *growth) { text_free(&growth->lines); }
