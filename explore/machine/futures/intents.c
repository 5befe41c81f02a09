#include "explore/machine/futures/intents.h"

#include "semantics/machine/calls.h"
#include "semantics/machine/trees.h"

enum { DEEPEST_HOLDING = 4 };

static uint64_t place_bit(uint64_t resource, uint64_t slot) {
    return 1ULL << (resource + slot) % 64;
}

/* A mask of resource_bit tells neither the later resources apart, nor which are arrays. */
static uint64_t places_of(const Program *program, Value v) {
    bool is_method = value_kind(v) == VALUE_SITE && site_info(site_of(v))->class == CLASS_METHOD;
    if (is_method && site_info(site_of(v))->maker == SITE_ARRAY)
        return place_bit(method_resource(v),
                         is_small(value_item(v, 1)) ? (uint64_t)small_of(value_item(v, 1)) : 0);
    if (is_method || (value_kind(v) == VALUE_RESOURCE && resource_maker(v) != SITE_ARRAY))
        return place_bit(is_method ? method_resource(v) : value_tag(v), 0);
    uint64_t resources = value_resources(v);
    return resources != 0 &&
                   (program->names_site[SITE_ARRAY] || (resources & resource_bit(UINT32_MAX)))
               ? UINT64_MAX
               : resources;
}

static void add_use(Intent *intent, uint64_t places, Uses uses) {
    bool writes = uses & ALL_METHODS & ~(1U << USE_READ),
         plain = uses & (USED_HERE | USED_ELSEWHERE);
    intent->reads |= uses & 1U << USE_READ ? places : 0;
    intent->writes |= writes ? places : 0;
    intent->plain_writes |= writes && plain ? places : 0;
    intent->lent |= uses & USED_ELSEWHERE ? places : 0;
    intent->vague |= uses & 1U << USE_OTHER ? places : 0;
    intent->plain = intent->plain || plain;
}

/* A closure uses what it holds as its code says, and within `atomic` if it is only called there. */
static void add_value(Intent *intent, const Dag *dag, Value v, Uses uses, size_t depth) {
    uint64_t resources = places_of(dag->program, v);
    Uses where = uses & (USED_HERE | USED_ELSEWHERE);
    if (resources == 0)
        return;
    if (value_kind(v) == VALUE_CLOSURE && depth < DEEPEST_HOLDING)
        for (size_t i = 0; i < value_count(v); i++)
            add_value(intent, dag, value_item(v, i), captured_uses(dag, v, i, where), depth + 1);
    else if (value_kind(v) == VALUE_SITE && site_info(site_of(v))->class == CLASS_METHOD)
        add_use(intent, resources, (Uses)(1U << use_of_site(site_of(v)) | where));
    else if (value_kind(v) == VALUE_RESOURCE && is_of_chapter_7(resource_maker(v)))
        add_use(intent, resources, uses);
    else
        add_use(intent, resources, ALL_USES);
}

/* What a cell will hold is in the intent of whoever fills it. */
static void add_slot(Intent *intent, Machine *m, Slot *slot, Uses uses, size_t depth) {
    slot_resolve(m, slot);
    if (slot->kind == SLOT_RESPONSE)
        add_value(intent, m->dag, slot->response, uses, depth);
    else if (slot->kind == SLOT_DEFINITION && depth >= DEEPEST_HOLDING)
        add_use(intent, UINT64_MAX, ALL_USES);
    else if (slot->kind == SLOT_DEFINITION)
        for (Context *c = slot->definition->captured; c; c = c->outer)
            add_slot(intent, m, &c->slot, ALL_USES, depth + 1);
}

static void add_context(Intent *intent, Machine *m, Context *context, const Vertex *at) {
    for (Context *c = context_cut(context, at->depth); c; c = c->outer)
        if (at->uses[c->length - 1] != 0)
            add_slot(intent, m, &c->slot, at->uses[c->length - 1], 0);
}

static void add_rest(Intent *intent, Machine *m, const Token *token, const Vertex *at) {
    add_context(intent, m, token->context, at);
    for (Frame *frame = at->returns ? token->caller : NULL; frame; frame = frame->caller)
        add_context(intent, m, frame->context, frame->next);
}

/* Where the text alone says little, the code is run. */
static Intent refined(Intent intent, Foresight *foresight, Machine *m, const Token *token,
                      Horizon horizon) {
    const Forecast *forecast =
        is_worth_foreseeing(intent.vague) ? foresee(foresight, m, token, horizon) : NULL;
    if (forecast)
        intent = (Intent){0};
    for (size_t i = 0; forecast && i < forecast->count; i++)
        add_value(&intent, m->dag, forecast->holdings[i].value, forecast->holdings[i].uses, 0);
    return intent;
}

Intent token_intent(Foresight *foresight, Machine *m, const Token *token) {
    Intent intent = {0};
    for (Context *c = token->call; c; c = c->outer)
        add_slot(&intent, m, &c->slot, c->outer ? ALL_USES : AS_CALLEE, 0);
    if (token->at->instruction == DO_CHOKE)
        add_value(&intent, m->dag, token->value, ALL_USES, 0);
    if (token->context || token->caller)
        add_rest(&intent, m, token, token->call ? token->at->next : token->at);
    return refined(intent, foresight, m, token, FROM_HERE);
}

Intent access_intent(Machine *m, const Token *token) {
    Value method = token_call(m, token).callee;
    uint64_t place = places_of(m->program, method);
    return (Intent){.reads = place,
                    .writes = site_info(site_of(method))->flags & SITE_READS ? 0 : place};
}

Intent body_intent(Foresight *foresight, Machine *m, const Token *token) {
    Intent intent = {0};
    for (size_t i = 0; i < token->at->left.count; i++)
        add_context(&intent, m, token->context, token->at->left.items[i]);
    return refined(intent, foresight, m, token, FROM_BODY);
}

uint64_t written_by(const Transaction *transaction) {
    uint64_t written = 0;
    for (const Context *p = transaction->participants; p; p = p->outer)
        written |= place_bit((uint64_t)small_of(p->slot.response), 0);
    return written;
}

uint64_t stored_resources(const Machine *m) {
    uint64_t stored = 0;
    for (const Resource *tree = m->resources.items; tree < m->resources.items + m->resources.count;
         tree++)
        for (size_t i = 0; tree->alive && !is_watcher(tree) && i < tree->entries.count; i++)
            stored |= places_of(m->program, tree->entries.items[i].state.contents);
    return stored;
}

uint64_t watched_places(const Machine *m, size_t watchers) {
    uint64_t watched = 0;
    for (const Resource *tree = m->resources.items;
         watchers > 0 && tree < m->resources.items + m->resources.count; tree++) {
        watchers -= is_watcher(tree);
        watched |=
            is_watcher(tree) ? places_of(m->program, tree->entries.items[0].state.contents) : 0;
    }
    return watchers > 0 ? UINT64_MAX : watched;
}

Intent transaction_intent(Foresight *foresight, Machine *m, const Token *saved, bool may_abort) {
    Intent intent = {0};
    add_rest(&intent, m, saved, may_abort ? saved->at : saved->at->next);
    intent = refined(intent, foresight, m, saved, may_abort ? FROM_HERE : FROM_COMMIT);
    intent.writes |= written_by(saved->transaction);
    for (const Context *c = saved->transaction->region->frozen; c; c = c->outer)
        add_value(&intent, m->dag, c->slot.response, ALL_USES, 0);
    return intent;
}

bool intents_clash(Intent step, Intent future) {
    return (step.reads & future.writes) != 0 || (step.writes & (future.reads | future.writes)) != 0;
}
