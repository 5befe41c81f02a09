/* Holds a reduced search to the unreduced one state by state, so that a wrong choice shows even if
 * another path makes up for it. The caller owns the space and the account. */
#pragma once

#include "explore/rules/state_engine.h"
#include "explore/search/search.h"
#include "support/random.h"

typedef struct {
    size_t room;    /* for further states, in each search that is made */
    Text *account;  /* if not NULL, gets some lines about a fault */
    size_t audited; /* the states so far at which both futures were known */
    bool wrong_future, wrong_cache;
} StateAudit;

/* Each takes a complete space, and adds states to it. */

/* From every state, as far as there is room: the futures with and without reductions, and with
 * `cached` each step that the engine looks up against the one that it works out. */
void audit_states(StateAudit *audit, Space *reduced, bool cached);
/* Along a random execution of the literal rules, with nothing tidied or forgotten: whatever the
 * reduced search finds from a later state, it must find from an earlier one. */
void audit_walk(StateAudit *audit, Space *reduced, RulesEngine *engine, Random *random);
