/* Which variables are still needed at each vertex, and which methods may be selected from them. */
#include "semantics/machine/dag.h"

#include <string.h>

static UseKind use_of_method(const char *name) {
    static const char *const names[] = {"read", "write", "get", "put", "acquire", "release"};
    UseKind kind = USE_READ;
    while (kind < USE_OTHER && strcmp(names[kind], name) != 0)
        kind++;
    return kind;
}

UseKind use_of_site(Site method) {
    switch (method) {
    case SITE_REF_READ:
    case SITE_CELL_READ: return USE_READ;
    case SITE_REF_WRITE:
    case SITE_CELL_WRITE: return USE_WRITE;
    case SITE_CHANNEL_GET: return USE_GET;
    case SITE_CHANNEL_PUT: return USE_PUT;
    case SITE_SEMAPHORE_ACQUIRE: return USE_ACQUIRE;
    case SITE_SEMAPHORE_RELEASE: return USE_RELEASE;
    default: return USE_OTHER;
    }
}

/* Uses only grow, so passes are repeated until one adds nothing to any function's variables. */
typedef struct {
    Dag *dag;
    const Function *function; /* whose body is being passed over, or NULL */
    Uses **variables;         /* by function: of its free variables, its group and its parameters */
    bool grew;
} Analysis;

static void inherit(Uses *uses, size_t count, Edges edges, Uses mask) {
    for (size_t i = 0; i < edges.count; i++)
        for (size_t place = 0; place < MIN(count, edges.items[i]->depth); place++)
            uses[place] |= edges.items[i]->uses[place] & mask;
}

static Uses uses_at(Edges edges, size_t place) {
    Uses uses = 0;
    for (size_t i = 0; i < edges.count; i++)
        uses |= place < edges.items[i]->depth ? edges.items[i]->uses[place] : 0;
    return uses;
}

static size_t variable_count(const Function *function) {
    return function->free_variables + function->group_size + function->arity;
}

static bool selects(const Vertex *v) {
    return v->instruction == DO_CALL && v->count == 2 && v->arguments[1].is_constant &&
           value_kind(v->arguments[1].constant) == VALUE_FIELD;
}

/* The function of its own group that the vertex calls, or NULL. */
static const Function *own_callee(const Analysis *a, const Vertex *v) {
    const Function *f = a->function;
    if (!f || v->instruction != DO_CALL || v->arguments[0].is_constant ||
        v->arguments[0].place < f->free_variables ||
        v->arguments[0].place >= f->free_variables + f->group_size)
        return NULL;
    const Function *callee = f - f->index + (v->arguments[0].place - f->free_variables);
    return callee->arity == v->count - 1 ? callee : NULL;
}

/* A function that goes elsewhere takes what it holds with it. */
static Uses leaks(Edges scope, size_t first, const Function *function) {
    Uses uses = 0;
    for (size_t i = 0; i < function->group_size; i++)
        uses |= uses_at(scope, first + i) & USED_ELSEWHERE;
    return uses;
}

static Uses use_of_argument(const Analysis *a, const Vertex *v, size_t i) {
    if (v->instruction == DO_ATOMIC)
        return USED; /* the body's own are inherited */
    if (v->instruction == DO_DEFINE)
        return a->dag->captured[v->function->id][i] | leaks(v->left, v->depth, v->function) | USED;
    if (selects(v))
        return (Uses)(1U << use_of_method(value_chars(v->arguments[1].constant).bytes) | USED_HERE |
                      USED_ELSEWHERE);
    const Function *callee = own_callee(a, v);
    if (i > 0 && callee)
        return a->variables[callee->id][callee->free_variables + callee->group_size + i - 1] | USED;
    return v->instruction == DO_CALL && i == 0 ? AS_CALLEE : ALL_USES;
}

/* `m() <m< r.name`, where the method goes no further. */
static bool keeps_selection(const Vertex *v) {
    return v->instruction == DO_WHERE && v->right.count == 1 && selects(v->right.items[0]) &&
           v->right.items[0]->next->instruction == DO_CHOKE &&
           !(uses_at(v->left, v->depth) & USED_ELSEWHERE);
}

