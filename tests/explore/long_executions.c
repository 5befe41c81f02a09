/* Long executions, held to ordinary ones. */
#include "tests/harness.h"

#include "explore/executions/long/search.h"
#include "explore/executions/long/walk.h"
#include "explore/executions/story/provenance.h"
#include "explore/exploration.h"
#include "explore/search/shortest_paths.h"
#include "props/hunt/engine_trial.h"
#include "props/hunt/generator/generate.h"
#include "props/traces/step_name.h"
#include "props/traces/trace.h"
#include "support/random.h"

#define XY "val x = Ref(0) val y = Ref(0) "

/* Every step that could come next, as a trace would name it. */
static const char *choices_at_end(Execution *execution) {
    Steps choices = {0};
    Text text = {0};
    execution_choices(execution, &choices);
    Texts met = {0};
    for (size_t i = 0; i < choices.count; i++) {
        Text one = {0};
        json_write_line(&one, step_description(execution->rules, &choices.items[i]));
        size_t before = met.texts.count;
        if (texts_intern(&met, text_chars(&one)) > before)
            text_format(&text, "%s\n", text_string(&one));
        text_free(&one);
    }
    texts_free(&met);
    VEC_FREE(&choices);
    return keep(&text);
}

static Address address_of(Execution *execution, Step next) {
    VEC_PUSH(&execution->steps, next);
    Address address = step_address(execution, execution->steps.count - 1);
    execution->steps.count--;
    return address;
}

/* Both take the same random steps. The long one drops events as often as it can. */
static void walk_side_by_side(const char *text, RuleOptions options, Random *random, size_t most) {
    Budget budget = {0};
    Program *program = compile(&budget, text, DIALECT_ORA);
    Execution *full = execution_new(program, options),
              *lean = execution_new_long(program, options, 0);
    full->rules->track_causes = false;
    for (size_t i = 0; i < most && !budget_stopped(&budget); i++) {
        Steps choices = {0}, there = {0};
        execution_choices(full, &choices);
        if (choices.count == 0 || budget_stopped(&budget)) {
            VEC_FREE(&choices);
            break;
        }
        size_t chosen = random_below(random, choices.count), choice = 0;
        Address address = address_of(full, choices.items[chosen]);
        for (; choice < chosen; choice++) {
            Address other = address_of(full, choices.items[chosen - choice - 1]);
            if (other.place != address.place || other.call != address.call)
                break;
        }
        VEC_PUSH(&full->steps, choices.items[chosen]);
        Window w = window_after(lean, i);
        steps_from(lean, &w, address, &there);
        ck_assert_msg(choice < there.count, "%s\nstep %zu is missing", text, i);
        lean->events_kept = 0;
        take_in_window(lean, w, there.items[choice]);
        const char *wanted = choices_at_end(full), *got = choices_at_end(lean);
        ck_assert_msg(strcmp(wanted, got) == 0, "%s\nafter step %zu:\n%.800s\nnot\n%.800s", text, i,
                      got, wanted);
        VEC_FREE(&choices);
        VEC_FREE(&there);
    }
    Provenance provenance = provenance_of(lean);
    ck_assert_msg(budget_stopped(&budget) ||
                      provenance.places == places_in(&full->outlooks, execution_end(full).term),
                  "%s\nloses track of places", text);
    provenance_free(&provenance);
    execution_free(full);
    execution_free(lean);
    program_free(program);
}

static const char *const awkward[] = {
    XY "# atomic (x := 1) >> atomic (x?) >> x? | atomic (y? >> x? >> y?) | x := 2 >> y := 1",
    XY "# atomic (Let(x := 1 | 2)) >> atomic (x := 3) >> x? | atomic (y? >> x?)",
    XY "# atomic (atomic (x := 1) >> atomic (x? >> y := 1) | atomic (y? >> x?)) >> y?",
    XY "# atomic (x := 1 | Abort()) (x?) >> atomic (y?) >> x := 2 | atomic (x?) >> y := 2",
    XY "# atomic (y := 1) >> x := 1 >> stop | x := 2 >> x? >> y?",
    "Semaphore(0) >s> (Let(atomic (s.acquire()) | 1) >> s.release() >> s.snoopD() | s.acquire())",
    "Abort() ; 1",
    "Rwait(2) >> Rtime() | Let(Rwait(5) | Rwait(1)) >> Rwait(3) >> Rtime()",
    "def class c() = def m(v) = v + 1 stop # c().m(1) | (stop ; 2 | 3) >v> v",
    XY "def f(a, b) = a | b >> x? # atomic (y := 1) >> (f(stop, z) | z + 1 <z< x? >> stop) ; 7",
};

TEST_TABLE(awkward_programs_step_alike, awkward) {
    Random random = {(uint64_t)row};
    for (unsigned i = 0; i < 12; i++)
        walk_side_by_side(awkward[row], (RuleOptions){.repairs = i % 2 ? ALL_REPAIRS : NO_REPAIRS},
                          &random, 150);
}

