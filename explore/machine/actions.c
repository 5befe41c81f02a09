/* The same races as explore/reduce/races.c finds for the rules. */
#include "explore/machine/actions.h"

#include "explore/late_calls.h"
#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"
#include "support/limits.h"

enum { LEAST_CALLS = 256, MOST_GROWTH = 1024, MOST_DEEP_CALLS = 200000, MOST_CHOSEN = 7 };

static void settle_awhile(Machine *m) {
    size_t calls = m->calls + LEAST_CALLS + m->frames.used, tokens = m->yielded.count + MOST_GROWTH;
    do {
        machine_resume(m);
        machine_drain(m);
    } while (m->yielded.count > 0 && m->calls < calls && m->yielded.count < tokens);
}

static bool is_nested_deeply(const Token *token) {
    size_t depth = 0;
    for (const Region *region = token->member.region; region && depth <= LIMIT_TERM_DEPTH;
         region = region->member.region)
        depth++;
    return depth > LIMIT_TERM_DEPTH;
}

/* A recursion that is too deep to be stored gets a chance to return. */
void settle_machine(Machine *m) {
    size_t calls = m->calls;
    do
        settle_awhile(m);
    while (m->yielded.count > 0 && m->calls - calls < MOST_DEEP_CALLS &&
           !budget_stopped(m->heap->budget) && is_nested_deeply(m->yielded.items[0]));
}

static bool is_ready_call(const Token *token) {
    return token->state == TOKEN_RACING && token->at->instruction == DO_CALL && !token->issued;
}

static bool worth_leaving(const Decoder *d, const Token *token, const Transaction *survivor) {
    Machine *m = d->m;
    SiteCall call = token_call(m, token);
    SiteClass class = call_class(call);
    if (class != CLASS_METHOD && class != CLASS_PRINT && class != CLASS_ABORT)
        return false;
    if (token->transaction != survivor &&
        (repaired(m->options, REPAIR_LATE_CALL) || class == CLASS_ABORT ||
         (d->closed && !survivor->parent)))
        return false;
    return !only_answers(call, token->transaction->parent != NULL);
}

/* The calls that a kill may leave behind. The audit's plain search chooses among the unworthy too.
 */
typedef struct {
    TokenList chosen; /* a bit of the kill's choice says whether each is left */
    TokenList issued; /* too many for that: each is issued by an action of its own */
} Leavings;

static Leavings calls_to_leave(const Decoder *d, const Region *victim) {
    Machine *m = d->m;
    const Transaction *survivor =
        victim->kind == REGION_TRANSACTION ? victim->transaction->parent : victim->transaction;
    TokenList worthy = {0};
    FOR_MEMBERS (member, victim)
        if (member->token && is_ready_call(member->token) &&
            worth_leaving(d, member->token, survivor))
            VEC_PUSH(&worthy, member->token);
    Leavings calls =
        worthy.count <= d->at_once ? (Leavings){.chosen = worthy} : (Leavings){.issued = worthy};
    if (d->plain)
        FOR_MEMBERS (member, victim)
            if (member->token && is_ready_call(member->token) && calls.chosen.count < MOST_CHOSEN &&
                can_be_left(token_call(m, member->token)) &&
                !worth_leaving(d, member->token, survivor))
                VEC_PUSH(&calls.chosen, member->token);
    return calls;
}

static void leavings_free(Leavings *calls) {
    VEC_FREE(&calls->chosen);
    VEC_FREE(&calls->issued);
}

static const Region *victim_of(Decoder *d, Action action) {
    if (action.kind == ACTION_ABORT)
        return d->transactions.items[action.subject]->region;
    const Token *token = d->tokens.items[action.subject];
    return action.kind == ACTION_CHOKE ? token->member.region : token->transaction->region;
}

static uint32_t place_of(const Decoder *d, const Token *token) {
    uint32_t place = 0;
    while (d->tokens.items[place] != token)
        place++;
    return place;
}

