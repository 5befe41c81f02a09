/* Not in the dissertation: calls that turn into other calls. Terms belong to the program. */
#pragma once

#include "semantics/rules/execution.h"

/* Whether one of these rules applies: DEFOPEN, DEFOPENCALL, DEFARITY, APPLY or FORWARD. */
bool has_extended_step(const Rules *rules, const Term *f);
Transition extended_step(Rules *rules, const Term *f);

/* Turns the call into Error(message)^n. */
Transition fail_call(Rules *rules, Rule rule, const Term *call, Answer error, Stamp n);
