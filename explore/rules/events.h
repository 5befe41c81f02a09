/* What the searches ask of events, and no rule does. */
#pragma once

#include "semantics/rules/environment.h"

/* The returns that the event's causes stand for, in their order. The caller frees the list. */
Events causing_returns(const Rules *rules, const Event *event);
/* Of content, path and version. */
bool event_equal(const Event *a, const Event *b);
uint64_t event_hash(const Event *event);
