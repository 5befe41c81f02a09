#include "props/laws/identities/names.h"

#include "props/laws/identities/schema.h"

#include <string.h>
#include <utf8proc.h>

/* The variables in scope, innermost first. */
typedef struct Bound {
    const char *name;
    const struct Bound *outer;
} Bound;

typedef struct Walk Walk;
typedef const Node *FreeName(Walk *walk, const Node *name, const Bound *scope, bool operand);

struct Walk {
    LawFile *file;
    Arena *arena;
    FreeName *free_name;
    /* While finding */
    Law *found;
    LawNames *bound;
    Nodes first_uses;
    /* While filling */
    const Law *law;
    const Node *const *instances;
    const Placeholder *within;
};

static bool is_bound(const Bound *scope, const char *name) {
    while (scope && strcmp(scope->name, name) != 0)
        scope = scope->outer;
    return scope != NULL;
}

static void add_name(LawNames *names, const char *name) {
    if (law_names_find(names, name) == names->count)
        VEC_PUSH(names, name);
}

static const Bound *bind_name(Walk *walk, const Bound *scope, const char *name) {
    if (walk->bound)
        add_name(walk->bound, name);
    return arena_copy(walk->arena, &(Bound){name, scope}, 1, sizeof(Bound));
}

static const Bound *bind_pattern(Walk *walk, const Bound *scope, const Node *pattern) {
    if (pattern->kind == NODE_NAME)
        return bind_name(walk, scope, pattern->name);
    for (size_t i = pattern->kind == NODE_CALL; i < pattern->count; i++)
        scope = bind_pattern(walk, scope, pattern->parts[i]);
    return scope;
}

static bool is_clause(const Node *node) {
    return node->kind == NODE_DEF || node->kind == NODE_CLASS || node->kind == NODE_SIGNATURE;
}

/* The scope after a declaration. Adjacent functions see each other, so the first binds them all. */
static const Bound *declare(Walk *walk, const Bound *scope, const Node *block, size_t index) {
    const Node *node = block->parts[index];
    if (node->kind == NODE_VAL)
        return bind_pattern(walk, scope, node->parts[0]);
    if (node->kind == NODE_IMPORT_SITE || node->kind == NODE_IMPORT_CLASS)
        return bind_name(walk, scope, node->name);
    for (size_t i = 0; node->kind == NODE_DATATYPE && i < node->count; i++)
        scope = bind_name(walk, scope, node->parts[i]->name);
    if (index == 0 || !is_clause(block->parts[index - 1]))
        for (size_t i = index; is_clause(block->parts[i]); i++)
            scope = bind_name(walk, scope, block->parts[i]->name);
    return scope;
}

static const Node *visit(Walk *walk, const Node *node, const Bound *scope, bool operand);

static void visit_block(Walk *walk, const Node *block, const Node **parts, const Bound *scope,
                        bool operand) {
    size_t last = block->count - 1;
    for (size_t i = 0; i < last; i++) {
        const Bound *after = declare(walk, scope, block, i);
        parts[i] = visit(walk, parts[i], is_clause(parts[i]) ? after : scope, false);
        scope = after;
    }
    parts[last] = visit(walk, parts[last], scope, operand);
}

/* Whether the translation may flatten this part (2.2.4). */
static bool flattens(const Node *node, size_t part, bool operand) {
    switch (node->kind) {
    case NODE_TYPED: return operand;
    case NODE_IF: return part == 0;
    case NODE_PAR:
    case NODE_CHOICE:
    case NODE_OTHERWISE:
    case NODE_ATOMIC: return false;
    default: return true;
    }
}

static void visit_parts(Walk *walk, const Node *node, const Node **parts, const Bound *scope,
                        bool operand) {
    switch (node->kind) {
    case NODE_SEQ:
    case NODE_PRUNE: {
        const Bound *inner = bind_pattern(walk, scope, parts[BINDER_PATTERN]);
        parts[LEFT] = visit(walk, parts[LEFT], node->kind == NODE_PRUNE ? inner : scope, false);
        parts[RIGHT] = visit(walk, parts[RIGHT], node->kind == NODE_SEQ ? inner : scope, false);
        break;
    }
    case NODE_LAMBDA:
    case NODE_DEF:
    case NODE_CLASS:
        scope = bind_pattern(walk, scope, parts[CLAUSE_PATTERNS]);
        for (size_t i = CLAUSE_BODY; i < node->count; i++)
            parts[i] = visit(walk, parts[i], scope, i == CLAUSE_GUARD);
        break;
    case NODE_VAL: parts[1] = visit(walk, parts[1], scope, false); break;
    case NODE_BLOCK: visit_block(walk, node, parts, scope, operand); break;
    default:
        for (size_t i = 0; i < node->count; i++)
            parts[i] = visit(walk, parts[i], scope, flattens(node, i, operand));
    }
}

static const Node *keep(Walk *walk, Node node) {
    return arena_copy(walk->arena, &node, 1, sizeof node);
}

static const Node *visit(Walk *walk, const Node *node, const Bound *scope, bool operand) {
    if (node->kind == NODE_NAME && node->name[0] != '(' && !is_bound(scope, node->name))
        return walk->free_name(walk, node, scope, operand);
    if (node->count == 0)
        return node;
    Node copy = *node;
    const Node **parts = arena_copy(walk->arena, node->parts, node->count, sizeof(Node *));
    visit_parts(walk, node, parts, scope, operand);
    copy.parts = parts;
    return keep(walk, copy);
}

