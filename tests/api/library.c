/* The C library, through ora.h alone. */
#include "tests/harness.h"

#include "api/ora.h"
#include "support/system.h"

#include <math.h>
#include <time.h>

#define OPTIONS(...) ((const char *[]){__VA_ARGS__, NULL})

static ora_program *compiled(const char *text, const ora_site *sites) {
    char *messages;
    ora_program *program = ora_compile("p.ora", text, sites, NULL, &messages);
    ck_assert_msg(program && !messages, "%s", messages);
    return program;
}

static const char *taken(char *text) {
    const char *kept = format("%s", text);
    ora_free(text);
    return kept;
}

static void add_value(Text *out, const ora_value *v) {
    static const char *const kinds[] = {"signal", "null",  "boolean", "integer", "real",
                                        "string", "tuple", "list",    "record",  "other"};
    text_format(out, "%s%s%s", v->name ? v->name : "", v->name ? "=" : "", kinds[v->kind]);
    if (v->kind == ORA_BOOLEAN || v->kind == ORA_INTEGER)
        text_format(out, " %ld", v->kind == ORA_BOOLEAN ? (long)v->boolean : (long)v->integer);
    else if (v->kind == ORA_REAL)
        text_format(out, " %g", v->real);
    else if (v->kind == ORA_STRING || v->kind == ORA_OTHER)
        text_format(out, " %s", v->text);
    for (size_t i = 0; v->kind >= ORA_TUPLE && v->kind <= ORA_RECORD && i < v->count; i++) {
        text_add(out, i == 0 ? "(" : ", ");
        add_value(out, &v->items[i]);
        text_add(out, i + 1 == v->count ? ")" : "");
    }
}

static const char *told(ora_status status, const ora_value *value) {
    static const char *const names[] = {
        "published", "printed", "error",  [ORA_HALTED] = "halted", "blocked", "timeout",
        "cancelled", "limit",   "invalid"};
    Text text = {0};
    text_format(&text, "%s%s", names[status], value ? " " : "");
    if (value)
        add_value(&text, value);
    return keep(&text);
}

static const char *call(ora_program *program, const char *name, const ora_value *arguments,
                        size_t count) {
    ora_value *value;
    ora_status status = ora_call(program, name, arguments, count, 20, &value);
    const char *text = told(status, value);
    ora_free(value);
    return text;
}

static const char *next(ora_run *run) {
    const ora_value *value;
    ora_status status = ora_next(run, &value);
    return told(status, value);
}

static const struct {
    const char *text, *first;
} firsts[] = {
    {"def f() = 1 | Rwait(60000) >> 2", "published integer 1"},
    {"def g() = signal >> g() # def f() = g() | Println(0) >> 1", "published integer 1"},
    {"def f() = (signal, null, true, 1.5, \"a\", [[], 2], {. b = 1, a = 2 .})",
     "published tuple(signal, null, boolean 1, real 1.5, string a, list(list, integer 2), "
     "record(a=integer 2, b=integer 1))"},
    {"def f() = [2 ** 63 - 1, 2 ** 63, Some(\"x\"), f]",
     "published list(integer 9223372036854775807, other 9223372036854775808, other Some(\"x\"), "
     "other <function>)"},
    {"def f() = stop", "halted"},
    {"def f() = Cell()?", "blocked"},
    {"def f() = 1 / 0 ; Error(\"second\")", "halted string p.ora:1:11: division by zero"},
    {"def f() = 1 / 0 ; 2", "published integer 2"},
    {"def f() = Prompt(\"\")", "halted string p.ora:1:11: the host gives no site named Prompt"},
    {"--! HTTP answers 4\ndef f() = HTTP()", "published integer 4"},
    {"def g(s) = s + s >t> g(t) # def f() = g(\"a\")", "limit string a value outgrew its limit"},
    {"def g(n, v) = if n = 0 then v else (n - 1, (v, v)) >(m, w)> g(m, w) # def f() = g(60, 0)",
     "limit string a value outgrew its limit"},
    {"def g() = 1", "invalid string p.ora has no definition named 'f'"},
    {"def f(x) = 1", "invalid string f takes 1 argument, not 0"},
    {"def f() = 1 # val x = 2 # def f() = x # 3", "published integer 2"},
    {"val stuck = Cell()? # def g() = stuck # def f() = 1", "published integer 1"},
    {"--! f remote\ndef f() = Vwait(3) >> Vtime()", "published integer 3"},
};

