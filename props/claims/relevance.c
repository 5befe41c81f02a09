#include "props/claims/relevance.h"

#include "semantics/values/sequence.h"

/* Whether every transaction that holds x but not y has committed. */
static bool committed_for(const History *h, const Event *x, const Event *y) {
    Path common = x->path;
    while (!path_is_prefix(h->rules, common, y->path))
        common = path_parent(h->rules, common);
    return in_image(h->rules, h->environment, common, x);
}

static bool concerns(const Event *y, Name resource) {
    if (y->kind == EVENT_RETURN)
        return is_call_on_resource(y->call) && method_resource(y->call->site) == resource;
    return y->kind == EVENT_STATE && y->name == resource;
}

bool relevant(const History *h, const Event *x, const Event *y) {
    return x->kind == EVENT_STATE && concerns(y, x->name) && committed_for(h, x, y);
}

/* Could a call that observes or writes q respond with w? A return does not say whose it is. */
static bool state_could_give(State q, Value w) {
    switch (q.maker) {
    case SITE_GUARD: return same(w, SIGNAL) || (is_stop(w) && q.claimed);
    case SITE_CELL:
        return same(w, SIGNAL) || (!is_stop(q.contents) && (is_stop(w) || same(w, q.contents)));
    case SITE_REF: return same(w, SIGNAL) || (!is_stop(w) && same(w, q.contents));
    case SITE_SEMAPHORE: return same(w, SIGNAL);
    default: return !is_stop(w);
    }
}

/* A resource's first state causes the return that gives the resource, or a guard's site. */
static bool is_first_state_of(const Event *state, Value w) {
    Value made = is_site(w, SITE_GUARD_CLAIM) ? value_item(w, 0) : w;
    return !state->from[0] && value_kind(made) == VALUE_RESOURCE && value_tag(made) == state->name;
}

/* By one operation, or for a channel or a semaphore by a merge. */
static bool state_could_follow(State q, State next) {
    if (q.maker == SITE_CHANNEL || q.maker == SITE_SEMAPHORE)
        return next.gets >= q.gets && next.puts >= q.puts && state_rank(next) > state_rank(q);
    return state_rank(next) == state_rank(q) + 1;
}

static bool call_could_write(Heap *heap, SiteCall call, const Event *state) {
    State q = state->state;
    if (call_class(call) == CLASS_MAKER)
        return state_equal(resource_create(heap, call).next, q);
    if (call_class(call) != CLASS_METHOD || method_resource(call.callee) != state->name ||
        (site_info(site_of(call.callee))->flags & SITE_READS))
        return false;
    switch (site_of(call.callee)) {
    case SITE_REF_WRITE:
    case SITE_CELL_WRITE: return q.writes > 0 && same(q.contents, call.arguments[0]);
    case SITE_CHANNEL_PUT:
        return q.puts > q.gets &&
               same(sequence_get(q.items, q.puts - q.gets - 1), call.arguments[0]);
    case SITE_SEMAPHORE_RELEASE: return q.releases > q.acquires;
    case SITE_GUARD_CLAIM: return q.claimed;
    default: return q.gets > 0;
    }
}

bool relevant_by_content(const History *h, const Event *x, const Event *y) {
    if (x->kind == EVENT_RETURN)
        return y->kind == EVENT_CALL && x->name != y->name;
    if (x->kind == EVENT_CALL)
        return y->kind == EVENT_RETURN
                   ? x->name == y->name
                   : y->kind == EVENT_STATE && call_could_write(h->rules->heap, event_call(x), y);
    if (x->kind != EVENT_STATE)
        return false;
    if (y->kind == EVENT_RETURN)
        return state_could_give(x->state, y->response) || is_first_state_of(x, y->response);
    return y->kind == EVENT_STATE && x->name == y->name && state_could_follow(x->state, y->state);
}
