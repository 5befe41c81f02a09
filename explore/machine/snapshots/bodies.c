#include "explore/machine/snapshots/bodies.h"

#include "explore/machine/actions.h"
#include "explore/machine/snapshots/premise.h"
#include "semantics/machine/calls.h"
#include "semantics/machine/races.h"
#include "semantics/machine/regions.h"
#include "semantics/machine/trees.h"

enum { MOST_RUNS = 256, MOST_STEPS = 4096, STEPS_FOR_A_SETTLING = 32 };

/* One run, and what it has found of the body's tokens as they stand. */
typedef struct {
    BodyRuns *runs;
    Machine *m;
    const Region *body;
    Premise premise, allowed;
    size_t races;
    bool busy, has_others; /* steps that a run does not take */
} Running;

static bool is_call_of(Machine *m, const Token *token, SiteClass class) {
    return token->at->instruction == DO_CALL && call_class(token_call(m, token)) == class;
}

static void consult(Running *r, Name resource) {
    Ids *consulted = &r->runs->consulted;
    if (!r->m->resources.items[resource].entries.items[0].node->parent &&
        !ids_contain(consulted, resource))
        VEC_PUSH(consulted, resource);
    if (consulted->count > 1)
        r->allowed = MIN(r->allowed, PREMISE_SNAPSHOTS);
}

static void note_read(Calls *calls, Value method) {
    calls->read |= resource_bit(method_resource(method));
    calls->counted = calls->counted || !has_stable_conflicts(site_info(site_of(method))->maker);
}

/* A call that blocks has learnt something too, even if it is then killed. */
static void list_option(Running *r, Token *token) {
    Machine *m = r->m;
    Premise own = token_allows(m, token);
    r->allowed = MIN(r->allowed, own);
    r->busy = r->busy || token->state == TOKEN_READY;
    r->has_others = r->has_others || token->state == TOKEN_DORMANT;
    if (token->state != TOKEN_RACING)
        return;
    bool is_method = is_call_of(m, token, CLASS_METHOD);
    if (is_method)
        consult(r, method_resource(token_call(m, token).callee));
    if (is_method ? own == PREMISE_SINGLE || can_race_call(m, token) : own == PREMISE_SINGLE)
        VEC_PUSH(&r->runs->options, token);
    else if (is_method)
        note_read(&r->runs->calls, token_call(m, token).callee);
    else
        r->has_others = true;
}

static void list_options(Running *r) {
    r->runs->options.count = 0;
    r->busy = r->has_others = false;
    FOR_MEMBERS (member, r->body)
        if (member->token)
            list_option(r, member->token);
}

/* NULL where the run stops. */
static Token *choose(Running *r) {
    BodyRuns *runs = r->runs;
    const TokenList *options = &runs->options;
    if (options->count == 0 || (options->count == 1 && !r->has_others))
        return options->count == 0 ? NULL : options->items[0];
    cast_gather(&runs->cast, r->m, r->body, false);
    for (size_t i = 0; i < options->count; i++)
        if (races_with_nothing(&runs->cast, options->items[i]))
            return options->items[i];
    if (r->premise == PREMISE_CLOSED)
        return NULL;
    if (r->races == runs->choices.count) {
        VEC_PUSH(&runs->choices, 0);
        VEC_PUSH(&runs->widths, (uint32_t)options->count);
    }
    return options->items[runs->choices.items[r->races++]];
}

static void note_call(Calls *calls, Machine *m, const Token *token) {
    SiteCall call = token_call(m, token);
    Site method = site_of(call.callee);
    uint64_t resource = resource_bit(method_resource(call.callee));
    if (tree_try(m, token, call).kind == EFFECT_WRITES)
        calls->written |= resource;
    else
        note_read(calls, call.callee);
    if (site_info(method)->maker == SITE_SEMAPHORE)
        *(method == SITE_SEMAPHORE_RELEASE ? &calls->released : &calls->acquired) |= resource;
    calls->counted = calls->counted || method == SITE_CHANNEL_GET_ALL;
}

