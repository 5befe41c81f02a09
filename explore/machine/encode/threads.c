#include "explore/machine/encode/threads.h"

#include "explore/machine/encode/isolation.h"
#include "semantics/machine/calls.h"
#include "semantics/machine/trees.h"
#include "semantics/values/time.h"
#include "support/limits.h"

/* Where a slot is used: versions are ranked in this transaction, and matter only above the floor.
 */
typedef struct {
    const Transaction *node;
    uint32_t floor;
    size_t depth;
} Level;

static uint32_t rank_of(const Encoder *e, const Transaction *node, uint32_t version) {
    return e->heedless && !node->parent ? 0 : version_rank(e->m, node, version);
}

void begin_part(Encoder *e) {
    e->m->pass++;
    e->words.count = e->holdings.count = e->tokens.count = e->saved.count = 0;
    e->regions = e->frames = e->definitions = 0;
    e->calls_unknown = false;
}

void put_number(Encoder *e, uint64_t number) {
    put(e, key_high(number));
    put(e, key_low(number));
}

void put_value(Encoder *e, Value v, Uses uses) {
    if (!is_boxed(v) && v.bits < UINT32_MAX / SLOT_WORDS) {
        put(e, (uint32_t)v.bits * SLOT_WORDS + WORD_SMALL);
    } else if (!is_boxed(v) || v.object->id >= UINT32_MAX / SLOT_WORDS) {
        put(e, WORD_LARGE);
        put_number(e, v.bits);
    } else {
        put(e, v.object->id * SLOT_WORDS + WORD_OBJECT);
    }
    if (value_resources(v) != 0) {
        VEC_PUSH(&e->holdings, (Holding){v, uses});
        VEC_PUSH(&e->held, v);
        if (e->transactions.count > 1)
            expose(e, v, uses);
    }
}

/* Returns whether this is the first time that the part meets it. */
static bool meet(const Encoder *e, Note *note, uint32_t *count) {
    bool first = note->pass != e->m->pass;
    if (first)
        *note = (Note){e->m->pass, (*count)++};
    return first;
}

static void put_slot(Encoder *e, Slot *slot, Uses uses, Level level);

static void put_slots(Encoder *e, Context *context, Uses of_first, Level level) {
    put(e, context_length(context));
    for (; context; context = context->outer)
        put_slot(e, &context->slot, context->outer ? ALL_USES : of_first, level);
}

static void put_definition(Encoder *e, Slot slot, Level level) {
    bool first = meet(e, &slot.definition->note, &e->definitions);
    put(e, slot.definition->note.number * SLOT_WORDS + WORD_DEFINITION);
    put(e, slot.definition->group[slot.index].id);
    if (first && ++level.depth > LIMIT_TERM_DEPTH)
        budget_stop(e->m->heap->budget, STOP_TERM_DEPTH);
    else if (first)
        put_slots(e, slot.definition->captured, ALL_USES, (Level){level.node, 0, level.depth});
}

/* A `;` that has been left resolves to a response, which nothing reads. */
static void put_slot(Encoder *e, Slot *slot, Uses uses, Level level) {
    slot_resolve(e->m, slot);
    if (slot->kind == SLOT_DEFINITION) {
        put_definition(e, *slot, level);
    } else if (slot->kind == SLOT_REGION) {
        if (!slot->region->shared)
            meet(e, &slot->region->note, &e->regions);
        put(e, slot->region->note.number * SLOT_WORDS +
                   (slot->region->shared ? WORD_SHARED : WORD_PRIVATE));
    } else {
        uint32_t rank = slot->version > level.floor ? rank_of(e, level.node, slot->version) : 0;
        if (rank > 0 && rank > version_rank(e->m, level.node, level.floor))
            put(e, rank * SLOT_WORDS + WORD_VERSIONED);
        put_value(e, slot->response, uses);
    }
}

static void put_context(Encoder *e, Context *context, const Vertex *at, Level level) {
    e->calls_unknown = e->calls_unknown || at->calls_unknown;
    for (Context *c = context_cut(context, at->depth); c; c = c->outer)
        if (at->uses[c->length - 1] != 0)
            put_slot(e, &c->slot, at->uses[c->length - 1], level);
}