TEST(generated_programs_step_alike) {
    Random random = {7};
    for (size_t i = 0; i < setting("PROGRAMS", 120); i++) {
        Arena arena = {0};
        Text text = {0};
        sketch_print(&text,
                     random_model(&arena, &random,
                                  engine_trial((RuleOptions){0}, VARY_ALL).trial.features, 16));
        walk_side_by_side(keep(&text), (RuleOptions){.repairs = i % 2 ? ALL_REPAIRS : NO_REPAIRS},
                          &random, 120);
        arena_free(&arena);
    }
}

typedef struct {
    Goal goal;
    const Exploration *x;
    const Outcome *outcome;
} Wanted;

static bool has_outcome(const Goal *goal, Execution *execution) {
    const Wanted *wanted = (const Wanted *)goal;
    Outcome outcome = execution_outcome(execution);
    return outcome_compare(&execution->outputs, &outcome, exploration_outputs(wanted->x),
                           wanted->outcome) == 0;
}

static void assert_replays(Execution *execution) {
    Text text = {0};
    Trace trace;
    trace_write(&text, NULL, &execution, 1);
    assert_contains(text_string(&text), "\"long\": true");
    ck_assert_msg(trace_load(&trace, &(Budget){0}, text_chars(&text)), "%s",
                  text_string(&trace.error));
    trace_free(&trace);
    text_free(&text);
}

TEST_TABLE(each_outcome_is_found_saved_and_taken_in_full, awkward) {
    Budget budget = {0};
    Program *program = compile(&budget, awkward[row], DIALECT_ORA);
    Exploration *x = explore_program(program, &(ExploreOptions){.search.engine = ENGINE_MACHINE});
    ck_assert_uint_gt(x->outcomes.list.count, 0);
    for (size_t i = 0; i < MIN(x->outcomes.list.count, 12); i++) {
        Wanted wanted = {{has_outcome}, x, &x->outcomes.list.items[i]};
        Ids edges = outcome_path(&x->outcomes, wanted.outcome);
        Marks marks = path_marks(&x->space, &edges);
        Execution *execution = find_long_execution(program, x->rules, &marks, &wanted.goal, 0);
        ck_assert_msg(execution, "%s\noutcome %zu", awkward[row], i + 1);
        assert_replays(execution);
        Execution *full = execution_in_full(execution);
        ck_assert(full && has_outcome(&wanted.goal, full));
        execution_free(full);
        execution_free(execution);
        marks_free(&marks);
        VEC_FREE(&edges);
    }
    exploration_free(x);
    program_free(program);
}

#define SAVED(program, property)                                                                   \
    "ora check -e '" program "' -p '" property                                                     \
    "' --trace t >/dev/null; grep -c '\"long\"' t && ora replay t | tail -n 1"

static const CommandRow commands[] = {
    {SAVED("def c(n) = if n = 0 then 7 else c(n - 1) # c(1000)", "never 7"), 0, "1\nconfirmed", ""},
    {SAVED("upto(2000) >i> i + 1", "never 2000"), 0, "1\nconfirmed", ""},
    {SAVED("sum(range(0, 300))", "always 0"), 0, "1\nconfirmed", ""},
    {SAVED("val r = Ref(0) def f() = atomic (r := r? + 1) >> f() # f()", "invariant r? <: 200"), 0,
     "1\nconfirmed", ""},
    {SAVED("val r = Ref(0) def f(n) = r? >> f(max(n - 1, 0)) # f(200)", "fair terminates"), 0,
     "1\nconfirmed", ""},
    {SAVED("def spin() = spin() def c(n) = if n = 0 then 7 else Random(1) >> c(n - 1) # spin() | "
           "c(300)",
           "never 7"),
     0, "1\nconfirmed", ""},
    {"ora run -e 'val c = Channel() # upto(600) >i> (c.put(i) >> stop | c.get())' --trace t "
     ">/dev/null && ora replay t >/dev/null",
     0, "", ""},
    {SAVED(
         "def c(n) = if n = 0 then 7 else c(n - 1) # c(300)",
         "never 7") " && ora graph t >/dev/null && echo quit | ora step t | grep -c 'term, after'",
     0, "violated\n1\n", "1 graph"},
    {SAVED("def c(n) = if n = 0 then 7 else c(n - 1) # c(300)",
           "never 7") "; sed '900s/\"place\": /&1/; 901s/\"place\": /&1/' t > u; ora replay u "
                      ">/dev/null",
     2, "", "is not a step that the rules allow there"},
    {"ora graph -e 'def c(n) = if n = 0 then 7 else c(n - 1) # c(4000)' -p 'never 7'", 1, "",
     "only --view lanes draws more"},
};

TEST_COMMANDS(long_executions_are_saved_and_replayed, commands)
