#include "props/hunt/engine_trial.h"

#include "explore/executions/retrace.h"
#include "explore/tour/tour.h"
#include "props/hunt/audit/histories.h"
#include "props/hunt/audit/states.h"
#include "props/hunt/audit/tours.h"
#include "props/hunt/audit/watches.h"
#include "props/hunt/generator/forms.h"
#include "props/properties/parse.h"
#include "props/properties/survey.h"

enum {

    MOST_SUCCESSORS = 32,

    FEW_STATES = 40,
    TERMS_FOR_A_STATE = 150
};

static const char questions[] =
    "deadlock-free\nterminates\nerror-free\ndeterministic\n"
    "possible 1\nalways 1\nnever signal\nalways signal\nalways 0\nnever 0\n"
    "live 1\nlive signal\nlive 0\n"; /* last, since these need every edge */

typedef struct {
    Program *program;
    RuleOptions options;
    Case given;
    Properties properties;
    Text *account;
    TrialResult result;
} Comparison;

static bool is_wanted(const Comparison *c, Disagreement fault) {
    return !c->result.stop && ((c->given.wanted & ~c->result.faults) >> fault & 1);
}

/* The stream that chooses a case's options. */
#define SETTINGS ((Disagreement)8)

/* Each choice has its own stream, so that it stays the same while a program is shrunk. */
static Random choices(Case given, Disagreement purpose) {
    return (Random){.seed = hash_mix(given.variant, purpose)};
}

static bool one_in(const Comparison *c, Disagreement purpose, size_t n) {
    Random random = choices(c->given, purpose);
    return random_one_in(&random, n);
}

/* ---- One search ---- */

/* What one search says, as lines that any engine would write alike. It must not move. */
typedef struct {
    Budget budget;
    Space space;
    Shape shape;
    Outcomes outcomes;
    Text lines[DISAGREE_VERDICTS + 1];
} Summary;

static void summarize(const Comparison *c, Summary *s) {
    const Outputs *outputs = &s->space.engine->outputs;
    s->shape = space_shape(&s->space);
    s->outcomes = gather_outcomes(&s->space, &s->shape);
    outcomes_print(&s->lines[DISAGREE_OUTCOMES], outputs, &s->outcomes, s->shape.endless);
    for (size_t i = 0; i < s->outcomes.publishable.count; i++)
        text_format(&s->lines[DISAGREE_OUTCOMES], "    can publish %s\n",
                    item_text(outputs, s->outcomes.publishable.items[i]).bytes);
    Survey survey = survey_begin(&s->space);
    for (size_t i = 0; i < c->properties.count; i++) {
        if (s->space.skips_edges && c->properties.items[i].type->edges == NEEDS_EVERY_EDGE)
            break;
        Judgment judgment = c->properties.items[i].type->judge(&survey, &c->properties.items[i]);
        text_format(&s->lines[DISAGREE_VERDICTS], "    %s: %s\n", c->properties.items[i].text,
                    verdict_name(judgment.verdict));
        judgment_free(&judgment);
    }
    survey_free(&survey);
}

/* Where calls pile up, each state costs more than the last, so the limit on states comes too late.
 */
static void explore_while_narrow(Space *space, Engine *engine) {
    space_start(space, engine);
    for (size_t before = 0; space_advance(space); before = space_transitions(space))
        if (space_transitions(space) > before + MOST_SUCCESSORS)
            budget_stop(space->engine->budget, STOP_STATES);
}

static void search_with(Comparison *c, Summary *s, Engine *engine) {
    engine->audited = key_low(c->given.variant) | 1;
    Random random = choices(c->given, DISAGREE_MACHINE_STATES);
    Premise first =
        random_one_in(&random, 2) ? PREMISE_SINGLE : (Premise)random_below(&random, PREMISE_SINGLE);
    engine->premise = MIN(engine->premise, first);
    (engine->workers > 1 ? space_explore_outcomes : explore_while_narrow)(&s->space, engine);
    c->result.stop = space_incomplete(&s->space);
    c->result.states += space_states(&s->space);
    s->budget.max_states = 0; /* an audit adds states, and keeps its own count */
    if (!c->result.stop)
        summarize(c, s);
}

static void begin_search(const Comparison *c, Summary *s, size_t max_states) {
    *s = (Summary){.budget.max_states = max_states};
    program_enter_budget(c->program, &s->budget);
}

/* The lines stay. */
static void end_search(Comparison *c, Summary *s) {
    c->result.stop = c->result.stop ? c->result.stop : budget_stopped(&s->budget);
    outcomes_free(&s->outcomes);
    shape_free(&s->shape);
    space_free(&s->space);
    engine_free(s->space.engine);
    program_leave_budget(c->program);
}

