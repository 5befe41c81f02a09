/* The fuzz targets, which libFuzzer drives (entry.c) and the tests replay (replay.c). Besides not
 * crashing, each holds one part of the tool to another. A trial's creator frees its fault. */
#pragma once

#include "explore/engine_choice.h"

enum { FUZZ_VARIANTS = 8 };

typedef struct {
    Chars input;
    unsigned variant; /* one bit each for the dialect, the repairs and the model of time */
    double seconds;   /* after which the budget is stopped */
    Budget budget;
    bool accepted; /* the reader took the input */
    Text fault;    /* empty if there is none */
} Trial;

typedef void FuzzTarget(Trial *trial);

FuzzTarget fuzz_program, fuzz_property, fuzz_law, fuzz_trace;

/* On a stack as large as a command has. */
void trial_run(Trial *trial, FuzzTarget *target);
void trial_fail(Trial *trial, const char *format, ...) PRINTF_LIKE(2);

RuleOptions trial_rules(const Trial *trial);
/* The text can include no file. The caller frees the program, which has no goal if refused. */
Program *trial_compile(Trial *trial, Chars text);
/* Formats the diagnostics, and checks that there is an error just if the text was refused. */
void trial_check_diagnostics(Trial *trial, const Sources *sources, bool accepted);
