#include "props/hunt_engines.h"

#include "explore/witness.h"
#include "props/forms.h"
#include "props/judge.h"

enum { MOST_TRACED = 3, MOST_SUCCESSORS = 70, ROOM_FOR_THE_MACHINE = 10 };

static const char questions[] = "deadlock-free\nterminates\nerror-free\ndeterministic\n"
                                "possible 1\nalways 1\nlive 1\nnever signal\nalways signal\n"
                                "live signal\nalways 0\nlive 0\n";

/* What one search says, as lines that any engine would write alike. */
typedef struct {
    Text parts[DISAGREEMENTS];
    StopReason stop;
    size_t states;
} Summary;

static void summary_free(Summary *summary) {
    for (size_t i = 0; i < DISAGREEMENTS; i++)
        text_free(&summary->parts[i]);
}

static void summarize_outcomes(Text *out, const Space *space, const Shape *shape,
                               const Outcomes *outcomes) {
    const Outputs *outputs = &space->engine->outputs;
    for (size_t i = 0; i < outcomes->list.count && !outcomes->infinite; i++) {
        text_add(out, "    ");
        outcome_print(out, outputs, &outcomes->list.items[i]);
        text_add(out, "\n");
    }
    text_add(out, outcomes->infinite ? "    infinitely many outcomes\n" : "");
    text_add(out, shape->endless ? "    endless\n" : "");
    for (size_t i = 0; i < outcomes->publishable.count; i++)
        text_format(out, "    can publish %s\n",
                    item_text(outputs, outcomes->publishable.items[i]).bytes);
}

static void summarize_verdicts(Text *out, const Space *space, const Properties *properties) {
    Survey survey = survey_begin(space);
    for (size_t i = 0; i < properties->count; i++) {
        Judgment judgment = judge(&survey, &properties->items[i]);
        text_format(out, "    %s: %s\n", properties->items[i].text, verdict_name(judgment.verdict));
        judgment_free(&judgment);
    }
    survey_free(&survey);
}

/* The last outcomes are the longest. */
static void list_untraceable(Text *out, Program *program, RuleOptions rules, const Space *space,
                             const Outcomes *outcomes) {
    size_t count = outcomes->list.count;
    for (size_t i = count - MIN(count, MOST_TRACED); i < count; i++) {
        const Outcome *outcome = &outcomes->list.items[i];
        Execution *execution = find_gathered_outcome(program, rules, space, outcomes, outcome);
        if (execution) {
            execution_free(execution);
        } else {
            text_add(out, "    no trace of ");
            outcome_print(out, &space->engine->outputs, outcome);
            text_add(out, "\n");
        }
    }
}

typedef struct {
    const EngineTrial *trial;
    Program *program;
    Properties properties;
} Comparison;

/* Where calls pile up, each state costs more than the last, so the limit on states comes too late.
 */
static void explore_while_narrow(Space *space, Engine *engine) {
    space_start(space, engine);
    for (size_t before = 0; space_advance(space); before = space_transitions(space))
        if (space_transitions(space) - before > MOST_SUCCESSORS)
            budget_stop(engine->budget, STOP_STATES);
}

/* With no threads, on the rules. */
static Summary summarize(const Comparison *c, size_t threads) {
    Program *program = c->program;
    Budget budget = {.max_states =
                         program->budget->max_states * (threads ? ROOM_FOR_THE_MACHINE : 1)};
    program_enter_budget(program, &budget);
    Engine *engine = engine_new(
        program, &(SearchOptions){threads ? c->trial->machine : c->trial->rules, REDUCE_FULL,
                                  threads ? ENGINE_MACHINE : ENGINE_RULES, threads});
    engine->always_shares = true;
    Space space;
    (threads ? space_explore : explore_while_narrow)(&space, engine);
    Summary summary = {.stop = space_incomplete(&space), .states = space_states(&space)};
    if (!summary.stop) {
        Shape shape = space_shape(&space);
        Outcomes outcomes = gather_outcomes(&space, &shape);
        summarize_outcomes(&summary.parts[DISAGREE_OUTCOMES], &space, &shape, &outcomes);
        summarize_verdicts(&summary.parts[DISAGREE_VERDICTS], &space, &c->properties);
        if (threads == 1 && !shape.endless) /* a busy loop makes the literal rules very slow */
            list_untraceable(&summary.parts[DISAGREE_TRACES], program, c->trial->rules, &space,
                             &outcomes);
        summary.stop = budget_stopped(&budget);
        outcomes_free(&outcomes);
        shape_free(&shape);
    }
    space_free(&space);
    engine_free(engine);
    program_leave_budget(program);
    return summary;
}

static void compare_summaries(const Comparison *c, Summary *rules, size_t threads,
                              TrialResult *result, Text *account) {
    Summary machine = summarize(c, threads);
    result->stop = machine.stop;
    result->states += machine.states;
    for (unsigned i = 0; i < DISAGREEMENTS && !machine.stop; i++) {
        Chars wanted = text_chars(&rules->parts[i]), got = text_chars(&machine.parts[i]);
        if (chars_equal(wanted, got) || (result->faults >> i & 1))
            continue;
        result->faults |= 1U << i;
        if (!account)
            continue;
        text_format(account, "  the rules, in the dialect %s:\n",
                    dialect_name(c->program->dialect));
        text_add_chars(account, wanted);
        text_format(account, "  the machine, on %zu thread%s:\n", threads, plural(threads));
        text_add_chars(account, got);
    }
    summary_free(&machine);
}

static void compare_in_dialect(const EngineTrial *trial, Program *program, TrialResult *result,
                               Text *account) {
    Comparison c = {trial, program, {0}};
    parse_properties(program, "<property>", questions, &c.properties);
    Summary rules = summarize(&c, 0);
    result->stop = rules.stop;
    result->states += rules.states;
    for (size_t threads = 1; threads <= 2 && !result->stop; threads++)
        compare_summaries(&c, &rules, threads, result, account);
    summary_free(&rules);
    VEC_FREE(&c.properties);
}

TrialResult compare_engines(const EngineTrial *trial, Program *program, Text *account) {
    TrialResult result = {.has_transaction = program->has_atomic};
    compare_in_dialect(trial, program, &result, account);
    if (program->has_atomic || program->dialect != DIALECT_ORA || result.stop)
        return result;
    Program *other = program_new(program->budget);
    if (program_compile_text(other, program->source->name, program->source->text.bytes,
                             DIALECT_ORC2))
        compare_in_dialect(trial, other, &result, account);
    program_free(other);
    return result;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the type is Trial's
static TrialResult try_engines(const Trial *trial, Program *program, Faults wanted, size_t *fired) {
    (void)fired;
    TrialResult result = compare_engines((const EngineTrial *)trial, program, NULL);
    result.faults &= wanted;
    return result;
}

static const char *name_of(unsigned fault) {
    static const char *const names[DISAGREEMENTS] = {"same-outcomes", "same-verdicts",
                                                     "traces-replay"};
    return names[fault];
}

EngineTrial engine_trial(RuleOptions options) {
    return (EngineTrial){{.run = try_engines,
                          .fault_name = name_of,
                          .wanted = (1U << DISAGREEMENTS) - 1,
                          .features = FEATURE_OUTPUT | FEATURE_LOOPS | FEATURE_EXTENSIONS},
                         options,
                         options};
}
