/* Tables of programs with their outcomes, and the checks that they and the docs leave out no name.
 * Strings returned here live until the test ends. */
#pragma once

#include "tests/harness.h"

/* An error is written without its position: "1  [error division by zero]". */
typedef struct {
    const char *program, *outcomes;
} Row;

void assert_row(Row row, Dialect dialect);
/* Whether `name` occurs in the text, and not as a part of a longer name. */
bool mentions(const char *text, const char *name);
/* Whether a program of the table mentions both names. */
bool rows_mention(const Row *rows, size_t count, const char *name, const char *other);
/* Whether a table in docs/library.md has `name` in its first column. Looks only under `heading`,
 * unless that is NULL. */
bool is_documented(const char *heading, const char *name);
