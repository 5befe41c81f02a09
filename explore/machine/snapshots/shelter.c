#include "explore/machine/snapshots/shelter.h"

#include "explore/machine/actions.h"
#include "semantics/machine/calls.h"
#include "semantics/machine/races.h"
#include "semantics/machine/regions.h"
#include "semantics/machine/trees.h"

enum { MOST_CALLS = 64 };

static bool is_racing_method(Machine *m, const Token *token) {
    return token->state == TOKEN_RACING && token->call &&
           call_class(token_call(m, token)) == CLASS_METHOD;
}

/* Fills in `writes`, and returns the places that a plain call may write. */
static uint64_t survey_writes(Shelter *s, Machine *m) {
    uint64_t plain = stored_resources(m);
    s->writes.count = 0;
    for (uint32_t i = 0; i < m->transactions.count; i++) {
        m->transactions.items[i]->number = i;
        VEC_PUSH(&s->writes, 0);
        s->writes.items[outermost(m->transactions.items[i])->number] |=
            written_by(m->transactions.items[i]);
    }
    cast_gather(&s->cast, m, m->root, false);
    for (const Actor *a = s->cast.actors.items; a < s->cast.actors.items + s->cast.actors.count;
         a++) {
        const Transaction *around = outermost(a->region->transaction);
        plain |= around->parent ? a->future.lent : a->future.plain_writes;
        if (around->parent)
            s->writes.items[around->number] |= a->future.writes;
    }
    for (size_t i = 0; i < m->racing.count; i++) {
        const Token *token = m->racing.items[i];
        if (token->state != TOKEN_RACING || !is_orphan(token))
            continue;
        Intent late = token_intent(s->cast.foresight, m, token);
        plain |= late.lent;
        *(token->transaction->parent ? &s->writes.items[outermost(token->transaction)->number]
                                     : &plain) |= late.writes;
    }
    return plain;
}

/* Either its view is fixed, or no one whose write it could see or hide is left. */
static bool is_sheltered(Machine *m, const Token *token, uint64_t exposed) {
    const Transaction *transaction = token->transaction;
    SiteCall call = token_call(m, token);
    const Resource *tree = &m->resources.items[method_resource(call.callee)];
    bool stable = has_stable_conflicts(site_info(site_of(call.callee))->maker);
    Effect effect = tree_try(m, token, call);
    if (effect.kind == EFFECT_BLOCKS || !is_stop(effect.answer.error) ||
        ((access_intent(m, token).reads & exposed) &&
         tree_boundary(tree, m->outside) < transaction->initial))
        return false;
    /* A write could end a conflict that stands, or add to the version of an abort. */
    return effect.kind == EFFECT_READS ||
           ((stable || !tree_has_entry(tree, transaction)) &&
            (transaction->region->at->retries || !repaired(m->options, REPAIR_ABORT_VERSION)));
}

static Token *find_sheltered(Shelter *s, Machine *m, const Region *body, uint64_t exposed) {
    size_t movers = 0;
    FOR_MEMBERS (member, body)
        movers += member->token && member->token->state != TOKEN_PENDING;
    bool gathered = false;
    FOR_MEMBERS (member, body) {
        if (!member->token || !is_racing_method(m, member->token) ||
            !is_sheltered(m, member->token, exposed))
            continue;
        if (movers > 1 && !gathered)
            cast_gather(&s->cast, m, body, false);
        gathered = true;
        if (movers == 1 || races_with_nothing(&s->cast, member->token))
            return member->token;
    }
    return NULL;
}

/* It could make a resource, and hand it both to a younger transaction and to a plain call. */
static bool an_older_body_runs(const Machine *m) {
    bool runs = false;
    for (size_t i = 0; i < m->transactions.count; i++) {
        const Transaction *t = m->transactions.items[i];
        if (t->parent->parent || t->status != TRANSACTION_RUNNING)
            continue;
        if (runs)
            return true;
        runs = t->region->count > 0;
    }
    return false;
}

bool make_sheltered_calls(Shelter *s, Machine *m) {
    s->called = 0;
    uint64_t plain = survey_writes(s, m), exposed = plain;
    bool is_free = !program_keeps_lines(m->program) && !m->program->names_site[SITE_VCLOCK];
    for (size_t i = 0; is_free && i < m->transactions.count; i++) {
        const Transaction *t = m->transactions.items[i];
        if (t->parent->parent || t->status != TRANSACTION_RUNNING)
            continue;
        Token *token;
        for (size_t made = 0; made < MOST_CALLS && t->holders == 1 && m->yielded.count == 0 &&
                              (token = find_sheltered(s, m, t->region, exposed));
             made++) {
            s->called |= resource_bit(method_resource(token_call(m, token).callee));
            race_call(m, token, 0);
            settle_machine(m);
        }
        exposed |= s->writes.items[i];
    }
    return plain == 0 && !an_older_body_runs(m);
}

void shelter_free(Shelter *shelter) {
    cast_free(&shelter->cast);
    VEC_FREE(&shelter->writes);
}
