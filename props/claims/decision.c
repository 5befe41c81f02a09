#include "props/claims/decision.h"

void decision_adopt(Decision *decision, Decision later) {
    for (Claim claim = 0; claim < CLAIM_COUNT; claim++)
        if (later.violated >> claim & 1)
            decision->marks[claim] = later.marks[claim];
    decision->violated |= later.violated;
    decision->stop = later.stop;
    decision->events_checked = later.stop ? MAX(decision->events_checked, later.events_checked) : 0;
    decision->has_transaction = decision->has_transaction || later.has_transaction;
    decision->states = later.states;
    decision->seen.deadlock = decision->seen.deadlock || later.seen.deadlock;
    if (decision->seen.error.count == 0)
        text_add_chars(&decision->seen.error, text_chars(&later.seen.error));
    text_free(&later.seen.error);
}

void decision_free(Decision *decision) {
    for (Claim claim = 0; claim < CLAIM_COUNT; claim++)
        marks_free(&decision->marks[claim]);
    text_free(&decision->seen.error);
    text_free(&decision->breach);
}
