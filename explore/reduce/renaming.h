/* Canonical names for handles and transactions, and the least versions that keep their order.
 *
 * A rule compares a version only with the initial version of a transaction at the same path. So
 * each version becomes the number of kept transactions there that began no later than it. A
 * Renaming borrows the rules and the environment, and owns its lists. */
#pragma once

#include "semantics/rules/environment.h"

typedef struct {
    const Event *init;
    Path path; /* its own, Tt */
    Path new_path;
} KeptTransaction;

/* Owns its lists until renaming_free. */
typedef struct {
    Rules *rules;
    Environment environment;
    Ids live_handles, running; /* those in the term */
    VEC(KeptTransaction) transactions;
    Ids handles; /* the old names, in their new order */
} Renaming;

/* Keeps the transactions that are running. */
Renaming renaming_begin(Rules *rules, const Term *term, Environment environment);
void renaming_keep_path(Renaming *renaming, Path path);
bool renaming_keeps(const Renaming *renaming, Name t);
bool renaming_keeps_path(const Renaming *renaming, Path path);
/* Once all are kept that will be. */
void renaming_number_transactions(Renaming *renaming);

/* Changes the event's path and version, and the name of its transaction. */
void rename_place(const Renaming *renaming, Event *event);
Name renamed_handle(const Renaming *renaming, Name k);
const Term *renamed_term(const Renaming *renaming, const Term *term);
void renaming_free(Renaming *renaming);
