#include "semantics/machine/trees.h"

#include "semantics/resources/extensions/methods.h"
#include "semantics/rules/fresh.h"

/* The current state of some entries. */
typedef struct {
    const Entry *entry;
    bool unique;
} View;

static void consider(View *view, const Entry *entry) {
    int order = view->entry ? ORDER(state_rank(entry->state), state_rank(view->entry->state)) : 1;
    if (order >= 0)
        *view = (View){entry, order > 0 && !entry->tied};
}

static View with_node(const Resource *tree, View view, const Transaction *node, uint32_t before) {
    for (size_t i = 0; i < tree->entries.count; i++)
        if (tree->entries.items[i].node == node && tree->entries.items[i].version < before)
            consider(&view, &tree->entries.items[i]);
    return view;
}

/* 6.2.2: at each ancestor, the entries from before the initial version of the edge below it. */
static View outside_view(const Resource *tree, const Transaction *transaction) {
    View view = {0};
    for (const Transaction *t = transaction; t->parent; t = t->parent)
        view = with_node(tree, view, t->parent, t->initial);
    return view;
}

static View whole_view(const Resource *tree, const Transaction *transaction) {
    return with_node(tree, outside_view(tree, transaction), transaction, UINT32_MAX);
}

const State *tree_outside(const Machine *m, Name resource) {
    View view = whole_view(&m->resources.items[resource], m->outside);
    return view.unique ? &view.entry->state : NULL;
}

bool tree_has_entry(const Resource *tree, const Transaction *outer) {
    for (size_t i = 0; i < tree->entries.count; i++)
        if (outermost(tree->entries.items[i].node) == outer)
            return true;
    return false;
}

uint32_t tree_latest_version(const Resource *tree, const Transaction *node) {
    uint32_t version = 0;
    for (size_t i = 0; i < tree->entries.count; i++)
        if (tree->entries.items[i].node == node)
            version = MAX(version, tree->entries.items[i].version);
    return version;
}

uint32_t tree_boundary(const Resource *tree, const Transaction *node) {
    uint32_t number = tree_latest_version(tree, node);
    for (size_t i = 0; i < tree->boundaries.count; i++)
        if (tree->boundaries.items[i].node == node)
            number = MAX(number, tree->boundaries.items[i].number);
    return number;
}

void tree_advance(Resource *tree, Transaction *node, uint32_t number) {
    for (size_t i = 0; i < tree->boundaries.count; i++) {
        if (tree->boundaries.items[i].node == node) {
            tree->boundaries.items[i].number = MAX(tree->boundaries.items[i].number, number);
            return;
        }
    }
    VEC_PUSH(&tree->boundaries, (Boundary){node, number});
}

/* Of two entries with one version, the later state stands. */
static void overwrite(Entry *old, Entry entry) {
    int order = ORDER(state_rank(entry.state), state_rank(old->state));
    entry.version = MAX(entry.version, old->version);
    old->version = entry.version;
    old->tied = old->tied || order == 0;
    if (order > 0)
        *old = entry;
}

void tree_add(Machine *m, Name resource, Entry entry) {
    Resource *tree = &m->resources.items[resource];
    bool participates = !entry.node->parent;
    for (size_t i = 0; i < tree->entries.count; i++) {
        Entry *old = &tree->entries.items[i];
        participates = participates || old->node == entry.node;
        if (old->node == entry.node && old->version == entry.version) {
            overwrite(old, entry);
            return;
        }
    }
    VEC_PUSH(&tree->entries, entry);
    if (!participates)
        entry.node->participants =
            context_push(m, entry.node->participants, response_slot(small(resource), 0));
}

uint32_t version_rank(const Machine *m, const Transaction *node, uint32_t version) {
    uint32_t rank = 0;
    for (size_t i = 0; version > 0 && i < m->transactions.count; i++)
        rank += m->transactions.items[i]->parent == node &&
                m->transactions.items[i]->initial <= version;
    return rank;
}

void tree_compact(Machine *m, Resource *tree) {
    size_t kept = 0;
    for (size_t i = 0; i < tree->entries.count; i++) {
        Entry entry = tree->entries.items[i], *same_rank = NULL;
        for (size_t j = 0; j < kept && !same_rank; j++) {
            Entry *old = &tree->entries.items[j];
            if (old->node == entry.node && version_rank(m, old->node, old->version) ==
                                               version_rank(m, entry.node, entry.version))
                same_rank = old;
        }
        if (same_rank)
            overwrite(same_rank, entry);
        else if (entry.node->holders > 0)
            tree->entries.items[kept++] = entry;
    }
    tree->entries.count = kept;
    kept = 0;
    for (size_t i = 0; i < tree->boundaries.count; i++)
        if (tree->boundaries.items[i].node->holders > 0)
            tree->boundaries.items[kept++] = tree->boundaries.items[i];
    tree->boundaries.count = kept;
}

Resource *tree_revive(Machine *m, Name resource) {
    while (m->resources.count <= resource)
        VEC_PUSH(&m->resources, (Resource){0});
    Resource *tree = &m->resources.items[resource];
    tree->alive = true;
    tree->entries.count = tree->boundaries.count = 0;
    tree->first = tree->last = NULL;
    return tree;
}

