/* Times and delays, in milliseconds. Each is an integer of any size, and belongs to the heap. */
#pragma once

#include "semantics/values/site.h"

#define TIME_ZERO small(0)

Value time_sum(Heap *heap, Value a, Value b);
Value time_difference(Heap *heap, Value later, Value earlier);
/* -1, 0 or 1. */
int time_order(Value a, Value b);

/* For a call of CLASS_TIMER: whether it has a positive delay, its argument, and so answers later.
 */
bool timer_waits(SiteCall call);
Answer timer_answer(Heap *heap, SiteCall call);
/* Whether that answer is `signal`. */
bool timer_signals(SiteCall call);

/* Whether Vawait(t) waits, on a clock whose time is `now`: an integer, or STOP before any tick. */
bool is_future(Value now, Value t);
/* For a call of CLASS_VIRTUAL that does not wait. */
Answer virtual_answer(Heap *heap, SiteCall call, Value now);
