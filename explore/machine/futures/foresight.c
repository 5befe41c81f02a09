#include "explore/machine/futures/foresight.h"

#include "explore/machine/futures/rehearsal.h"
#include "semantics/machine/contexts.h"

enum { MOST_FRAMES = 32 };

/* A question is all that the rehearsal will look at. */
typedef struct {
    Foresight *foresight;
    Machine *m;
    Rehearsal *rehearsal; /* NULL while the question is only being put */
    bool is_open;
} Reading;

/* What a cell will hold is foreseen by whoever fills it. */
static Sample read_slot(Reading *r, Slot *slot) {
    slot_resolve(r->m, slot);
    r->is_open = r->is_open || slot->kind == SLOT_DEFINITION;
    bool known = slot->kind == SLOT_RESPONSE;
    uint64_t bits = known ? slot->response.bits : UINT64_MAX - 1;
    ids_add(&r->foresight->words, (uint32_t[]){key_high(bits), key_low(bits)}, 2);
    return known ? known_sample(slot->response) : UNKNOWN;
}

/* The slots that are live at the vertex, or with none all of them. */
static const Scope *read_context(Reading *r, Context *context, const Vertex *at) {
    context = at ? context_cut(context, at->depth) : context;
    VEC_PUSH(&r->foresight->words, at ? at->id : context_length(context));
    Scope *scope = r->rehearsal ? scope_new(r->rehearsal, context_length(context)) : NULL;
    for (Context *c = context; c; c = c->outer) {
        Sample sample = !at || at->uses[c->length - 1] != 0 ? read_slot(r, &c->slot) : UNKNOWN;
        if (scope)
            scope->samples[c->length - 1] = sample;
    }
    return scope;
}

static Sample rehearse_token(Rehearsal *rehearsal, const Token *token, Horizon horizon,
                             const Scope *call, const Scope *scope) {
    const Vertex *at = token->at;
    if (call)
        return rehearse_after_call(rehearsal, at->next, scope, call);
    if (horizon == FROM_BODY)
        return rehearse(rehearsal, at->left, scope, UNKNOWN);
    if (at->instruction == DO_OTHERWISE && token->state == TOKEN_SAVED)
        return rehearse(rehearsal, at->right, scope, UNKNOWN);
    if (at->instruction != DO_ATOMIC || token->state != TOKEN_SAVED)
        return rehearse(rehearsal, (Edges){&at, 1}, scope, known_sample(token->value));
    Sample committed = rehearse(rehearsal, (Edges){&at->next, 1}, scope, UNKNOWN);
    return horizon == FROM_COMMIT
               ? committed
               : either(rehearsal, committed, rehearse(rehearsal, at->right, scope, UNKNOWN));
}

static void read_token(Reading *r, const Token *token, Horizon horizon) {
    const Vertex *at = token->call ? token->at->next : token->at;
    r->foresight->words.count = 0;
    VEC_PUSH(&r->foresight->words,
             horizon << 2 | (uint32_t)(token->state == TOKEN_SAVED) << 1 | (token->call != NULL));
    read_slot(
        r, &(Slot){.response = at->instruction >= DO_ASSIGN && !token->call ? token->value : STOP});
    const Scope *call = token->call ? read_context(r, token->call, NULL) : NULL,
                *scope = read_context(r, token->context, at);
    Sample result =
        r->rehearsal ? rehearse_token(r->rehearsal, token, horizon, call, scope) : UNKNOWN;
    size_t frames = 0;
    for (Frame *f = at->returns && horizon != FROM_BODY ? token->caller : NULL; f && !r->is_open;
         f = f->next->returns ? f->caller : NULL) {
        scope = read_context(r, f->context, f->next);
        if (r->rehearsal && result.kind != SAMPLE_NONE)
            result = rehearse(r->rehearsal, (Edges){&f->next, 1}, scope, result);
        r->is_open = r->is_open || ++frames > MOST_FRAMES;
    }
    if (r->rehearsal)
        lose_track_of(r->rehearsal, result);
}

static const Forecast *work_out(Reading *r, const Token *token, Horizon horizon) {
    Rehearsal rehearsal = rehearsal_new(r->m);
    r->rehearsal = &rehearsal;
    read_token(r, token, horizon);
    Arena *arena = &r->foresight->arena;
    Forecast forecast = {.count = rehearsal.holdings.count};
    const Forecast *kept = NULL;
    if (!rehearsal.gave_up) {
        ARENA_ADOPT(arena, forecast.holdings, &rehearsal.holdings);
        kept = arena_copy(arena, &forecast, 1, sizeof forecast);
    }
    rehearsal_free(&rehearsal);
    r->rehearsal = NULL;
    return kept;
}

const Forecast *foresee(Foresight *foresight, Machine *m, const Token *token, Horizon horizon) {
    if (is_orphan(token) && token->state != TOKEN_SAVED)
        return NULL;
    Reading r = {.foresight = foresight, .m = m};
    read_token(&r, token, horizon);
    if (r.is_open)
        return NULL;
    uint32_t question =
        words_intern(&foresight->questions, foresight->words.items, foresight->words.count);
    if (question > foresight->answers.count) {
        const Forecast *forecast = work_out(&r, token, horizon);
        VEC_PUSH(&foresight->answers, forecast);
    }
    return foresight->answers.items[question - 1];
}

void foresight_free(Foresight *foresight) {
    words_free(&foresight->questions);
    VEC_FREE(&foresight->answers);
    arena_free(&foresight->arena);
    VEC_FREE(&foresight->words);
}