TEST_TABLE(a_call_gives_the_first_value_or_says_why_not, firsts) {
    ora_program *program = compiled(firsts[row].text, NULL);
    ck_assert_str_eq(call(program, "f", NULL, 0), firsts[row].first);
    ck_assert_str_eq(call(program, "f", NULL, 0), firsts[row].first);
    ora_destroy(program);
}

TEST(the_hosts_values_go_in_as_they_are) {
    ora_program *program = compiled("def show(v) = Write(v)", NULL);
    ora_value field = {ORA_BOOLEAN, "ok", .boolean = true}, loop = {ORA_LIST, .count = 1};
    loop.items = &loop;
    ora_value items[] = {ora_integer(INT64_MIN),
                         {ORA_REAL, .real = 0.1},
                         {ORA_REAL, .real = NAN},
                         {ORA_SIGNAL},
                         {ORA_STRING},
                         {ORA_RECORD, .count = 1, .items = &field},
                         {ORA_OTHER, .count = 4, .text = "1.50"},
                         {ORA_LIST}};
    ck_assert_str_eq(
        call(program, "show", &(ora_value){ORA_TUPLE, .count = COUNT(items), .items = items}, 1),
        "published string (-9223372036854775808, 0.1, NaN, signal, \"\", {. ok = true .}, 1.50, "
        "[])");
    ora_value bad[] = {ora_string("\xFF"),
                       {ORA_STRING, .count = 1},
                       {ORA_RECORD, .count = 1, .items = items},
                       {ORA_LIST, .count = 1},
                       {ORA_OTHER, .count = 1, .text = "x"},
                       {(ora_kind)99},
                       loop};
    for (size_t i = 0; i < COUNT(bad); i++)
        assert_contains(call(program, "show", &bad[i], 1), "invalid string");
    ora_destroy(program);
}

TEST(each_call_has_fresh_declarations_and_any_definition_can_be_called) {
    Text text = {0};
    text_add(&text, "val count = Ref(0)\n");
    for (int i = 0; i < 50; i++)
        text_format(&text, "def f%d(a, b) = count := count? + %d >> count? * a + b\n", i, i);
    text_add(&text, "\"goal\"");
    ora_program *program = compiled(keep(&text), NULL);
    for (int i = 0; i < 5000; i++)
        ck_assert_str_eq(call(program, format("f%d", i % 50),
                              (ora_value[]){ora_integer(100), ora_integer(i)}, 2),
                         format("published integer %d", i % 50 * 100 + i));
    ck_assert_str_eq(call(program, NULL, NULL, 0), "published string goal");
    ora_destroy(program);
}

TEST(a_run_tells_everything_and_then_keeps_its_last_word) {
    ora_program *program = compiled("Println(1) >> (2 | Rwait(1) >> Error(\"no\"))", NULL);
    ora_run *run = ora_start(program, NULL, NULL, 0, 0);
    ck_assert_str_eq(next(run), "printed string 1\n");
    ck_assert_str_eq(next(run), "published integer 2");
    ck_assert_str_eq(next(run), "error string p.ora:1:32: no");
    ck_assert_str_eq(next(run), "halted");
    ck_assert_str_eq(next(run), "halted");
    ora_end(run);
    ora_destroy(program);
}

static void *cancel_soon(void *run) {
    nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
    ora_cancel(run);
    return NULL;
}

static const char *const endless[] = {"def f() = signal >> f()", "def f() = Rwait(600000)"};

TEST_TABLE(a_time_limit_or_another_thread_stops_a_run, endless) {
    ora_program *program = compiled(endless[row], NULL);
    ck_assert_int_eq(ora_call(program, "f", NULL, 0, 0.01, NULL), ORA_TIMEOUT);
    ck_assert_int_eq(ora_call(program, "f", NULL, 0, -1, NULL), ORA_TIMEOUT);
    ck_assert_int_eq(ora_call(program, "f", NULL, 0, NAN, NULL), ORA_INVALID);
    ora_run *run = ora_start(program, "f", NULL, 0, 0);
    pthread_t thread = start_thread(cancel_soon, run);
    ck_assert_str_eq(next(run), "cancelled");
    pthread_join(thread, NULL);
    ora_end(run);
    ora_destroy(program);
}

