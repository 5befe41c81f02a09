#include "support/budget.h"

#include <time.h>

static const struct {
    const char *name, *text;
} reasons[] = {
    [STOP_NONE] = {"none", "nothing stopped it"},
    [STOP_STATES] = {"max-states", "stopped by --max-states"},
    [STOP_MEMORY] = {"max-memory", "stopped by the memory limit, --max-memory"},
    [STOP_TIMEOUT] = {"timeout", "stopped by --timeout"},
    [STOP_INTERRUPT] = {"interrupt", "interrupted"},
    [STOP_TERM_DEPTH] = {"term-depth", "the running program outgrew the limit on nesting"},
    [STOP_TERM_SIZE] = {"term-size", "the running program outgrew the limit on threads"},
    [STOP_VALUE_SIZE] = {"value-size", "a number or a string outgrew its limit"},
    [STOP_REGEX] = {"regex",
                    "a regular expression outgrew its limit, or has a form that only Java has"},
    [STOP_OPAQUE] =
        {"opaque-answer",
         "the result depends on the answer of an external site, which no --! line lists"},
    [STOP_FAULT] =
        {"fault",
         "the rules have no execution like the one that the search found, which is a fault in ora"},
    [STOP_WORK] = {"work", "it used up the work that it was allowed"},
    [STOP_EARLY] = {"early", "the search ended once every verdict was known"},
    [STOP_EVENTS] = {"max-events", "some execution has more events than the bound, --max-events"},
    [STOP_ENDLESS] = {"endless", "some execution never ends"},
    [STOP_SAMPLED] = {"sampled", "a call has too many results to list, so some were sampled"},
};

void budget_stop(Budget *budget, StopReason reason) {
    StopReason none = STOP_NONE;
    atomic_compare_exchange_strong(&budget->stop, &none, reason);
}

const char *stop_reason_name(StopReason reason) { return reasons[reason].name; }

const char *stop_reason_text(StopReason reason) { return reasons[reason].text; }

static double seconds_of(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double seconds_now(void) { return seconds_of(CLOCK_MONOTONIC); }

double seconds_roughly(void) { return seconds_of(CLOCK_MONOTONIC_COARSE); }
