/* Java's regular expressions, matched by PCRE2. The caller frees a Regex, and keeps its subject
 * alive until then. Errors belong to the heap. */
#pragma once

#include "semantics/values/value.h"

typedef struct Regex Regex;

/* NULL, with `*error` set, if the pattern is bad. One that is too large for PCRE2 gives STOP there,
 * and stops the heap's budget. With `whole`, a match must be the whole subject. */
Regex *regex_new(Heap *heap, Chars pattern, Chars subject, bool whole, Answer *error);
void regex_free(Regex *regex);

/* Moves to the next match. A search that passes a limit finds none, and stops the heap's budget. */
bool regex_find(Regex *regex);
/* A part of the subject; group 0 is the match. Empty for a group that took no part. */
Chars regex_group(const Regex *regex, size_t group);
/* Not counting group 0. */
size_t regex_group_count(const Regex *regex);
/* SIZE_MAX if no group has this name. */
size_t regex_group_named(const Regex *regex, Chars name);
