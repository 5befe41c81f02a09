#include "graphs/dag.h"

#include "semantics/machine/dag.h"
#include "semantics/values/print.h"

typedef struct {
    const Program *program;
    Drawing drawing;
    Ids nodes; /* by vertex: its node, plus one */
    VEC(const Vertex *) pending;
    uint32_t box;
} DagWalk;

static const char *name_of(const Function *function) {
    return function->name ? function->name : "lambda";
}

static void label_argument(Text *out, Argument argument) {
    if (argument.is_constant)
        value_print(out, argument.constant);
    else
        text_format(out, "#%u", argument.place);
}

static void label_vertex(Text *out, const Vertex *vertex) {
    static const char *const names[] = {
        [DO_VALUE] = "let ",          [DO_CALL] = "",          [DO_WHERE] = "where",
        [DO_OTHERWISE] = "otherwise", [DO_DEFINE] = "def ",    [DO_ATOMIC] = "atomic",
        [DO_CLOCK] = "clock",         [DO_ASSIGN] = "assign",  [DO_CHOKE] = "choke",
        [DO_LEAVE] = "leave",         [DO_FREEZE] = "freeze",  [DO_UNCLOCK] = "unclock",
        [DO_RETURN] = "return",       [DO_PUBLISH] = "publish"};
    text_add(out, names[vertex->instruction]);
    if (vertex->instruction == DO_WHERE || vertex->instruction == DO_ASSIGN)
        text_format(out, " #%u", vertex->depth);
    if (vertex->instruction == DO_DEFINE)
        text_add(out, name_of(vertex->function));
    if (vertex->instruction == DO_VALUE || vertex->instruction == DO_CALL)
        label_argument(out, vertex->arguments[0]);
    if (vertex->instruction != DO_CALL)
        return;
    text_add(out, "(");
    for (size_t i = 1; i < vertex->count; i++) {
        text_add(out, i > 1 ? ", " : "");
        label_argument(out, vertex->arguments[i]);
    }
    text_add(out, ")");
}

static uint32_t node_of(DagWalk *w, const Vertex *vertex) {
    if (*ids_at(&w->nodes, vertex->id) == 0) {
        Text label = {0};
        label_vertex(&label, vertex);
        NodeStyle style = vertex->instruction <= DO_CALL ? NODE_ROUNDED : NODE_SQUARE;
        w->nodes.items[vertex->id] =
            draw_node(&w->drawing, (DrawnNode){w->box, .style = style}, &label) + 1;
        VEC_PUSH(&w->pending, vertex);
    }
    return w->nodes.items[vertex->id] - 1;
}

static void draw_edges(DagWalk *w, uint32_t from, Edges edges, EdgeStyle style) {
    for (size_t i = 0; i < edges.count; i++)
        draw_edge(&w->drawing, (DrawnEdge){from, node_of(w, edges.items[i]), .style = style}, NULL);
}

static void draw_body(DagWalk *w, const char *name, Edges roots) {
    Text label = {0};
    text_add(&label, name);
    w->box = draw_box(&w->drawing, (DrawnBox){0}, &label);
    w->nodes.count = 0; /* functions share their last vertex */
    draw_edges(w, draw_node(&w->drawing, (DrawnNode){w->box, .style = NODE_POINT}, NULL), roots,
               EDGE_SOLID);
    while (w->pending.count > 0) {
        const Vertex *vertex = VEC_POP(&w->pending);
        uint32_t node = node_of(w, vertex);
        draw_edges(w, node, vertex->left, EDGE_SOLID);
        draw_edges(w, node, vertex->right, EDGE_DOTTED);
        if (vertex->next && vertex->left.count == 0 && vertex->instruction != DO_CHOKE)
            draw_edges(w, node, (Edges){&vertex->next, 1}, EDGE_SOLID);
    }
}

Drawing draw_dag(const Program *program) {
    Dag *dag = dag_compile(program, program->goal);
    DagWalk w = {.program = program};
    draw_body(&w, "goal", dag->goal);
    for (size_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        if (dag->bodies[i].count > 0 && !function->in_library)
            draw_body(&w, name_of(function), dag->bodies[i]);
    }
    Text caption = {0};
    text_add(&caption, "#N is place N of the context\nA dotted edge leads to a right side");
    draw_caption(&w.drawing, &caption);
    VEC_FREE(&w.nodes);
    VEC_FREE(&w.pending);
    dag_free(dag);
    return w.drawing;
}
