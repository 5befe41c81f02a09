/* 7.3.3: the orchestration judgment, E, f --> E', f'. The caller frees the lists; what they point
 * to lives in the program and in the rules' scratch arena. */
#pragma once

#include "semantics/rules/environment.h"
#include "semantics/rules/execution.h"

typedef struct {
    Configuration next;
    const Derivation *derivation;
    Label label; /* the program's. ENVPROCESS has none, and shows the return that it added */
    const Origin *origin;
    const Event *call;    /* the one processed, or the Abort that aborted */
    Value printed, error; /* strings, or STOP */
    Value pruned_by;      /* the value that ended a pruning, or STOP; */
    Causes pruned_after;  /* and the causes of that */
    Value passed;         /* the value that a `>x>` bound, or STOP */
    bool decides_race;    /* a search sets this where that pruning could have gone otherwise */
} Step;

typedef VEC(Step) Steps;

static inline Rule step_rule(const Step *step) { return step->derivation->rule; }
static inline Configuration initial_configuration(const Rules *rules) {
    return (Configuration){NULL, rules->goal};
}

/* Every step, in a fixed order: those that start in the term from left to right, and then the
 * processing of calls from the oldest on, and last the ticks of clocks. */
void all_steps(Rules *rules, Configuration from, Steps *out);
/* The steps whose derivations start at this focus. */
void steps_at(Rules *rules, Configuration from, const Focus *at, Steps *out);
/* The steps that process this call, which must have no return yet. */
void steps_of_call(Rules *rules, Configuration from, const Event *call, Steps *out);

/* The calls that have no return, oldest first. */
Events unanswered_calls(Environment environment);
