/* Expressions. */
#include "semantics/syntax/translate.h"

#include "semantics/syntax/translating.h"

#include <string.h>

/* A longer list is one call, where a chain of Cons calls would nest too deeply. */
enum { LONGEST_CONS_CHAIN = 32 };

/* The callee, with the nodes flattened as its arguments. `callee` may use `bindings`. */
static const Core *call_with(Translator *t, const Scope *scope, const Node *at, Operand callee,
                             size_t first, Bindings *bindings) {
    Operands operands = {0};
    VEC_PUSH(&operands, callee);
    for (size_t i = first; i < at->count; i++) {
        const Node *argument = at->parts[i];
        if (argument->kind == NODE_ENTRY) {
            VEC_PUSH(&operands, string_operand(t, argument->name));
            argument = argument->parts[0];
        }
        VEC_PUSH(&operands, flatten(t, argument, translate(t, scope, argument), bindings));
    }
    if (!callee.variable && is_site(callee.value, SITE_MATCH_FIELD) && operands.count == 3 &&
        value_kind(operands.items[2].value) == VALUE_STRING)
        name_methods(t, value_chars(operands.items[2].value).bytes);
    else if (!callee.variable && is_site(callee.value, SITE_MATCH_FIELD))
        report_error(&t->program->sources, at->span,
                     "MatchField takes a value, and a field's name as a literal");
    const Core *call = core_call(t, at, operands.items, operands.count);
    VEC_FREE(&operands);
    return call;
}

static const Core *apply(Translator *t, const Scope *scope, const Node *at, const Core *callee,
                         size_t first) {
    Bindings bindings = {0};
    const Core *call = call_with(t, scope, at, flatten(t, at, callee, &bindings), first, &bindings);
    return prune_all(t, call, &bindings);
}

static const Core *apply_site(Translator *t, const Scope *scope, const Node *at, Site site) {
    return apply(t, scope, at, core_operand(t, site_operand(t, site)), 0);
}

/* The reductions count on a program's text naming every method that it can call. */
static const Core *translate_name(Translator *t, const Scope *scope, const Node *node) {
    Operand meaning = resolve(t, scope, node->name, node->span);
    if (!meaning.variable && is_site(meaning.value, SITE_MATCH_FIELD))
        report_error(&t->program->sources, node->span,
                     "MatchField is no value; it can only be called");
    return core_operand(t, meaning);
}

static const Core *translate_call(Translator *t, const Scope *scope, const Node *node) {
    const Node *callee = node->parts[0];
    return apply(t, scope, node,
                 callee->kind == NODE_NAME
                     ? core_operand(t, resolve(t, scope, callee->name, callee->span))
                     : translate(t, scope, callee),
                 1);
}

/* The node's first part, dot `name`. */
static const Core *translate_field(Translator *t, const Scope *scope, const Node *at,
                                   const char *name) {
    Bindings bindings = {0};
    Operand target = flatten(t, at->parts[0], translate(t, scope, at->parts[0]), &bindings);
    bool iterates =
        t->program->has_collections && !at->span.source->built_in && strcmp(name, "iterator") == 0;
    return prune_all(t,
                     iterates ? CALL(t, at, constant(library_function(t, "iteratorOf'")), target)
                              : core_field(t, at, target, name),
                     &bindings);
}

/* 2.2.2. Unless the program rebinds them, r? is r.read() and r := v is r.write(v) (2.2.9). */
static const Core *translate_operator(Translator *t, const Scope *scope, const Node *node) {
    bool read = strcmp(node->name, "(?)") == 0, write = strcmp(node->name, "(:=)") == 0;
    if ((read || write) && !scope_find(scope, node->name))
        return apply(t, scope, node, translate_field(t, scope, node, read ? "read" : "write"), 1);
    return apply(t, scope, node, core_operand(t, resolve(t, scope, node->name, node->span)), 0);
}

/* 2.2.5 */
static const Core *translate_list(Translator *t, const Scope *scope, const Node *node) {
    if (node->count > LONGEST_CONS_CHAIN)
        return apply_site(t, scope, node, SITE_LIST);
    const Core *items[LONGEST_CONS_CHAIN];
    for (size_t i = 0; i < node->count; i++)
        items[i] = translate(t, scope, node->parts[i]);
    const Core *list = CALL(t, node, site_operand(t, SITE_NIL));
    for (size_t i = node->count; i-- > 0;) {
        Bindings bindings = {0};
        Operand head = flatten(t, node->parts[i], items[i], &bindings),
                tail = flatten(t, node, list, &bindings);
        list = prune_all(t, CALL(t, node, site_operand(t, SITE_CONS), head, tail), &bindings);
    }
    return list;
}

static const Core *translate_record(Translator *t, const Scope *scope, const Node *node) {
    Texts seen = {0};
    for (size_t i = 0; i < node->count; i++) {
        size_t known = seen.texts.count;
        if (texts_intern(&seen, chars_of(node->parts[i]->name)) <= known)
            report_warning(&t->program->sources, node->parts[i]->span,
                           "the field '%s' is given twice; the last one counts",
                           node->parts[i]->name);
    }
    texts_free(&seen);
    return apply_site(t, scope, node, SITE_RECORD);
}

