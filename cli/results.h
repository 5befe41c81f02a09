/* The results of checking, as text and as JSON. The caller owns both. */
#pragma once

#include "cli/invocation.h"
#include "props/check.h"

CheckOptions check_options(const Options *options);
/* Those of -p and the program's own, or else the defaults. Errors go to the program's sources. */
Properties wanted_properties(const Options *options, Program *program);

/* "violated: an execution ends blocked" */
void write_verdict(const Invocation *invocation, Text *out, const Result *result);
/* The explanation and the executions, each line indented. */
void write_details(Text *out, const Result *result, bool verbose);
json_t *json_result(const char *file, const Program *program, const Result *result, bool verbose);
/* All of one program's, in the time that is left to show them. */
json_t *json_results(Invocation *invocation, Program *program, const Results *results);
ExitStatus verdict_status(Verdict verdict);
