#include "props/claims/contract.h"

#include "explore/rules/events.h"
#include "semantics/rules/describe.h"
#include "semantics/rules/focus.h"

Clauses proved_clauses(RuleOptions options) {
    if (options.repairs == ALL_REPAIRS)
        return ALL_CLAUSES;
    return repaired(options, REPAIR_LATE_CALL)
               ? 1U << CLAUSE_RUNNING | 1U << CLAUSE_CEILING | 1U << CLAUSE_SCOPE
               : 0;
}

/* The number of transactions that hold both. */
static size_t shared_depth(WordList a, WordList b) {
    size_t depth = 0;
    while (depth < MIN(a.count, b.count) && a.items[depth] == b.items[depth])
        depth++;
    return depth;
}

/* A transaction that has not committed counts with its initial version. */
static uint32_t end_version(Environment environment, Name t) {
    const Event *end = find_event(environment, EVENT_COMMIT, t);
    return (end ? end : find_event(environment, EVENT_INIT, t))->version;
}

/* Clauses 3 to 5: the first that x breaks, as a cause of the call. */
static Clause clause_broken_by(Rules *rules, Configuration at, const Event *x, const Event *call) {
    WordList from = path_names(rules, x->path), to = path_names(rules, call->path);
    size_t depth = shared_depth(from, to);
    if (depth < from.count && focus_find(rules, at.term, TERM_TRANS, from.items[depth]))
        return CLAUSE_FINISHED;
    uint32_t lifted =
        depth < from.count ? end_version(at.environment, from.items[depth]) : x->version;
    if (depth == to.count)
        return lifted <= call->version ? CLAUSE_NONE : CLAUSE_FLOOR;
    return lifted < find_event(at.environment, EVENT_INIT, to.items[depth])->version
               ? CLAUSE_NONE
               : CLAUSE_ENTERED;
}

static Breach breach_of_causes(Rules *rules, Configuration at, const Event *call, Clauses clauses) {
    Breach breach = {0};
    Events causes = causing_returns(rules, call);
    for (size_t i = 0; i < causes.count && !breach.clause; i++) {
        Clause clause = clause_broken_by(rules, at, causes.items[i], call);
        if (clauses >> clause & 1)
            breach = (Breach){clause, call, causes.items[i]};
    }
    VEC_FREE(&causes);
    return breach;
}

static bool is_in_scope(Rules *rules, Configuration at, const Event *creation, const Event *call) {
    Path shared = call->path;
    while (!path_is_prefix(rules, shared, creation->path))
        shared = path_parent(rules, shared);
    return in_image(rules, at.environment, shared, creation) &&
           clause_broken_by(rules, at, creation, call) == CLAUSE_NONE;
}

static Breach breach_of_scope(Rules *rules, Configuration at, const Event *call) {
    Breach breach = {0};
    Keys seen = {0};
    Ids mentioned = {0};
    value_find_resources(call->site, &seen, &mentioned);
    value_find_resources(call->arguments, &seen, &mentioned);
    ids_make_set(&mentioned);
    FOR_EVENTS (e, at.environment)
        if (e->kind == EVENT_STATE && !e->from[0] && ids_contain(&mentioned, e->name) &&
            !is_in_scope(rules, at, e, call))
            breach = (Breach){CLAUSE_SCOPE, call, e};
    keys_free(&seen);
    VEC_FREE(&mentioned);
    return breach;
}

static bool is_under_ceiling(Environment environment, const Event *call) {
    uint32_t latest = 0;
    FOR_EVENTS (e, call->version > 0 ? environment : NULL)
        if (e->kind == EVENT_INIT && e->path == call->path)
            latest = MAX(latest, e->version);
    return call->version <= latest;
}

Breach breach_in_calls(Rules *rules, Configuration at, Clauses clauses) {
    Breach breach = {0};
    for (const Event *call = at.environment; call && !breach.clause; call = call->earlier) {
        if (call->kind != EVENT_CALL)
            continue;
        if ((clauses >> CLAUSE_CEILING & 1) && !is_under_ceiling(at.environment, call))
            return (Breach){CLAUSE_CEILING, call, NULL};
        breach = breach_of_causes(rules, at, call, clauses);
        if (!breach.clause && (clauses >> CLAUSE_SCOPE & 1))
            breach = breach_of_scope(rules, at, call);
    }
    return breach;
}

static bool was_over(Rules *rules, Configuration before, Path path) {
    WordList names = path_names(rules, path);
    for (size_t i = 0; i < names.count; i++)
        if (find_event(before.environment, EVENT_INIT, names.items[i]) &&
            !focus_find(rules, before.term, TERM_TRANS, names.items[i]))
            return true;
    return false;
}

Breach breach_in_processing(Rules *rules, Configuration before, Configuration after) {
    FOR_EVENTS (e, after.environment)
        if (e->kind == EVENT_RETURN && e->path != ROOT &&
            !find_event(before.environment, EVENT_RETURN, e->name) &&
            was_over(rules, before, e->path))
            return (Breach){CLAUSE_RUNNING, e->call, NULL};
    return (Breach){0};
}

void tell_breach(Text *out, const Rules *rules, Breach breach) {
    static const char *const faults[] = {
        [CLAUSE_RUNNING] = "is processed after its transaction is over",
        [CLAUSE_CEILING] = "has a version above the latest initial version at its level",
        [CLAUSE_FINISHED] = "has a cause in a transaction that is still running: ",
        [CLAUSE_FLOOR] = "has a lower version than its cause ",
        [CLAUSE_ENTERED] = "lies in a transaction that cannot see its cause ",
        [CLAUSE_SCOPE] = "cannot see the creation "};
    text_format(out, "Clause %d of the contract is broken: the call ", (int)breach.clause);
    describe_event(out, rules, breach.call);
    text_format(out, " %s", faults[breach.clause]);
    if (breach.other)
        describe_event(out, rules, breach.other);
    text_add(out, ".");
}
