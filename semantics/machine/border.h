/* How resources are numbered when values cross between a machine at home and one that does an
 * errand for it. Abroad, a resource from home is a name with no state. At home, one that was made
 * abroad gets a fresh name. Each side borrows its machine, and owns its tables. */
#pragma once

#include "semantics/machine/machine.h"
#include "semantics/values/wire.h"

typedef struct {
    Renamer in;
    Machine *m;
    const Rules *names_abroad; /* NULL if they are in another process */
    Token *caller;
    Keys arrivals; /* by their names abroad, */
    Ids names;     /* and here */
} Home;

typedef struct {
    Renamer in, out;
    Machine *m;
    Keys visitors; /* by their names at home */
    Keys departed;
} Abroad;

Home home_side(Machine *m, const Rules *names_abroad, Token *caller);
void home_free(Home *home);

Abroad abroad_side(Machine *m);
void abroad_free(Abroad *abroad);
