#include "props/laws/finding.h"

const char *finding_keep(LawFinding *finding, Text *text) {
    const char *kept = arena_string(&finding->arena, text_string(text));
    text_free(text);
    return kept;
}

void finding_unknown(LawFinding *finding, bool failed, const char *reason) {
    finding->verdict = LAW_UNKNOWN;
    finding->failed = failed;
    finding->reason = arena_string(&finding->arena, reason);
}

void finding_free(LawFinding *finding) { arena_free(&finding->arena); }

const char *law_verdict_name(LawVerdict verdict) {
    static const char *const names[] = {"proved", "refuted", "bounded", "unknown"};
    return names[verdict];
}
