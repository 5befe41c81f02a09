/* What the test suites share. A test registers itself: each file becomes a Check test case named by
 * its path, so CK_RUN_CASE=tests/semantics/rules.c runs one file. Strings returned here live until
 * the test ends. */
#pragma once

#include "explore/engine_choice.h"
#include "explore/rules/state_engine.h"
#include "explore/search/outcomes.h"

#include <check.h>
#include <string.h>

typedef struct {
    TTest test;
    int rows;
} Registration;

/* Runs once for each `row` below `rows`. */
#define TEST_TIMES(name, rows)                                                                     \
    static void name(int row);                                                                     \
    static const Registration name##_registration = {{#name, name, __FILE__, __LINE__}, rows};     \
    __attribute__((used, section("ora_tests"))) static const Registration *const name##_entry =    \
        &name##_registration;                                                                      \
    static void name(int row CK_ATTRIBUTE_UNUSED)
#define TEST_TABLE(name, table) TEST_TIMES(name, (int)COUNT(table))
#define TEST(name) TEST_TIMES(name, 1)

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        const char *whole_ = (text), *part_ = (part);                                              \
        ck_assert_msg(strstr(whole_, part_), "no \"%s\" in:\n%.3000s", part_, whole_);             \
    } while (0)
#define assert_lacks(text, part)                                                                   \
    do {                                                                                           \
        const char *whole_ = (text), *part_ = (part);                                              \
        ck_assert_msg(!strstr(whole_, part_), "\"%s\" in:\n%.3000s", part_, whole_);               \
    } while (0)

const char *format(const char *pattern, ...) PRINTF_LIKE(1);
/* Empties the text. */
const char *keep(Text *text);
/* The environment variable as a number, so that a property test can be run for longer. A usual
 * number of PROGRAMS or LAWS from 200 up is scaled by PERCENT. */
size_t setting(const char *variable, size_t otherwise);

/* As the commands write them, without colour. */
const char *diagnostics_of(const Sources *sources);
/* Checks a part of the diagnostics, and that the text compiles only if that part is a warning. */
void assert_diagnostic(const char *text, Dialect dialect, const char *part);
/* Fails the test if it does not compile. */
Program *compile(Budget *budget, const char *text, Dialect dialect);

typedef struct {
    RuleOptions rules;
    Dialect dialect;
    Reduction reduction;
    size_t max_states;
    EngineKind engine;
    size_t jobs;
} Setup;

#define PRINTED ((Setup){0})
#define REPAIRED ((Setup){.rules.repairs = ALL_REPAIRS})

typedef struct {
    const char *outcomes; /* as `ora explore` prints them, with " / " between */
    const char *publishable;
    bool endless, infinite;
    StopReason stop;
    size_t states;
} Found;

/* Frees the engine. */
Found search(Engine *engine);
Found explore(const char *text, Setup setup);
/* Of a search that must be complete, and on which the two engines must agree. */
const char *outcomes(const char *text, Setup setup);

static inline bool is_among(const char *outcome, const char *outcomes) {
    return strstr(format(" / %s / ", outcomes), format(" / %s / ", outcome)) != NULL;
}

typedef struct {
    int status;
    const char *out, *err;
} Ran;

/* Runs a shell command in a folder of the test's own. There `ora` is the binary under test, and
 * $ROOT is the project's folder. */
Ran shell(const char *pattern, ...) PRINTF_LIKE(1);
/* Runs it, and checks its exit status and a part of each stream. */
void assert_ran(const char *command, int status, const char *out, const char *err);

typedef struct {
    const char *command;
    int status;
    const char *out, *err;
} CommandRow;

/* A test that gives each row of the table to assert_ran. */
#define TEST_COMMANDS(name, table)                                                                 \
    TEST_TABLE(name, table) {                                                                      \
        assert_ran(table[row].command, table[row].status, table[row].out, table[row].err);         \
    }

/* Both take a name in that folder. */
void write_file(const char *name, const char *text);
const char *read_file(const char *name);
