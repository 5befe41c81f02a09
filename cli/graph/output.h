/* Where `ora graph` puts its pictures: on standard output, in a file or in a folder. A Destination
 * borrows its invocation, and owns the rest until destination_close. */
#pragma once

#include "cli/graph/render.h"

typedef struct {
    Invocation *invocation;
    const char *path; /* NULL for standard output */
    bool folder;
    Format format;
    size_t written;
    double overdue;
    ExitStatus status;
    Text error;
    json_t *answer; /* for --json; commands add their own fields */
} Destination;

/* False after reporting bad usage, and there is then nothing to close. */
bool destination_open(Destination *destination, Invocation *invocation);
/* Whether it takes another picture. */
bool destination_wants(Destination *destination);
/* Frees the drawing. `about` is an object for the JSON, and is released. */
void destination_put(Destination *destination, Drawing *drawing, json_t *about);
/* Only the first failure is reported. */
void destination_fail(Destination *destination, ExitStatus status, const char *format, ...)
    PRINTF_LIKE(3);
/* Writes the JSON or the error, and returns the worst status. */
ExitStatus destination_close(Destination *destination, ExitStatus status);
