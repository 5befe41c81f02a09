/* The commands of `ora step`. The caller frees the texts of a Reply. */
#pragma once

#include "cli/input.h"
#include "cli/step/show.h"

typedef struct {
    Text output, error;
    ExitStatus status;
    bool quits;
} Reply;

Reply obey(Stepping *stepping, const char *line);
/* The program's name and setting, and then the position. */
void introduce(Text *out, Stepping *stepping);
/* Leaves the stepper as it was if the trace does not replay. */
ExitStatus load_trace(Stepping *stepping, Input *input, Text *error);
