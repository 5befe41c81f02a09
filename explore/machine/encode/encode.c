#include "explore/machine/encode/encode.h"

#include "explore/machine/encode/footprint.h"
#include "explore/machine/encode/isolation.h"
#include "explore/machine/encode/orphans.h"
#include "explore/machine/encode/partition.h"
#include "explore/machine/encode/threads.h"
#include "explore/machine/encode/trees.h"
#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"
#include "semantics/values/chance.h"

void encoder_free(Encoder *e) {
    VEC_FREE(&e->shared);
    VEC_FREE(&e->transactions);
    VEC_FREE(&e->tops);
    VEC_FREE(&e->orphans);
    VEC_FREE(&e->tokens);
    VEC_FREE(&e->saved);
    VEC_FREE(&e->fates);
    VEC_FREE(&e->members);
    VEC_FREE(&e->words);
    VEC_FREE(&e->resources);
    VEC_FREE(&e->holdings);
    VEC_FREE(&e->held);
    VEC_FREE(&e->reaches);
    VEC_FREE(&e->reached);
    VEC_FREE(&e->states);
}

/* By parent, and then by age, which does not depend on how the state was reached. */
static void number_transactions(Encoder *e) {
    const Machine *m = e->m;
    e->transactions.count = 0;
    VEC_PUSH(&e->transactions, m->outside);
    for (size_t i = 0; i < e->transactions.count; i++) {
        e->transactions.items[i]->number = (uint32_t)i;
        for (size_t j = 0; j < m->transactions.count; j++)
            if (m->transactions.items[j]->parent == e->transactions.items[i])
                VEC_PUSH(&e->transactions, m->transactions.items[j]);
    }
}

static bool is_racing_call(const Token *token) {
    return token && token->state == TOKEN_RACING && token->at->instruction == DO_CALL;
}

/* Otherwise it might kill another thread, or leave a call behind. */
static bool chokes_alone(Machine *m, const Region *victim) {
    if (victim->shared)
        return false;
    FOR_MEMBERS (member, victim)
        if (is_racing_call(member->token) &&
            call_class(token_call(m, member->token)) != CLASS_CHANCE)
            return false;
    return true;
}

static bool asks_who_waits(Value method) {
    Site site = site_of(method);
    return site == SITE_SEMAPHORE_SNOOP || site == SITE_SEMAPHORE_SNOOP_D ||
           (site == SITE_BOUNDED_PUT_D && same(resource_size(value_item(method, 0)), small(0)));
}

typedef VEC(Access) Accesses;

static bool add_draws(SiteCall call, Access access, Accesses *out) {
    enum { MOST_DRAWS = 8 };
    bool sampled = false;
    size_t draws = chance_count(call, &sampled);
    for (; access.choice < draws && draws <= MOST_DRAWS; access.choice++)
        VEC_PUSH(out, access);
    return draws <= MOST_DRAWS && !sampled;
}

/* False if the token is one whose steps cannot be worked out from its thread and some trees. */
static bool describe_token(Encoder *e, uint32_t place, Accesses *out) {
    const Token *token = e->tokens.items[place];
    if (token->state != TOKEN_RACING)
        return token->state != TOKEN_READY && token->state != TOKEN_DORMANT;
    if (is_orphan(token))
        return false;
    Access access = {place, .kind = USE_READ, .killable = token->member.region->killable,
                     .is_own = true};
    if (token->at->instruction == DO_CHOKE) {
        VEC_PUSH(out, access);
        return chokes_alone(e->m, token->member.region);
    }
    if (token->at->instruction == DO_ATOMIC) {
        VEC_PUSH(out,
                 (Access){place, .kind = USE_OTHER, .killable = access.killable, .begins = true});
        return !program_keeps_lines(e->m->program);
    }
    SiteCall call = token_call(e->m, token);
    if (call_class(call) == CLASS_CHANCE)
        return add_draws(call, access, out);
    if (call_class(call) != CLASS_METHOD || asks_who_waits(call.callee) ||
        (token->in_line && e->m->program->dialect == DIALECT_ORC2))
        return false;
    VEC_PUSH(out, (Access){place, method_resource(call.callee), use_of_site(site_of(call.callee)),
                           access.killable,
                           .on_slot = site_info(site_of(call.callee))->maker == SITE_ARRAY});
    return true;
}

static bool awaits_shared_cell(const Encoder *e) {
    for (size_t i = 0; i < e->shared.count; i++)
        for (const Waiter *waiter = e->shared.items[i]->waiters; waiter; waiter = waiter->next)
            if (waiter->token->state == TOKEN_PENDING && waiter->token->pass == e->m->pass)
                return true;
    return false;
}

static bool has_transaction(const TokenList *tokens) {
    for (size_t i = 0; i < tokens->count; i++)
        if (tokens->items[i]->transaction->parent)
            return true;
    return false;
}

static WordList written(const Encoder *e) { return (WordList){e->words.items, e->words.count}; }