static void lines_free(Summary *s) {
    for (size_t i = 0; i < COUNT(s->lines); i++)
        text_free(&s->lines[i]);
}

/* ---- The rules ---- */

static void audit_rules(Comparison *c, Summary *s, RulesEngine *engine, size_t room) {
    StateAudit audit = {.room = room, .account = c->account};
    Random random = choices(c->given, DISAGREE_RULES_STATES);
    if (random_one_in(&random, 4))
        audit_states(&audit, &s->space, false);
    else
        audit_walk(&audit, &s->space, engine, &random);
    c->result.faults |= (Faults)audit.wrong_future << DISAGREE_RULES_STATES;
    c->result.audited += audit.audited;
}

static void audit_histories(Comparison *c, size_t most) {
    Random random = choices(c->given, DISAGREE_HISTORIES);
    /* In orc2, the causes of a call of a function depend on whether it was closed by then. */
    if (!is_wanted(c, DISAGREE_HISTORIES) || c->program->dialect == DIALECT_ORC2 ||
        !random_one_in(&random, 3) ||
        histories_are_found(c->program, c->options, most / 4, &random))
        return;
    c->result.faults |= 1U << DISAGREE_HISTORIES;
    if (c->account)
        text_add(c->account, "  the search of histories lacks the event graph of an execution\n");
}

static void audit_tours(Comparison *c, size_t most) {
    Random random = choices(c->given, DISAGREE_TOURS);
    if (is_wanted(c, DISAGREE_TOURS) && can_tour(c->program, c->options) &&
        !tours_agree(c->program, c->options, most, &random, c->account))
        c->result.faults |= 1U << DISAGREE_TOURS;
}

static void audit_watches(Comparison *c, size_t most, bool endless) {
    Random random = {.seed = hash_mix(c->given.variant, DISAGREEMENTS)};
    if (is_wanted(c, DISAGREE_WATCHES) && (endless || random_one_in(&random, 6)) &&
        !watches_agree(c->program, c->options, most, &random, c->account))
        c->result.faults |= 1U << DISAGREE_WATCHES;
}

static void search_rules(Comparison *c, Summary *s) {
    size_t most = c->program->budget->max_states;
    begin_search(c, s, most);
    RulesEngine *engine = rules_engine_new(c->program, c->options, REDUCE_FULL);
    search_with(c, s, &engine->engine);
    bool endless = s->shape.endless, is_small = space_states(&s->space) <= FEW_STATES && !endless,
         is_modest = space_states(&s->space) <= (size_t)4 * FEW_STATES;
    if (is_wanted(c, DISAGREE_RULES_STATES))
        audit_rules(c, s, engine, most / 4);
    end_search(c, s);
    if (is_small)
        audit_histories(c, most);
    if (is_small)
        audit_tours(c, most);
    if (is_modest)
        audit_watches(c, most, endless);
}

/* ---- The machine ---- */

static void compare_lines(Comparison *c, Summary *rules, Summary *machine, size_t threads) {
    for (Disagreement i = 0; i < COUNT(rules->lines); i++) {
        Chars wanted = text_chars(&rules->lines[i]), got = text_chars(&machine->lines[i]);
        if (i == DISAGREE_VERDICTS)
            wanted.length = MIN(wanted.length, got.length);
        if (!is_wanted(c, i) || chars_equal(wanted, got))
            continue;
        c->result.faults |= 1U << i;
        if (!c->account)
            continue;
        text_add(c->account, "  the rules:\n");
        text_add_chars(c->account, wanted);
        text_format(c->account, "  the machine, on %zu thread%s:\n", threads, plural(threads));
        text_add_chars(c->account, got);
    }
}

/* A busy loop makes the literal rules very slow. */
static void trace_outcome(Comparison *c, const Summary *s) {
    if (!is_wanted(c, DISAGREE_TRACES) || s->shape.endless || s->outcomes.list.count == 0)
        return;
    Random random = choices(c->given, DISAGREE_TRACES);
    const Outcome *outcome = &s->outcomes.list.items[random_below(&random, s->outcomes.list.count)];
    Retraced found =
        find_gathered_outcome(c->program, c->options, &s->space, &s->outcomes, outcome);
    execution_free(found.execution);
    c->result.faults |= (Faults)found.impossible << DISAGREE_TRACES;
    if (found.impossible && c->account) {
        text_add(c->account, "  the rules have no execution like the machine's for ");
        outcome_print(c->account, &s->space.engine->outputs, outcome);
        text_add(c->account, "\n");
    }
}

static void audit_machine(Comparison *c, Summary *s, size_t room) {
    StateAudit audit = {.room = room, .account = c->account};
    /* Whole bodies are longer steps. One that is stored halfway has given up futures to other
     * states. */
    if (s->space.engine->premise != PREMISE_CLOSED)
        audit_states(&audit, &s->space, s->space.engine->premise < PREMISE_CLOSED);
    c->result.faults |= (Faults)audit.wrong_future << DISAGREE_MACHINE_STATES |
                        (Faults)audit.wrong_cache << DISAGREE_CACHE;
    c->result.audited += audit.audited;
}

