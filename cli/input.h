/* Reads the program that a command names. The caller frees it. */
#pragma once

#include "cli/invocation.h"

/* The file at `path`, or with NULL the text of -e. NULL after an error has gone to `sources`. */
const Source *read_source(Invocation *invocation, Sources *sources, const char *path);
/* Has a goal if it compiled. Its diagnostics have been written to standard error. */
Program *read_program(Invocation *invocation, Budget *budget, const char *path);
/* For a command that takes one program. NULL after the error has been reported in full. */
Program *read_only_program(Invocation *invocation);
/* Writes the diagnostics from `first` on to standard error. */
void show_diagnostics(Invocation *invocation, const Sources *sources, size_t first);

/* "rules: printed, dialect: ora" */
void describe_setting(Text *out, RuleOptions options, const Program *program);
/* For the progress line; NULL if there is none. */
const char *engine_advice(const SearchOptions *options);
