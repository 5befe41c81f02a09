/* The commands of `ora step`. The caller frees the texts of a Reply. */
#pragma once

#include "cli/input.h"
#include "cli/step_path.h"

typedef struct {
    Text output, error;
    ExitStatus status;
    bool quits;
} Reply;

Reply obey(Stepper *stepper, const char *line);
/* The program's name and setting, and then the position. */
void introduce(Text *out, Stepper *stepper);
/* Leaves the stepper as it was if the trace does not replay. */
ExitStatus load_trace(Stepper *stepper, Input *input, Text *error);
