/* Reads the file that a command names, and the program in it. The caller frees both. */
#pragma once

#include "cli/invocation.h"

/* A file is read once, since it may be a pipe, and then known by its content. */
typedef struct {
    const char *path; /* NULL for the text of -e */
    Text bytes;
    int error; /* an errno value */
} Input;

Input input_read(Invocation *invocation, const char *path);
/* For a command that takes one FILE or -e. False after the error has been reported. */
bool input_read_only(Invocation *invocation, Input *input);
void input_free(Input *input);
/* Whether it is meant as one. It may still be damaged. */
bool input_is_trace(const Input *input);
/* Empties the input. NULL after an error has gone to `sources`. */
const Source *input_source(const Invocation *invocation, Input *input, Sources *sources);

/* From the file, or with no `path` from -e. It has a goal if it compiled. Its diagnostics have been
 * written to standard error. The caller must still guard its includes. */
Program *read_program(Invocation *invocation, Budget *budget, const char *path);
/* For a command that takes one program. NULL after the error has been reported in full. The first
 * empties the input. */
Program *compile_only_program(Invocation *invocation, Input *input);
Program *read_only_program(Invocation *invocation);
/* Writes the diagnostics from `first` on to standard error. */
void show_diagnostics(Invocation *invocation, const Sources *sources, size_t first);
