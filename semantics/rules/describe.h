/* Steps and events as text, in the program's own names. Everything is added to the caller's Text.
 */
#pragma once

#include "semantics/rules/orchestration.h"
#include "semantics/values/print.h"

/* Its alias; or the variable that it was first bound to; or else its maker and its place. */
void describe_resource(Text *out, const Rules *rules, Name resource);
void describe_value(Text *out, const Rules *rules, Value v);
/* For print.h and printer.h. It borrows the rules. */
typedef struct {
    ValueNamer namer;
    const Rules *rules;
} ResourceNamer;

ResourceNamer resource_namer(const Rules *rules);

/* What a resource holds, in a program's terms: "3", "[1, 2]", "0 permits", "empty". */
void describe_contents(Text *out, const Rules *rules, State q);
void describe_call(Text *out, const Rules *rules, SiteCall call);
/* The same, but a call that the library makes for the program is named as the program made it. */
void describe_waiting_call(Text *out, const Rules *rules, SiteCall call);
/* A call with its response, as a program would say it: "r := 1", "r? = 0", "c.get() = 2". */
void describe_operation(Text *out, const Rules *rules, SiteCall call, Value response);
/* "t1.t2", or "ε". */
void describe_path(Text *out, const Rules *rules, Path path);
/* The step's label, as in Fig. 7.3. */
void describe_step(Text *out, const Rules *rules, const Step *step);
/* <c, T, n> */
void describe_event(Text *out, const Rules *rules, const Event *event);
