#include "explore/machine/futures/actors.h"

#include "semantics/machine/calls.h"
#include "semantics/machine/regions.h"

static bool can_be_aborted(const Cast *cast, const Actor *actor) {
    uint64_t written = written_by(actor->token->transaction);
    for (size_t i = 0; i < cast->actors.count; i++)
        if (i != actor->token->number && (cast->actors.items[i].future.writes & written) != 0)
            return true;
    return (written & stored_resources(cast->m)) != 0;
}

/* ---- The cast ---- */

static bool stands_for_transaction(const Token *token) {
    return token->state == TOKEN_SAVED && token->at->instruction == DO_ATOMIC;
}

/* The cell that gets the values published in the region; or NULL. */
static const Region *cell_around(const Cast *cast, const Region *region) {
    while (region != cast->top && region->kind != REGION_CELL && region->kind != REGION_TRANSACTION)
        region = region->member.region;
    return region->kind == REGION_CELL ? region : NULL;
}

static CellCount *count_of(const Cast *cast, const Region *cell) {
    return &cast->cells.items[cell->note.number];
}

static void add_actor(Cast *cast, Token *token, Region *region) {
    token->number = (uint32_t)cast->actors.count;
    VEC_PUSH(&cast->actors,
             (Actor){token, region,
                     .future = stands_for_transaction(token)
                                   ? transaction_intent(cast->foresight, cast->m, token, true)
                                   : token_intent(cast->foresight, cast->m, token)});
    const Region *cell = cell_around(cast, region);
    if (cell)
        count_of(cast, cell)->publishers++;
}

void cast_gather(Cast *cast, Machine *m, const Region *top, bool conflicts_are_gone) {
    cast->m = m;
    cast->top = top;
    cast->actors.count = cast->cells.count = cast->round = 0;
    FOR_MEMBERS (member, top) {
        if (member->inner && member->inner->kind == REGION_CELL) {
            member->inner->note = (Note){0, (uint32_t)cast->cells.count};
            VEC_PUSH(&cast->cells, (CellCount){0});
        } else if (member->token || member->inner->saved) {
            add_actor(cast, member->token ? member->token : member->inner->saved, member->region);
        }
    }
    for (Actor *actor = cast->actors.items; actor < cast->actors.items + cast->actors.count;
         actor++)
        if (conflicts_are_gone && stands_for_transaction(actor->token) &&
            !can_be_aborted(cast, actor))
            actor->future = transaction_intent(cast->foresight, m, actor->token, false);
}

void cast_free(Cast *cast) {
    VEC_FREE(&cast->actors);
    VEC_FREE(&cast->cells);
    VEC_FREE(&cast->pending);
}

/* ---- Who waits for whom ---- */

/* Whether all that the token can do, until the cell has a value, is to halt. */
static bool needs_value(const Token *token, const Region *cell) {
    if (token->state != TOKEN_PENDING || !token->call)
        return token->state == TOKEN_PENDING && token->at->instruction == DO_VALUE &&
               context_cut(token->context, token->at->arguments[0].place + 1)->slot.kind ==
                   SLOT_REGION;
    Slot callee = context_cut(token->call, 1)->slot;
    bool strict = callee.kind == SLOT_RESPONSE && value_kind(callee.response) == VALUE_SITE;
    for (const Context *c = token->call; c; c = c->outer)
        if (c->slot.kind == SLOT_REGION && c->slot.region == cell && (strict || !c->outer))
            return true;
    return false;
}

static void hold(Cast *cast, const Token *token) {
    if (!is_held(cast, &cast->actors.items[token->number]))
        VEC_PUSH(&cast->pending, token->number);
    cast->actors.items[token->number].held = cast->round;
}

static bool is_silent(const Cast *cast, const CellCount *cell) {
    return cell->publishers == (cell->round == cast->round ? cell->held : 0);
}

static void hold_readers(Cast *cast, const Actor *publisher) {
    const Region *cell = cell_around(cast, publisher->region);
    if (!cell)
        return;
    CellCount *count = count_of(cast, cell);
    *count = (CellCount){count->publishers, count->round == cast->round ? count->held + 1 : 1,
                         cast->round};

    for (const Waiter *waiter = is_silent(cast, count) ? cell->waiters : NULL; waiter;
         waiter = waiter->next)
        if (needs_value(waiter->token, cell))
            hold(cast, waiter->token);
}

bool hold_behind(Cast *cast, const Actor *actor) {
    cast->round++;
    hold(cast, actor->token);
    for (const Region *region = actor->region; region != cast->top; region = region->member.region)
        if (region->kind == REGION_OTHERWISE)
            hold(cast, region->saved);
    while (cast->pending.count > 0)
        hold_readers(cast, &cast->actors.items[VEC_POP(&cast->pending)]);
    for (const Region *region = actor->region; region != cast->top; region = region->member.region)
        if (region->kind == REGION_CELL && !is_silent(cast, count_of(cast, region)))
            return false;
    return true;
}

bool races_with_nothing(Cast *cast, const Token *token) {
    Machine *m = cast->m;
    if (token->at->instruction != DO_CALL || call_class(token_call(m, token)) != CLASS_METHOD ||
        !hold_behind(cast, &cast->actors.items[token->number]))
        return false;
    Intent step = access_intent(m, token);
    for (const Actor *other = cast->actors.items; other < cast->actors.items + cast->actors.count;
         other++)
        if (!is_held(cast, other) && intents_clash(step, other->future))
            return false;
    return (step.reads & stored_resources(m)) == 0;
}