/* 2.2.7 */
static const Core *translate_join(Translator *t, const Scope *scope, const Node *node) {
    Bindings bindings = {0};
    const Core *tuple = call_with(t, scope, node, site_operand(t, SITE_TUPLE), 0, &bindings);
    return prune_all(t, core_seq(t, node, tuple, NULL, core_operand(t, constant(SIGNAL))),
                     &bindings);
}

/* 2.2.3 */
static const Core *translate_if(Translator *t, const Scope *scope, const Node *node) {
    Bindings bindings = {0};
    Operand b = flatten(t, node->parts[0], translate(t, scope, node->parts[0]), &bindings);
    const Core *f = translate(t, scope, node->parts[1]);
    const Core *g = translate(t, scope, node->parts[2]);
    return prune_all(t, core_test(t, node->parts[0], b, f, g), &bindings);
}

/* 5.1.1: def p() = atomic f p()  p() */
static const Core *retrying(Translator *t, const Node *at, const Core *f) {
    Variable *p = fresh(t, "retry");
    CoreFunction function = {.name = p, .origin = program_origin(t->program, at->span, NULL)};
    const Core *call = CALL(t, at, variable(p));
    function.body = core_atomic(t, at, f, call);
    return core_group(t, at, &function, 1, call);
}

static const Core *translate_atomic(Translator *t, const Scope *scope, const Node *node) {
    const Core *f = translate(t, scope, node->parts[0]);
    return node->count == 1 ? retrying(t, node, f)
                            : core_atomic(t, node, f, translate(t, scope, node->parts[1]));
}

/* Some of the node's branches, as a balanced tree of `|`. With a guard G, each becomes
 * atomic (G() >> branch), as in 5.2. */
static const Core *translate_branches(Translator *t, const Scope *scope, const Node *node,
                                      size_t first, size_t count, Variable *guard) {
    if (count > 1) {
        size_t half = (count + 1) / 2;
        const Core *left = translate_branches(t, scope, node, first, half, guard);
        return core_par(t, node, left,
                        translate_branches(t, scope, node, first + half, count - half, guard));
    }
    const Node *branch = node->parts[first];
    const Core *f = translate(t, scope, branch);
    return guard
               ? retrying(t, branch, core_seq(t, branch, CALL(t, branch, variable(guard)), NULL, f))
               : f;
}

static const Core *translate_choice(Translator *t, const Scope *scope, const Node *node) {
    Variable *guard = fresh(t, "G");
    const Core *branches = translate_branches(t, scope, node, 0, node->count, guard);
    return core_seq(t, node, CALL(t, node, site_operand(t, SITE_GUARD)), guard, branches);
}

static bool starts_clock(const Scope *scope, const Node *seq) {
    const Node *call = seq->parts[LEFT];
    return call->kind == NODE_CALL && call->count == 2 && call->parts[0]->kind == NODE_NAME &&
           strcmp(call->parts[0]->name, "Vclock") == 0 && !scope_find(scope, "Vclock") &&
           seq->parts[BINDER_PATTERN]->kind == NODE_WILDCARD;
}

/* Vclock(order) >> e. There is only one order, so any other is just checked. */
static const Core *translate_clock(Translator *t, const Scope *scope, const Node *node) {
    const Node *call = node->parts[LEFT];
    Bindings bindings = {0};
    Operand order = flatten(t, call, translate(t, scope, call->parts[1]), &bindings);
    const Core *clock = core_clock(t, call, translate(t, scope, node->parts[RIGHT]));
    if (!order.variable && is_site(order.value, SITE_TIME_ORDER))
        return clock;
    return core_seq(
        t, node, prune_all(t, CALL(t, call, site_operand(t, SITE_CHECK_ORDER), order), &bindings),
        NULL, clock);
}

/* f >p> g is f >x> (the tests of p on x) >> g. */
static const Core *translate_seq(Translator *t, const Scope *scope, const Node *node) {
    const Node *pattern = node->parts[BINDER_PATTERN];
    const Core *f = translate(t, scope, node->parts[LEFT]);
    Variable *x = fresh(t, pattern_name(pattern));
    Match match = {.outer = scope, .scope = scope};
    match_pattern(t, &match, pattern, variable(x));
    const Core *g = translate(t, match.scope, node->parts[RIGHT]);
    return core_seq(t, node, f, x, seq_all(t, &match.tests, g));
}

/* The match happens on the pruned side, so the first value that matches wins. Two or more results
 * travel as a tuple, for which all of f waits. */