static void find_uses(const Analysis *a, Vertex *v) {
    inherit(v->uses, v->depth, (Edges){&v->next, v->next != NULL}, ALL_USES);
    inherit(v->uses, v->depth, v->left,
            v->instruction == DO_ATOMIC ? ALL_USES & ~USED_HERE : ALL_USES);
    inherit(v->uses, v->depth, v->right, keeps_selection(v) ? AS_CALLEE : ALL_USES);
    for (size_t i = 0; i < v->count; i++)
        if (!v->arguments[i].is_constant)
            v->uses[v->arguments[i].place] |= use_of_argument(a, v, i);
    if (v->instruction == DO_LEAVE)
        v->uses[v->depth - 1] = ALL_USES;
    const Function *again = v->instruction == DO_ATOMIC && v->right.count == 1
                                ? own_callee(a, v->right.items[0])
                                : NULL;
    Edges body = again ? a->dag->bodies[again->id] : (Edges){0};
    v->retries = body.count == 1 && body.items[0] == v && again->arity == 0 &&
                 v->next->instruction == DO_RETURN && v->right.items[0]->next == v->next;
}

static void grow(Analysis *a, Uses *uses, Uses more) {
    a->grew = a->grew || (more & ~*uses);
    *uses |= more;
}

static void sum_up(Analysis *a, const Function *f) {
    Edges body = a->dag->bodies[f->id];
    for (size_t i = f->free_variables; i < variable_count(f); i++)
        grow(a, &a->variables[f->id][i], uses_at(body, i));
    for (size_t i = 0; i < f->free_variables; i++)
        grow(a, &a->dag->captured[f->id][i], uses_at(body, i) | leaks(body, f->free_variables, f));
}

static void pass(Analysis *a) {
    a->grew = false;
    for (size_t id = 0; id < a->dag->vertices.count; id++) {
        Vertex *v = a->dag->vertices.items[id];
        if (a->function && (v->instruction == DO_RETURN || v->instruction == DO_PUBLISH))
            sum_up(a, a->function);
        if (v->instruction == DO_RETURN || v->instruction == DO_PUBLISH)
            a->function = v->function;
        find_uses(a, v);
    }
}

static void find_reach(Vertex *v) {
    const Argument *callee = v->instruction == DO_CALL && v->count > 0 ? v->arguments : NULL;
    v->returns = v->instruction == DO_RETURN || (v->next && v->next->returns);
    v->calls_unknown =
        (callee && (!callee->is_constant || value_kind(callee->constant) != VALUE_SITE)) ||
        (v->next && v->next->calls_unknown);
    for (size_t i = 0; i < v->left.count + v->right.count; i++) {
        const Vertex *successor =
            i < v->left.count ? v->left.items[i] : v->right.items[i - v->left.count];
        v->returns = v->returns || successor->returns;
        v->calls_unknown = v->calls_unknown || successor->calls_unknown;
    }
}

void dag_find_uses(Dag *dag) {
    size_t functions = dag->program->functions.count;
    Analysis a = {dag, .variables = ARENA_NEW(&dag->arena, Uses *, functions)};
    dag->captured = ARENA_NEW(&dag->arena, Uses *, functions);
    for (size_t i = 0; i < functions; i++) {
        const Function *f = dag->program->functions.items[i], *group = f - f->index;
        if (!dag->captured[group->id])
            dag->captured[group->id] = ARENA_NEW(&dag->arena, Uses, f->free_variables);
        dag->captured[f->id] = dag->captured[group->id];
        a.variables[f->id] = ARENA_NEW(&dag->arena, Uses, variable_count(f));
    }
    for (size_t id = 0; id < dag->vertices.count; id++) {
        Vertex *v = dag->vertices.items[id];
        v->uses = ARENA_NEW(&dag->arena, Uses, v->depth);
        find_reach(v);
    }
    do
        pass(&a);
    while (a.grew);
}
