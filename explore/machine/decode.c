/* Each function reads what its namesake in the encoder wrote. */
#include "explore/machine/decode.h"

#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"
#include "semantics/values/time.h"

void decoder_free(Decoder *d) {
    VEC_FREE(&d->tokens);
    VEC_FREE(&d->thread_of);
    VEC_FREE(&d->transaction_threads);
    VEC_FREE(&d->shared);
    VEC_FREE(&d->regions);
    VEC_FREE(&d->transactions);
    VEC_FREE(&d->frames);
    VEC_FREE(&d->definitions);
    VEC_FREE(&d->lines);
}

static uint32_t get(Decoder *d) { return *d->at++; }

static uint64_t get_number(Decoder *d) {
    uint32_t high = get(d);
    return key_pair(high, get(d));
}

static const Vertex *get_vertex(Decoder *d) { return d->m->dag->vertices.items[get(d)]; }

static Value get_value(Decoder *d) {
    uint32_t word = get(d);
    if (word % SLOT_WORDS == WORD_OBJECT)
        return (Value){.object = heap_object(d->m->heap, word / SLOT_WORDS)};
    return (Value){.bits = word == WORD_LARGE ? get_number(d) : word / SLOT_WORDS};
}

static void begin_part(Decoder *d, const Part *part) {
    d->at = part->words;
    d->regions.count = d->frames.count = d->definitions.count = 0;
}

/* A region may be read from before its own words come. */
static Region *private_region(Decoder *d, uint32_t number) {
    if (number == d->regions.count)
        VEC_PUSH(&d->regions, region_new(d->m, NULL, NULL, NULL));
    return d->regions.items[number];
}

static Context *get_slots(Decoder *d, const Vertex *at);

static Slot get_definition(Decoder *d, uint32_t number) {
    const Function *function = d->m->program->functions.items[get(d)];
    if (number == d->definitions.count) {
        Definition *definition = pool_take(&d->m->definitions);
        *definition = (Definition){.group = function - function->index};
        VEC_PUSH(&d->definitions, definition);
        definition->captured = get_slots(d, NULL);
    }
    return (Slot){SLOT_DEFINITION, .index = function->index,
                  .definition = d->definitions.items[number]};
}

static Slot get_slot(Decoder *d) {
    uint32_t kind = *d->at % SLOT_WORDS, number = kind >= WORD_VERSIONED ? get(d) / SLOT_WORDS : 0;
    if (kind == WORD_DEFINITION)
        return get_definition(d, number);
    if (kind == WORD_SHARED || kind == WORD_PRIVATE)
        return (Slot){SLOT_REGION, .region = kind == WORD_SHARED ? d->shared.items[number]
                                                                 : private_region(d, number)};
    return response_slot(get_value(d), number);
}

/* The context at a vertex, or with none a list that starts with its length. The last comes first.
 */
static Context *get_slots(Decoder *d, const Vertex *at) {
    Context *last = NULL, **link = &last;
    for (uint32_t length = at ? at->depth : get(d); length > 0; length--) {
        Slot slot = !at || at->uses[length - 1] != 0 ? get_slot(d) : response_slot(STOP, 0);
        *link = context_push(d->m, NULL, slot);
        (*link)->length = length;
        link = &(*link)->outer;
    }
    return last;
}

static Frame *get_frames(Decoder *d) {
    Frame *first = NULL, **link = &first;
    uint32_t word = get(d);
    for (; word == 1; word = get(d)) {
        Frame *frame = *link = pool_take(&d->m->frames);
        *frame = (Frame){.next = get_vertex(d)};
        VEC_PUSH(&d->frames, frame);
        frame->context = get_slots(d, frame->next);
        link = &frame->caller;
    }
    *link = word == 0 ? NULL : d->frames.items[word - 2];
    return first;
}

/* Run again, it might find that its stops now have one rank, and halt. */
static void lie_dormant(Machine *m, Token *token) {
    for (Context *c = token->call; c; c = c->outer)
        if (c->slot.kind != SLOT_RESPONSE)
            token_await(m, token, slot_resolve(m, &c->slot));
    token->state = TOKEN_DORMANT;
}

/* One that waits for a variable is made ready, and finds out again what it waits for. */
static void enlist(Decoder *d, Token *token) {
    Machine *m = d->m;
    VEC_PUSH(&d->tokens, token);
    VEC_PUSH(&d->thread_of, d->thread);
    if (is_orphan(token))
        transaction_hold(token->transaction);
    if (token->state == TOKEN_READY)
        VEC_PUSH(&m->yielded, token);
    else if (token->state == TOKEN_RACING)
        VEC_PUSH(&m->racing, token);
    else if (token->state == TOKEN_DORMANT)
        lie_dormant(m, token);
    else if (token->state != TOKEN_SUSPENDED)
        token_wake(m, token);
}

