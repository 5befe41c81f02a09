/* Resource trees (6.2 and 6.3). The machine owns them. */
#pragma once

#include "semantics/machine/contexts.h"

Answer tree_create(Machine *m, const Token *token, SiteCall call);
/* Both give one that is alive, and has nothing in it. */
Name tree_fresh(Machine *m, const Origin *origin, Site maker);
Resource *tree_revive(Machine *m, Name resource);
void tree_add(Machine *m, Name resource, Entry entry);
void tree_advance(Resource *tree, Transaction *node, uint32_t number);
static inline bool is_watcher(const Resource *tree) {
    return tree->alive && tree->entries.count > 0 &&
           tree->entries.items[0].state.maker == SITE_WATCH;
}
/* Whether it has an entry within the outermost transaction. */
bool tree_has_entry(const Resource *tree, const Transaction *outer);
uint32_t tree_latest_version(const Resource *tree, const Transaction *node);
uint32_t tree_boundary(const Resource *tree, const Transaction *node);
/* Drops the nodes of transactions that are over, and the entries that none can observe. */
void tree_compact(Machine *m, Resource *tree);

/* The current state outside every transaction; NULL unless there is exactly one. */
const State *tree_outside(const Machine *m, Name resource);
/* What the method would do. This changes nothing. */
Effect tree_try(Machine *m, const Token *token, SiteCall call);
/* Does it, and returns the response's version. */
uint32_t tree_apply(Machine *m, const Token *token, SiteCall call, Effect effect);

typedef enum { GRAFTS_COMMIT, GRAFTS_CONFLICT, GRAFTS_UNDEFINED } Grafts;

Grafts try_grafts(Machine *m, const Transaction *transaction);
/* Fig. 7.20 */
uint32_t commit_version(const Machine *m, const Transaction *transaction);
/* For a transaction whose grafts commit. */
void merge_into_parent(Machine *m, Transaction *transaction, uint32_t version);

/* How many of the node's children that are still held began no later than this version. Versions
 * of equal rank cannot be told apart. */
uint32_t version_rank(const Machine *m, const Transaction *node, uint32_t version);
