#include "semantics/machine/homecoming.h"

#include "semantics/machine/errands.h"
#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"

void send_abroad(Machine *m, uint32_t errand, Abroad *abroad) {
    const Token *caller = errand_token(m, errand);
    Machine *other = abroad->m;
    Packer packer = {0};
    Unpacker unpacker = {other->heap, .renamer = &abroad->in};
    Token *token = token_new(
        other,
        &(Token){.at = m->dag->spawned, .version = caller->version, .transaction = other->outside},
        other->root);
    for (uint32_t length = 1; length <= caller->call->length; length++) {
        Slot slot = context_cut(caller->call, length)->slot;
        slot.response = value_across(&packer, &unpacker, slot.response);
        token->call = context_push(other, token->call, slot);
    }
    other->root->killable = caller->member.region->killable;
    VEC_PUSH(&other->ready, token);
    packer_free(&packer);
    unpacker_free(&unpacker);
}

typedef union {
    Region *region;
    Token *token;
    Context *context;
    Frame *frame;
    Definition *definition;
} Copy;

typedef struct {
    Machine *m;
    const Token *caller;
    Continuation after; /* where the call's values go */
    Packer packer;
    Unpacker unpacker;
    Keys originals; /* by address */
    VEC(Copy) copies;
    VEC(Definition *) unfinished; /* copies that still have the original's context */
} Move;

static Value move_value(Move *move, Value v) {
    return value_across(&move->packer, &move->unpacker, v);
}

/* All NULL if there is none yet. */
static Copy copy_of(const Move *move, const void *original) {
    uint32_t place = keys_find(&move->originals, (uintptr_t)original);
    return place == NO_KEY ? (Copy){0} : move->copies.items[place];
}

static void note_copy(Move *move, const void *original, Copy copy) {
    keys_add(&move->originals, (uintptr_t)original);
    VEC_PUSH(&move->copies, copy);
}

static Definition *move_definition(Move *move, const Definition *original) {
    Definition *copy = copy_of(move, original).definition;
    if (copy)
        return copy;
    copy = pool_take(&move->m->definitions);
    *copy = (Definition){.group = original->group, .captured = original->captured};
    note_copy(move, original, (Copy){.definition = copy});
    VEC_PUSH(&move->unfinished, copy);
    return copy;
}

/* A region that has not ended is in the tree, and so has its copy. */
static Slot move_slot(Move *move, Slot slot) {
    if (slot.kind == SLOT_REGION && slot.region->ended)
        slot = response_slot(slot.region->value, slot.region->version);
    if (slot.kind == SLOT_RESPONSE)
        slot.response = move_value(move, slot.response);
    else if (slot.kind == SLOT_REGION)
        slot.region = copy_of(move, slot.region).region;
    else
        slot.definition = move_definition(move, slot.definition);
    return slot;
}

static Context *move_context(Move *move, const Context *original) {
    Context *first = NULL, **link = &first;
    for (; original && !(*link = copy_of(move, original).context); original = original->outer) {
        Context *copy = *link = pool_take(&move->m->contexts);
        note_copy(move, original, (Copy){.context = copy});
        *copy = (Context){.length = original->length, .slot = move_slot(move, original->slot)};
        link = &copy->outer;
    }
    return first;
}

/* Abroad, the call's values go to the goal's sink. */
static bool is_sink(const Vertex *at) { return at->instruction == DO_PUBLISH; }

static Frame *move_frames(Move *move, const Frame *original) {
    Frame *first = NULL, **link = &first;
    for (; original && !(*link = copy_of(move, original).frame); original = original->caller) {
        Frame *copy = *link = pool_take(&move->m->frames);
        note_copy(move, original, (Copy){.frame = copy});
        *copy = is_sink(original->next) ? (Frame){.next = move->after.next,
                                                  .context = move->after.context,
                                                  .caller = move->after.caller}
                                        : (Frame){.next = original->next,
                                                  .context = move_context(move, original->context)};
        link = &copy->caller;
    }
    return first;
}

/* One that was pending looks again at what it waits for. */
static Token *move_token(Move *move, const Token *original, Region *region) {
    Continuation from = is_sink(original->at)
                            ? move->after
                            : (Continuation){original->at, move_context(move, original->context),
                                             move_frames(move, original->caller)};
    Token *token = token_new(move->m,
                             &(Token){.version = original->version,
                                      .at = from.next,
                                      .context = from.context,
                                      .caller = from.caller,
                                      .transaction = move->caller->transaction},
                             region);
    token->value = move_value(move, original->value);
    token->call = move_context(move, original->call);
    token->issued = original->issued;
    token->in_line = original->in_line;
    if (original->in_line)
        note_copy(move, original, (Copy){.token = token});
    if (original->in_line || original->state == TOKEN_SAVED)
        token->state = original->state;
    else if (original->state == TOKEN_RACING)
        token_race(move->m, token);
    else
        token_wake(move->m, token);
    return token;
}

static void move_tree(Move *move, const Region *root) {
    note_copy(move, root, (Copy){.region = move->caller->member.region});
    FOR_MEMBERS (member, root) {
        if (!member->inner)
            continue;
        Region *copy = region_new(move->m, member->inner->at, copy_of(move, member->region).region,
                                  move->caller->transaction);
        copy->version = member->inner->version;
        note_copy(move, member->inner, (Copy){.region = copy});
    }
    FOR_MEMBERS (member, root) {
        if (member->token)
            move_token(move, member->token, copy_of(move, member->region).region);
        else if (member->inner->saved)
            copy_of(move, member->inner).region->saved =
                move_token(move, member->inner->saved, NULL);
    }
}

/* Calls that were killed in its line come too. */
static void move_resource(Move *move, const Resource *original, Name name) {
    Entry entry = original->entries.items[0];
    entry.node = move->m->outside;
    entry.state.contents = move_value(move, entry.state.contents);
    tree_add(move->m, name, entry);
    for (const Token *waiter = original->first; waiter; waiter = waiter->behind) {
        Token *token =
            is_orphan(waiter) ? move_token(move, waiter, NULL) : copy_of(move, waiter).token;
        join_line(move->m, token);
    }
}

/* Each may come upon more of either. */
static void move_the_rest(Move *move, const Home *home, const Machine *other) {
    for (size_t moved = 0; move->unfinished.count > 0 || moved < home->names.count;) {
        if (move->unfinished.count > 0) {
            Definition *definition = VEC_POP(&move->unfinished);
            definition->captured = move_context(move, definition->captured);
        } else {
            move_resource(move, &other->resources.items[home->arrivals.keys.items[moved]],
                          home->names.items[moved]);
            moved++;
        }
    }
}

void bring_home(Machine *m, uint32_t errand, Abroad *abroad) {
    Token *caller = errand_token(m, errand);
    const Machine *other = abroad->m;
    Home home = home_side(m, other->names, caller);
    Move move = {m, caller, continuation_of(caller->at->next, caller->context, caller->caller),
                 .packer.renamer = &abroad->out, .unpacker = {m->heap, .renamer = &home.in}};
    for (size_t i = 0; i < other->shown.count; i++)
        show(m, SHOWN_ERROR, other->shown.items[i].origin,
             move_value(&move, other->shown.items[i].value));
    move_tree(&move, other->root);
    move_the_rest(&move, &home, other);
    errand_end(m, errand, STOP, other->root->version);
    packer_free(&move.packer);
    unpacker_free(&move.unpacker);
    keys_free(&move.originals);
    VEC_FREE(&move.copies);
    VEC_FREE(&move.unfinished);
    home_free(&home);
}
