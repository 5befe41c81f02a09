#include "explore/late_calls.h"

bool only_answers(SiteCall call, bool in_transaction) {
    if (call_class(call) == CLASS_EXTERNAL ||
        (call_class(call) == CLASS_TIMER && timer_signals(call)))
        return true;
    return call_class(call) == CLASS_METHOD &&
           (site_info(site_of(call.callee))->flags & SITE_READS) && !in_transaction;
}
