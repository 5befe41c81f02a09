#include "semantics/rules/extensions/calls.h"

#include "semantics/rules/extensions/open_definitions.h"
#include "semantics/rules/substitution.h"
#include "semantics/syntax/forwarding.h"
#include "semantics/values/members.h"

static Transition silent(Rules *rules, Rule rule, const Term *f, const Term *next) {
    return (Transition){
        .next = next, .derivation = by(rules, rule, NULL, NULL), .origin = f->origin};
}

static const Term *call_of_values(Rules *rules, const Term *call, const Value *values, size_t count,
                                  Stamp n) {
    const Term **parts = ARENA_NEW(&rules->scratch, const Term *, count);
    for (size_t i = 0; i < count; i++)
        parts[i] = term_response(rules->terms, values[i], NO_STAMP);
    return term_versioned(rules->terms, term_call(rules->terms, call->origin, parts, count), n);
}

Transition fail_call(Rules *rules, Rule rule, const Term *call, Answer error, Stamp n) {
    Value values[] = {site_value(rules->heap, SITE_ERROR), error.error};
    return silent(rules, rule, call, call_of_values(rules, call, values, COUNT(values), n));
}

/* NULL unless the term calls a function, open or closed. */
static const Function *function_called(const Rules *rules, const Term *f) {
    if (f->kind != TERM_CALL || term_selects_field(f))
        return NULL;
    const Term *callee = f->parts[CALLEE];
    if (callee->kind == TERM_OPEN)
        return callee->function;
    return term_is_value(callee) && value_kind(callee->value) == VALUE_CLOSURE
               ? closure_function(rules->program, callee->value)
               : NULL;
}

/* DEFARITY:  D takes another number of arguments  =>  D^n(p...) --τ--> Error("...")^n */
static Transition def_arity(Rules *rules, const Term *call, const Function *function) {
    return fail_call(rules, RULE_DEFARITY, call,
                     function_arity_error(rules->heap, function, call->count - 1),
                     call->parts[CALLEE]->stamp);
}

static void open_group(Rules *rules, const Function *group, const Term *const *parameters,
                       const Term **out) {
    for (size_t i = 0; i < group->group_size; i++)
        out[i] = open_definition(rules, &group[i], parameters);
}

/* DEFOPEN, in orc2:  D # f --τ--> [y -> D] f  whether or not D has free variables. Such a D can be
 * called and passed to functions, and becomes a value once it is closed. */
static Transition def_open(Rules *rules, const Term *def) {
    const Term **names = ARENA_NEW(&rules->scratch, const Term *, def->function->group_size);
    open_group(rules, def->function, def->parts + 1, names);
    return silent(rules, RULE_DEFOPEN, def,
                  substitute(rules, def->parts[SCOPE], names, def->function->group_size));
}

/* DEFOPENCALL, in orc2:  DEFCALL, for a D that has free variables. */
static Transition def_open_call(Rules *rules, const Term *call, const Function *y) {
    size_t count = y->free_variables + y->group_size + y->arity;
    const Term **parameters = ARENA_NEW(&rules->scratch, const Term *, count);
    memory_copy(parameters, call->parts[CALLEE]->parts, y->free_variables, sizeof(Term *));
    open_group(rules, y - y->index, parameters, parameters + y->free_variables);
    memory_copy(parameters + count - y->arity, call->parts + 1, y->arity, sizeof(Term *));
    return silent(rules, RULE_DEFOPENCALL, call, substitute(rules, y->body, parameters, count));
}

/* As in Orc 2.1, a call with one argument waits to see that it is not a field's name. */
static bool can_apply(const Term *f) {
    return f->kind == TERM_CALL && term_is_value(f->parts[CALLEE]) &&
           !is_stop(applied(f->parts[CALLEE]->value)) && !term_selects_field(f) &&
           (f->count != 2 || f->parts[1]->kind == TERM_RESPONSE);
}

/* APPLY:  V is a record whose `apply` is v  =>  V^n(p...) --τ--> v^n(p...)
 * If it has waited for its one argument w^m, that is v^max(m, n)(w^m). */
static Transition apply(Rules *rules, const Term *call) {
    const Term *record = call->parts[CALLEE];
    Stamp n =
        call->count == 2 && !rules->options.format_1 ? call_stamp(rules, call) : record->stamp;
    const Term *v = term_response(rules->terms, applied(record->value), n);
    return silent(rules, RULE_APPLY, call, term_with_part(rules->terms, call, CALLEE, v));
}

/* FORWARD:  V(v...) stands for u(u...)  =>  V(v...) --τ--> u(u...)^n,  with n as in SITECALL */
static Transition forward(Rules *rules, const Term *call) {
    Values values = {0};
    forward_call(rules->program, called(rules, call), &values);
    const Term *next =
        call_of_values(rules, call, values.items, values.count, call_stamp(rules, call));
    VEC_FREE(&values);
    return silent(rules, RULE_FORWARD, call, next);
}

bool has_extended_step(const Rules *rules, const Term *f) {
    if (f->kind == TERM_DEF)
        return rules->program->dialect == DIALECT_ORC2;
    const Function *function = function_called(rules, f);
    if (function)
        return function->arity != f->count - 1 || f->parts[CALLEE]->kind == TERM_OPEN;
    return can_apply(f) || (has_all_values(f) && term_call_class(f) == CLASS_FORWARD);
}

Transition extended_step(Rules *rules, const Term *f) {
    if (f->kind == TERM_DEF)
        return def_open(rules, f);
    const Function *function = function_called(rules, f);
    if (function)
        return function->arity != f->count - 1 ? def_arity(rules, f, function)
                                               : def_open_call(rules, f, function);
    return can_apply(f) ? apply(rules, f) : forward(rules, f);
}
