#include "explore/machine/encode/trees.h"

#include "explore/counts.h"
#include "explore/machine/encode/isolation.h"
#include "explore/machine/encode/threads.h"
#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"

/* ---- Which resources matter ---- */

typedef struct {
    Machine *m;
    uint64_t mask;
    Keys seen;
    Ids pending;
} Reach;

static void reach(Reach *r, Value v) {
    uint64_t fresh = value_resources(v) & ~r->mask;
    size_t first = r->pending.count;
    if (value_resources(v) & resource_bit(63)) {
        value_find_resources(v, &r->seen, &r->pending);
    } else {
        r->mask |= fresh;
        for (; fresh != 0; fresh &= fresh - 1)
            VEC_PUSH(&r->pending, (uint32_t)__builtin_ctzll(fresh));
    }
    for (size_t i = first; i < r->pending.count; i++)
        r->m->resources.items[r->pending.items[i]].marked = true;
}

static void mark_reachable(Encoder *e) {
    Reach r = {.m = e->m, .pending = e->reached};
    for (size_t i = 0; i < e->held.count; i++)
        reach(&r, e->held.items[i]);
    for (uint32_t i = 0; i < e->m->resources.count; i++) {
        Resource *tree = &e->m->resources.items[i];
        if (is_watcher(tree)) {
            tree->marked = true;
            reach(&r, tree->entries.items[0].state.contents);
        }
    }
    while (r.pending.count > 0) {
        const Resource *tree = &e->m->resources.items[VEC_POP(&r.pending)];
        for (size_t i = 0; i < tree->entries.count; i++) {
            reach(&r, tree->entries.items[i].state.contents);
            e->exposed |= value_resources(tree->entries.items[i].state.contents);
        }
    }
    keys_free(&r.seen);
    e->reached = r.pending;
}

/* One that nothing can call still takes part in commits, if it has entries at two nodes. */
static bool can_diverge(const Resource *tree) {
    for (size_t i = 1; i < tree->entries.count; i++)
        if (tree->entries.items[i].node != tree->entries.items[0].node)
            return true;
    return false;
}

/* ---- One tree ---- */

static bool comes_before(const Entry *a, const Entry *b) {
    return a->node != b->node ? a->node->number < b->node->number : a->version < b->version;
}

static void sort_entries(Resource *tree) {
    Entry *entries = tree->entries.items;
    for (size_t i = 1; i < tree->entries.count; i++) {
        Entry entry = entries[i];
        size_t j = i;
        for (; j > 0 && comes_before(&entry, &entries[j - 1]); j--)
            entries[j] = entries[j - 1];
        entries[j] = entry;
    }
}

/* The entry that the `i`th was made from, directly or not; `i` itself for the first. */
static size_t forerunner(const Resource *tree, size_t i) {
    const Entry *entries = tree->entries.items;
    if (i > 0 && entries[i - 1].node == entries[i].node)
        return i - 1;
    for (const Transaction *t = entries[i].node; t->parent; t = t->parent)
        for (size_t j = i; j-- > 0;)
            if (entries[j].node == t->parent && entries[j].version < t->initial)
                return j;
    return i;
}

/* Transactions that only acquire and release cannot tell that a semaphore has come back to the
 * count that it had: the merge gives the same count either way. */
static bool comes_back(const Entry *before, State old_before, const Entry *entry) {
    return !entry->node->parent && before->node == entry->node &&
           entry->state.maker == SITE_SEMAPHORE &&
           entry->state.acquires - old_before.acquires ==
               entry->state.releases - old_before.releases;
}

/* Of the root's entries, which come first. The boundary stays. */
static void drop_repeats(Resource *tree) {
    Entry *entries = tree->entries.items;
    size_t kept = 1;
    for (size_t i = 1; i < tree->entries.count; i++) {
        if (!entries[i].node->parent &&
            state_rank(entries[i].state) == state_rank(entries[kept - 1].state))
            tree_advance(tree, entries[i].node, entries[i].version);
        else
            entries[kept++] = entries[i];
    }
    tree->entries.count = kept;
}

