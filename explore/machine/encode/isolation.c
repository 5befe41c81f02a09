#include "explore/machine/encode/isolation.h"

#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"

enum { DEEPEST_CLOSURE = 2 };

static const Transaction *outermost(const Transaction *transaction) {
    while (transaction->parent && transaction->parent->parent)
        transaction = transaction->parent;
    return transaction;
}

void begin_exposure(Encoder *e) {
    e->exposed = e->plain ? UINT64_MAX : 0;
    e->reaches.count = 0;
    while (e->reaches.count < e->transactions.count)
        VEC_PUSH(&e->reaches, (Reaches){0});
}

static bool is_plain(Value v, Uses uses) {
    if (value_kind(v) == VALUE_SITE)
        return site_info(site_of(v))->class == CLASS_METHOD && use_of_site(site_of(v)) != USE_OTHER;
    return value_kind(v) == VALUE_RESOURCE && is_of_chapter_7(resource_maker(v)) &&
           !(uses >> USE_OTHER & 1);
}

static void expose_within(Encoder *e, Value v, Uses uses, size_t depth) {
    uint64_t resources = value_resources(v);
    bool kept = !(uses & USED_ELSEWHERE) && e->holder;
    if (resources == 0)
        return;
    if (kept && value_kind(v) == VALUE_CLOSURE && depth < DEEPEST_CLOSURE) {
        const Uses *captured = e->m->dag->captured[value_tag(v)];
        for (size_t i = 0; i < value_count(v); i++)
            expose_within(e, value_item(v, i), captured[i] & (uses | (Uses)~USED_HERE), depth + 1);
    } else if (!kept || !is_plain(v, uses) || (!e->holder->parent && (uses & USED_HERE))) {
        e->exposed |= resources;
    } else {
        Reaches *reaches = &e->reaches.items[outermost(e->holder)->number];
        reaches->twice |= reaches->once & resources;
        reaches->once |= resources;
    }
}

void expose(Encoder *e, Value v, Uses uses) { expose_within(e, v, uses, 0); }

static bool has_entry(const Resource *tree, const Transaction *outer) {
    for (size_t i = 0; i < tree->entries.count; i++)
        if (outermost(tree->entries.items[i].node) == outer)
            return true;
    return false;
}

/* The initial version of the youngest transaction that uses the resource and began by `version`. */
static uint32_t last_user(const Encoder *e, Name resource, uint32_t version) {
    uint32_t last = 0;
    for (size_t i = 1; i < e->transactions.count; i++) {
        const Transaction *t = e->transactions.items[i];
        if (t->parent->parent || t->initial > version)
            break;
        if ((e->reaches.items[i].once & resource_bit(resource)) ||
            has_entry(&e->m->resources.items[resource], t))
            last = t->initial;
    }
    return last;
}

void coarsen_versions(Encoder *e, Name resource) {
    Machine *m = e->m;
    Resource *tree = &m->resources.items[resource];
    if (e->exposed & resource_bit(resource))
        return;
    uint32_t boundary = tree_boundary(tree, m->outside);
    for (Entry *entry = tree->entries.items; entry < tree->entries.items + tree->entries.count;
         entry++)
        if (entry->node == m->outside)
            entry->version = last_user(e, resource, entry->version);
    for (size_t i = 0; i < tree->boundaries.count; i++)
        if (tree->boundaries.items[i].node == m->outside)
            tree->boundaries.items[i].number = 0;
    if (last_user(e, resource, boundary) != 0)
        tree_advance(tree, m->outside, boundary);
    tree_compact(m, tree);
}

static bool has_no_rival(const Token *token) {
    for (const Region *region = token->member.region; region->kind != REGION_TRANSACTION;
         region = region->member.region)
        if (region->kind == REGION_CELL && region->count > 1)
            return false;
    return true;
}

/* No other step can change what the call sees, or be changed by the boundary that it raises. */
static bool is_sheltered(const Encoder *e, const Transaction *transaction, Name resource) {
    return !(e->exposed & resource_bit(resource)) &&
           !(e->reaches.items[transaction->number].twice & resource_bit(resource)) &&
           (last_user(e, resource, transaction->initial - 1) == 0 ||
            tree_boundary(&e->m->resources.items[resource], e->m->outside) >= transaction->initial);
}

static bool is_isolated(const Encoder *e, const Token *token) {
    Machine *m = e->m;
    const Transaction *transaction = token->transaction;
    if (token->state != TOKEN_RACING || !token->call || is_orphan(token) ||
        transaction->parent != m->outside || !has_no_rival(token))
        return false;
    SiteCall call = token_call(m, token);
    if (call_class(call) != CLASS_METHOD ||
        !is_sheltered(e, transaction, method_resource(call.callee)))
        return false;
    Effect effect = tree_try(m, token, call);
    if (effect.kind == EFFECT_BLOCKS || !is_stop(effect.answer.error))
        return false;
    /* A write could end a conflict that stands, or add to the version of an abort. */
    return effect.kind == EFFECT_READS ||
           (!has_entry(&m->resources.items[method_resource(call.callee)], transaction) &&
            (transaction->region->at->retries || !repaired(m->options, REPAIR_ABORT_VERSION)));
}

bool make_isolated_calls(const Encoder *e) {
    Machine *m = e->m;
    if (e->transactions.count == 1 || !repaired(m->options, REPAIR_LATE_CALL) ||
        program_keeps_lines(m->program) || m->program->names_site[SITE_VCLOCK] ||
        m->yielded.count > 0)
        return false;
    bool made = false;
    for (size_t i = 0; i < m->racing.count; i++) {
        if (is_isolated(e, m->racing.items[i])) {
            race_call(m, m->racing.items[i], 0);
            made = true;
        }
    }
    return made;
}
