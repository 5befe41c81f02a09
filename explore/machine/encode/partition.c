#include "explore/machine/encode/partition.h"

#include "explore/machine/encode/threads.h"
#include "semantics/machine/regions.h"
#include "support/limits.h"

/* Returns how many race. The sizes are checked here, so that later recursions are bounded. */
static size_t find_crowds(Encoder *e, Region *region, size_t depth, size_t *size) {
    size_t racing = 0, busy_members = 0;
    *size += region->count;
    if (depth > LIMIT_TERM_DEPTH || *size > e->most_members)
        budget_stop(e->m->heap->budget,
                    depth > LIMIT_TERM_DEPTH ? STOP_TERM_DEPTH : STOP_TERM_SIZE);
    for (Member *member = depth > LIMIT_TERM_DEPTH ? NULL : region->first; member;
         member = member->next) {
        size_t within = member->inner ? find_crowds(e, member->inner, depth + 1, size)
                                      : member->token->state == TOKEN_RACING;
        racing += within;
        busy_members += within > 0;
        region->shared = region->shared || (member->inner && member->inner->shared);
    }
    /* With `atomic` the cache serves only threads that are apart, which a nest of joins is not. */
    size_t crowd = !e->m->program->has_atomic                  ? racing
                   : e->shares && !region->transaction->parent ? busy_members
                                                               : 0;
    region->shared = region->shared || crowd >= e->crowd;
    return region->kind == REGION_TRANSACTION ? 1 : racing;
}

static void list_tops(Encoder *e) {
    e->shared.count = e->tops.count = 0;
    VEC_PUSH(&e->shared, e->m->root);
    for (size_t i = 0; i < e->shared.count; i++) {
        e->shared.items[i]->note = (Note){0, (uint32_t)i};
        for (Member *member = e->shared.items[i]->first; member; member = member->next) {
            if (member->inner && member->inner->shared) {
                VEC_PUSH(&e->members, member);
            } else if (member->inner ||
                       member->token->state !=
                           TOKEN_SAVED) { /* that would stand in for absent threads */
                if (member->inner)
                    member->inner->note = (Note){0, (uint32_t)e->tops.count};
                VEC_PUSH(&e->tops, (Top){member, (uint32_t)e->tops.count});
            }
        }
        sort_members(e, e->members.items, e->members.count);
        for (size_t j = 0; j < e->members.count; j++)
            VEC_PUSH(&e->shared, e->members.items[j]->inner);
        e->members.count = 0;
    }
}

uint32_t leader_of(Encoder *e, uint32_t top) {
    Top *tops = e->tops.items;
    for (; tops[top].leader != top; top = tops[top].leader)
        tops[top].leader = tops[tops[top].leader].leader;
    return top;
}

/* Who is looking at slots: a top, or with no home the skeleton. */
typedef struct {
    Encoder *e;
    const Region *home;
    uint32_t top;
    bool reshared;
    VEC(Context *) pending;
} Reader;

static void read_slot(Reader *r, Slot *slot) {
    slot_resolve(r->e->m, slot);
    if (slot->kind == SLOT_DEFINITION && slot->definition->note.pass != r->e->m->pass) {
        slot->definition->note.pass = r->e->m->pass;
        VEC_PUSH(&r->pending, slot->definition->captured);
    }
    Region *cell = slot->kind == SLOT_REGION ? slot->region : NULL;
    if (!cell || cell->shared || !cell->member.region->shared)
        return;
    if (cell->member.region != r->home)
        cell->shared = r->reshared = true;
    else
        r->e->tops.items[leader_of(r->e, cell->note.number)].leader = leader_of(r->e, r->top);
}

static void read_context(Reader *r, Context *context, const Vertex *at) {
    for (Context *c = at ? context_cut(context, at->depth) : context; c; c = c->outer)
        if (c->slot.kind != SLOT_RESPONSE && (!at || at->uses[c->length - 1] != 0))
            read_slot(r, &c->slot);
}

static void read_token(Reader *r, const Token *token) {
    if (!token)
        return;
    const Vertex *at = context_vertex(token->at, token->call != NULL);
    read_context(r, token->call, NULL);
    read_context(r, token->context, at);
    for (Frame *frame = at->returns ? token->caller : NULL;
         frame && frame->note.pass != r->e->m->pass; frame = frame->caller) {
        frame->note.pass = r->e->m->pass;
        read_context(r, frame->context, frame->next);
    }
    while (r->pending.count > 0)
        read_context(r, VEC_POP(&r->pending), NULL);
}

static const Token *token_of(const Member *member) {
    return member->token ? member->token : member->inner->saved;
}

/* False if a cell had to be shared, since it is read from another region than its own. */
static bool join_readers(Encoder *e) {
    Reader r = {.e = e};
    e->m->pass++;
    for (size_t i = 1; i < e->shared.count; i++)
        read_token(&r, e->shared.items[i]->saved);
    for (r.top = 0; r.top < e->tops.count; r.top++) {
        const Member *top = e->tops.items[r.top].member;
        e->m->pass++;
        r.home = top->region;
        read_token(&r, token_of(top));
        for (const Member *member = top->inner ? top->inner->first : NULL; member;
             member = region_walk(top->inner, member))
            read_token(&r, token_of(member));
    }
    VEC_FREE(&r.pending);
    return !r.reshared;
}

static bool has_top_cell(const Encoder *e) {
    for (size_t i = 0; i < e->tops.count; i++)
        if (e->tops.items[i].member->inner && e->tops.items[i].member->inner->kind == REGION_CELL)
            return true;
    return false;
}

bool partition(Encoder *e) {
    e->m->root->shared = true;
    find_crowds(e, e->m->root, 0, &(size_t){0});
    if (budget_stopped(e->m->heap->budget))
        return false;
    do
        list_tops(e);
    while (has_top_cell(e) && !join_readers(e));
    return true;
}
