/* Declarations. A block is translated in two passes, so that its length costs no recursion: down
 * its declarations to extend the scope, and then back up to put each around what follows it. */
#include "semantics/syntax/translating.h"

typedef enum { LAYER_PRUNING, LAYER_GROUP, LAYER_SEQUENCE } LayerKind;

typedef struct {
    LayerKind kind;
    union {
        Pruning pruning;
        Binding sequence;
        struct {
            const Node *at;
            const CoreFunction *functions;
            size_t count, named; /* those past the named ones are parts of remote definitions */
        } group;
    };
} Layer;

typedef struct {
    const Scope *scope;
    VEC(Layer) layers;
} Block;

static bool is_definition(const Node *node) {
    return node->kind == NODE_DEF || node->kind == NODE_CLASS || node->kind == NODE_SIGNATURE;
}

static bool states_types(const Node *clause) {
    const Node *patterns = clause->parts[CLAUSE_PATTERNS];
    for (size_t i = 0; i < patterns->count; i++)
        if (patterns->parts[i]->kind == NODE_TYPED)
            return true;
    return clause->type || clause->type_variables;
}

/* Checks and removes the signatures. Returns the scope with their type variables. */
static const Scope *take_signatures(Translator *t, const Scope *scope, Nodes *clauses) {
    const Node *signature = NULL;
    size_t kept = 0;
    for (size_t i = 0; i < clauses->count; i++) {
        const Node *clause = clauses->items[i];
        if (signature && (clause->kind == NODE_SIGNATURE || states_types(clause)))
            report_warning(&t->program->sources, clause->span, "the type of '%s' is given twice",
                           clause->name);
        if (clause->kind != NODE_SIGNATURE) {
            clauses->items[kept++] = clause;
        } else {
            signature = clause;
            scope = resolve_types(t, scope, signature);
        }
    }
    clauses->count = kept;
    if (kept == 0 && signature)
        report_error(&t->program->sources, signature->span, "'%s' has a signature but no clause",
                     signature->name);
    return scope;
}

static void declare_group(Translator *t, Block *block, const Node *const *definitions,
                          size_t count) {
    ClauseLists lists = clauses_by_name(definitions, count);
    CoreFunction *functions = ARENA_NEW(&t->arena, CoreFunction, 3 * lists.count);
    size_t total = lists.count;
    for (size_t i = 0; i < lists.count; i++) {
        functions[i].name = fresh(t, lists.items[i].items[0]->name);
        note_definition(t, &functions[i]);
        block->scope =
            scope_add(t, block->scope, functions[i].name->name, variable(functions[i].name));
    }
    for (size_t i = 0; i < lists.count; i++) {
        const Scope *scope = take_signatures(t, block->scope, &lists.items[i]);
        functions[i].body = core_operand(t, constant(STOP));
        if (lists.items[i].count > 0 && is_remote(t, lists.items[i].items[0])) {
            translate_remote(t, scope, &lists.items[i], &functions[i], &functions[total]);
            total += 2;
        } else if (lists.items[i].count > 0) {
            functions[i] = translate_function(t, scope, functions[i].name, &lists.items[i]);
        }
        VEC_FREE(&lists.items[i]);
    }
    VEC_PUSH(&block->layers,
             (Layer){LAYER_GROUP, .group = {definitions[0], functions, total, lists.count}});
    VEC_FREE(&lists);
}

/* Each time it runs, it makes constructors that are unequal to all others. */
static void declare_datatype(Translator *t, Block *block, const Node *node) {
    block->scope = scope_add_type(t, block->scope, node->name);
    const Scope *inner = resolve_types(t, block->scope, node);
    for (size_t i = 0; i < node->count; i++) {
        const Node *constructor = node->parts[i];
        resolve_type(t, inner, constructor);
        const Core *make = CALL(t, constructor, site_operand(t, SITE_CONSTRUCTOR),
                                string_operand(t, constructor->name),
                                constant(small((int64_t)constructor->count)));
        VEC_PUSH(
            &block->layers,
            (Layer){LAYER_SEQUENCE, .sequence = {constructor, make, fresh(t, constructor->name)}});
        block->scope = scope_add(t, block->scope, constructor->name,
                                 variable(VEC_LAST(&block->layers).sequence.variable));
    }
}