static bool is_capitalised(const char *name) {
    size_t offset = 0;
    return utf8proc_category((int32_t)chars_next(chars_of(name), &offset)) == UTF8PROC_CATEGORY_LU;
}

static const Node *note_name(Walk *walk, const Node *name, const Bound *scope, bool operand) {
    Law *law = walk->found;
    if (is_capitalised(name->name))
        return name;
    size_t index = law_find_placeholder(law, name->name);
    if (index == law->placeholders.count) {
        VEC_PUSH(&law->placeholders, (Placeholder){.name = name->name});
        VEC_PUSH(&walk->first_uses, name);
    }
    Placeholder *placeholder = &law->placeholders.items[index];
    placeholder->is_operand = placeholder->is_operand || operand;
    for (; scope; scope = scope->outer)
        add_name(&placeholder->variables, scope->name);
    return name;
}

LawNames law_find_names(LawFile *file, Law *law) {
    Arena arena = {0};
    LawNames bound = {0};
    Walk walk = {file, &arena, note_name, .found = law, .bound = &bound};
    visit(&walk, law->sides[LEFT], NULL, false);
    visit(&walk, law->sides[RIGHT], NULL, false);
    for (size_t i = 0; i < walk.first_uses.count; i++) {
        const Node *name = walk.first_uses.items[i];
        if (law_names_find(&bound, name->name) < bound.count)
            report_warning(&file->program->sources, name->span,
                           "'%s' is a variable elsewhere in this law, but here it is free and "
                           "stands for any expression",
                           name->name);
    }
    VEC_FREE(&walk.first_uses);
    arena_free(&arena);
    return bound;
}

static const Node *literal(Walk *walk, const Node *at, Value value) {
    return keep(walk, (Node){.kind = NODE_LITERAL, .span = at->span, .value = value});
}

static const Node *variable(Walk *walk, const Node *at, const char *name) {
    return keep(walk, (Node){.kind = NODE_NAME, .span = at->span, .name = name});
}

static const Node *site(Walk *walk, const Node *name) {
    Heap *heap = &walk->file->program->heap;
    if (site_named(name->name) == SITE_VCLOCK) /* which the translation knows by its name */
        return name;
    if (site_named(name->name) != SITE_COUNT)
        return literal(walk, name, site_value(heap, site_named(name->name)));
    Value text = value_string(heap, chars_of(name->name));
    return literal(walk, name, value_compound(heap, VALUE_OPAQUE, 0, &text, 1));
}

const char *law_site_name(Value v) {
    return value_kind(v) == VALUE_OPAQUE ? value_chars(value_item(v, 0)).bytes : NULL;
}

static const Node *hole(Walk *walk, const Node *name, size_t index, const Bound *scope) {
    const LawNames *variables = &walk->law->placeholders.items[index].variables;
    const Node **parts = ARENA_NEW(walk->arena, const Node *, 1 + variables->count);
    parts[CALLEE] = literal(walk, name, unknown_value(&walk->file->program->heap, (uint32_t)index));
    if (walk->file->names_are_values)
        return parts[CALLEE];
    for (size_t i = 0; i < variables->count; i++) {
        const char *x = variables->items[i];
        parts[1 + i] = variable(walk, name, is_bound(scope, x) ? x : UNBOUND_NAME);
    }
    return keep(walk, (Node){.kind = NODE_CALL,
                             .span = name->span,
                             .parts = parts,
                             .count = 1 + variables->count});
}

static const Node *fill_within(Walk *walk, const Node *name, const Bound *scope, bool operand) {
    (void)scope, (void)operand;
    const LawNames *variables = &walk->within->variables;
    return law_names_find(variables, name->name) < variables->count
               ? variable(walk, name, UNBOUND_NAME)
               : site(walk, name);
}

/* The instance sees only the variables that its placeholder may use. */
static const Node *instance(Walk *walk, size_t index, const Bound *scope) {
    Walk inner = {walk->file, walk->arena, fill_within,
                  .within = &walk->law->placeholders.items[index]};
    const LawNames *variables = &inner.within->variables;
    const Bound *seen = NULL;
    for (size_t i = 0; i < variables->count; i++)
        if (is_bound(scope, variables->items[i]))
            seen = bind_name(&inner, seen, variables->items[i]);
    return visit(&inner, walk->instances[index], seen, false);
}

static const Node *fill_name(Walk *walk, const Node *name, const Bound *scope, bool operand) {
    (void)operand;
    if (is_capitalised(name->name))
        return site(walk, name);
    size_t index = law_find_placeholder(walk->law, name->name);
    return walk->instances && walk->instances[index] ? instance(walk, index, scope)
                                                     : hole(walk, name, index, scope);
}

const Node *law_fill_names(LawFile *file, Arena *arena, const Law *law, const Node *side,
                           const Node *const *instances) {
    return visit(&(Walk){file, arena, fill_name, .law = law, .instances = instances}, side, NULL,
                 false);
}

size_t law_names_find(const LawNames *names, const char *name) {
    size_t i = 0;
    while (i < names->count && strcmp(names->items[i], name) != 0)
        i++;
    return i;
}

size_t law_find_placeholder(const Law *law, const char *name) {
    size_t i = 0;
    while (i < law->placeholders.count && strcmp(law->placeholders.items[i].name, name) != 0)
        i++;
    return i;
}