static Token *get_token(Decoder *d, Region *region) {
    Machine *m = d->m;
    Token *token = token_new(m, &(Token){.at = get_vertex(d)}, region);
    uint32_t flags = get(d);
    token->transaction = d->transactions.items[flags >> 6];
    token->state = (TokenState)(flags >> 3 & 7);
    token->issued = (flags & 4) != 0;
    token->version = get(d);
    token->call = flags & 1 ? get_slots(d, NULL) : NULL;
    if (flags & 2)
        VEC_PUSH(&d->lines, (InLine){token, get(d)});
    if (is_timer(token))
        start_timer(m, token, time_sum(m->heap, m->now, get_value(d)));
    if (token->at->instruction == DO_CHOKE)
        token->value = get_value(d);
    if (region || token->state == TOKEN_SAVED) {
        token->context = get_slots(d, context_vertex(token->at, token->call != NULL));
        token->caller = get_frames(d);
    }
    if (token->state != TOKEN_SAVED)
        enlist(d, token);
    return token;
}

static void get_region_head(Decoder *d, Region *region) {
    uint32_t word = get(d);
    for (uint32_t i = 0; region->kind == REGION_TRANSACTION && i < word; i++)
        region->frozen = context_push(d->m, region->frozen, response_slot(get_value(d), 0));
    region->version = region->kind == REGION_TRANSACTION ? 0 : word;
    if (region->kind == REGION_CLOCK)
        region->value = get_value(d);
    if (region->kind == REGION_TRANSACTION || region->kind == REGION_OTHERWISE)
        region->saved = get_token(d, NULL);
    if (region->kind == REGION_TRANSACTION) {
        region->transaction = region->saved->transaction;
        region->transaction->region = region;
        transaction_hold(region->transaction);
        *ids_at(&d->transaction_threads, region->transaction->number) = d->thread;
    }
}

static void get_members(Decoder *d, Region *parent) {
    for (uint32_t count = get(d); count > 0; count--) {
        if (get(d) == WORD_TOKEN) {
            get_token(d, parent);
            continue;
        }
        Region *region = private_region(d, get(d));
        region_place(region, get_vertex(d), parent, parent->transaction);
        get_region_head(d, region);
        get_members(d, region);
    }
}

static void get_transactions(Decoder *d) {
    Machine *m = d->m;
    d->transactions.count = 0;
    VEC_PUSH(&d->transactions, m->outside);
    for (uint32_t count = get(d), number = 1; number < count; number++) {
        uint32_t word = get(d);
        Transaction *parent = d->transactions.items[word >> 2], *transaction = pool_take(&m->nodes);
        *transaction = (Transaction){.status = (TransactionStatus)(word & 3),
                                     .initial = ++parent->last_child,
                                     .commit_version = get(d),
                                     .number = number,
                                     .parent = parent};
        VEC_PUSH(&d->transactions, transaction);
        VEC_PUSH(&m->transactions, transaction);
    }
}

static void get_shared(Decoder *d, bool partial) {
    Machine *m = d->m;
    m->now = get_value(d);
    get_transactions(d);
    d->shared.count = 0;
    VEC_PUSH(&d->shared, m->root);
    for (uint32_t count = get(d); d->shared.count < count;) {
        Region *parent = d->shared.items[get(d)];
        VEC_PUSH(&d->shared, region_new(m, get_vertex(d), parent, m->outside));
        VEC_LAST(&d->shared)->shared = true;
    }
    for (size_t i = 1; i < d->shared.count; i++) {
        get_region_head(d, d->shared.items[i]);
        if (partial)
            token_new(m, &(Token){0}, d->shared.items[i])->state = TOKEN_SAVED;
    }
}

static void get_tree(Decoder *d, Name resource, WordList words) {
    Resource *tree = tree_revive(d->m, resource);
    d->at = words.items + 1;
    for (uint32_t count = get(d); count > 0; count--) {
        uint32_t flags = get(d);
        uint32_t version = get(d);
        Entry entry = {d->transactions.items[flags >> 2],
                       version,
                       (flags & 2) != 0,
                       {.closed = (flags & 1) != 0}};
        entry.state.maker = (Site)get(d);
        entry.state.contents = get_value(d);
        entry.state.gets = (uint64_t)small_of(get_value(d));
        entry.state.puts = get_number(d);
        tree_add(d->m, resource, entry);
    }
    for (; d->at < words.items + words.count; d->at += 2)
        tree_advance(tree, d->transactions.items[d->at[0]], d->at[1]);
}

static int by_place(const void *left, const void *right) {
    const InLine *a = left, *b = right;
    return ORDER(a->place, b->place);
}

void decode(Decoder *d, const Parted *state, bool partial) {
    const Part *shared = part_at(&d->store->skeletons, state->skeleton);
    machine_clear(d->m);
    d->tokens.count = d->thread_of.count = d->lines.count = 0;
    begin_part(d, shared);
    get_shared(d, partial);
    for (size_t i = 0; i < state->trees.count; i++)
        get_tree(d, shared->skeleton->resources.items[i],
                 part_words(part_at(&d->store->trees, state->trees.items[i])));
    for (d->thread = 0; d->thread < state->threads.count; d->thread++) {
        begin_part(d, part_at(&d->store->threads, state->threads.items[d->thread]));
        uint32_t home = get(d);
        get_members(d, home == NO_HOME ? NULL : d->shared.items[home]);
    }
    VEC_SORT(&d->lines, by_place);
    for (size_t i = 0; i < d->lines.count; i++)
        join_line(d->m, d->lines.items[i].token);
    machine_drain(d->m);
}
