/* Which rules are in force. Plain data, shared by both engines. */
#pragma once

#include <stdbool.h>

/* Each mends one defect of the printed rules; docs/semantics.md describes them. */
typedef enum {
    REPAIR_LATE_CALL,
    REPAIR_PRUNE_VERSION,
    REPAIR_ABORT_VERSION,
    REPAIR_HALT_VERSION,
    REPAIR_COUNT
} Repair;

enum { NO_REPAIRS = 0, ALL_REPAIRS = (1 << REPAIR_COUNT) - 1 };

/* Whether the clock moves only when nothing else can, or a timer may fire at any moment. */
typedef enum { TIME_CLOCK, TIME_ANY } TimeModel;

typedef struct {
    unsigned repairs; /* one bit for each Repair */
    TimeModel time;
    bool format_1; /* the added rules as they were for traces of that format; see docs/traces.md */
} RuleOptions;

static inline bool repaired(RuleOptions options, Repair repair) {
    return (options.repairs >> repair & 1) != 0;
}

static inline const char *time_name(TimeModel time) { return time == TIME_ANY ? "any" : "clock"; }

static inline const char *repair_name(Repair repair) {
    static const char *const names[] = {"late-call", "prune-version", "abort-version",
                                        "halt-version"};
    return names[repair];
}
