#include "semantics/machine/collect.h"

#include "semantics/machine/calls.h"

typedef struct {
    Machine *m;
    bool *values; /* by id */
    Values pending_values;
    VEC(Context *) pending_contexts;
    Ids pending_resources;
} Marking;

size_t machine_weight(const Machine *m) {
    return pool_live(&m->tokens) * 3 + pool_live(&m->regions) * 3 + pool_live(&m->contexts) +
           pool_live(&m->frames) + pool_live(&m->waiters) + m->heap->bytes / 32;
}

static void mark_value(Marking *k, Value v) {
    if (is_boxed(v) && !k->values[v.object->id]) {
        k->values[v.object->id] = true;
        VEC_PUSH(&k->pending_values, v);
    }
}

static void mark_context(Marking *k, Context *context) {
    if (context && !context->marked)
        VEC_PUSH(&k->pending_contexts, context);
}

static void mark_resource(Marking *k, Name resource) {
    if (!k->m->resources.items[resource].marked)
        VEC_PUSH(&k->pending_resources, resource);
    k->m->resources.items[resource].marked = true;
}

/* One that is over needs nothing but its place in the tree. */
static void mark_transaction(Marking *k, Transaction *transaction) {
    for (; transaction && !transaction->marked; transaction = transaction->parent) {
        transaction->marked = true;
        if (transaction->holders == 0)
            transaction->participants = NULL;
        mark_context(k, transaction->participants);
        for (const Context *p = transaction->participants; p; p = p->outer)
            mark_resource(k, (Name)small_of(p->slot.response));
    }
}

static void mark_token(Marking *k, Token *token) {
    token->marked = true;
    mark_value(k, token->value);
    mark_value(k, token->deadline);
    mark_context(k, token->context);
    mark_context(k, token->call);
    mark_transaction(k, token->transaction);
    for (Frame *frame = token->caller; frame && !frame->marked; frame = frame->caller) {
        frame->marked = true;
        mark_context(k, frame->context);
    }
}

static void mark_region(Marking *k, Region *region) {
    region->marked = true;
    mark_value(k, region->value);
    mark_context(k, region->frozen);
    if (region->saved)
        mark_token(k, region->saved);
    for (Waiter **link = &region->waiters; *link;) {
        if ((*link)->token->state != TOKEN_PENDING) {
            *link = (*link)->next;
        } else {
            (*link)->marked = true;
            link = &(*link)->next;
        }
    }
}

/* A region that has not ended is in the tree. A slot need not keep one that has. */
static void mark_slot(Marking *k, Slot *slot) {
    if (slot->kind == SLOT_REGION && slot->region->ended)
        *slot = response_slot(slot->region->value, slot->region->version);
    if (slot->kind == SLOT_RESPONSE) {
        mark_value(k, slot->response);
    } else if (slot->kind == SLOT_DEFINITION) {
        slot->definition->marked = true;
        slot->definition->blocked_on = NULL;
        mark_context(k, slot->definition->captured);
    }
}

static void mark_tree(Marking *k, Resource *tree) {
    for (size_t i = 0; i < tree->entries.count; i++) {
        mark_value(k, tree->entries.items[i].state.contents);
        mark_transaction(k, tree->entries.items[i].node);
    }
    for (size_t i = 0; i < tree->boundaries.count; i++)
        mark_transaction(k, tree->boundaries.items[i].node);
    for (Token *token = tree->first; token; token = token->behind)
        mark_token(k, token);
}

static void mark_pending(Marking *k) {
    while (k->pending_contexts.count + k->pending_values.count + k->pending_resources.count > 0) {
        if (k->pending_contexts.count > 0) {
            for (Context *c = VEC_POP(&k->pending_contexts); c && !c->marked; c = c->outer) {
                c->marked = true;
                mark_slot(k, &c->slot);
            }
        } else if (k->pending_values.count > 0) {
            Value v = VEC_POP(&k->pending_values);
            if (value_kind(v) == VALUE_RESOURCE)
                mark_resource(k, value_tag(v));
            for (size_t i = 0; kind_has_items(value_kind(v)) && i < value_count(v); i++)
                mark_value(k, value_item(v, i));
        } else {
            mark_tree(k, &k->m->resources.items[VEC_POP(&k->pending_resources)]);
        }
    }
}

static void keep_living(Marking *k, TokenList *list) {
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i]->state != TOKEN_DEAD) {
            mark_token(k, list->items[i]);
            list->items[kept++] = list->items[i];
        }
    }
    list->count = kept;
}

static void keep_timers(Machine *m) {
    size_t count = m->timers.count;
    m->timers.count = 0;
    for (size_t i = 0; i < count; i++)
        if (m->timers.items[i]->state == TOKEN_SUSPENDED)
            start_timer(m, m->timers.items[i], m->timers.items[i]->deadline);
}

/* Calls left behind in the line of a resource that nothing reaches will wait for ever. */
static void sweep_resources(Machine *m) {
    for (size_t i = 0; i < m->resources.count; i++) {
        Resource *tree = &m->resources.items[i];
        for (Token *token = tree->alive && !tree->marked ? tree->first : NULL; token;
             token = token->behind)
            transaction_release(m, token->transaction);
        tree->alive = tree->marked;
        tree->marked = false;
    }
    m->first_free.count = 0;
}

void machine_collect(Machine *m, size_t constants) {
    Marking k = {m, .values = NEW(bool, m->heap->owned.count)};
    keep_living(&k, &m->yielded);
    keep_living(&k, &m->racing);
    keep_timers(m);
    mark_value(&k, m->now);
    mark_value(&k, m->alarm);
    mark_value(&k, m->kept);
    mark_value(&k, (Value){.object = m->heap->guess});
    mark_region(&k, m->root);
    mark_transaction(&k, m->outside);
    FOR_MEMBERS (member, m->root) {
        if (member->token)
            mark_token(&k, member->token);
        else
            mark_region(&k, member->inner);
    }
    mark_pending(&k);
    sweep_resources(m);
    machine_each_pool(m, pool_sweep);
    heap_sweep(m->heap, constants, k.values);
    free(k.values);
    VEC_FREE(&k.pending_values);
    VEC_FREE(&k.pending_contexts);
    VEC_FREE(&k.pending_resources);
}