/* 0 ends the chain, 1 starts a new frame, and more is one that was met before. */
static void put_frames(Encoder *e, Frame *frame, const Transaction *node) {
    while (frame) {
        if (!meet(e, &frame->note, &e->frames)) {
            put(e, frame->note.number + 2);
            return;
        }
        Continuation after = continuation_of(frame->next, frame->context, frame->caller);
        put(e, 1);
        put(e, after.next->id);
        put_context(e, after.context, after.next, (Level){.node = node});
        frame = after.caller;
    }
    put(e, 0);
}

static uint32_t place_in_line(const Machine *m, const Token *token) {
    uint32_t place = 0;
    const Token *first =
        m->resources.items[method_resource(context_cut(token->call, 1)->slot.response)].first;
    for (const Token *t = first; m->program->dialect == DIALECT_ORC2 && t != token; t = t->behind)
        place++;
    return place;
}

/* With the abort-version repair, all that follows an `atomic` has a later version than it had. */
static bool version_is_overtaken(const Machine *m, const Token *token) {
    bool past_waiting = token->state == TOKEN_RACING || token->state == TOKEN_SAVED;
    return token->at->instruction == DO_ATOMIC && past_waiting &&
           repaired(m->options, REPAIR_ABORT_VERSION);
}

static bool calls_pure_site(const Token *token) {
    Slot callee = context_cut(token->call, 1)->slot;
    return callee.kind == SLOT_RESPONSE && !is_stop(callee.response) &&
           value_kind(callee.response) == VALUE_SITE &&
           site_info(site_of(callee.response))->class == CLASS_PURE;
}

static Value time_left(const Machine *m, const Token *timer) {
    return time_difference(m->heap, timer->deadline, m->now);
}

static void put_token(Encoder *e, Token *token) {
    const Machine *m = e->m;
    bool holds_transaction = token->state == TOKEN_SAVED && token->at->instruction == DO_ATOMIC,
         overtaken = !e->plain && version_is_overtaken(m, token);
    Level level = {holds_transaction ? token->transaction->parent : token->transaction,
                   !overtaken          ? token->version
                   : holds_transaction ? token->transaction->initial
                                       : UINT32_MAX,
                   0};
    e->holder = is_orphan(token) && token->state != TOKEN_SAVED ? NULL : level.node;
    put(e, token->at->id);
    put(e, token->transaction->number << 6 | (uint32_t)token->state << 3 |
               (uint32_t)token->issued << 2 | (uint32_t)token->in_line << 1 |
               (token->call != NULL));
    put(e, overtaken ? 0 : rank_of(e, level.node, token->version));
    VEC_PUSH(token->state != TOKEN_SAVED ? &e->tokens : &e->saved, token);
    token->pass = m->pass;
    if (token->call)
        put_slots(e, token->call, AS_CALLEE, level);
    e->calls_unknown = e->calls_unknown || (token->call && !calls_pure_site(token));
    if (token->in_line)
        put(e, place_in_line(m, token));
    if (is_timer(token))
        put_value(e, time_left(m, token), 0);
    if (token->at->instruction == DO_CHOKE)
        put_value(e, token->value, ALL_USES);
    if (is_orphan(token) && token->state != TOKEN_SAVED)
        return;
    put_context(e, token->context, context_vertex(token->at, token->call != NULL), level);
    put_frames(e, context_vertex(token->at, token->call != NULL)->returns ? token->caller : NULL,
               level.node);
}

static int by_hash(const void *left, const void *right) {
    const Value *a = left, *b = right;
    return ORDER(value_hash(*a), value_hash(*b));
}

static void put_frozen(Encoder *e, const Context *frozen) {
    Values values = {0};
    for (; frozen; frozen = frozen->outer)
        VEC_PUSH(&values, frozen->slot.response);
    VEC_SORT(&values, by_hash);
    put(e, (uint32_t)values.count);
    for (size_t i = 0; i < values.count; i++)
        put_value(e, values.items[i], ALL_USES);
    VEC_FREE(&values);
}

void put_region_head(Encoder *e, Region *region) {
    if (region->kind == REGION_TRANSACTION)
        put_frozen(e, region->frozen);
    else
        put(e, rank_of(e, region->transaction, region->version));
    if (region->kind == REGION_CLOCK)
        put_value(e, region->value, 0);
    if (region->saved)
        put_token(e, region->saved);
}

