/* Traces that earlier releases wrote must go on opening. They are never written again. */
#include "tests/harness.h"

static const char *const stored[][2] = {
    {"claim-1", "confirmed: bubble is violated"},
    {"deadlock-1", "confirmed: deadlock-free is violated"},
    {"loop-1", "confirmed: terminates is violated"},
    {"two-executions-1", "confirmed: deterministic is violated"},
    {"outcome-1", "confirmed: the outcome is \"é\" | 1  [printed \"{. a = 1.5 .}\\n\"]"},
    {"orc2-1", "confirmed: the outcome is 1 | [2]"},
    /* These rest on added rules that format 2 has otherwise. */
    {"apply-1", "confirmed: the outcome is (0, 1)"},
    {"snoop-1", "confirmed: the outcome is (0, 1)"},
    {"long-delay-1", "clock 17592186044416"},
    {"host-names-1", "the outcome is 1  [called ReadJSON"},
    {"opaque-1", "confirmed: error-free is violated"},
};

TEST_TABLE(a_stored_trace_is_confirmed, stored) {
    assert_ran(format("ora replay $ROOT/tests/traces/%s.json", stored[row][0]), 0, stored[row][1],
               "");
}

static const CommandRow formats[] = {
    {"sed 's/\"format\": 1/\"format\": 2/' $ROOT/tests/traces/apply-1.json | ora replay -", 2, "",
     "is not a step that the rules allow"},
    {"printf 'save t.json\\n' | ora step $ROOT/tests/traces/apply-1.json >/dev/null; head -n 1 "
     "t.json; ora replay t.json >/dev/null",
     0, "\"format\": 1", ""},
    {"ora explore -e 1 --trace t.json >/dev/null; head -n 1 t.json", 0, "\"format\": 2", ""},
};

TEST_COMMANDS(a_trace_keeps_the_rules_of_its_format, formats)
