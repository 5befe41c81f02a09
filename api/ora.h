/* libora: runs and checks programs in Orc and Ora from C11 or C++. See libora(3).
 *
 * Memory. The library copies whatever it keeps of its arguments. It owns what it returns, unless
 * the comment says that the caller frees it. If memory or threads run out it calls abort(), and GMP
 * may first write a line to standard error. Otherwise it never prints or ends the process, and it
 * installs no allocator and no signal handler.
 *
 * Threads. Any number of threads may use one program, or several, at once. One thread at a time
 * uses a run, except for ora_cancel. A run needs up to 1 MB of its thread's stack. */
#ifndef ORA_H
#define ORA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* ---- Values ---- */

typedef enum {
    ORA_SIGNAL,
    ORA_NULL,
    ORA_BOOLEAN,
    ORA_INTEGER,
    ORA_REAL,   /* Orc's decimals are exact, and come out as the nearest double */
    ORA_STRING, /* `count` bytes of UTF-8 `text`. A NUL follows those that the library gives. */
    ORA_TUPLE,  /* `count` `items` */
    ORA_LIST,
    ORA_RECORD, /* the same, each with its `name` */
    /* Any other value, such as an integer past 64 bits or Some(1), as `text` in Orc's notation.
     * Going in, it may be any literal that Read accepts. */
    ORA_OTHER
} ora_kind;

typedef struct ora_value {
    ora_kind kind;
    const char *name;
    size_t count;
    union {
        bool boolean;
        int64_t integer;
        double real;
        const char *text;
        const struct ora_value *items;
    };
} ora_value;

static inline ora_value ora_integer(int64_t integer) {
    ora_value value = {ORA_INTEGER, NULL, 0, {false}};
    value.integer = integer;
    return value;
}

/* It borrows the text. */
static inline ora_value ora_string(const char *text) {
    ora_value value = {ORA_STRING, NULL, strlen(text), {false}};
    value.text = text;
    return value;
}

/* ---- The host's sites ---- */

typedef struct ora_request ora_request;

typedef struct {
    const char *name;
    /* Called on the run's thread. The arguments last until it returns. An immediate site answers
     * before that; a deferred one answers later, from any thread. What it returns is the host's,
     * and is only passed to `cancel`. It must return: no exception or longjmp may leave it. If it
     * is NULL, a run takes the first of the `answers`. */
    void *(*call)(void *data, ora_request *request, const ora_value *arguments, size_t count);
    /* Called on the run's thread, if the caller is pruned or the run is ended before the answer.
     * The request must still be answered, here or later. An answer from another thread waits while
     * this runs, so this must not wait for that thread. May be NULL. */
    void (*cancel)(void *job);
    void *data; /* the host's. It must last as long as any run. */
    /* What exploring and checking take it to answer, such as "1, \"two\", stop, never". With NULL
     * the program's own `--!` line says, or else it may answer anything. */
    const char *answers;
} ora_site;

/* Each request takes exactly one of these two calls, which frees it, and which may come after its
 * run has ended. A NULL value halts the site's call; a failure also reports an error. */
void ora_answer(ora_request *request, const ora_value *value);
void ora_fail(ora_request *request, const char *message);

/* ---- Programs ---- */

typedef struct ora_program ora_program;

/* Compiles the text, or with a NULL text the file of that name. The name's suffix chooses the
 * dialect. The program may consist of declarations alone. `sites` ends with an entry that has no
 * name, and `options`, such as "rules=repaired", with NULL; either may itself be NULL.
 *
 * It returns NULL after an error, and else a program for the caller to destroy. Unless `messages`
 * is NULL, it gets the errors and warnings for the caller to free, or NULL if there are none. */
ora_program *ora_compile(const char *name, const char *text, const ora_site *sites,
                         const char *const *options, char **messages);
/* Once all its runs have been ended. NULL is allowed. */
void ora_destroy(ora_program *program);

/* ---- Running ---- */

typedef struct ora_run ora_run;

typedef enum {
    /* Below ORA_HALTED, the run goes on. */
    ORA_PUBLISHED,
    ORA_PRINTED, /* the value is the string that Print or Println wrote */
    ORA_ERROR,   /* a call failed and halted; the value is a string, "file:line:column: why" */
    /* Nothing more will come. */
    ORA_HALTED = 16,
    ORA_BLOCKED, /* every thread waits for another: a deadlock */
    ORA_TIMEOUT,
    ORA_CANCELLED,
    ORA_LIMIT,  /* a value outgrew a fixed limit; the value is a string that says so */
    ORA_INVALID /* no such definition, or the wrong arguments; the value is a string, as above */
} ora_status;

/* Calls a definition, takes its first publication and ends it. `seconds` is a limit on real time
 * from now: 0 is none, and a negative one has passed. Printed text is dropped.
 *
 * Unless `result` is NULL, it gets a value for the caller to free. That is the publication if the
 * status is ORA_PUBLISHED. Otherwise it is a string that says what first went wrong, or NULL. */
ora_status ora_call(ora_program *program, const char *definition, const ora_value *arguments,
                    size_t count, double seconds, ora_value **result);

/* The same call, for every publication. With a NULL definition it runs the program's own
 * expression. It never returns NULL, and the caller ends the run. */
ora_run *ora_start(ora_program *program, const char *definition, const ora_value *arguments,
                   size_t count, double seconds);
/* Works, or waits, until there is something to tell. Unless `value` is NULL it gets the value, or
 * NULL if there is none. That lasts until the next call of this function or of ora_end. */
ora_status ora_next(ora_run *run, const ora_value **value);
/* From any thread, before ora_end: makes ora_next return ORA_CANCELLED. NULL is allowed. */
void ora_cancel(ora_run *run);
/* Prunes what is left of the run, and frees it. NULL is allowed. */
void ora_end(ora_run *run);

/* ---- Exploring and checking ---- */

/* Each returns, for the caller to free, what the command of that name writes with --json, errors
 * included. The options, such as "property=never 1", add to those of ora_compile, and
 * "expression=f(1)" takes the place of the program's own. No site of the host is called. */
char *ora_explore(const ora_program *program, const char *const *options);
char *ora_check(const ora_program *program, const char *const *options);

/* For all that the caller frees. NULL is allowed. */
void ora_free(void *memory);
/* Such as "1.2.3". */
const char *ora_version(void);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
