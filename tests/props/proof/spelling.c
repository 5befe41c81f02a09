#include "tests/props/proof/spelling.h"

#include "tests/harness.h"

/* What each de Bruijn index stands for, innermost first. */
typedef struct Scope {
    const char *parameter;
    int depth;
    const struct Scope *outer;
} Scope;

static const char *term_in(const Spelling *s, const Term *f, const Scope *scope);

static int depth_of(const Spelling *s, const Scope *scope) {
    return s->names_variables && scope ? scope->depth + 1 : 0;
}

static const Scope *with(const Spelling *s, const Scope *scope, const char *parameter) {
    return arena_copy(&s->rules->scratch, &(Scope){parameter, depth_of(s, scope), scope}, 1,
                      sizeof(Scope));
}

/* Binds `count` new variables, and gives their list. */
static const char *bind_variables(const Spelling *s, const Scope **scope, size_t count) {
    const char *list = "no-variables";
    for (size_t i = 0; i < count; i++) {
        list = format("(variables %d %s)", depth_of(s, *scope), list);
        *scope = with(s, *scope, format("(variable %d)", depth_of(s, *scope)));
    }
    return list;
}

static const char *parameter_in(const Spelling *s, const Term *p, const Scope *scope) {
    if (p->kind == TERM_RESPONSE)
        return format("(stamped %s %s)", spell_response(s, p->value), s->stamp(s, p->stamp));
    for (uint32_t i = 0; i < p->name && scope; i++)
        scope = scope->outer;
    return scope ? scope->parameter : "(variable 0)";
}

static const char *parameters_in(const Spelling *s, const Term *call, size_t first,
                                 const Scope *scope) {
    return first == call->count
               ? "no-parameters"
               : format("(parameters %s %s)", parameter_in(s, call->parts[first], scope),
                        parameters_in(s, call, first + 1, scope));
}

/* The scope has the group's free variables and its names. */
static const char *bodies(const Spelling *s, const Function *group, const Scope *scope,
                          const char **formals) {
    const char *all = NULL;
    size_t most = 0;
    for (size_t i = 0; i < group->group_size; i++) {
        const Scope *inner = scope;
        const char *own = bind_variables(s, &inner, group[i].arity),
                   *body = term_in(s, group[i].body, inner);
        *formals = group[i].arity >= most ? own : *formals;
        most = MAX(most, group[i].arity);
        all = all ? format("(parallel %s %s)", all, body) : body;
    }
    return all;
}

static const Scope *closure_scope(const Spelling *s, Value closure) {
    const Scope *scope = NULL;
    for (size_t i = 0; i < value_count(closure); i++)
        scope = with(s, scope,
                     format("(stamped %s %s)", spell_response(s, value_item(closure, i)),
                            s->stamp(s, NO_STAMP)));
    return scope;
}

const char *spell_response(const Spelling *s, Value w) {
    const Function *y =
        value_kind(w) == VALUE_CLOSURE ? closure_function(s->rules->program, w) : NULL;
    if (!y || y->in_library)
        return is_stop(w) ? "stop" : s->value(s, w);
    const Scope *scope = closure_scope(s, w);
    const char *names = bind_variables(s, &scope, y->group_size), *formals = NULL,
               *body = bodies(s, y - y->index, scope, &formals);
    return format("(closure (definition %s %s %s))", names, formals, body);
}

const char *spell_in_closure(const Spelling *s, Value closure, const Term *body, size_t gone) {
    const Function *y = closure_function(s->rules->program, closure);
    const Scope *scope = closure_scope(s, closure);
    bind_variables(s, &scope, y->group_size + y->arity - gone);
    return term_in(s, body, scope);
}

