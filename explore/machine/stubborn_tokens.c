#include "explore/machine/stubborn_tokens.h"

#include "explore/machine/snapshots/premise.h"
#include "semantics/machine/calls.h"

/* The token that stands for whoever takes the action; NULL if it cannot be an agent. */
static const Token *mover_of(const Decoder *d, Action action, bool whole_bodies) {
    if (action.kind == ACTION_COMMIT && whole_bodies)
        return d->transactions.items[action.subject]->region->saved;
    if (action.kind != ACTION_CALL)
        return action.kind == ACTION_BEGIN && whole_bodies ? d->tokens.items[action.subject] : NULL;
    const Token *token = d->tokens.items[action.subject];
    SiteClass class = call_class(token_call(d->m, token));
    return !token->transaction->parent &&
                   (class == CLASS_METHOD || class == CLASS_CHANCE || class == CLASS_SPAWN)
               ? token
               : NULL;
}

/* Whether a later commit conflicts depends on the begin's place among the writes, as a read does.
 * Where a body may wait, it also matters which of two begins is the older. */
static void describe_begin(const Stubborn *s, const Token *token, Agent *agent) {
    Intent body = body_intent(s->cast.foresight, s->cast.m, token);
    uint64_t all = body.reads | body.writes;
    agent->keep_apart = s->premise > PREMISE_CLOSED && (!token->at->retries || all != body.writes);
    agent->step = (Intent){.reads = all, .writes = agent->keep_apart ? 0 : all};
}

static Agent agent_for(const Stubborn *s, const Actor *actor, ActionKind kind) {
    Machine *m = s->cast.m;
    Agent agent = {actor->token->number, .whole_transaction = kind != ACTION_CALL};
    for (const Region *region = actor->region; region != m->root; region = region->member.region)
        agent.depth++;
    if (kind == ACTION_COMMIT)
        agent.step.writes = written_by(actor->token->transaction);
    else if (kind == ACTION_BEGIN)
        describe_begin(s, actor->token, &agent);
    else if (call_class(token_call(m, actor->token)) == CLASS_METHOD)
        agent.step = access_intent(m, actor->token);
    if (kind == ACTION_CALL && program_keeps_lines(m->program)) /* a read may join one */
        agent.step.writes = agent.step.reads;
    return agent;
}

/* A result that is deep in the program is soonest combined with others, and forgotten. */
static int deepest_first(const void *left, const void *right) {
    const Agent *a = left, *b = right;
    return a->depth != b->depth ? ORDER(b->depth, a->depth) : ORDER(a->actor, b->actor);
}

static void list_agents(Stubborn *s, const Decoder *d, const Actions *actions) {
    s->agents.count = s->agent_of.count = s->needs.count = 0;
    for (const Action *a = actions->items; a < actions->items + actions->count; a++) {
        const Token *token = a->choice == 0 ? mover_of(d, *a, s->whole_bodies) : NULL;
        if (token)
            VEC_PUSH(&s->agents, agent_for(s, &s->cast.actors.items[token->number], a->kind));
    }
    VEC_SORT(&s->agents, deepest_first);
    for (uint32_t i = 0; i < s->agents.count; i++)
        *ids_at(&s->agent_of, s->agents.items[i].actor) = i + 1;
}

/* A plain call must get its chance to meet a transaction, or the premise could fail unnoticed. */
static bool depends_on(const Stubborn *s, const Agent *agent, const Actor *other) {
    return intents_clash(agent->step, other->future) ||
           (agent->whole_transaction && other->future.plain && s->premise != PREMISE_SINGLE);
}

/* A call that blocks at the agent's own place can be woken only by those whom the agent needs
 * anyway. */
static bool is_blocked_behind(Stubborn *s, const Agent *agent, const Token *token) {
    Machine *m = s->cast.m;
    return *ids_at(&s->agent_of, token->number) == 0 && token->state == TOKEN_RACING &&
           token->at->instruction == DO_CALL && !token->transaction->parent &&
           call_class(token_call(m, token)) == CLASS_METHOD &&
           (access_intent(m, token).reads & ~agent->step.reads) == 0;
}

static void examine(Stubborn *s, Agent *agent, uint64_t stored) {
    Cast *cast = &s->cast;
    agent->examined = true;
    agent->usable = !(agent->whole_transaction ? stored : stored & agent->step.reads) &&
                    !(agent->step.writes & s->watched) &&
                    hold_behind(cast, &cast->actors.items[agent->actor]);
    agent->first_need = (uint32_t)s->needs.count;
    for (uint32_t i = 0; agent->usable && i < cast->actors.count; i++) {
        if (is_held(cast, &cast->actors.items[i]) ||
            !depends_on(s, agent, &cast->actors.items[i]) ||
            (!agent->whole_transaction && is_blocked_behind(s, agent, cast->actors.items[i].token)))
            continue;
        agent->usable = *ids_at(&s->agent_of, i) != 0;
        VEC_PUSH(&s->needs, s->agent_of.items[i] - 1);
    }
    agent->end_need = (uint32_t)s->needs.count;
}