/* Without late writes, states form a tree, and all that matters of an entry's counts is how they
 * differ from its forerunner's. With them, two branches can tie, so all are lowered alike. */
static void shrink_counts(Encoder *e, Resource *tree, bool exposed) {
    Entry *entries = tree->entries.items;
    uint64_t base = UINT64_MAX;
    for (size_t i = 0; i < tree->entries.count; i++)
        base = MIN(base, state_base(entries[i].state));
    if (e->plain || tree->entries.count == 1 || !e->orderly) {
        for (size_t i = 0; i < tree->entries.count; i++)
            entries[i].state = state_lowered(entries[i].state, base);
        return;
    }
    VEC_RESERVE(&e->states, tree->entries.count);
    State *old = e->states.items;
    for (size_t i = 0; i < tree->entries.count; i++) {
        size_t j = forerunner(tree, i);
        old[i] = entries[i].state;
        if (j == i)
            entries[i].state = state_lowered(old[i], state_base(old[i]));
        else if (!exposed && comes_back(&entries[j], old[j], &entries[i]))
            entries[i].state = entries[j].state;
        else
            entries[i].state = state_following(old[j], entries[j].state, old[i]);
    }

    if (!exposed)
        drop_repeats(tree);
}

static void put_entry(Encoder *e, const Entry *entry) {
    put(e, entry->node->number << 2 | (uint32_t)entry->tied << 1 | entry->state.closed);
    put(e, version_rank(e->m, entry->node, entry->version));
    put(e, entry->state.maker);
    put_value(e, entry->state.contents, ALL_USES);
    put_value(e, small((int64_t)entry->state.gets), 0);
    put_number(e, entry->state.puts);
    *(entry->state.maker == SITE_WATCH ? &e->watched : &e->stored) |=
        value_resources(entry->state.contents);
    e->watchers += entry->state.maker == SITE_WATCH;
}

static uint32_t intern_tree(Encoder *e, Name resource) {
    Resource *tree = &e->m->resources.items[resource];
    size_t start = e->words.count;
    sort_entries(tree);
    shrink_counts(e, tree, (e->exposed & resource_bit(resource)) != 0);
    put(e, tree->first != NULL && e->m->program->dialect == DIALECT_ORC2);
    put(e, (uint32_t)tree->entries.count);
    for (size_t i = 0; i < tree->entries.count; i++)
        put_entry(e, &tree->entries.items[i]);
    for (size_t i = 0; i < e->transactions.count && tree->boundaries.count > 0; i++) {
        const Transaction *node = e->transactions.items[i];
        uint32_t rank = version_rank(e->m, node, tree_boundary(tree, node));
        if (rank > 0 && rank > version_rank(e->m, node, tree_latest_version(tree, node))) {
            put(e, node->number);
            put(e, rank);
        }
    }
    uint32_t id = part_intern(&e->store->trees, e->arena,
                              (WordList){e->words.items + start, e->words.count - start});
    e->words.count = start;
    return id;
}

void find_resources(Encoder *e) {
    Machine *m = e->m;
    e->resources.count = 0;
    for (size_t i = 0; i < m->resources.count; i++)
        if (m->resources.items[i].alive)
            tree_compact(m, &m->resources.items[i]);
    mark_reachable(e);
    for (uint32_t i = 0; i < m->resources.count; i++) {
        Resource *tree = &m->resources.items[i];
        if (tree->alive && (tree->marked || e->partial || (e->plain && tree->entries.count > 1) ||
                            can_diverge(tree)))
            VEC_PUSH(&e->resources, i);
        tree->marked = false;
    }
}

void put_trees(Encoder *e, Ids *trees) {
    e->stored = e->watched = e->watchers = 0;
    for (size_t i = 0; i < e->resources.count; i++) {
        if (e->transactions.count > 1)
            coarsen_versions(e, e->resources.items[i]);
        VEC_PUSH(trees, intern_tree(e, e->resources.items[i]));
    }
}