TEST(errors_and_options_of_compiling) {
    char *messages;
    ck_assert(!ora_compile("p.orc", "def f() = y", NULL, NULL, &messages));
    assert_contains(taken(messages), "p.orc:1:11: error: the name 'y' is not bound");
    ck_assert(!ora_compile("p.orc", "def f() = abs(1)\n(f(), 2)", NULL, NULL, &messages));
    assert_contains(taken(messages), "continues the line before");
    ck_assert(!ora_compile("no/such.orc", NULL, NULL, NULL, &messages));
    assert_contains(taken(messages), "cannot read no/such.orc");
    ck_assert(!ora_compile("p", "1", NULL, OPTIONS("rule=x"), &messages));
    assert_contains(taken(messages), "there is no option 'rule' here; there are define, seed");
    ck_assert(
        !ora_compile("p", "M()", (ora_site[]){{"M", .answers = "1 2"}, {0}}, NULL, &messages));
    assert_contains(taken(messages), "expected answers");
    ora_program *program =
        ora_compile("examples/remote.orc", NULL, NULL, OPTIONS("define=size=100", "jobs=2"), NULL);
    ck_assert_str_eq(call(program, NULL, NULL, 0), "published tuple(integer 25, integer 21)");
    ora_destroy(program);
    ck_assert_str_eq(ora_version(), ORA_VERSION);
}

TEST(chance_differs_between_calls_unless_it_is_seeded) {
    ora_program *free = compiled("UUID()", NULL),
                *seeded = ora_compile("p", "UUID()", NULL, OPTIONS("seed=1"), NULL);
    ck_assert_str_ne(call(free, NULL, NULL, 0), call(free, NULL, NULL, 0));
    ck_assert_str_eq(call(seeded, NULL, NULL, 0), call(seeded, NULL, NULL, 0));
    ora_destroy(free);
    ora_destroy(seeded);
}

/* ---- Sites ---- */

static void *echo(void *data, ora_request *request, const ora_value *arguments, size_t count) {
    if (count > 1)
        ora_fail(request, "too many");
    else if (data && count == 1 && arguments[0].kind == ORA_STRING) { /* it calls back */
        ora_value *value;
        ora_call(*(ora_program **)data, arguments[0].text, NULL, 0, 0, &value);
        ora_answer(request, value);
        ora_free(value);
    } else
        ora_answer(request, count == 1 ? arguments : NULL);
    return NULL;
}

TEST(an_immediate_site_answers_halts_fails_or_calls_back) {
    ora_program *program;
    ora_site sites[] = {{"Echo", echo, .data = &program}, {"Println", echo}, {0}};
    program = compiled("def f() = (Echo([1, \"a\"]), Echo() ; 2, Println(3), Echo(\"seven\")) # "
                       "def seven() = Echo(7) # def g() = Echo(1, 2)",
                       sites);
    ck_assert_str_eq(call(program, "f", NULL, 0),
                     "published tuple(list(integer 1, string a), integer 2, integer 3, integer 7)");
    assert_contains(call(program, "g", NULL, 0), ": too many");
    ora_destroy(program);
}

static void *dawdle(void *data, ora_request *request, const ora_value *arguments, size_t count) {
    (void)data, (void)arguments, (void)count;
    nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    ora_answer(request, &(ora_value){ORA_SIGNAL});
    return NULL;
}

TEST(limits_and_timers_are_noticed_between_slow_sites) {
    ora_program *program =
        compiled("def all() = (Slow(), Slow(), Slow(), Slow(), Slow(), Slow(), Slow(), Slow()) "
                 "def each() = seqMap(Slow, range(0, 8)) | Rwait(10) >> 0",
                 (ora_site[]){{"Slow", dawdle}, {0}});
    ck_assert_int_eq(ora_call(program, "all", NULL, 0, 0.01, NULL), ORA_TIMEOUT);
    ck_assert_str_eq(call(program, "each", NULL, 0), "published integer 0");
    ora_destroy(program);
}

typedef struct {
    ora_request *request;
    int cancelled;
} Held;