static void put_region(Encoder *e, Region *region) {
    meet(e, &region->note, &e->regions);
    put(e, region->note.number);
    put(e, region->at->id);
    put_region_head(e, region);
    size_t first = e->members.count;
    for (Member *member = region->first; member; member = member->next)
        VEC_PUSH(&e->members, member);
    put_members(e, first);
}

static uint64_t hash_slots(const Context *context, const Vertex *at) {
    uint64_t hash = 0;
    for (; context; context = context->outer) {
        const Slot *slot = &context->slot;
        if (at && (context->length > at->depth || at->uses[context->length - 1] == 0))
            continue;
        bool bound =
            slot->kind == SLOT_RESPONSE || (slot->kind == SLOT_REGION && slot->region->ended);
        hash =
            hash_mix(hash, !bound ? 1
                                  : value_hash(slot->kind == SLOT_RESPONSE ? slot->response
                                                                           : slot->region->value));
    }
    return hash;
}

/* A hash of what tells members at one vertex apart. Those that tie keep the order that they have,
 * which may give a state two encodings, but never two states one. */
static uint64_t member_order(Encoder *e, const Member *member) {
    const Token *token = member->token ? member->token : member->inner->saved;
    uint64_t hash = 0;
    if (token) {
        const Vertex *at = context_vertex(token->at, token->call != NULL);
        hash = hash_mix(hash_slots(token->call, NULL),
                        hash_slots(token->context, at) +
                            (token->at->instruction == DO_CHOKE ? value_hash(token->value) : 0));
        hash =
            hash_mix(hash, key_pair(token->transaction->number, token->state << 1 | token->issued) +
                               (is_timer(token) ? value_hash(time_left(e->m, token)) << 8 : 0));
        hash = hash_mix(hash, token->in_line ? place_in_line(e->m, token) + 1 : 0);
        if (token->caller && at->returns)
            hash = hash_mix(hash + token->caller->next->id,
                            hash_slots(token->caller->context, token->caller->next));
    }
    for (const Member *inner = member->inner && !member->inner->shared ? member->inner->first
                                                                       : NULL;
         inner; inner = inner->next)
        hash += hash_mix(member_vertex(inner)->id, member_order(e, inner));
    return hash;
}

typedef struct {
    Member *member;
    uint64_t vertex, order, place;
} Sorting;

static int by_order(const void *left, const void *right) {
    const Sorting *a = left, *b = right;
    if (a->vertex != b->vertex)
        return ORDER(a->vertex, b->vertex);
    return a->order != b->order ? ORDER(a->order, b->order) : ORDER(a->place, b->place);
}

void sort_members(Encoder *e, Member **members, size_t count) {
    if (count < 2)
        return;
    if (count == 2 && member_vertex(members[0]) != member_vertex(members[1])) {
        if (member_vertex(members[0])->id > member_vertex(members[1])->id)
            memory_reverse(members, 2, sizeof(Member *));
        return;
    }
    Sorting *all = NEW(Sorting, count);
    for (size_t i = 0; i < count; i++)
        all[i] = (Sorting){members[i], member_vertex(members[i])->id, 0, count - i};
    qsort(all, count, sizeof *all, by_order);
    bool ties = false;
    for (size_t i = 0; i < count; i++) {
        bool tied = (i > 0 && all[i - 1].vertex == all[i].vertex) ||
                    (i + 1 < count && all[i + 1].vertex == all[i].vertex);
        all[i].order = tied ? member_order(e, all[i].member) : 0;
        ties = ties || tied;
    }
    if (ties)
        qsort(all, count, sizeof *all, by_order);
    for (size_t i = 0; i < count; i++)
        members[i] = all[i].member;
    free(all);
}

void put_members(Encoder *e, size_t first) {
    size_t end = e->members.count;
    put(e, (uint32_t)(end - first));
    if (end > first)
        sort_members(e, e->members.items + first, end - first);
    for (size_t i = first; i < end; i++) {
        Member *member = e->members.items[i];
        put(e, member->token ? WORD_TOKEN : WORD_REGION);
        if (member->token)
            put_token(e, member->token);
        else
            put_region(e, member->inner);
    }
    e->members.count = first;
}