Name tree_fresh(Machine *m, const Origin *origin, Site maker) {
    uint32_t *number = ids_at(&m->first_free, origin->id);
    Name resource;
    lock_take(&m->original->naming);
    do {
        resource = resource_name(m->names, origin, maker, *number, *number);
        ++*number;
    } while (resource < m->resources.count && m->resources.items[resource].alive);
    lock_release(&m->original->naming);
    tree_revive(m, resource);
    return resource;
}

Answer tree_create(Machine *m, const Token *token, SiteCall call) {
    Effect effect = resource_create(m->heap, call);
    if (effect.kind != EFFECT_WRITES)
        return effect.answer;
    Name resource = tree_fresh(m, token->at->origin, site_of(call.callee));
    tree_add(m, resource, (Entry){token->transaction, token->version, false, effect.next});
    return answer(resource_value(m->heap, call, resource));
}

static bool is_sealed(const Resource *tree, const Transaction *transaction) {
    for (const Transaction *t = transaction; t->parent; t = t->parent)
        if (tree_boundary(tree, t->parent) < t->initial)
            return false;
    return transaction->parent != NULL;
}

/* The acquires and gets in line that can still be served: whether there are any, and their latest
 * version at the root. */
typedef struct {
    bool any;
    uint32_t version;
} Takers;

static Takers takers_of(const Machine *m, const Resource *tree) {
    Takers takers = {0};
    for (const Token *t = program_watches_waiting(m->program) ? tree->first : NULL; t;
         t = t->behind)
        if ((site_info(site_of(context_cut(t->call, 1)->slot.response))->flags & SITE_TAKES) &&
            (t->transaction->status == TRANSACTION_RUNNING ||
             !repaired(m->options, REPAIR_LATE_CALL)))
            takers = (Takers){true, MAX(takers.version, t->transaction->parent ? 0 : t->version)};
    return takers;
}

Effect tree_try(Machine *m, const Token *token, SiteCall call) {
    const Resource *tree = &m->resources.items[method_resource(call.callee)];
    View view = whole_view(tree, token->transaction);
    if (!view.unique)
        return BLOCKS;
    Circumstances around = {token->transaction->parent != NULL, is_sealed(tree, token->transaction),
                            takers_of(m, tree).any};
    return resource_operate(&(Operation){m->heap, call, view.entry->state, &around});
}

uint32_t tree_apply(Machine *m, const Token *token, SiteCall call, Effect effect) {
    Name resource = method_resource(call.callee);
    Resource *tree = &m->resources.items[resource];
    Transaction *node = token->transaction;
    uint32_t least = effect.kind == EFFECT_READS ? tree_latest_version(tree, node)
                                                 : tree_boundary(tree, node),
             heeded = effect.heeds_line ? takers_of(m, tree).version : 0,
             version = MAX(MAX(token->version, least), heeded);
    for (const Transaction *t = node; t->parent; t = t->parent)
        tree_advance(tree, t->parent, t->initial);
    if (effect.kind == EFFECT_READS)
        return version;
    tree_add(m, resource, (Entry){node, version, false, effect.next});
    for (; node->status == TRANSACTION_COMMITTED;
         node = node->parent) /* a late call: IMAGE shows it to the parent */
        tree_add(m, resource, (Entry){node->parent, node->commit_version, false, effect.next});
    if (tree->entries.count > 1)
        tree_compact(m, tree);
    return version;
}

/* 6.3.2. False if a slice has no unique state. */
static bool graft_of(Machine *m, const Resource *tree, const Transaction *transaction,
                     Merge *merge) {
    View branch = outside_view(tree, transaction);
    *merge = MERGE_PASSES;
    if (!branch.entry)
        return true;
    View parent = whole_view(tree, transaction->parent),
         child = with_node(tree, branch, transaction, UINT32_MAX);
    if (branch.unique && parent.unique && child.unique)
        *merge = state_merge(m->heap, branch.entry->state, parent.entry->state, child.entry->state);
    return branch.unique && parent.unique && child.unique;
}

static Name participant(const Context *link) { return (Name)small_of(link->slot.response); }

Grafts try_grafts(Machine *m, const Transaction *transaction) {
    Grafts grafts = GRAFTS_COMMIT;
    for (const Context *p = transaction->participants; p; p = p->outer) {
        Merge merge;
        if (!graft_of(m, &m->resources.items[participant(p)], transaction, &merge))
            grafts = GRAFTS_UNDEFINED;
        if (merge.kind == MERGE_FAIL)
            return GRAFTS_CONFLICT;
    }
    return grafts;
}

uint32_t commit_version(const Machine *m, const Transaction *transaction) {
    uint32_t version = transaction->initial;
    for (const Context *p = transaction->participants; p; p = p->outer) {
        uint32_t boundary = tree_boundary(&m->resources.items[participant(p)], transaction->parent);
        version = MAX(version, boundary);
    }
    return version;
}

void merge_into_parent(Machine *m, Transaction *transaction, uint32_t version) {
    for (const Context *p = transaction->participants; p; p = p->outer) {
        Resource *tree = &m->resources.items[participant(p)];
        Merge merge;
        graft_of(m, tree, transaction, &merge);
        View own = with_node(tree, (View){0}, transaction, UINT32_MAX);
        bool merged = merge.kind == MERGE_STATE;
        tree_add(m, participant(p),
                 (Entry){transaction->parent, version, !merged && !own.unique,
                         merged ? merge.state : own.entry->state});
    }
}
