/* Patterns (2.2.6). Each becomes a chain of calls that halts on a mismatch. */
#include "semantics/syntax/translating.h"

#include "support/limits.h"

bool pattern_is_lenient(const Node *pattern) {
    while (pattern->kind == NODE_TYPED || pattern->kind == NODE_AS)
        pattern = pattern->parts[0];
    return pattern->kind == NODE_NAME || pattern->kind == NODE_WILDCARD;
}

const char *pattern_name(const Node *pattern) {
    while (pattern->kind == NODE_TYPED)
        pattern = pattern->parts[0];
    return pattern->kind == NODE_NAME ? pattern->name : NULL;
}

/* Adds a test, and returns what it publishes. */
static Operand test(Translator *t, Match *match, const Node *at, const Core *call) {
    VEC_PUSH(&match->tests, (Binding){at, call, fresh(t, pattern_name(at))});
    return variable(VEC_LAST(&match->tests).variable);
}

static void match_name(Translator *t, Match *match, const Node *name, Operand subject) {
    if (scope_find(match->scope, name->name) != scope_find(match->outer, name->name))
        report_error(&t->program->sources, name->span, "the variable '%s' is bound twice here",
                     name->name);
    match->scope = scope_add(t, match->scope, name->name, subject);
}

static Operand item_of(Translator *t, Match *match, const Node *at, Operand tuple, size_t index) {
    return test(t, match, at, CALL(t, at, tuple, constant(small((int64_t)index))));
}

static void match_item(Translator *t, Match *match, const Node *pattern, Operand tuple,
                       size_t index) {
    if (pattern->kind != NODE_WILDCARD)
        match_pattern(t, match, pattern, item_of(t, match, pattern, tuple, index));
}

static void match_tuple(Translator *t, Match *match, const Node *at, const Node *const *items,
                        size_t count, Operand subject) {
    Operand tuple = test(
        t, match, at,
        CALL(t, at, site_operand(t, SITE_MATCH_TUPLE), subject, constant(small((int64_t)count))));
    for (size_t i = 0; i < count; i++)
        match_item(t, match, items[i], tuple, i);
}

/* Matches the head, and returns the pair of head and tail. */
static Operand match_head(Translator *t, Match *match, const Node *at, const Node *head,
                          Operand subject) {
    Operand pair = test(t, match, at, CALL(t, at, site_operand(t, SITE_MATCH_CONS), subject));
    match_item(t, match, head, pair, 0);
    return pair;
}

static void match_list(Translator *t, Match *match, const Node *list, Operand subject) {
    for (size_t i = 0; i < list->count; i++)
        subject = item_of(t, match, list, match_head(t, match, list, list->parts[i], subject), 1);
    test(t, match, list, CALL(t, list, site_operand(t, SITE_MATCH_NIL), subject));
}

static void match_record(Translator *t, Match *match, const Node *record, Operand subject) {
    subject = test(t, match, record, CALL(t, record, site_operand(t, SITE_MATCH_RECORD), subject));
    for (size_t i = 0; i < record->count; i++) {
        const Node *entry = record->parts[i];
        name_methods(t, entry->name);
        const Core *field = CALL(t, entry, site_operand(t, SITE_MATCH_FIELD), subject,
                                 string_operand(t, entry->name));
        match_pattern(t, match, entry->parts[0], test(t, match, entry->parts[0], field));
    }
}

static void match_literal(Translator *t, Match *match, const Node *at, Value literal,
                          Operand subject) {
    test(t, match, at, CALL(t, at, site_operand(t, SITE_MATCH_EQUAL), subject, constant(literal)));
}

/* C(p...) matches each value of C.unapply(v). That may be a function, so it waits for v first. */
static void match_extractor(Translator *t, Match *match, const Node *call, Operand subject) {
    Operand extractor = resolve(t, match->outer, call->parts[0]->name, call->parts[0]->span);
    Operand value = test(t, match, call, core_operand(t, subject));
    Operand unapply = test(t, match, call, core_field(t, call, extractor, "unapply"));
    Operand result = test(t, match, call, CALL(t, call, unapply, value));
    if (call->count == 1)
        match_literal(t, match, call, SIGNAL, result);
    else if (call->count == 2)
        match_pattern(t, match, call->parts[1], result);
    else
        match_tuple(t, match, call, call->parts + 1, call->count - 1, result);
}

static void match_as(Translator *t, Match *match, const Node *as, Operand subject) {
    if (as->parts[0]->kind == NODE_CALL)
        report_warning(&t->program->sources, as->span,
                       "'%s' is bound to the value before it goes through the call pattern",
                       as->parts[1]->name);
    match_pattern(t, match, as->parts[0], subject);
    match_name(t, match, as->parts[1], subject);
}

void match_pattern(Translator *t, Match *match, const Node *pattern, Operand subject) {
    resolve_types(t, match->outer, pattern);
    switch (pattern->kind) {
    case NODE_NAME: match_name(t, match, pattern, subject); break;
    case NODE_LITERAL: match_literal(t, match, pattern, pattern->value, subject); break;
    case NODE_TYPED: match_pattern(t, match, pattern->parts[0], subject); break;
    case NODE_AS: match_as(t, match, pattern, subject); break;
    case NODE_TUPLE: match_tuple(t, match, pattern, pattern->parts, pattern->count, subject); break;
    case NODE_CONS:
        match_item(t, match, pattern->parts[1],
                   match_head(t, match, pattern, pattern->parts[0], subject), 1);
        break;
    case NODE_LIST: match_list(t, match, pattern, subject); break;
    case NODE_RECORD: match_record(t, match, pattern, subject); break;
    case NODE_CALL: match_extractor(t, match, pattern, subject); break;
    default: break;
    }
}

static bool is_named(const Match *match, const Variable *variable) {
    for (const Scope *name = match->scope; name != match->outer; name = name->outer)
        if (name->meaning.variable == variable)
            return true;
    return false;
}

Operands match_results(const Match *match, Variable *subject) {
    Operands results = {0};
    if (subject && is_named(match, subject))
        VEC_PUSH(&results, variable(subject));
    for (size_t i = 0; i < MIN(match->tests.count, LIMIT_NESTING); i++)
        if (is_named(match, match->tests.items[i].variable))
            VEC_PUSH(&results, variable(match->tests.items[i].variable));
    return results;
}

const Core *pack_results(Translator *t, const Node *at, const Operands *results) {
    if (results->count < 2)
        return core_operand(t, results->count == 0 ? constant(SIGNAL) : results->items[0]);
    Operands operands = {0};
    VEC_PUSH(&operands, site_operand(t, SITE_TUPLE));
    for (size_t i = 0; i < results->count; i++)
        VEC_PUSH(&operands, results->items[i]);
    const Core *tuple = core_call(t, at, operands.items, operands.count);
    VEC_FREE(&operands);
    return tuple;
}

const Scope *match_unpack(Translator *t, const Node *at, const Match *match,
                          const Operands *results, Operand packed, Bindings *unpacking) {
    const Scope *scope = match->scope;
    for (size_t i = 0; i < results->count; i++) {
        Operand item = packed;
        if (results->count > 1) {
            item = variable(fresh(t, results->items[i].variable->name));
            VEC_PUSH(unpacking, (Binding){at, CALL(t, at, packed, constant(small((int64_t)i))),
                                          item.variable});
        }
        for (const Scope *name = match->scope; name != match->outer; name = name->outer)
            if (name->meaning.variable == results->items[i].variable)
                scope = scope_add(t, scope, name->name, item);
    }
    return scope;
}