static void search_machine(Comparison *c, Summary *s, size_t threads) {
    size_t most = c->program->budget->max_states;
    begin_search(c, s, most * threads);
    search_with(c, s,
                engine_new(c->program, &(SearchOptions){c->options, REDUCE_FULL, ENGINE_MACHINE,
                                                        .jobs = threads}));
    if (threads == 1)
        trace_outcome(c, s);
    if (threads == 1 && (is_wanted(c, DISAGREE_MACHINE_STATES) || is_wanted(c, DISAGREE_CACHE)))
        audit_machine(c, s, most);
    end_search(c, s);
}

/* ---- Settings ---- */

static TrialResult compare_in(Comparison c) {
    c.program->terms.most = c.program->budget->max_states * TERMS_FOR_A_STATE;
    parse_properties(c.program, "<property>", questions, &c.properties);
    Summary machine, rules = {0}, threaded = {0};
    search_machine(&c, &machine, 1); /* first, since it is the quicker to meet a limit */
    if (!c.result.stop)
        search_rules(&c, &rules);
    compare_lines(&c, &rules, &machine, 1);
    if (!c.result.stop && one_in(&c, DISAGREE_OUTCOMES, rules.shape.endless ? 1 : 8)) {
        search_machine(&c, &threaded, 2);
        compare_lines(&c, &rules, &threaded, 2);
    }
    lines_free(&machine);
    lines_free(&rules);
    lines_free(&threaded);
    VEC_FREE(&c.properties);
    c.result.faults &= c.given.wanted;
    c.result.has_transaction = c.program->has_atomic;
    return c.result;
}

static RuleOptions varied_options(const EngineTrial *trial, Random *random) {
    RuleOptions options = trial->rules;
    unsigned some = (unsigned)random_below(random, ALL_REPAIRS + 1);
    unsigned repairs[] = {NO_REPAIRS, ALL_REPAIRS, some, some | 1U << REPAIR_LATE_CALL};
    unsigned chosen = repairs[random_below(random, COUNT(repairs))];
    bool any = random_one_in(random, 4);
    options.repairs = trial->varies & VARY_REPAIRS ? chosen : options.repairs;
    options.time = (trial->varies & VARY_TIME) && any ? TIME_ANY : options.time;
    return options;
}

/* There a `(` would continue the declaration on the line before. NULL if it does not compile. */
static Program *as_orc2(const Program *program) {
    Text text = {0};
    for (const char *c = program->source->text.bytes; *c != '\0'; c++) {
        text_add(&text, c[0] == '\n' && c[1] == '(' ? " #" : "");
        text_add_byte(&text, *c);
    }
    Program *other = program_new(program->budget);
    if (!program_compile_text(other, program->source->name, text_string(&text), DIALECT_ORC2)) {
        program_free(other);
        other = NULL;
    }
    text_free(&text);
    return other;
}

static void tell_setting(Text *out, const Comparison *c) {
    text_format(out, "  with --dialect %s --time %s", dialect_name(c->program->dialect),
                time_name(c->options.time));
    for (Repair repair = 0; repair < REPAIR_COUNT; repair++)
        if (repaired(c->options, repair))
            text_format(out, " --repair %s", repair_name(repair));
    text_add(out, ":\n");
}

TrialResult compare_engines(const EngineTrial *trial, Program *program, Case c, Text *account) {
    Random random = choices(c, SETTINGS);
    Comparison comparison = {program, varied_options(trial, &random), c, .account = account};
    Program *other =
        (trial->varies & VARY_DIALECT) && random_one_in(&random, 4) ? as_orc2(program) : NULL;
    comparison.program = other ? other : program;
    if (account)
        tell_setting(account, &comparison);
    TrialResult result = compare_in(comparison);
    if (other)
        program_free(other);
    return result;
}

static TrialResult try_engines(const Trial *trial, Program *program, Case c) {
    return compare_engines((const EngineTrial *)trial, program, c, NULL);
}

static const char *name_of(unsigned fault) {
    static const char *const names[DISAGREEMENTS] = {
        "same-outcomes", "same-verdicts", "traces-replay", "cached-steps", "machine-states",
        "rules-states",  "histories",     "tours",         "watches"};
    return names[fault];
}

EngineTrial engine_trial(RuleOptions options, unsigned varies) {
    return (EngineTrial){{.run = try_engines,
                          .fault_name = name_of,
                          .wanted = (1U << DISAGREEMENTS) - 1,
                          .features = ALL_FEATURES},
                         options,
                         varies};
}
