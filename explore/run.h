/* The work of `ora run`: one execution on the machine. A Run borrows the program, and owns the rest
 * until run_free. */
#pragma once

#include "explore/executions/retrace.h"
#include "semantics/machine/machine.h"

/* It is told what the program shows, as that happens, and returns whether to go on. */
typedef struct RunListener {
    bool (*take)(struct RunListener *listener, const Shown *shown, size_t count);
} RunListener;

typedef struct {
    RuleOptions rules;
    const uint64_t *seed; /* NULL for a fixed order */
    bool real_time;
    bool keeps_outcome, keeps_outline; /* a long run would fill the memory with either */
} RunOptions;

/* A call that waits for ever. */
typedef struct {
    Text text;
    Span span;
} Waiting;

typedef struct {
    Machine *machine;
    Outputs outputs;
    Outcome outcome; /* STATUS_RUNNING if it was stopped */
    VEC(Waiting) waiting;
    Marks marks;
    bool hurried; /* the clock moved during a busy loop, which the rules do not allow */
} Run;

Run run_program(Program *program, const RunOptions *options, RunListener *listener);
/* The same execution on the rules, for a run that ended unhurried and kept its outline. The caller
 * frees it. */
Retraced run_retrace(const Run *run);
void run_free(Run *run);
