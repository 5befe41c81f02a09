#include "semantics/syntax/translating.h"

#include "support/limits.h"

Operand site_operand(Translator *t, Site site) {
    t->program->names_site[site] = true;
    return constant(site_value(&t->program->heap, site));
}

Operand string_operand(Translator *t, const char *text) {
    return constant(value_string(&t->program->heap, chars_of(text)));
}

Variable *fresh(Translator *t, const char *name) {
    Variable *variable = ARENA_NEW(&t->arena, Variable, 1);
    variable->name = name;
    return variable;
}

static void refuse_nesting(Translator *t, const Node *at) {
    if (!t->too_deep)
        report_error(&t->program->sources, at->span,
                     "the translation of this is nested deeper than the limit of %d",
                     LIMIT_NESTING);
    t->too_deep = true;
}

bool descend(Translator *t, const Node *at) {
    if (++t->nesting > LIMIT_NESTING)
        refuse_nesting(t, at);
    return !t->too_deep;
}

static const Core *keep(Translator *t, const Node *at, Core core) {
    if (core.depth > LIMIT_NESTING)
        refuse_nesting(t, at);
    return arena_copy(&t->arena, &core, 1, sizeof core);
}

const Core *core_operand(Translator *t, Operand operand) {
    return arena_copy(&t->arena, &(Core){.kind = CORE_OPERAND, .operand = operand}, 1,
                      sizeof(Core));
}

const Core *core_call(Translator *t, const Node *at, const Operand *operands, size_t count) {
    return keep(t, at,
                (Core){.kind = CORE_CALL,
                       .origin = program_origin(t->program, at->span, NULL),
                       .call = {arena_copy(&t->arena, operands, count, sizeof *operands), count}});
}

const Core *core_field(Translator *t, const Node *at, Operand target, const char *name) {
    name_methods(t, name);
    return CALL(t, at, target,
                constant(value_bytes(&t->program->heap, VALUE_FIELD, 0, chars_of(name))));
}

static const Core *binary(Translator *t, const Node *at, TermKind kind, const Core *f, Variable *x,
                          const Core *g) {
    const Origin *origin =
        kind == TERM_PAR ? NULL : program_origin(t->program, at->span, x ? x->name : NULL);
    return keep(t, at,
                (Core){.kind = CORE_BINARY,
                       .depth = MAX(f->depth, g->depth) + 1,
                       .origin = origin,
                       .binary = {kind, f, g, x}});
}

/* A call bound straight to a variable takes its name, so that a resource can be shown by it. */
static const Core *named(Translator *t, const Node *at, const Core *source, const Variable *x) {
    if (!x || !x->name)
        return source;
    Core copy = *source;
    if (source->kind == CORE_CALL)
        copy.origin = program_origin(t->program, source->origin->span, x->name);
    else if (source->kind == CORE_BINARY && source->binary.kind == TERM_PRUNE &&
             !source->origin->name && !t->too_deep)
        copy.binary.left = named(t, at, source->binary.left, x);
    return keep(t, at, copy);
}

const Core *core_seq(Translator *t, const Node *at, const Core *f, Variable *x, const Core *g) {
    return binary(t, at, TERM_SEQ, named(t, at, f, x), x, g);
}

const Core *core_prune(Translator *t, const Node *at, const Core *f, Variable *x, const Core *g) {
    return binary(t, at, TERM_PRUNE, f, x, named(t, at, g, x));
}

const Core *core_par(Translator *t, const Node *at, const Core *f, const Core *g) {
    return binary(t, at, TERM_PAR, f, NULL, g);
}

const Core *core_otherwise(Translator *t, const Node *at, const Core *f, const Core *g) {
    return binary(t, at, TERM_OTHERWISE, f, NULL, g);
}

const Core *core_atomic(Translator *t, const Node *at, const Core *f, const Core *g) {
    t->program->has_atomic = true;
    return binary(t, at, TERM_ATOMIC, f, NULL, g);
}

/* Each function may become a definition of its own, around the next. */
const Core *core_group(Translator *t, const Node *at, const CoreFunction *functions, size_t count,
                       const Core *scope) {
    uint32_t depth = scope->depth + (uint32_t)count;
    for (size_t i = 0; i < count; i++)
        depth = MAX(depth, functions[i].body->depth + 1);
    return keep(t, at,
                (Core){.kind = CORE_GROUP,
                       .depth = depth,
                       .group = {arena_copy(&t->arena, functions, count, sizeof *functions), count,
                                 scope}});
}

const Core *core_clock(Translator *t, const Node *at, const Core *f) {
    t->program->names_site[SITE_VCLOCK] = true;
    return keep(t, at,
                (Core){.kind = CORE_CLOCK,
                       .depth = f->depth + 1,
                       .origin = program_origin(t->program, at->span, NULL),
                       .clocked = f});
}

const Core *core_test(Translator *t, const Node *at, Operand b, const Core *f, const Core *g) {
    const Core *if_true = core_seq(t, at, CALL(t, at, site_operand(t, SITE_IFT), b), NULL, f);
    const Core *if_false = core_seq(t, at, CALL(t, at, site_operand(t, SITE_IFF), b), NULL, g);
    return core_par(t, at, if_true, if_false);
}

Operand flatten(Translator *t, const Node *at, const Core *core, Bindings *bindings) {
    if (core->kind == CORE_OPERAND)
        return core->operand;
    VEC_PUSH(bindings, (Binding){at, core, fresh(t, NULL)});
    return variable(VEC_LAST(bindings).variable);
}

const Core *prune_all(Translator *t, const Core *f, Bindings *bindings) {
    for (size_t i = 0; i < bindings->count; i++)
        f = core_prune(t, bindings->items[i].at, f, bindings->items[i].variable,
                       bindings->items[i].source);
    VEC_FREE(bindings);
    return f;
}

const Core *seq_all(Translator *t, Bindings *bindings, const Core *f) {
    while (bindings->count > 0) {
        Binding binding = VEC_POP(bindings);
        f = core_seq(t, binding.at, binding.source, binding.variable, f);
    }
    VEC_FREE(bindings);
    return f;
}
