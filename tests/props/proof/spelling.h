/* The engine's terms and labels, written with the forms of measures.smt2. What a stamp, a value or
 * a name looks like is up to the test. Every string lives until the test ends. */
#pragma once

#include "semantics/rules/execution.h"

typedef struct Spelling {
    Rules *rules;
    const char *(*stamp)(const struct Spelling *s, Stamp n);
    const char *(*value)(const struct Spelling *s, Value v); /* but for a closure */
    const char *(*handle)(const struct Spelling *s, Name k);
    const char *(*transaction)(const struct Spelling *s, Name t);
    const char *(*route)(const struct Spelling *s, Path path);
    bool names_variables; /* by their depth; otherwise they are all 0 */
} Spelling;

const char *spell_term(const Spelling *s, const Term *f);
const char *spell_parameter(const Spelling *s, const Term *p);
/* Those from `first` on. */
const char *spell_parameters(const Spelling *s, const Term *call, size_t first);
const char *spell_response(const Spelling *s, Value w);
const char *spell_values(const Spelling *s, const Value *values, size_t count);
/* The code of `def`, or a term in the place of a closure's body, with the last `bound` of the
 * body's variables gone. */
const char *spell_code(const Spelling *s, const Term *def);
const char *spell_in_closure(const Spelling *s, Value closure, const Term *body, size_t gone);
/* For an abort, `label.at` is what the environment supplied. */
const char *spell_label(const Spelling *s, Label label);