Pruning pruning_begin(Translator *t, const Scope **scope, const Node *pattern, const Node *source) {
    Pruning pruning = {source, fresh(t, pattern_name(pattern)), translate(t, *scope, source), {0}};
    Match match = {.outer = *scope, .scope = *scope};
    Variable *subject = pattern_is_lenient(pattern) ? pruning.variable : fresh(t, NULL);
    match_pattern(t, &match, pattern, variable(subject));
    *scope = match.scope;
    if (subject == pruning.variable)
        return pruning;
    Operands results = match_results(&match, subject);
    pruning.source = core_seq(t, pattern, pruning.source, subject,
                              seq_all(t, &match.tests, pack_results(t, pattern, &results)));
    Operand packed = variable(pruning.variable);
    if (results.count > 1) {
        packed = variable(fresh(t, NULL));
        VEC_PUSH(&pruning.unpacking,
                 (Binding){pattern, core_operand(t, variable(pruning.variable)), packed.variable});
    }
    *scope = match_unpack(t, pattern, &match, &results, packed, &pruning.unpacking);
    VEC_FREE(&results);
    return pruning;
}

const Core *pruning_end(Translator *t, Pruning *pruning, const Core *f) {
    return core_prune(t, pruning->at, seq_all(t, &pruning->unpacking, f), pruning->variable,
                      pruning->source);
}

static const Core *translate_prune(Translator *t, const Scope *scope, const Node *node) {
    Pruning pruning = pruning_begin(t, &scope, node->parts[BINDER_PATTERN], node->parts[RIGHT]);
    return pruning_end(t, &pruning, translate(t, scope, node->parts[LEFT]));
}

static const Core *translate_otherwise(Translator *t, const Scope *scope, const Node *node) {
    const Core *f = translate(t, scope, node->parts[LEFT]);
    return core_otherwise(t, node, f, translate(t, scope, node->parts[RIGHT]));
}

static const Core *translate_lambda(Translator *t, const Scope *scope, const Node *node) {
    return core_lambda(t, node,
                       translate_function(t, scope, fresh(t, NULL), &(Nodes){&node, 1, 1}));
}

static const Core *translate_form(Translator *t, const Scope *scope, const Node *node) {
    if (node->kind != NODE_LAMBDA)
        resolve_types(t, scope, node);
    switch (node->kind) {
    case NODE_NAME: return translate_name(t, scope, node);
    case NODE_TYPED: return translate(t, scope, node->parts[0]);
    case NODE_CALL: return translate_call(t, scope, node);
    case NODE_FIELD: return translate_field(t, scope, node, node->name);
    case NODE_OPERATOR: return translate_operator(t, scope, node);
    case NODE_TUPLE: return apply_site(t, scope, node, SITE_TUPLE);
    case NODE_LIST: return translate_list(t, scope, node);
    case NODE_RECORD: return translate_record(t, scope, node);
    case NODE_JOIN: return translate_join(t, scope, node);
    case NODE_IF: return translate_if(t, scope, node);
    case NODE_ATOMIC: return translate_atomic(t, scope, node);
    case NODE_CHOICE: return translate_choice(t, scope, node);
    case NODE_PAR: return translate_branches(t, scope, node, 0, node->count, NULL);
    case NODE_SEQ:
        return (starts_clock(scope, node) ? translate_clock : translate_seq)(t, scope, node);
    case NODE_PRUNE: return translate_prune(t, scope, node);
    case NODE_OTHERWISE: return translate_otherwise(t, scope, node);
    case NODE_LAMBDA: return translate_lambda(t, scope, node);
    case NODE_BLOCK: return translate_block(t, scope, node);
    default: return core_operand(t, constant(node->value));
    }
}

const Core *translate(Translator *t, const Scope *scope, const Node *node) {
    bool is_last = t->program->host.is_present && node == t->outermost && node->kind != NODE_BLOCK;
    const Node *meant = is_last ? last_for_host(t, node) : node;
    const Core *core =
        descend(t, meant) ? translate_form(t, scope, meant) : core_operand(t, constant(STOP));
    t->nesting--;
    return t->entry && is_last ? entry_choice(t, scope, node, core) : core;
}

void translator_free(Translator *t) {
    library_free(t);
    VEC_FREE(&t->definitions);
    arena_free(&t->arena);
}

/* Once the variables have been numbered. */
static void keep_outer_names(const Translator *t) {
    for (const Scope *s = t->outer_scope; s; s = s->outer)
        if (!s->is_type)
            VEC_PUSH(&t->program->outer_names,
                     (OuterName){s->name, s->meaning.value,
                                 s->meaning.variable ? s->meaning.variable->level : 0});
}

const Term *translate_program(Program *program, const Node *tree) {
    Translator t = {.program = program};
    t.outermost = with_settings(&t, tree);
    if (program->host.calls_in)
        entry_begin(&t);
    const Core *core = translate(&t, NULL, t.outermost);
    if (t.needs_clock &&
        !program->names_site[SITE_VCLOCK]) /* the slides' Vwait comes with a clock at 0 */
        core = core_clock(
            &t, tree,
            core_seq(&t, tree, CALL(&t, tree, site_operand(&t, SITE_VAWAIT), constant(small(0))),
                     NULL, core));
    check_recursion(&t);
    library_finish(&t);
    check_answers_lines(&t);
    if (t.entry && program->sources.errors == 0)
        core = entry_end(&t, tree, core);
    const Term *goal = program->sources.errors == 0 ? core_to_term(program, core) : NULL;
    keep_outer_names(&t);
    translator_free(&t);
    return goal;
}
