#include "props/verdict.h"

const char *verdict_name(Verdict verdict) {
    static const char *const names[] = {"holds", "violated", "incomplete"};
    return names[verdict];
}
