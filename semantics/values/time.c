#include "semantics/values/time.h"

#include "semantics/values/number.h"

Value time_sum(Heap *heap, Value a, Value b) { return number_apply(heap, OP_ADD, a, b).value; }

Value time_difference(Heap *heap, Value later, Value earlier) {
    return number_apply(heap, OP_SUBTRACT, later, earlier).value;
}

/* Comparing integers makes no value, so it needs no heap. STOP is a sum that outgrew its limit. */
int time_order(Value a, Value b) {
    if (!is_boxed(a) && !is_boxed(b))
        return ORDER(small_of(a), small_of(b));
    return is_stop(a) || is_stop(b) ? 0 : number_compare(NULL, a, b);
}

static int delay_sign(SiteCall call) {
    Value ms = call.arguments[0];
    return value_kind(ms) == VALUE_INTEGER ? time_order(ms, TIME_ZERO) : -1;
}

bool timer_waits(SiteCall call) { return delay_sign(call) > 0; }

bool timer_signals(SiteCall call) { return delay_sign(call) >= 0; }

Answer timer_answer(Heap *heap, SiteCall call) {
    if (value_kind(call.arguments[0]) != VALUE_INTEGER)
        return argument_error(heap, call, "an integer", call.arguments[0]);
    return answer(timer_signals(call) ? SIGNAL : STOP);
}

bool is_future(Value now, Value t) {
    return value_kind(t) == VALUE_INTEGER && (is_stop(now) || time_order(t, now) > 0);
}

Answer virtual_answer(Heap *heap, SiteCall call, Value now) {
    if (is_site(call.callee, SITE_VTIME))
        return answer(now);
    if (value_kind(call.arguments[0]) != VALUE_INTEGER)
        return argument_error(heap, call, "an integer", call.arguments[0]);
    return answer(same(call.arguments[0], now) ? FALSE_VALUE : STOP);
}