/* Leaves it in `set`. False if it has one that is not usable, or is no smaller than `most`. */
static bool close_set(Stubborn *s, uint32_t seed, size_t most, uint64_t stored) {
    s->set.count = 0;
    VEC_PUSH(&s->set, seed);
    s->agents.items[seed].seed = seed + 1;
    for (size_t i = 0; i < s->set.count && s->set.count < most; i++) {
        Agent *agent = &s->agents.items[s->set.items[i]];
        if (!agent->examined)
            examine(s, agent, stored);
        if (!agent->usable)
            return false;
        for (const uint32_t *need = s->needs.items + agent->first_need,
                            *end = s->needs.items + agent->end_need;
             need < end; need++) {
            if (s->agents.items[*need].seed != seed + 1)
                VEC_PUSH(&s->set, *need);
            s->agents.items[*need].seed = seed + 1;
        }
    }
    return s->set.count < most;
}

/* In an audit any set must do, and not only the least. */
static void find_best(Stubborn *s, size_t actions, uint32_t audited) {
    uint64_t stored = stored_resources(s->cast.m);
    s->best.count = 0;
    for (size_t i = 0, most = actions; i < s->agents.count && most > 1; i++) {
        if (!close_set(s, (uint32_t)((i + audited / 2) % s->agents.count), most, stored))
            continue;
        s->best.count = 0;
        ids_add(&s->best, s->set.items, s->set.count);
        most = audited ? 0 : s->set.count;
    }
}

/* A call left behind is no actor, and no intent foresees a conflict that stands. */
static bool is_foreseeable(const Decoder *d, bool whole_bodies, const Actions *actions) {
    for (size_t i = 0; i < d->tokens.count; i++)
        if (is_orphan(d->tokens.items[i]))
            return false;
    for (size_t i = 0; i < actions->count && whole_bodies; i++)
        if (actions->items[i].kind == ACTION_ABORT)
            return false;
    return !d->m->program->names_site[SITE_VCLOCK] && !d->m->program->names_site[SITE_RTIME];
}

static bool has_mover(const Decoder *d, bool whole_bodies, const Actions *actions) {
    for (size_t i = 0; i < actions->count; i++)
        if (mover_of(d, actions->items[i], whole_bodies))
            return true;
    return false;
}

/* Where none has been found for long, the search costs more than it is likely to save. */
static bool is_worth_trying(Stubborn *s) {
    enum { PATIENCE = 1024, THEN_EVERY = 16 };
    return ++s->misses <= PATIENCE || s->misses % THEN_EVERY == 0;
}

/* The last of a join's steps brings its publications, so any of them may decide when those come.
 * Whether a transaction's end stays enabled may depend on the order of independent calls. */
static bool suits_watch(const Watch *watch, const Machine *m, uint64_t watched) {
    return !watch || (!watch->publications && watched != UINT64_MAX &&
                      !(watch->fair && m->transactions.count > 0));
}

bool keep_stubborn_actions(Stubborn *s, const Decoder *d, const Engine *engine, Actions *actions) {
    Premise premise = engine->premise;
    s->watched = watched_places(d->m, engine->watch ? engine->watch->watchers : 0);
    bool whole_bodies = premise >= PREMISE_CLOSED && bodies_have_halted(d->m);
    s->premise = premise;
    s->whole_bodies = whole_bodies;
    if (actions->count < 2 || !suits_watch(engine->watch, d->m, s->watched) ||
        !has_mover(d, whole_bodies, actions) || !is_foreseeable(d, whole_bodies, actions) ||
        !is_worth_trying(s))
        return false;
    cast_gather(&s->cast, d->m, d->m->root, whole_bodies);
    list_agents(s, d, actions);
    find_best(s, actions->count, engine->audited);
    size_t kept = 0, all = actions->count;
    for (size_t i = 0; i < all && s->best.count > 0; i++) {
        const Token *token = mover_of(d, actions->items[i], whole_bodies);
        uint32_t agent = token ? *ids_at(&s->agent_of, token->number) - 1 : UINT32_MAX;
        if (!ids_contain(&s->best, agent))
            continue;
        actions->items[kept++] = actions->items[i];
        if (s->agents.items[agent].keep_apart)
            actions->items[kept - 1].choice = KEEP_APART;
    }
    actions->count = kept > 0 ? kept : all;
    s->misses = actions->count < all ? 0 : s->misses;
    return actions->count < all;
}

void stubborn_free(Stubborn *s) {
    cast_free(&s->cast);
    VEC_FREE(&s->agents);
    VEC_FREE(&s->agent_of);
    VEC_FREE(&s->needs);
    VEC_FREE(&s->set);
    VEC_FREE(&s->best);
}
