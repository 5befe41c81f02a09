/* 7.3.2: the site processing judgment, E |- V(v...) at m in T --F--> w at n. Results live in the
 * rules' scratch arena. */
#pragma once

#include "semantics/rules/observer.h"

typedef struct {
    const Derivation *derivation; /* NULL if no rule applies, so that the call blocks */
    Environment effects;          /* E + F */
    Answer answer;
    uint32_t version;
    Causes heeded;         /* the causes of waiting calls that it needed */
    const Event *observed; /* the state, if the rule used the observe judgment */
    Value printed;         /* a string, or STOP */
    Value spawned;         /* a function to start beside the program, or STOP */
} Processing;

/* Only sites beyond the dissertation have a choice other than 0. */
Processing process(Rules *rules, Configuration from, const Event *call, size_t choice);
/* Under the late-call repair, a call is processed only while the transactions of T are running. */
bool is_late_call(Rules *rules, Configuration from, const Event *call);

/* No effects, and the call's own version. */
Processing at_once(Rules *rules, Rule rule, Environment environment, const Event *call, Answer w);

/* `m` is the call's version, and any causes that it has beyond its own. */
Processing take_effect(Rules *rules, Environment environment, const Event *call, Stamp m,
                       Observation seen, Effect effect);
