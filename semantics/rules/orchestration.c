/* Figs. 7.13 and 7.23. */
#include "semantics/rules/orchestration.h"

#include "semantics/rules/commit.h"
#include "semantics/rules/extensions/sites.h"
#include "semantics/rules/extensions/virtual_time.h"
#include "semantics/rules/extensions/waiting.h"
#include "semantics/rules/fresh.h"
#include "semantics/rules/processing.h"

static Step step(Rules *rules, Rule rule, Environment next, Transition f,
                 const Derivation *premise) {
    return (Step){.next = {next, f.next},
                  .derivation = by(rules, rule, f.derivation, premise),
                  .label = f.label,
                  .origin = f.origin,
                  .pruned_by = f.pruned_by,
                  .pruned_after = f.pruned_after,
                  .passed = f.passed};
}

/* ENVTAU, Fig. 7.13:  f --τ--> f'  =>  E, f --> E, f' */
static Step env_tau(Rules *rules, Environment environment, Transition f) {
    return step(rules, RULE_ENVTAU, environment, f, NULL);
}

/* ENVPUB, Fig. 7.13:  f --!v at n--> f'  =>  E, f --> E, f' */
static Step env_pub(Rules *rules, Environment environment, Transition f) {
    return step(rules, RULE_ENVPUB, environment, f, NULL);
}

/* ENVCALL, Fig. 7.13:  f --V_k(v...) in T at n--> f'  =>  E, f --> E + <k ▷ V(v...), T, n>, f' */
static Step env_call(Rules *rules, Environment environment, const Focus *at) {
    Transition f =
        lift(rules, at, site_call(rules, at->term, fresh_handle(rules, environment, at)));
    Event call = {.kind = EVENT_CALL,
                  .name = f.label.handle,
                  .path = f.label.path,
                  .version = f.label.at.version,
                  .site = f.label.value,
                  .arguments = f.label.arguments,
                  .origin = f.origin,
                  .causes = f.label.at.causes};
    return step(rules, RULE_ENVCALL, with_event(rules, environment, call), f, NULL);
}

/* ENVPROCESS, Fig. 7.13:  <k ▷ V(v...), T, m> in E,  no <k ◁ -, -, -> in E,
 *                         E |- V(v...) at m in T --F--> w at n
 *                         =>  E, f --> E + <k ◁ w, T, n> + F, f */
static void env_process(Rules *rules, Configuration from, const Event *call, size_t choice,
                        Steps *out) {
    if (is_late_call(rules, from, call))
        return;
    Processing p = process(rules, from, call, choice);
    if (!p.derivation)
        return;
    Event response = {.kind = EVENT_RETURN,
                      .name = call->name,
                      .path = call->path,
                      .version = p.version,
                      .response = p.answer.value,
                      .origin = call->origin,
                      .causes = p.heeded,
                      .call = call,
                      .from = {p.observed}};
    VEC_PUSH(out, (Step){.next = {with_event(rules, p.effects, response),
                                  with_spawned(rules, from.term, call, p.spawned)},
                         .derivation = by(rules, RULE_ENVPROCESS, p.derivation, NULL),
                         .label = {.kind = LABEL_RETURN,
                                   .handle = call->name,
                                   .path = call->path,
                                   .at = {p.version, 0},
                                   .value = p.answer.value},
                         .origin = call->origin,
                         .call = call,
                         .printed = p.printed,
                         .error = p.answer.error});
}

/* ENVRESPOND, Fig. 7.13:  <k ◁ w, -, n> in E,  f --k?w at n--> f'  =>  E, f --> E, f' */
static void env_respond(Rules *rules, Environment environment, const Focus *at, Steps *out) {
    const Event *response = find_event(environment, EVENT_RETURN, at->term->name);
    if (!response)
        return;
    Stamp n = {response->version, caused_by(rules, response->name)};
    Transition f = lift(rules, at, site_return(rules, at->term, response->response, n));
    VEC_PUSH(out, step(rules, RULE_ENVRESPOND, environment, f, NULL));
}

/* ENVINIT, Fig. 7.13:  n = the greatest i with <init -, T, i> in E,  f --init Tt--> f'
 *                      =>  E, f --> E + <init t, T, n + 1>, f' */
static Step env_init(Rules *rules, Environment environment, const Focus *at) {
    Name t = fresh_transaction(rules, environment, at);
    Transition f = lift(rules, at, trans_begin(rules, at->term, t));
    Path parent = path_parent(rules, f.label.path);
    uint32_t n = 0;
    FOR_EVENTS (e, environment)
        if (e->kind == EVENT_INIT && e->path == parent)
            n = MAX(n, e->version);
    Event init = {
        .kind = EVENT_INIT, .name = t, .path = parent, .version = n + 1, .origin = f.origin};
    return step(rules, RULE_ENVINIT, with_event(rules, environment, init), f, NULL);
}

/* ENVCOMMIT, Fig. 7.13:  commit(E, Tt) = F at n,  f --commit Tt at n--> f'
 *                        =>  E, f --> E + <commit t, T, n> + F, f' */