static void *hold(void *data, ora_request *request, const ora_value *arguments, size_t count) {
    Held *held = (Held *)data + (count > 0 ? arguments[0].integer : 0);
    held->request = request;
    return held;
}

static void note_cancel(void *job) { ((Held *)job)->cancelled++; }

TEST(a_deferred_site_is_told_of_pruning_and_may_answer_late) {
    Held held[4] = {0};
    ora_site sites[] = {{"Hold", hold, note_cancel, held}, {0}};
    ora_program *program = compiled(
        "Let(Hold(0) | Hold(1)) | Hold(2) | atomic (Hold(3) | Rwait(1) >> Abort()) (Rwait(1) >> 0)",
        sites);
    ora_run *run = ora_start(program, NULL, NULL, 0, 0);
    ck_assert_str_eq(next(run), "published integer 0");
    ck_assert(held[3].cancelled == 1 && !held[0].cancelled);
    ora_answer(held[3].request, &(ora_value){ORA_NULL});
    ora_answer(held[1].request, &(ora_value){ORA_STRING, .count = 1, .text = "b"});
    ck_assert_str_eq(next(run), "published string b");
    ck_assert(held[0].cancelled == 1 && !held[1].cancelled && !held[2].cancelled);
    ora_end(run);
    ora_destroy(program);
    ck_assert(held[0].cancelled == 1 && held[2].cancelled == 1);
    ora_fail(held[0].request, "late");
    ora_answer(held[2].request, NULL);
}

TEST(a_run_that_awaits_the_host_is_not_blocked_and_its_clock_goes_on) {
    Held held[1] = {0};
    ora_site sites[] = {{"Hold", hold, .data = held}, {0}};
    ora_program *program = compiled("def f() = Hold()", sites);
    ck_assert_int_eq(ora_call(program, "f", NULL, 0, 0.02, NULL), ORA_TIMEOUT);
    ora_answer(held[0].request, NULL);
    held[0].request = NULL;
    ora_destroy(program);
    program = compiled("Rwait(1) >> 0 | Hold() >> Rtime() >= 30", sites);
    ora_run *run = ora_start(program, NULL, NULL, 0, 0);
    ck_assert_str_eq(next(run), "published integer 0");
    nanosleep(&(struct timespec){.tv_nsec = 30000000}, NULL);
    ora_answer(held[0].request, &(ora_value){ORA_SIGNAL});
    ck_assert_str_eq(next(run), "published boolean 1");
    ora_end(run);
    ora_destroy(program);
}

/* Its thread frees the job as soon as it has answered, so a cancel after that would be caught. */
typedef struct {
    ora_request *request;
    int64_t n;
    atomic_bool pruned;
    atomic_int *running;
} Work;

static void *double_it(void *argument) {
    Work *work = argument;
    atomic_int *running = work->running;
    ora_answer(work->request, &(ora_value){ORA_LIST, .count = 1,
                                           .items = (ora_value[]){ora_integer(2 * work->n)}});
    free(work);
    --*running;
    return NULL;
}

static void *start_work(void *running, ora_request *request, const ora_value *arguments,
                        size_t count) {
    Work *work = NEW(Work, 1);
    *work = (Work){request, count > 0 ? arguments[0].integer : 0, .running = running};
    ++*work->running;
    pthread_t thread;
    if (pthread_create(&thread, NULL, double_it, work) != 0)
        abort();
    pthread_detach(thread);
    return work;
}

static void prune_work(void *job) { ((Work *)job)->pruned = true; }

static void *call_often(void *program) {
    for (int64_t n = 0; n < 100; n++) {
        ora_value *value, argument = ora_integer(n);
        bool right = ora_call(program, "f", &argument, 1, 0, &value) == ORA_PUBLISHED &&
                     value->integer == 2 * n;
        ora_free(value);
        if (!right)
            return NULL;
    }
    char *json = ora_explore(program, NULL);
    bool right = strstr(json, "\"8\"");
    ora_free(json);
    return right ? program : NULL;
}

