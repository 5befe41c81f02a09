/* The results of checking, as text and as JSON. The caller owns both. */
#pragma once

#include "api/answers/tally.h"
#include "cli/invocation.h"
#include "explore/executions/retrace.h"
#include "props/check_program.h"

/* For the progress line; or NULL. */
const char *check_advice(const CheckOptions *options, const Properties *properties);
/* Those of -p and the program's own, or else the defaults. Errors go to the program's sources. */
Properties properties_of(const Options *options, Program *program);

/* As decide_properties and show_violations, with a progress line. The second gets a moment past a
 * stop. */
Results decide_watched(Invocation *invocation, Program *program, const Properties *properties);
void show_watched(Invocation *invocation, Program *program, Results *results);
/* "violated: an execution ends blocked", and for a program with timers "(time: any)" */
void write_verdict(const Invocation *invocation, Text *out, const Program *program,
                   const Result *result);
/* The explanation and the executions, each line indented. */
void write_details(Text *out, const Program *program, const Result *result, bool verbose);
/* All of one program's, in the time that is left to show them. */
json_t *json_results(Invocation *invocation, Program *program, const Results *results);
ExitStatus result_status(const Result *result);
/* For an execution that was wanted and not found. */
static inline ExitStatus retraced_status(Retraced found) {
    return found.impossible ? EXIT_FAILED : EXIT_INCOMPLETE;
}
