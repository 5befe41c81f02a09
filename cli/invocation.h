/* One run of the tool: its options, its budget and its two streams. main owns it. */
#pragma once

#include "cli/options.h"

#include <jansson.h>
#include <pthread.h>

typedef enum { EXIT_HOLDS, EXIT_VIOLATED, EXIT_BAD_INPUT, EXIT_INCOMPLETE, EXIT_FAILED } ExitStatus;

/* The line that shows a long search's progress on a terminal. */
typedef struct {
    pthread_mutex_t lock;
    bool wanted, shown;
    const char *unit, *advice;
} Progress;

typedef struct {
    Options options;
    Budget budget;
    Progress progress;
    bool json, colour;
    /* Set while the work is in code that cannot watch the budget. A stop then ends the process. */
    atomic_bool unwatched;
    int write_error; /* the errno of the first failed write to standard output */
} Invocation;

/* Standard output. Each empties or releases what it is given. */
void say(Invocation *invocation, Text *text);
void say_json(Invocation *invocation, json_t *object);
/* A line on standard error. */
void remark(Invocation *invocation, const char *format, ...) PRINTF_LIKE(2);
/* Reports an error that has no place in a source, and returns `status`. */
ExitStatus refuse(Invocation *invocation, ExitStatus status, const char *format, ...)
    PRINTF_LIKE(3);

/* `advice` may be NULL. */
void progress_start(Invocation *invocation, const char *unit, const char *advice);
void progress_stop(Invocation *invocation);

typedef enum { PAINT_BOLD = 1, PAINT_RED = 31, PAINT_GREEN = 32, PAINT_YELLOW = 33 } Paint;
void add_painted(const Invocation *invocation, Text *out, Paint paint, const char *text);
bool wants_colour(int descriptor);

/* 4, then 2, 1, 3, 0. */
ExitStatus worse_status(ExitStatus a, ExitStatus b);