TEST(threads_share_programs_and_answer_each_others_calls) {
    atomic_int running = 0;
    ora_site sites[] = {{"Twice", start_work, prune_work, &running, "[8]"}, {0}};
    const char *text = "def f(n) = head(Twice(n) | Twice(n) | Twice(n)) # f(4)";
    ora_program *programs[] = {compiled(text, sites), compiled(text, sites)};
    pthread_t threads[4];
    for (size_t i = 0; i < COUNT(threads); i++)
        threads[i] = start_thread(call_often, programs[i % 2]);
    for (size_t i = 0; i < COUNT(threads); i++) {
        void *result;
        pthread_join(threads[i], &result);
        ck_assert(result);
    }
    ora_destroy(programs[0]);
    ora_destroy(programs[1]);
    while (running > 0)
        sched_yield();
}

/* ---- Searches ---- */

TEST(searches_give_the_json_of_the_command) {
    const char *text = "--@ never 3\nimport site M = \"x.M\"\nval n = 1\nM() >v> Ref(v) >r> (r := "
                       "n >> stop | r?)\n";
    write_file("p.ora", format("%s--! M answers 2, 3, never\n", text));
    ora_site sites[] = {{"M", echo, .answers = "2, 3, never"}, {0}};
    ora_program *program = ora_compile("p.ora", text, sites, OPTIONS("define=n=5"), NULL);
    ck_assert_str_eq(taken(ora_explore(program, OPTIONS("rules=repaired"))),
                     shell("ora explore --json -D n=5 --rules repaired p.ora").out);
    ck_assert_str_eq(taken(ora_check(program, OPTIONS("property=deadlock-free", "--property=bubble",
                                                      "verbose"))),
                     shell("ora check --json -D n=5 -p deadlock-free -p bubble -v p.ora").out);
    ck_assert_str_eq(taken(ora_check(program, OPTIONS("property=nevr"))),
                     shell("ora check --json -D n=5 -p nevr p.ora").out);
    assert_contains(taken(ora_explore(program, OPTIONS("property=live"))),
                    "\"message\": \"there is no option 'property'");
    ora_destroy(program);
}

TEST(declarations_alone_are_checked_only_with_an_expression) {
    ora_program *program = compiled("val r = Ref(1) def f(x) = r := 1 / x", NULL);
    const char *json = taken(ora_check(program, OPTIONS("property=error-free")));
    assert_contains(json, "there is no expression to search");
    assert_lacks(json, "\"verdict\"");
    assert_contains(taken(ora_check(program, OPTIONS("property=error-free", "expression=f(0)"))),
                    "\"violated\": 1");
    assert_contains(
        taken(ora_check(program, OPTIONS("property=invariant r? = 1", "expression=f(1 | 2)"))),
        "\"violated\": 1");
    assert_contains(taken(ora_explore(program, OPTIONS("expression=f("))),
                    "\"file\": \"<expression>\"");
    ora_destroy(program);
}

static const struct {
    const char *option, *stopped;
} limits[] = {
    {"max-states=50", "max-states"}, {"timeout=0.05", "timeout"}, {"max-memory=8", "max-memory"}};

TEST_TABLE(a_search_that_is_cut_short_says_so, limits) {
    ora_program *program =
        compiled("val r = Ref(0) # def f() = r := r? + 1 >> f() # f() | f()", NULL);
    const char *json =
        taken(ora_check(program, OPTIONS("property=never 1", "timeout=20", limits[row].option)));
    assert_contains(json, format("\"stopped\": \"%s\"", limits[row].stopped));
    assert_contains(json, "\"verdict\": \"incomplete\"");
    ora_destroy(program);
}

static void *run_deep(void *program) {
    return ora_call(program, NULL, NULL, 0, 0, NULL) == ORA_PUBLISHED ? program : NULL;
}

TEST(the_deepest_input_fits_the_stated_stack) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    enum { STACK = 64 << 20 };
#else
    enum { STACK = 1 << 20 };
#endif
    ora_program *program = compiled("def nest(n) = \"[\".repeat(n) + \"]\".repeat(n) # "
                                    "(Read(nest(100000)) ; 0, Read(\"(\".repeat(256)) ; 0, "
                                    "WriteJSON(ReadJSON(nest(2048)))) >> 1",
                                    NULL);
    pthread_attr_t attributes;
    pthread_t thread;
    void *result;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK);
    ck_assert_int_eq(pthread_create(&thread, &attributes, run_deep, program), 0);
    pthread_join(thread, &result);
    ck_assert(result);
    pthread_attr_destroy(&attributes);
    ora_destroy(program);
}
