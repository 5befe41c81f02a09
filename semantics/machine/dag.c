#include "semantics/machine/dag.h"

typedef VEC(const Vertex *) Vertices;

typedef struct {
    Dag *dag;
    Ids places; /* of the variables in scope, outermost first. The region of a `;` has none. */
    uint32_t depth;
} Compiler;

static Vertex *add(Compiler *c, Vertex vertex) {
    vertex.id = (uint32_t)c->dag->vertices.count;
    Vertex *kept = arena_copy(&c->dag->arena, &vertex, 1, sizeof vertex);
    VEC_PUSH(&c->dag->vertices, kept);
    return kept;
}

static void compile_into(Compiler *c, const Term *term, const Vertex *sink, Vertices *roots);

/* The roots of the term, under `variables` more variables and `hidden` other places. */
static Edges compile(Compiler *c, const Term *term, const Vertex *sink, uint32_t variables,
                     uint32_t hidden) {
    for (uint32_t i = 0; i < variables; i++)
        VEC_PUSH(&c->places, c->depth + i);
    c->depth += variables + hidden;
    Vertices roots = {0};
    compile_into(c, term, sink, &roots);
    c->depth -= variables + hidden;
    c->places.count -= variables;
    Edges edges = {.count = roots.count};
    ARENA_ADOPT(&c->dag->arena, edges.items, &roots);
    return edges;
}

static Argument variable_argument(const Compiler *c, uint32_t index) {
    return (Argument){.place = c->places.items[c->places.count - 1 - index]};
}

static void set_arguments(Compiler *c, Vertex *vertex, const Term *const *parameters,
                          size_t count) {
    Argument *arguments = ARENA_NEW(&c->dag->arena, Argument, count);
    for (size_t i = 0; i < count; i++)
        arguments[i] = parameters[i]->kind == TERM_VARIABLE
                           ? variable_argument(c, parameters[i]->name)
                           : (Argument){.is_constant = true, .constant = parameters[i]->value};
    vertex->arguments = arguments;
    vertex->count = count;
}

static void set_free_variables(Compiler *c, Vertex *vertex, const Term *body) {
    VEC(Argument) arguments = {0};
    for (uint32_t index = 0; index < body->free; index++)
        if (term_mentions(body, index))
            VEC_PUSH(&arguments, variable_argument(c, index));
    vertex->count = arguments.count;
    ARENA_ADOPT(&c->dag->arena, vertex->arguments, &arguments);
}

static void compile_binder(Compiler *c, const Term *term, const Vertex *sink, Vertex *v) {
    const Origin *origin = term->origin;
    switch (term->kind) {
    case TERM_PRUNE:
        v->instruction = DO_WHERE;
        v->left = compile(c, term->parts[LEFT], sink, 1, 0);
        v->right =
            compile(c, term->parts[RIGHT], add(c, (Vertex){DO_CHOKE, .origin = origin}), 0, 0);
        break;
    case TERM_OTHERWISE:
        v->instruction = DO_OTHERWISE;
        v->left = compile(
            c, term->parts[LEFT],
            add(c, (Vertex){DO_LEAVE, .depth = c->depth + 1, .origin = origin, .next = sink}), 0,
            1);
        v->right = compile(c, term->parts[RIGHT], sink, 0, 0);
        break;
    case TERM_ATOMIC:
        v->instruction = DO_ATOMIC;
        v->next = sink;
        v->left =
            compile(c, term->parts[BODY], add(c, (Vertex){DO_FREEZE, .origin = origin}), 0, 0);
        v->right = compile(c, term->parts[FALLBACK], sink, 0, 0);
        set_free_variables(c, v, term->parts[BODY]);
        break;
    case TERM_CLOCK:
        v->instruction = DO_CLOCK;
        v->left = compile(
            c, term->parts[BODY],
            add(c, (Vertex){DO_UNCLOCK, .depth = c->depth, .origin = origin, .next = sink}), 0, 0);
        break;
    default:
        v->instruction = DO_DEFINE;
        v->function = term->function;
        v->left = compile(c, term->parts[SCOPE], sink, term->function->group_size, 0);
        set_arguments(c, v, term->parts + 1, term->count - 1);
    }
}

static void compile_into(Compiler *c, const Term *term, const Vertex *sink, Vertices *roots) {
    Vertex v = {.depth = c->depth, .origin = term->origin};
    if (term->kind == TERM_PAR) {
        compile_into(c, term->parts[LEFT], sink, roots);
        compile_into(c, term->parts[RIGHT], sink, roots);
        return;
    }
    if (term->kind == TERM_SEQ) {
        v.instruction = DO_ASSIGN;
        v.left = compile(c, term->parts[RIGHT], sink, 1, 0);
        compile_into(c, term->parts[LEFT], add(c, v), roots);
        return;
    }
    if (term->kind == TERM_CALL || term->count == 0) {
        v.instruction = term->kind == TERM_CALL ? DO_CALL : DO_VALUE;
        v.next = sink;
        set_arguments(c, &v, term->kind == TERM_CALL ? term->parts : &term, MAX(term->count, 1));
    } else {
        compile_binder(c, term, sink, &v);
    }
    const Vertex *root = add(c, v);
    VEC_PUSH(roots, root);
}

/* A function defined within another has a greater number, and is compiled first. */
Dag *dag_compile(const Program *program, const Term *goal) {
    Dag *dag = NEW(Dag, 1);
    dag->program = program;
    dag->bodies = ARENA_NEW(&dag->arena, Edges, program->functions.count);
    Compiler c = {.dag = dag};
    for (size_t i = program->functions.count; i-- > 0;) {
        const Function *f = program->functions.items[i];
        dag->bodies[i] =
            compile(&c, f->body, add(&c, (Vertex){DO_RETURN, .origin = f->origin, .function = f}),
                    f->free_variables + f->group_size + f->arity, 0);
    }
    const Vertex *publish = add(&c, (Vertex){.instruction = DO_PUBLISH});
    dag->spawned = add(&c, (Vertex){DO_CALL, .next = publish});
    dag->goal = compile(&c, goal, publish, 0, 0);
    dag->reached = ARENA_NEW(&dag->arena, atomic_bool, dag->vertices.count);
    VEC_FREE(&c.places);
    return dag;
}

void dag_free(Dag *dag) {
    arena_free(&dag->arena);
    VEC_FREE(&dag->vertices);
    free(dag);
}