static void add_kills(Decoder *d, Action action, Actions *out) {
    Leavings calls = calls_to_leave(d, victim_of(d, action));
    for (; action.choice < 1U << calls.chosen.count; action.choice++)
        VEC_PUSH(out, action);
    for (size_t i = 0; i < calls.issued.count; i++)
        VEC_PUSH(out, (Action){ACTION_ISSUE, place_of(d, calls.issued.items[i]), 0, action.thread});
    leavings_free(&calls);
}

static bool all_dormant(const Region *region) {
    for (const Member *member = region->first; member; member = member->next)
        if (!member->token || member->token->state != TOKEN_DORMANT)
            return false;
    return true;
}

/* What the actions so far mean for the clocks. */
typedef struct {
    bool real, virtual;
} Held;

static void add_calls(Decoder *d, Action action, Held *held, Actions *out) {
    const Token *token = d->tokens.items[action.subject];
    if (!can_race_call(d->m, token))
        return;
    SiteClass class = call_class(token_call(d->m, token));
    bool answer = class == CLASS_EXTERNAL && token->issued;
    held->real = held->real || !answer;
    held->virtual = held->virtual || !(answer || class == CLASS_METHOD || class == CLASS_PRINT ||
                                       class == CLASS_CHANCE);
    if (class == CLASS_ABORT)
        add_kills(d, action, out);
    for (size_t choices = class == CLASS_ABORT ? 0 : call_choices(d->m, token);
         action.choice < choices; action.choice++)
        VEC_PUSH(out, action);
}

static void add_token_actions(Decoder *d, uint32_t place, Held *held, Actions *out) {
    const Token *token = d->tokens.items[place];
    Action action = {ACTION_CALL, place, 0, d->thread_of.items[place]};
    if (token->state == TOKEN_DORMANT && all_dormant(token->member.region)) {
        for (action.kind = ACTION_HALT; action.choice + 1 < token->call->length; action.choice++)
            if (can_race_halt(token, action.choice))
                VEC_PUSH(out, action);
        held->real = held->virtual = true;
    } else if (token->state != TOKEN_RACING) {
        return;
    } else if (token->at->instruction == DO_CHOKE) {
        action.kind = ACTION_CHOKE;
        add_kills(d, action, out);
        held->real = held->virtual = true;
    } else if (token->at->instruction == DO_ATOMIC) {
        action.kind = ACTION_BEGIN;
        VEC_PUSH(out, action);
        held->real = true;
    } else {
        add_calls(d, action, held, out);
    }
}

static void add_endings(Decoder *d, const Transaction *transaction, Held *held, Actions *out) {
    Grafts grafts = transaction->status == TRANSACTION_RUNNING ? try_grafts(d->m, transaction)
                                                               : GRAFTS_UNDEFINED;
    if (grafts == GRAFTS_UNDEFINED || (grafts == GRAFTS_COMMIT && transaction->region->count > 0))
        return;
    Action action = {grafts == GRAFTS_COMMIT ? ACTION_COMMIT : ACTION_ABORT, transaction->number, 0,
                     d->transaction_threads.items[transaction->number]};
    if (grafts == GRAFTS_COMMIT)
        VEC_PUSH(out, action);
    else
        add_kills(d, action, out);
    held->real = true;
}

static void add_virtual_ticks(Decoder *d, Held *held, Actions *out) {
    FOR_MEMBERS (member, d->m->root) {
        const Region *clock = member->inner;
        Value time = clock && clock->kind == REGION_CLOCK ? virtual_tick_time(d->m, clock) : STOP;
        for (uint32_t i = 0; !is_stop(time) && i < d->tokens.count; i++)
            if (awaits_time(d->tokens.items[i], clock, time))
                VEC_PUSH(out, (Action){ACTION_VIRTUAL_TICK, i, 0, d->thread_of.items[i]});
        held->real = held->real || !is_stop(time);
    }
}

