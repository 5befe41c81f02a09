/* Traces that earlier releases wrote must go on opening. They are never written again. */
#include "tests/harness.h"

static const char *const stored[][2] = {
    {"claim-1", "confirmed: bubble is violated"},
    {"deadlock-1", "confirmed: deadlock-free is violated"},
    {"loop-1", "confirmed: terminates is violated"},
    {"two-executions-1", "confirmed: deterministic is violated"},
    {"outcome-1", "confirmed: the outcome is \"é\" | 1  [printed \"{. a = 1.5 .}\\n\"]"},
    {"orc2-1", "confirmed: the outcome is 1 | [2]"},
};

TEST_TABLE(a_stored_trace_is_confirmed, stored) {
    assert_ran(format("ora replay $ROOT/tests/traces/%s.json", stored[row][0]), 0, stored[row][1],
               "");
}
