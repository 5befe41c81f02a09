/* A damaged trace is refused, with the reason. */
#include "tests/harness.h"

#include "props/traces/trace.h"

static const char sound[] =
    "{'format': 1, 'kind': 'ora-trace', 'property': 'never 2',\n"
    " 'options': {'repairs': [], 'dialect': 'ora', 'time': 'clock', 'samples': []},\n"
    " 'files': [{'name': 't', 'text': '1 | 2'}],\n"
    " 'executions': [{'length': 2,\n"
    "   'outcome': {'published': ['1', '2'], 'printed': [], 'errors': [], 'status': 'halted'},\n"
    "   'steps': [{'label': '!1', 'rules': 'ENVPUB PUBLISH'},\n"
    "             {'label': '!2', 'rules': 'ENVPUB PUBLISH'}]}]}";

static const char *replaced(const char *text, const char *part, const char *by) {
    const char *at = strstr(text, part);
    ck_assert_msg(at, "no %s", part);
    return format("%.*s%s%s", (int)(at - text), text, by, at + strlen(part));
}

/* Empty if it is confirmed. */
static const char *refusal(const char *text) {
    while (strchr(text, '\''))
        text = replaced(text, "'", "\"");
    Budget budget = {0};
    Trace trace;
    bool loaded = trace_load(&trace, &budget, chars_of(text));
    const char *reason = format("%s", text_string(&trace.error));
    ck_assert(loaded == !*reason && !trace.stopped);
    trace_free(&trace);
    return reason;
}

static const struct {
    const char *part, *by, *reason;
} damages[] = {
    {"'format': 1", "'format': 3", "a later release"},
    {"ora-trace", "other", "it is not a trace"},
    {"'repairs': []", "'repairs': ['late']", "it names a repair"},
    {"ora-trace", "ora-trace\\u0000s", "it is not a trace"},
    {"'repairs': []", "'repairs': ['late-call\\u0000s']", "it names a repair"},
    {"never 2", "never 2\\u00003", "its property is missing or damaged"},
    {"'repairs': []", "'repairs': 0", "its options are missing or damaged"},
    {"'clock'", "'sundial'", "its options are missing or damaged"},
    {"'ora',", "'orc3',", "its options are missing or damaged"},
    {"'1 | 2'", "12", "one of its files has no text"},
    {"1 | 2", "1 |", "does not compile"},
    {"1 | 2", "1 | 3", "step 2 (!2, by ENVPUB PUBLISH) is not a step"},
    {"never 2", "never", "its property is missing or damaged"},
    {"never 2", "never 2\\nnever 1", "its property is missing or damaged"},
    {"never 2", "never 3", "is not violated"},
    {"never 2", "not never 2", "is not violated"},
    {"never 2", "deterministic", "is not violated"},
    {"never 2", "deadlock-free", "is not violated"},
    {"'executions': [", "'executions': [], 'other': [", "one or two executions"},
    {"'steps'", "'other'", "an execution has no steps"},
    {"'length': 2", "'length': 3", "step 3 is missing"},
    {"'length': 2", "'length': 1", "step 2 is one too many"},
    {"'length': 2", "'length': 2, 'loop': 2", "its loop starts at no step"},
    {"'length': 2", "'length': 2, 'loop': -1", "its loop starts at no step"},
    {"'!1',", "'!1', 'choice': 1,", "step 1 (!1"},
    {"halted", "blocked", "the outcome is not the one"},
    {"}]}]}", "", "cut off or damaged at step 2"},
};

TEST_TABLE(each_damage_is_named, damages) {
    assert_contains(refusal(replaced(sound, damages[row].part, damages[row].by)),
                    damages[row].reason);
}

TEST(the_sound_trace_is_confirmed_with_or_without_its_property) {
    const char *plain = replaced(sound, "'never 2'", "null");
    ck_assert_str_eq(refusal(sound), "");
    ck_assert_str_eq(refusal(plain), "");
    assert_contains(refusal(replaced(plain, "'length': 2", "'length': 2, 'loop': 0")),
                    "a loop but no property");
}

TEST(a_loop_that_does_not_come_back_is_no_evidence) {
    assert_contains(refusal(replaced(replaced(sound, "never 2", "terminates"), "'length': 2",
                                     "'length': 2, 'loop': 0")),
                    "is not violated");
}
