/* Whether a schema has free variables may depend on the instance, since a hole need not use what it
 * is given. Lists live in the rules' scratch arena. */
#pragma once

#include "props/laws/identities/schema.h"

/* One argument of every hole with this callee. */
typedef struct {
    Value callee;
    size_t place;
} Argument;

typedef struct {
    const Argument *items;
    size_t count;
} Arguments;

/* Those in which a hole is given a free variable of the term. */
Arguments open_arguments(Schemas *schemas, const Term *term);
/* The term with `stop` in their place, which is the same expression if they are unused. */
const Term *without_arguments(Schemas *schemas, const Term *term, Arguments unused);
