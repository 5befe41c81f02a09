#include "explore/machine/snapshots/bodies.h"

#include "explore/machine/actions.h"
#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"

enum { MOST_RUNS = 256, MOST_STEPS = 4096 };

static bool is_call_of(Machine *m, const Token *token, SiteClass class) {
    return token->at->instruction == DO_CALL && call_class(token_call(m, token)) == class;
}

/* Their merges fail just if both sides have written. */
static bool is_simple_access(Machine *m, const Token *token) {
    Site method = site_of(token_call(m, token).callee), maker = site_info(method)->maker;
    return is_of_chapter_7(method) &&
           (maker == SITE_REF || maker == SITE_CELL || maker == SITE_GUARD) &&
           tree_try(m, token, token_call(m, token)).kind != EFFECT_BLOCKS;
}

/* Such a call could be processed at any later time. */
static bool leaves_write(Machine *m, const Token *choking) {
    FOR_MEMBERS (member, choking->member.region)
        if (member->token && member->token->state == TOKEN_RACING &&
            is_call_of(m, member->token, CLASS_METHOD) &&
            access_intent(m, member->token).writes != 0)
            return true;
    return false;
}

static bool is_tame(Machine *m, const Token *token) {
    if (token->state != TOKEN_RACING)
        return token->state == TOKEN_PENDING || token->state == TOKEN_READY;
    if (token->at->instruction == DO_CHOKE)
        return !leaves_write(m, token);
    return is_call_of(m, token, CLASS_METHOD) ? is_simple_access(m, token)
                                              : is_call_of(m, token, CLASS_ABORT);
}

static bool races_with_nothing(Cast *cast, const Token *token) {
    Machine *m = cast->m;
    if (!is_call_of(m, token, CLASS_METHOD) ||
        !hold_behind(cast, &cast->actors.items[token->number]))
        return false;
    Intent step = access_intent(m, token);
    for (const Actor *other = cast->actors.items; other < cast->actors.items + cast->actors.count;
         other++)
        if (!is_held(cast, other) && intents_clash(step, other->future))
            return false;
    return (step.reads & stored_resources(m)) == 0;
}

static Token *choose(BodyRuns *runs, Machine *m, const Region *body, size_t *race) {
    const TokenList *options = &runs->options;
    if (options->count == 1)
        return options->items[0];
    cast_gather(&runs->cast, m, body, false);
    for (size_t i = 0; i < options->count; i++)
        if (races_with_nothing(&runs->cast, options->items[i]))
            return options->items[i];
    if (*race == runs->choices.count) {
        VEC_PUSH(&runs->choices, 0);
        VEC_PUSH(&runs->widths, (uint32_t)options->count);
    }
    return options->items[runs->choices.items[(*race)++]];
}

static void take(BodyRuns *runs, Machine *m, Token *token) {
    if (token->at->instruction == DO_CHOKE) {
        choke(m, token);
        return;
    }
    if (is_call_of(m, token, CLASS_METHOD)) {
        bool writes = tree_try(m, token, token_call(m, token)).kind == EFFECT_WRITES;
        *(writes ? &runs->written : &runs->read) |=
            resource_bit(method_resource(token_call(m, token).callee));
    }
    race_call(m, token, 0);
}

/* Lists the tokens that race, and says whether some other is still running. False if one is not
 * tame. */
static bool list_options(BodyRuns *runs, Machine *m, const Region *body, bool *busy) {
    runs->options.count = 0;
    FOR_MEMBERS (member, body) {
        if (member->token && !is_tame(m, member->token))
            return false;
        if (member->token && member->token->state == TOKEN_RACING)
            VEC_PUSH(&runs->options, member->token);
        *busy = *busy || (member->token && member->token->state == TOKEN_READY);
    }
    return true;
}

/* If it wrote all that it read, it commits only if it could as well have begun just then. Otherwise
 * it must do nothing but retry. One bit of the masks stands for many resources. */
static bool can_fuse(const BodyRuns *runs, const Vertex *atomic) {
    return atomic->retries && (runs->read & (~runs->written | resource_bit(UINT32_MAX))) == 0;
}

bool run_body(BodyRuns *runs, Machine *m, Token *token, bool may_fuse) {
    race_begin(m, token);
    Transaction *transaction = token->transaction;
    const Region *body = transaction->region;
    runs->read = runs->written = 0;
    settle_machine(m);
    for (size_t steps = 0, race = 0; !body->ended && body->count > 0; steps++) {
        bool busy = false;
        if (steps == MOST_STEPS || !list_options(runs, m, body, &busy) ||
            (!busy && runs->options.count == 0))
            return false;
        if (!busy)
            take(runs, m, choose(runs, m, body, &race));
        settle_machine(m);
    }
    if (!body->ended && (runs->written == 0 || (may_fuse && can_fuse(runs, body->at)))) {
        race_commit(m, transaction);
        settle_machine(m);
    }
    return ++runs->runs <= MOST_RUNS;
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
}