static void env_commit(Rules *rules, Environment environment, const Focus *at, Path path,
                       Steps *out) {
    const Halt *body = halted(rules, at->term->parts[BODY]);
    Commit c = body ? commit(rules, environment, path) : (Commit){0};
    for (; c.derivation && body; body = body->other) {
        Transition f = lift(rules, at, trans_commit(rules, at->term, body, c.version));
        Event event = {.kind = EVENT_COMMIT,
                       .name = at->term->name,
                       .path = path_parent(rules, path),
                       .version = c.version,
                       .origin = f.origin};
        VEC_PUSH(out,
                 step(rules, RULE_ENVCOMMIT, with_event(rules, c.merged, event), f, c.derivation));
    }
}

static Transition abort_transaction(Rules *rules, Environment environment, const Focus *at,
                                    Path path, Causes causes) {
    return lift(
        rules, at,
        trans_abort(rules, at->term, (Stamp){boundary_star(rules, environment, path), causes}));
}

/* ENVABORT, Fig. 7.13:  conflict(E, Tt),  f --abort Tt--> f'  =>  E, f --> E, f' */
static void env_abort(Rules *rules, Environment environment, const Focus *at, Path path,
                      Steps *out) {
    const Derivation *premise = conflict(rules, environment, path);
    if (premise)
        VEC_PUSH(out, step(rules, RULE_ENVABORT, environment,
                           abort_transaction(rules, environment, at, path, 0), premise));
}

/* ABORTSITE, Fig. 7.23:  <- ▷ Abort(), Tt, -> in E,  f --abort Tt--> f'  =>  E, f --> E, f' */
static void abort_site(Rules *rules, Environment environment, const Focus *at, Path path,
                       Steps *out) {
    FOR_EVENTS (e, environment) {
        if (e->kind == EVENT_CALL && e->path == path && call_class(event_call(e)) == CLASS_ABORT) {
            VEC_PUSH(out, step(rules, RULE_ABORTSITE, environment,
                               abort_transaction(rules, environment, at, path, e->causes), NULL));
            VEC_LAST(out).call = e;
        }
    }
}

/* ---- Which rule applies ---- */

static void own_steps(Rules *rules, Environment environment, const Focus *at, Steps *out) {
    Transitions own = {0};
    own_transitions(rules, at->term, &own);
    for (size_t i = 0; i < own.count; i++) {
        Transition f = lift(rules, at, own.items[i]);
        VEC_PUSH(out, f.label.kind == LABEL_TAU ? env_tau(rules, environment, f)
                                                : env_pub(rules, environment, f));
    }
    VEC_FREE(&own);
}

void steps_at(Rules *rules, Configuration from, const Focus *at, Steps *out) {
    Environment environment = from.environment;
    if (can_call_site(at->term)) {
        VEC_PUSH(out, env_call(rules, environment, at));
    } else if (at->term->kind == TERM_HANDLE) {
        env_respond(rules, environment, at, out);
    } else if (can_read_clock(at)) {
        VEC_PUSH(out, env_tau(rules, environment, lift(rules, at, read_clock(rules, at))));
    } else if (can_begin(at->term)) {
        VEC_PUSH(out, env_init(rules, environment, at));
    } else if (at->term->kind == TERM_TRANS) {
        Path path = path_append(rules, focus_path(rules, at), at->term->name);
        env_commit(rules, environment, at, path, out);
        env_abort(rules, environment, at, path, out);
        abort_site(rules, environment, at, path, out);
    } else {
        own_steps(rules, environment, at, out);
    }
}

void steps_of_call(Rules *rules, Configuration from, const Event *call, Steps *out) {
    if (is_held_back(rules, from, call))
        return;
    size_t before = out->count, choices = processing_choices(rules, call);
    for (size_t choice = 0; choice < choices; choice++)
        env_process(rules, from, call, choice, out);
    env_wait(rules, from, call, out->count == before, out);
}

void all_steps(Rules *rules, Configuration from, Steps *out) {
    Steps steps = {0};
    FOR_ACTIVE (at, rules, from.term)
        if (!budget_stopped(rules->program->budget))
            steps_at(rules, from, at, &steps);
    Events calls = unanswered_calls(from.environment);
    for (size_t i = 0; i < calls.count; i++)
        steps_of_call(rules, from, calls.items[i], &steps);
    virtual_ticks(rules, from, &steps);
    env_tick(rules, from, &steps);
    for (size_t i = 0; i < steps.count; i++)
        VEC_PUSH(out, steps.items[i]);
    VEC_FREE(&calls);
    VEC_FREE(&steps);
}

Events unanswered_calls(Environment environment) {
    Events calls = {0};
    Ids answered = {0}; /* returns whose calls, being earlier, are yet to be met */
    FOR_EVENTS (e, environment) {
        if (e->kind == EVENT_RETURN)
            VEC_PUSH(&answered, e->name);
        else if (e->kind == EVENT_CALL && !ids_remove(&answered, e->name))
            VEC_PUSH(&calls, e);
    }
    VEC_REVERSE(&calls);
    VEC_FREE(&answered);
    return calls;
}

/* A transaction is in the term only if those around it are. */
