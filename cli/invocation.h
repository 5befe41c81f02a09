/* One run of the tool: its options, its budget and its two streams. main owns it. */
#pragma once

#include "api/options/options.h"
#include "explore/grace.h"

#include <jansson.h>
#include <pthread.h>
#include <sys/types.h>

typedef enum { EXIT_HOLDS, EXIT_VIOLATED, EXIT_BAD_INPUT, EXIT_INCOMPLETE, EXIT_FAILED } ExitStatus;

/* The line that shows a long search's progress on a terminal. */
typedef struct {
    pthread_mutex_t lock;
    bool wanted, shown;
    const char *unit, *advice;
} Progress;

/* What a command must still write if the watchdog ends the process. It runs with the lock held. */
typedef struct {
    pthread_mutex_t lock;
    ExitStatus (*run)(void *context);
    void *context;
} Rescue;

/* A file that has been read, and so must not be written. */
typedef struct {
    dev_t device;
    ino_t inode;
} FileIdentity;

typedef struct {
    Options options;
    Budget budget;
    Grace grace;
    Rescue rescue;
    Progress progress;
    struct Post *post; /* to the other ranks; NULL but in ora-mpi */
    VEC(FileIdentity) inputs;
    bool json, colour;
    bool output_is_terminal; /* asked once, since a run may write very often */
    bool text_aside;         /* a file has standard output, so the text goes to standard error */
    /* Set while the work is in code that cannot watch the budget. A stop then ends the process. */
    atomic_bool unwatched;
    int write_error; /* the errno of the first failed write of the text, or of a file to a stream */
} Invocation;

/* The command's text. Each empties or releases what it is given.
 *
 * `say` escapes control characters, but cannot tell a line end from one in a name or a message. So
 * those are escaped as they are added. */
void say(Invocation *invocation, Text *text);
void say_json(Invocation *invocation, json_t *object);
/* Byte for byte, except on a terminal. */
void say_verbatim(Invocation *invocation, Text *text);
/* The same, to standard output or standard error. */
void write_stream(Invocation *invocation, int descriptor, Text *text);

/* One line on standard error. A line end within it is escaped. */
void remark(Invocation *invocation, const char *format, ...) PRINTF_LIKE(2);
/* Whole lines there, escaped as by `say`. It empties them. */
void remark_lines(Invocation *invocation, Text *lines);
void remark_diagnostic(Invocation *invocation, const Diagnostic *diagnostic);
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
