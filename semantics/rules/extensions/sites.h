/* Not in the dissertation: the processing of calls that concern text, chance, time, the outside
 * world and new threads. Results live in the rules' scratch arena. */
#pragma once

#include "semantics/rules/processing.h"

/* The number of ways to process the call; each is a `choice` for `process`. */
size_t processing_choices(Rules *rules, const Event *call);
Processing process_extension(Rules *rules, Environment environment, const Event *call,
                             size_t choice);

/* A method that chapter 7 does not have. */
Processing further_method(Rules *rules, Configuration from, const Event *call);

/* In milliseconds. */
Value clock_time(Environment environment);
/* When a timer that starts now is due. */
Value timer_deadline(Rules *rules, Environment environment, const Event *call);
/* The program after a processing that spawned `function`, which may be STOP. */
const Term *with_spawned(Rules *rules, const Term *program, const Event *call, Value function);