static const Part *describe_thread(Encoder *e, uint32_t home) {
    const Program *program = e->m->program;
    Part *part = part_new(e->arena, written(e));
    ThreadInfo *info = ARENA_NEW(e->arena, ThreadInfo, 1);
    bool transacts = has_transaction(&e->tokens) || has_transaction(&e->saved);
    *info = (ThreadInfo){.home = home,
                         .can_be_woken = awaits_shared_cell(e),
                         .simple = !transacts && !program->names_site[SITE_VCLOCK]};
    Accesses accesses = {0};
    for (uint32_t i = 0; i < e->tokens.count && info->simple; i++)
        info->simple = describe_token(e, i, &accesses);
    info->on_its_own = info->simple && accesses.count > 0;
    for (size_t i = 0; i < accesses.count; i++) {
        info->begins = info->begins || accesses.items[i].begins;
        info->on_its_own = info->on_its_own && accesses.items[i].is_own;
        info->racers += accesses.items[i].choice == 0;
    }
    info->access_count = accesses.count;
    ARENA_ADOPT(e->arena, info->accesses, &accesses);
    if (!transacts)
        info->footprint = footprint_of(e);
    part->thread = info;
    return part;
}

/* Of the members on the list. */
static uint32_t intern_thread(Encoder *e, uint32_t home) {
    begin_part(e);
    put(e, home);
    put_members(e, 0);
    Lookup lookup;
    uint32_t id = part_find(&e->store->threads, written(e), &lookup);
    id = id != 0 ? id : part_add(&lookup, describe_thread(e, home));
    for (size_t i = 0; i < e->tokens.count; i++)
        if (e->tokens.items[i]->turn != 0)
            VEC_PUSH(&e->fates, (Fate){e->tokens.items[i]->turn, turn_of_token(id, i)});
    for (size_t i = 0; i < e->saved.count; i++)
        if (e->saved.items[i]->turn != 0)
            VEC_PUSH(&e->fates,
                     (Fate){e->saved.items[i]->turn, turn_of_end(e->saved.items[i]->transaction)});
    return id;
}

static int by_leader(const void *left, const void *right) {
    const Top *a = left, *b = right;
    return ORDER(a->leader, b->leader);
}

static void put_threads(Encoder *e, Ids *threads) {
    bool grouped = true;
    for (uint32_t i = 0; i < e->tops.count; i++) {
        e->tops.items[i].leader = leader_of(e, i);
        grouped = grouped && e->tops.items[i].leader == i;
    }
    if (!grouped)
        VEC_SORT(&e->tops, by_leader);
    for (size_t i = 0; i < e->tops.count; i++) {
        const Top *top = &e->tops.items[i];
        VEC_PUSH(&e->members, top->member);
        if (i + 1 == e->tops.count || top[1].leader != top->leader)
            VEC_PUSH(threads, intern_thread(e, top->member->region->note.number));
    }
    for (size_t i = 0; i < e->orphans.count; i++) {
        VEC_PUSH(&e->members, &e->orphans.items[i]->member);
        VEC_PUSH(threads, intern_thread(e, NO_HOME));
    }
    ids_sort(threads);
}

static void put_shared(Encoder *e) {
    const Machine *m = e->m;
    put_value(e, m->program->names_site[SITE_RTIME] ? m->now : small(0), 0);
    put(e, (uint32_t)e->transactions.count);
    for (size_t i = 1; i < e->transactions.count; i++) {
        const Transaction *t = e->transactions.items[i];
        put(e, t->parent->number << 2 | t->status);
        put(e,
            t->status == TRANSACTION_COMMITTED ? version_rank(m, t->parent, t->commit_version) : 0);
    }
    put(e, (uint32_t)e->shared.count);
    for (size_t i = 1; i < e->shared.count; i++) {
        put(e, e->shared.items[i]->member.region->note.number);
        put(e, e->shared.items[i]->at->id);
    }
    for (size_t i = 1; i < e->shared.count; i++)
        put_region_head(e, e->shared.items[i]);
}

static const Part *describe_skeleton(Encoder *e) {
    Part *part = part_new(e->arena, written(e));
    SkeletonInfo *info = ARENA_NEW(e->arena, SkeletonInfo, 1);
    SharedRegion *regions = ARENA_NEW(e->arena, SharedRegion, e->shared.count);
    for (uint32_t i = 1; i < e->shared.count; i++) {
        uint32_t parent = e->shared.items[i]->member.region->note.number;
        regions[i] = (SharedRegion){
            parent, e->shared.items[i]->kind == REGION_CELL ? i : regions[parent].cell, false};
        regions[parent].has_child = true;
    }
    *info = (SkeletonInfo){{part->words + part->count - e->resources.count, e->resources.count},
                           regions,
                           e->footprint,
                           e->stored,
                           e->transactions.count > 1,
                           e->watched,
                           e->watchers};
    part->skeleton = info;
    return part;
}

bool encode_threads(Encoder *e, Parted *out) {
    out->trees.count = out->threads.count = e->held.count = e->members.count = e->fates.count = 0;
    find_orphans(e);
    number_transactions(e);
    begin_exposure(e);
    if (!partition(e))
        return false;
    put_threads(e, &out->threads);
    begin_part(e);
    put_shared(e);
    e->footprint = footprint_of(e);
    find_resources(e);
    return true;
}

void encode_rest(Encoder *e, Parted *out) {
    put_trees(e, &out->trees);
    put_number(e, e->stored);
    put_number(e, e->watched);
    put(e, (uint32_t)e->resources.count);
    ids_add(&e->words, e->resources.items, e->resources.count);
    Lookup lookup;
    out->skeleton = part_find(&e->store->skeletons, written(e), &lookup);
    if (out->skeleton == 0)
        out->skeleton = part_add(&lookup, describe_skeleton(e));
}