static void take(Running *r, Token *token) {
    if (token->at->instruction == DO_CHOKE) {
        choke(r->m, token);
        return;
    }
    if (is_call_of(r->m, token, CLASS_METHOD))
        note_call(&r->runs->calls, r->m, token);
    race_call(r->m, token, 0);
}

static bool has_ended(const Region *body) { return body->ended || body->count == 0; }

/* A recursion that branches doubles its threads at each settling. */
static bool is_runaway(const Machine *m) {
    enum { MOST_YIELDED = 2048 };
    return m->yielded.count > MOST_YIELDED || budget_stopped(m->heap->budget);
}

static void run_on(Running *r) {
    for (size_t steps = 0; !has_ended(r->body) && steps < MOST_STEPS && !is_runaway(r->m);
         steps++) {
        list_options(r);
        Token *token = r->allowed < r->premise || r->busy ? NULL : choose(r);
        if (token)
            take(r, token);
        else if (r->allowed < r->premise || !r->busy)
            return;
        else
            steps += STEPS_FOR_A_SETTLING;
        settle_machine(r->m);
    }
}

/* If its merges check all that it learnt, it commits only if it could as well have begun just then.
 * Otherwise it must do nothing but retry. One bit of the masks stands for many resources. */
static bool can_fuse(Calls calls, const Vertex *atomic) {
    return atomic->retries && (calls.read & (~calls.written | resource_bit(UINT32_MAX))) == 0 &&
           !calls.counted && (calls.acquired & calls.released) == 0;
}

/* Whether a body that waits is woken, or is sealed, may depend on which attempts others make. */
static bool may_decide_a_wait(Machine *m) {
    bool older_has_halted = false;
    for (size_t i = 0; i < m->transactions.count; i++) {
        const Transaction *t = m->transactions.items[i];
        if (t->parent->parent || t->status != TRANSACTION_RUNNING)
            continue;
        if (t->region->count > 0 && older_has_halted)
            return true;
        older_has_halted = older_has_halted || t->region->count == 0;
        FOR_MEMBERS (member, t->region)
            if (member->token && member->token->state == TOKEN_RACING &&
                is_call_of(m, member->token, CLASS_METHOD) &&
                (site_info(site_of(token_call(m, member->token).callee))->flags &
                 SITE_HALTS_IF_SEALED))
                return true;
    }
    return false;
}

Premise run_body(BodyRuns *runs, Machine *m, Token *token, Premise premise, bool may_fuse) {
    may_fuse = may_fuse && !may_decide_a_wait(m);
    race_begin(m, token);
    Transaction *transaction = token->transaction;
    Running r = {runs, m, transaction->region, premise, .allowed = premise};
    runs->calls = (Calls){0};
    runs->consulted.count = 0;
    settle_machine(m);
    run_on(&r);
    if (!has_ended(r.body) || ++runs->runs > MOST_RUNS)
        return r.allowed < premise               ? r.allowed
               : program_keeps_lines(m->program) ? PREMISE_NO_LATE_WRITES
                                                 : PREMISE_CLOSED;
    if (!r.body->ended &&
        (runs->calls.written == 0 || (may_fuse && can_fuse(runs->calls, r.body->at)))) {
        race_commit(m, transaction);
        settle_machine(m);
    }
    return premise;
}

bool body_runs_next(BodyRuns *runs) {
    while (runs->choices.count > 0 && ++VEC_LAST(&runs->choices) == VEC_LAST(&runs->widths))
        runs->widths.count = --runs->choices.count;
    return runs->choices.count > 0;
}

void body_runs_free(BodyRuns *runs) {
    cast_free(&runs->cast);
    VEC_FREE(&runs->options);
    VEC_FREE(&runs->choices);
    VEC_FREE(&runs->widths);
    VEC_FREE(&runs->consulted);
}
