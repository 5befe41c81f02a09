/* Naming resources as the program reaches them: `next(1)`, `head.next`. The caller frees the list
 * and the aliases. */
#pragma once

#include "explore/reduce/trail.h"

/* A variable of the program's that got a value; or with no name, what a new Ref first held. */
typedef struct {
    const Origin *binder; /* NULL for a parameter */
    const char *name;
    Value value, contents;
} Naming;

typedef VEC(Naming) Namings;

/* Those that hold resources. */
void add_namings(const Steps *steps, Namings *out);
/* The first name stands, but one that is bound outside every function goes before the others. */
Aliases aliases_from(const Rules *rules, const Namings *namings);
Aliases aliases_in(const Rules *rules, const Steps *steps);
/* Those that are bound before any race. The reducer must keep every step; `move` is left at the end
 * of the safe ones, or with no trail if they do not soon end. */
Aliases first_aliases(Reducer *reducer, Move *move);
/* Of a record or the like that a variable outside every function reaches; or else "...". */
Chars name_of_whole(const Aliases *aliases, Value value);
void aliases_free(Aliases *aliases);