static void declare(Translator *t, Block *block, const Node *node) {
    if (node->kind == NODE_VAL) {
        Pruning pruning = pruning_begin(t, &block->scope, node->parts[0], node->parts[1]);
        VEC_PUSH(&block->layers, (Layer){LAYER_PRUNING, .pruning = pruning});
    } else if (node->kind == NODE_DATATYPE) {
        declare_datatype(t, block, node);
    } else if (node->kind == NODE_TYPE_ALIAS) {
        resolve_types(t, block->scope, node);
        block->scope = scope_add_type(t, block->scope, node->name);
    } else {
        block->scope = scope_add(t, block->scope, node->name, constant(imported_site(t, node)));
        if (node->kind == NODE_IMPORT_CLASS)
            block->scope = scope_add_type(t, block->scope, node->name);
    }
}

/* Takes all of the node's parts but the last. */
static Block block_begin(Translator *t, const Scope *scope, const Node *node) {
    Block block = {.scope = scope};
    for (size_t i = 0; i + 1 < node->count && !t->too_deep;) {
        size_t end = i;
        while (is_definition(node->parts[end]))
            end++;
        if (end > i)
            declare_group(t, &block, node->parts + i, end - i);
        else
            declare(t, &block, node->parts[end++]);
        i = end;
    }
    return block;
}

static const Core *block_end(Translator *t, Block *block, const Core *core) {
    while (block->layers.count > 0) {
        Layer layer = VEC_POP(&block->layers);
        if (layer.kind == LAYER_PRUNING)
            core = pruning_end(t, &layer.pruning, core);
        else if (layer.kind == LAYER_SEQUENCE)
            core = core_seq(t, layer.sequence.at, layer.sequence.source, layer.sequence.variable,
                            core);
        else
            core = core_group(t, layer.group.at, layer.group.functions, layer.group.count, core);
    }
    VEC_FREE(&block->layers);
    return core;
}

const Core *translate_block(Translator *t, const Scope *scope, const Node *node) {
    Block block = block_begin(t, scope, node);
    if (node == t->outermost) {
        t->outermost = node->parts[node->count - 1];
        t->outer_scope = block.scope;
    }
    return block_end(t, &block, translate(t, block.scope, node->parts[node->count - 1]));
}

static const Core *make_site(Translator *t, const Node *at, Operand function) {
    return CALL(t, at, constant(library_function(t, "MakeSite")), function);
}

/* {. m = MakeSite(m), ... .} for each function that the block declares. */
static const Core *method_record(Translator *t, const Node *at, const Block *block) {
    Operands operands = {0};
    Bindings bindings = {0};
    VEC_PUSH(&operands, site_operand(t, SITE_RECORD));
    for (size_t i = 0; i < block->layers.count; i++) {
        const Layer *layer = &block->layers.items[i];
        for (size_t j = 0; layer->kind == LAYER_GROUP && j < layer->group.named; j++) {
            Variable *method = layer->group.functions[j].name;
            VEC_PUSH(&operands, string_operand(t, method->name));
            VEC_PUSH(&operands, flatten(t, at, make_site(t, at, variable(method)), &bindings));
        }
    }
    const Core *record = core_call(t, at, operands.items, operands.count);
    VEC_FREE(&operands);
    return prune_all(t, record, &bindings);
}

/* MakeSite(lambda() = declarations (goal >> stop | the record of methods))() */
static const Core *translate_class(Translator *t, const Scope *scope, const Node *clause) {
    const Node *body = clause->parts[CLAUSE_BODY];
    Block block = body->kind == NODE_BLOCK ? block_begin(t, scope, body) : (Block){.scope = scope};
    const Core *goal =
        translate(t, block.scope, body->kind == NODE_BLOCK ? body->parts[body->count - 1] : body);
    const Core *both =
        core_par(t, body, core_seq(t, body, goal, NULL, core_operand(t, constant(STOP))),
                 method_record(t, clause, &block));
    CoreFunction instance = {.name = fresh(t, NULL),
                             .origin = program_origin(t->program, clause->span, NULL),
                             .body = block_end(t, &block, both)};
    Bindings bindings = {0};
    Operand site =
        flatten(t, clause,
                core_group(t, clause, &instance, 1, make_site(t, clause, variable(instance.name))),
                &bindings);
    return prune_all(t, CALL(t, clause, site), &bindings);
}

const Core *translate_clause_body(Translator *t, const Scope *scope, const Node *clause) {
    return clause->kind == NODE_CLASS ? translate_class(t, scope, clause)
                                      : translate(t, scope, clause->parts[CLAUSE_BODY]);
}