/* The names that a definition binds are the same variables in its code and in its scope. */
static const char *declaration_in(const Spelling *s, const Term *def, const Scope *outer,
                                  bool only_code) {
    const Scope *inside = NULL, *scope = outer;
    for (size_t i = 1; i < def->count; i++)
        inside = with(s, inside, parameter_in(s, def->parts[i], outer));
    const char *names = "no-variables", *formals = NULL;
    for (size_t i = 0; i < def->function->group_size; i++) {
        names = format("(variables %d %s)", depth_of(s, scope), names);
        bind_variables(s, &scope, 1);
        inside = arena_copy(&s->rules->scratch, &(Scope){scope->parameter, scope->depth, inside}, 1,
                            sizeof(Scope));
    }
    const char *code = bodies(s, def->function, inside, &formals);
    return only_code ? code
                     : format("(declaration (definition %s %s %s) %s %s)", names, formals, code,
                              s->stamp(s, def->stamp), term_in(s, def->parts[SCOPE], scope));
}

static const char *part_in(const Spelling *s, const Term *f, size_t part, const Scope *scope) {
    bind_variables(s, &scope, term_binds(f, part));
    return term_in(s, f->parts[part], scope);
}

static const char *term_in(const Spelling *s, const Term *f, const Scope *scope) {
    switch (f->kind) {
    case TERM_RESPONSE:
    case TERM_VARIABLE: return format("(parameter %s)", parameter_in(s, f, scope));
    case TERM_CALL:
        return format("(application %s %s)", parameter_in(s, f->parts[CALLEE], scope),
                      parameters_in(s, f, 1, scope));
    case TERM_HANDLE: return format("(handle %s)", s->handle(s, f->name));
    case TERM_DEF: return declaration_in(s, f, scope, false);
    case TERM_VERSIONED:
        return format("(versioned %s %s)", part_in(s, f, BODY, scope), s->stamp(s, f->stamp));
    case TERM_TRANS:
        return format("(trans %s %s %s %s)", s->transaction(s, f->name), part_in(s, f, BODY, scope),
                      part_in(s, f, FROZEN, scope), part_in(s, f, FALLBACK, scope));
    case TERM_SEQ:
    case TERM_PRUNE:
        return format("(%s %s %d %s)", f->kind == TERM_SEQ ? "sequential" : "pruning",
                      part_in(s, f, LEFT, scope), depth_of(s, scope), part_in(s, f, RIGHT, scope));
    default:
        return format("(%s %s %s)",
                      f->kind == TERM_PAR      ? "parallel"
                      : f->kind == TERM_ATOMIC ? "atomic"
                                               : "otherwise",
                      part_in(s, f, LEFT, scope), part_in(s, f, RIGHT, scope));
    }
}

const char *spell_term(const Spelling *s, const Term *f) { return term_in(s, f, NULL); }

const char *spell_parameter(const Spelling *s, const Term *p) { return parameter_in(s, p, NULL); }

const char *spell_parameters(const Spelling *s, const Term *call, size_t first) {
    return parameters_in(s, call, first, NULL);
}

const char *spell_code(const Spelling *s, const Term *def) {
    return declaration_in(s, def, NULL, true);
}

const char *spell_values(const Spelling *s, const Value *values, size_t count) {
    return count == 0 ? "no-values"
                      : format("(values %s %s)", spell_response(s, *values),
                               spell_values(s, values + 1, count - 1));
}

const char *spell_label(const Spelling *s, Label l) {
    const char *n = s->stamp(s, l.at);
    switch (l.kind) {
    case LABEL_TAU: return "tau";
    case LABEL_PUBLISH: return format("(publication %s %s)", spell_response(s, l.value), n);
    case LABEL_RETURN:
        return format("(site-return %s %s %s)", s->handle(s, l.handle), spell_response(s, l.value),
                      n);
    case LABEL_CALL:
        return format("(site-call %s %s %s %s %s)", s->handle(s, l.handle),
                      spell_response(s, l.value),
                      spell_values(s, value_items(l.arguments), value_count(l.arguments)),
                      s->route(s, l.path), n);
    default: break;
    }
    const char *child = format("%s %s", s->route(s, path_parent(s->rules, l.path)),
                               s->transaction(s, path_last(s->rules, l.path)));
    return l.kind == LABEL_INIT     ? format("(init %s)", child)
           : l.kind == LABEL_COMMIT ? format("(commit %s %u)", child, l.at.version)
                                    : format("(abort %s %s)", child, n);
}