void list_actions(Decoder *d, Actions *out) {
    Machine *m = d->m;
    Held held = {m->yielded.count > 0, m->yielded.count > 0};
    if (m->yielded.count > 0)
        VEC_PUSH(out, (Action){ACTION_CONTINUE, .thread = ANY_THREAD});
    for (uint32_t i = 0; i < d->tokens.count; i++)
        add_token_actions(d, i, &held, out);
    for (size_t i = 1; i < d->transactions.count; i++)
        add_endings(d, d->transactions.items[i], &held, out);
    if (!held.virtual && m->program->names_site[SITE_VCLOCK])
        add_virtual_ticks(d, &held, out);
    if (!held.real && earliest_timer(m))
        VEC_PUSH(out, (Action){ACTION_TICK, .thread = ANY_THREAD});
}

/* The outermost transaction within whose body the action lies, or the root. */
static const Transaction *body_of(const Decoder *d, Action action) {
    if (action.kind == ACTION_COMMIT || action.kind == ACTION_ABORT)
        return outermost(d->transactions.items[action.subject]->parent);
    bool has_token = action.kind != ACTION_CONTINUE && action.kind != ACTION_TICK;
    return has_token ? outermost(d->tokens.items[action.subject]->transaction) : d->m->outside;
}

bool keep_one_body(const Decoder *d, Actions *actions) {
    const Transaction *body = d->m->outside;
    for (size_t i = 0; i < actions->count && !body->parent; i++)
        body = body_of(d, actions->items[i]);
    size_t kept = 0, all = actions->count;
    for (size_t i = 0; i < all && body->parent; i++)
        if (body_of(d, actions->items[i]) == body || actions->items[i].kind == ACTION_CONTINUE)
            actions->items[kept++] = actions->items[i];
    actions->count = kept > 0 ? kept : all;
    return actions->count < all;
}

bool keep_safe_steps(Actions *actions) {
    bool drops = actions->count > 1 && actions->items[0].kind == ACTION_CONTINUE;
    actions->count = drops ? 1 : actions->count;
    return drops;
}

static void leave_calls(Decoder *d, Action action) {
    Leavings calls = action.choice != 0 ? calls_to_leave(d, victim_of(d, action)) : (Leavings){0};
    for (size_t i = 0; i < calls.chosen.count; i++)
        calls.chosen.items[i]->issued = (action.choice >> i & 1) != 0;
    leavings_free(&calls);
}

/* A clock moves only once the calls under it have been issued. */
static void issue_under(const Region *region) {
    FOR_MEMBERS (member, region)
        if (member->token && is_ready_call(member->token))
            member->token->issued = true;
}

static void perform_on_token(Decoder *d, Action action) {
    Machine *m = d->m;
    Token *token = d->tokens.items[action.subject];
    switch (action.kind) {
    case ACTION_ISSUE: token->issued = true; break;
    case ACTION_HALT: race_halt(m, token, action.choice); break;
    case ACTION_BEGIN: race_begin(m, token); break;
    case ACTION_CHOKE:
        leave_calls(d, action);
        choke(m, token);
        break;
    case ACTION_VIRTUAL_TICK:
        issue_under(nearest_clock_region(token));
        race_virtual_tick(m, nearest_clock_region(token), token);
        break;
    default:
        if (call_class(token_call(m, token)) == CLASS_ABORT)
            leave_calls(d, action);
        race_call(m, token, action.choice);
    }
}

void perform(Decoder *d, Action action) {
    Machine *m = d->m;
    if (action.kind == ACTION_COMMIT) {
        race_commit(m, d->transactions.items[action.subject]);
    } else if (action.kind == ACTION_ABORT) {
        leave_calls(d, action);
        race_abort(m, d->transactions.items[action.subject]);
    } else if (action.kind == ACTION_TICK) {
        issue_under(m->root);
        race_tick(m, earliest_timer(m)->deadline);
    } else if (action.kind != ACTION_CONTINUE) {
        perform_on_token(d, action);
    }
    settle_machine(m);
}
