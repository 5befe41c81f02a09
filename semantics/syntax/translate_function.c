/* Functions of several clauses (2.2.8), with guards. */
#include "semantics/syntax/translating.h"

ClauseLists clauses_by_name(const Node *const *definitions, size_t count) {
    ClauseLists lists = {0};
    Texts names = {0};
    for (size_t i = 0; i < count; i++) {
        size_t index = texts_intern(&names, chars_of(definitions[i]->name)) - 1;
        if (index >= lists.count)
            VEC_PUSH(&lists, (Nodes){0});
        VEC_PUSH(&lists.items[index], definitions[i]);
    }
    texts_free(&names);
    return lists;
}

static const Node *patterns_of(const Node *clause) { return clause->parts[CLAUSE_PATTERNS]; }
static bool has_guard(const Node *clause) { return clause->count > CLAUSE_GUARD; }

static bool is_lenient(const Node *clause) {
    for (size_t i = 0; i < patterns_of(clause)->count; i++)
        if (!pattern_is_lenient(patterns_of(clause)->parts[i]))
            return false;
    return true;
}

/* The arguments that face a strict pattern are awaited together, so that the halt of any one is a
 * mismatch. A single one is awaited by its own first test. */
static Match match_arguments(Translator *t, const Scope *scope, const Node *clause,
                             const CoreFunction *function) {
    const Node *patterns = patterns_of(clause);
    Match match = {.outer = scope, .scope = scope};
    Operands strict = {0};
    for (size_t i = 0; i < function->arity; i++)
        if (!pattern_is_lenient(patterns->parts[i]))
            VEC_PUSH(&strict, variable(function->parameters[i]));
    if (strict.count > 1)
        VEC_PUSH(&match.tests, (Binding){patterns, pack_results(t, patterns, &strict), NULL});
    VEC_FREE(&strict);
    for (size_t i = 0; i < function->arity; i++)
        match_pattern(t, &match, patterns->parts[i], variable(function->parameters[i]));
    return match;
}

/* Ift(b) >> then <b< guard, or with no `then` just the test. */
static const Core *guarded(Translator *t, const Scope *scope, const Node *clause,
                           const Core *then) {
    const Node *guard = clause->parts[CLAUSE_GUARD];
    Bindings bindings = {0};
    Operand b = flatten(t, guard, translate(t, scope, guard), &bindings);
    const Core *test = CALL(t, guard, site_operand(t, SITE_IFT), b);
    return prune_all(t, then ? core_seq(t, guard, test, NULL, then) : test, &bindings);
}

/* The verdict is a value, so that the body and the later clauses are both in tail position:
 *
 *     (tests >> Tuple(results) ; signal) >z>
 *         (MatchTuple(z, n) >> body | MatchEqual(z, signal) >> rest)
 */
static const Core *match_or_else(Translator *t, const Node *clause, Match *match,
                                 const Core *rest) {
    const Node *at = patterns_of(clause);
    Operands results = match_results(match, NULL);
    Variable *verdict = fresh(t, NULL);
    const Core *success = core_operand(t, constant(TRUE_VALUE));
    if (results.count > 0)
        success = results.count > 1 ? pack_results(t, at, &results)
                                    : CALL(t, at, site_operand(t, SITE_TUPLE), results.items[0]);
    const Core *failure = core_operand(t, constant(results.count > 0 ? SIGNAL : FALSE_VALUE));
    const Core *attempt = core_otherwise(t, at, seq_all(t, &match->tests, success), failure);
    Bindings unpacking = {0};
    Operand packed = variable(fresh(t, NULL));
    if (results.count > 0)
        VEC_PUSH(&unpacking,
                 (Binding){at,
                           CALL(t, at, site_operand(t, SITE_MATCH_TUPLE), variable(verdict),
                                constant(small((int64_t)results.count))),
                           packed.variable});
    if (results.count == 1) {
        const Core *item = CALL(t, at, packed, constant(small(0)));
        packed = variable(fresh(t, results.items[0].variable->name));
        VEC_PUSH(&unpacking, (Binding){at, item, packed.variable});
    }
    const Scope *scope = match_unpack(t, at, match, &results, packed, &unpacking);
    const Core *body = seq_all(t, &unpacking, translate_clause_body(t, scope, clause));
    const Core *branches = results.count == 0
                               ? core_test(t, at, variable(verdict), body, rest)
                               : core_par(t, at, body,
                                          core_seq(t, at,
                                                   CALL(t, at, site_operand(t, SITE_MATCH_EQUAL),
                                                        variable(verdict), constant(SIGNAL)),
                                                   NULL, rest));
    VEC_FREE(&results);
    return core_seq(t, at, attempt, verdict, branches);
}

/* `rest` is the later clauses, or NULL. */
static const Core *translate_clause(Translator *t, const Scope *scope, const Node *clause,
                                    const CoreFunction *function, const Core *rest) {
    Match match = match_arguments(t, resolve_types(t, scope, clause), clause, function);
    if (is_lenient(clause)) {
        const Core *body = translate_clause_body(t, match.scope, clause);
        if (!has_guard(clause))
            return body;
        /* As in Orc 2.1, a body that halts without a value also falls through. */
        body = guarded(t, match.scope, clause, body);
        return rest ? core_otherwise(t, clause, body, rest) : body;
    }
    if (has_guard(clause))
        VEC_PUSH(&match.tests, (Binding){clause, guarded(t, match.scope, clause, NULL), NULL});
    if (rest)
        return match_or_else(t, clause, &match, rest);
    return seq_all(t, &match.tests, translate_clause_body(t, match.scope, clause));
}

static bool check_clauses(Translator *t, const Nodes *clauses) {
    Sources *sources = &t->program->sources;
    const Node *first = clauses->items[0];
    size_t errors = sources->errors;
    for (size_t i = 1; i < clauses->count; i++) {
        const Node *clause = clauses->items[i], *before = clauses->items[i - 1];
        if (patterns_of(clause)->count != patterns_of(first)->count)
            report_error(sources, patterns_of(clause)->span,
                         "this clause of '%s' has %zu parameter%s, but the first has %zu",
                         first->name, patterns_of(clause)->count,
                         plural(patterns_of(clause)->count), patterns_of(first)->count);
        else if (clause->kind != first->kind)
            report_error(sources, clause->span, "'%s' has both 'def' and 'def class' clauses",
                         first->name);
        else if (is_lenient(before) && !has_guard(before))
            report_warning(sources, clause->span,
                           "this clause is never tried: the one before it always matches");
    }
    return sources->errors == errors;
}

CoreFunction translate_function(Translator *t, const Scope *scope, Variable *name,
                                const Nodes *clauses) {
    const Node *first = clauses->items[0];
    CoreFunction function = {.name = name,
                             .origin = program_origin(t->program, first->span, name->name),
                             .arity = patterns_of(first)->count};
    function.parameters = ARENA_NEW(&t->arena, Variable *, function.arity);
    for (size_t i = 0; i < function.arity; i++)
        function.parameters[i] = fresh(t, pattern_name(patterns_of(first)->parts[i]));
    size_t count = check_clauses(t, clauses) ? clauses->count : 1;
    do
        function.body =
            translate_clause(t, scope, clauses->items[--count], &function, function.body);
    while (count > 0);
    return function;
}

const Core *core_lambda(Translator *t, const Node *at, CoreFunction function) {
    return core_group(t, at, &function, 1, core_operand(t, variable(function.name)));
}
