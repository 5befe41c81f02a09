#include "graphs/graphviz.h"

#include "graphs/placing.h"

#include <stdio.h>

#include <graphviz/cgraph.h>
#include <graphviz/gvc.h>

#define INK "#1a1a1a"
#define GREY "#8c8c8c"
#define RED "#c01c28"
#define FONT "Helvetica,Arial,sans-serif"

/* Past this size, the layout gives up some beauty for speed. */
enum { LARGE = 600 };
/* A placed edge has its label this near its start, where it is least likely to be taken for
 * another's. */
enum { LABEL_REACH = 16 };

typedef struct {
    const char *name, *value;
} Attribute;

/* Each list ends at the first entry with no name. The report's style knows the classes. */
typedef Attribute Attributes[9];

static const Attributes graph_defaults = {
    {"fontname", FONT},  {"fontsize", "12"},   {"fontcolor", INK},  {"nodesep", "0.3"},
    {"ranksep", "0.32"}, {"compound", "true"}, {"newrank", "true"}, {"pad", "0.1"}};
static const Attributes node_defaults = {
    {"fontname", FONT},          {"fontsize", "12"},     {"fontcolor", INK}, {"shape", "box"},
    {"style", "rounded,filled"}, {"fillcolor", "white"}, {"color", INK},     {"height", "0.32"}};
static const Attributes edge_defaults = {{"fontname", FONT},
                                         {"fontsize", "11"},
                                         {"fontcolor", INK},
                                         {"color", INK},
                                         {"arrowsize", "0.7"}};

static const Attributes node_styles[NODE_STYLES] = {
    [NODE_SQUARE] = {{"style", "filled"}},
    [NODE_DASHED] = {{"style", "rounded,filled,dashed"}},
    [NODE_TABLE] = {{"style", "filled"}, {"margin", "0.12,0.08"}},
    [NODE_CIRCLE] = {{"shape", "circle"}, {"style", "filled"}, {"margin", "0.02"}},
    [NODE_DOUBLE_CIRCLE] = {{"shape", "doublecircle"}, {"style", "filled"}, {"margin", "0.02"}},
    [NODE_DOUBLE_BOX] = {{"peripheries", "2"}},
    [NODE_HEADING] = {{"class", "heading"},
                      {"style", "filled"},
                      {"fillcolor", "#2f4a66"},
                      {"color", "#2f4a66"},
                      {"fontcolor", "white"}},
    [NODE_OCTAGON] = {{"shape", "doubleoctagon"}, {"style", "filled"}, {"margin", "0.02"}},
    [NODE_POINT] = {{"shape", "point"}, {"height", "0.08"}, {"fillcolor", INK}},
    [NODE_NOTE] = {{"shape", "plaintext"},
                   {"style", "solid"},
                   {"fontsize", "10"},
                   {"fontcolor", "#666666"}},
};
static const Attributes node_tones[] = {
    [TONE_GREYED] = {{"class", "greyed"},
                     {"color", GREY},
                     {"fontcolor", "#666666"},
                     {"fillcolor", "#ececec"}},
    [TONE_MARKED] = {{"class", "marked"},
                     {"color", RED},
                     {"penwidth", "2.6"},
                     {"fillcolor", "#fdeeee"}},
};

/* An inner box inherits what it does not set, so each tone sets the same attributes. */
#define BOX(class, style, line, width, fill, text)                                                 \
    {                                                                                              \
        {"class", class}, {"style", style}, {"color", line}, {"penwidth", width},                  \
            {"fillcolor", fill}, {"fontcolor", text}, {"fontsize", "10"}, {"labeljust", "l"},      \
    }
static const Attributes box_tones[] = {
    [TONE_PLAIN] = BOX("plain", "rounded,filled", "#4a6785", "1", "#eef4fa", "#2f4a66"),
    [TONE_GREYED] = BOX("greyed", "rounded,filled,dashed", GREY, "1", "#dedede", "#555555"),
    [TONE_MARKED] = BOX("marked", "rounded,filled", RED, "2.6", "#fdeeee", RED),
};

#define STANDS_OUT                                                                                 \
    {"class", "marked"}, {"color", RED}, {"fontcolor", RED}, { "penwidth", "2.4" }
#define RELATION(class, colour)                                                                    \
    {                                                                                              \
        {"class", class}, {"color", colour}, {"fontcolor", colour}, { "penwidth", "1.3" }          \
    }

static const Attributes edge_styles[EDGE_STYLES] = {
    [EDGE_LANE] = {{"class", "lane"}, {"color", "#b4bac2"}, {"dir", "none"}},
    [EDGE_READS_FROM] = RELATION("rf", "#1b6e3c"),
    [EDGE_COHERENCE] = RELATION("co", "#1a5fb4"),
    [EDGE_FROM_READ] = RELATION("fr", "#b35c00"),
    [EDGE_DOTTED] = {{"style", "dotted"}, {"penwidth", "1.3"}, {"arrowhead", "empty"}},
    [EDGE_BOXES] = {{"minlen", "2"}},
    [EDGE_UNSEEN] = {{"style", "invis"}},
    [EDGE_FAULTY] = {STANDS_OUT},
    [EDGE_MISSING] = {STANDS_OUT, {"style", "dashed"}},
    [EDGE_CLASH] = {STANDS_OUT, {"style", "dashed"}, {"dir", "none"}},
};

const char *format_name(Format format) {
    static const char *const names[] = {"dot", "svg", "png", "pdf"};
    return names[format];
}

/* cgraph's prototypes lack const, but it copies every string and changes none. */
static void set(void *object, const char *name, const char *value) {
    agsafeset(object, (char *)name, (char *)value, "");
}

static void set_all(void *object, const Attribute *list) {
    for (; list->name; list++)
        set(object, list->name, list->value);
}

static void set_defaults(Agraph_t *graph, int kind, const Attribute *list) {
    for (; list->name; list++)
        agattr(graph, kind, (char *)list->name, (char *)list->value);
}

/* Graphviz reads backslashes and entities in a label. agwrite sees to the quotes. */
static void set_label(void *object, const char *before, Chars text, const char *line_end,
                      const char *after) {
    Text label = {0};
    text_add(&label, before);
    for (size_t i = 0; i < text.length; i++) {
        char c = text.bytes[i];
        if (c == '\\' || c == '&' || c == '\n')
            text_add(&label, c == '\\' ? "\\\\" : c == '&' ? "&amp;" : line_end);
        else
            text_add_byte(&label, c);
    }
    text_add(&label, after);
    set(object, "label", text_string(&label));
    text_free(&label);
}

typedef struct {
    const Drawing *drawing;
    const char *prefix;
    Agraph_t **boxes; /* the whole graph, and then each box */
    Agnode_t **nodes;
    Text name;
    uintptr_t last_cluster; /* the address of its name */
    size_t fillers;
} Builder;

/* Valid until the next call. */
static char *name_of(Builder *b, const char *prefix, const char *kind, size_t number) {
    b->name.count = 0;
    text_format(&b->name, "%s%s%zu", prefix, kind, number);
    text_string(&b->name);
    return b->name.items;
}

/* cgraph orders clusters by the addresses of their names, so the picture would depend on the heap.
 * Each free place that is too low is filled with another name, which agclose frees. */
static Agraph_t *next_cluster(Builder *b, Agraph_t *parent, uint32_t number) {
    enum { MOST_FILLERS = 999999 };
    for (;;) {
        Agraph_t *cluster = agsubg(parent, name_of(b, "", "cluster", number), true);
        uintptr_t address = (uintptr_t)agnameof(cluster);
        if (address > b->last_cluster || b->fillers == MOST_FILLERS) {
            b->last_cluster = address;
            return cluster;
        }
        agclose(cluster);
        int length = (int)b->name.count;
        b->name.count = 0;
        text_format(&b->name, "%0*zu", length, ++b->fillers);
        text_string(&b->name);
        agstrdup(parent, b->name.items);
    }
}

static void set_point(Builder *b, void *object, const char *name, Point point) {
    b->name.count = 0;
    add_point(&b->name, point);
    set(object, name, text_string(&b->name));
}

static void set_area(Builder *b, Agraph_t *graph, Area area) {
    b->name.count = 0;
    add_area(&b->name, area);
    set(graph, "bb", text_string(&b->name));
}

static void set_inches(Builder *b, Agnode_t *node, const char *name, int32_t points) {
    b->name.count = 0;
    text_format(&b->name, "%d.%03d", points / 72, points % 72 * 1000 / 72);
    set(node, name, text_string(&b->name));
}

static void place_box(Builder *b, Agraph_t *cluster, const DrawnBox *box) {
    enum { INSET = 9 };
    set_area(b, cluster, box->area);
    if (box->tone == TONE_MARKED) /* a loop may start within a transaction, and must not hide it */
        set(cluster, "style", "rounded");
    set_point(b, cluster, "lp",
              (Point){box->area.left + INSET + label_size(b->drawing, box->label).x * 5 / 12,
                      box->area.top + INSET});
}

static void place_node(Builder *b, Agnode_t *made, Area area) {
    set_point(b, made, "pos", middle_of(area));
    set(made, "fixedsize", "shape");
    set_inches(b, made, "width", area.right - area.left);
    set_inches(b, made, "height", area.bottom - area.top);
}

static void place_edge(Builder *b, Agedge_t *made, const DrawnEdge *edge) {
    b->name.count = 0;
    add_route(&b->name, edge, edge->style != EDGE_LANE);
    set(made, "pos", text_string(&b->name));
    if (edge->label == 0)
        return;
    set_label(made, "", drawing_text(b->drawing, edge->label), "\\n", "");
    set_point(b, made, "lp",
              (Point){edge->track + 3 + label_size(b->drawing, edge->label).x / 2,
                      edge->start.y + ORDER(edge->end.y, edge->start.y) *
                                          MIN(LABEL_REACH, abs(edge->end.y - edge->start.y) / 2)});
}

/* The layout `nop2` takes the positions as they are given. */
static void place_graph(Builder *b, Agraph_t *graph) {
    Area area = drawing_area(b->drawing);
    Point caption = label_size(b->drawing, b->drawing->caption);
    int32_t middle = middle_of(area).x;
    set(graph, "layout", "nop2");
    set_point(b, graph, "lp", (Point){middle, area.bottom + 8 + caption.y / 2});
    set_area(b, graph,
             (Area){MIN(area.left, middle - caption.x / 2), area.top,
                    MAX(area.right, middle + caption.x / 2), area.bottom + 24 + caption.y});
}

static void add_box(Builder *b, uint32_t number) {
    const DrawnBox *box = drawing_box(b->drawing, number);
    Agraph_t *cluster = next_cluster(b, b->boxes[box->box], number);
    set_all(cluster, box_tones[box->tone]);
    set(cluster, "labelloc", box->label_below ? "b" : "t");
    if (box->row)
        set(cluster, "rank", "same");
    set(cluster, "id", name_of(b, b->prefix, "b", number));
    set_label(cluster, "", drawing_text(b->drawing, box->label), "\\n", "");
    if (b->drawing->placed)
        place_box(b, cluster, box);
    b->boxes[number] = cluster;
}

static void add_node(Builder *b, size_t number) {
    const DrawnNode *node = &b->drawing->nodes.items[number];
    const char *end = node->style == NODE_TABLE ? "\\l" : "";
    Agnode_t *made = agnode(b->boxes[node->box], name_of(b, "", "n", number), true);
    set_all(made, node_styles[node->style]);
    if (node->style != NODE_NOTE)
        set_all(made, node_tones[node->tone]);
    set(made, "id", name_of(b, b->prefix, "n", number));
    set_label(made, "", drawing_text(b->drawing, node->label), *end ? end : "\\n", end);
    if (b->drawing->placed)
        place_node(b, made, node->area);
    b->nodes[number] = made;
}

static void add_edge(Builder *b, const DrawnEdge *edge) {
    const DrawnNode *nodes = b->drawing->nodes.items;
    Agedge_t *made = agedge(b->boxes[NO_BOX], b->nodes[edge->from], b->nodes[edge->to], NULL, true);
    if (nodes[edge->from].tone == TONE_GREYED || nodes[edge->to].tone == TONE_GREYED)
        set_all(made, (Attributes){{"class", "greyed"}, {"color", GREY}});
    set_all(made, edge_styles[edge->style]);
    if (edge->style == EDGE_BOXES) {
        set(made, "ltail", name_of(b, "", "cluster", nodes[edge->from].box));
        set(made, "lhead", name_of(b, "", "cluster", nodes[edge->to].box));
    }
    if (b->drawing->placed)
        place_edge(b, made, edge);
    else if (edge->label != 0) /* the blanks keep the text off the line */
        set_label(made, "  ", drawing_text(b->drawing, edge->label), " \\l  ", " \\l");
}

static Agraph_t *build(const Drawing *drawing, const char *prefix) {
    Builder b = {drawing, prefix, NEW(Agraph_t *, drawing->boxes.count + 1),
                 NEW(Agnode_t *, drawing->nodes.count), .name = {0}};
    Agraph_t *graph = b.boxes[NO_BOX] = agopen("ora", Agdirected, NULL);
    set_defaults(graph, AGRAPH, graph_defaults);
    set_defaults(graph, AGNODE, node_defaults);
    set_defaults(graph, AGEDGE, edge_defaults);
    if (drawing_size(drawing) > LARGE)
        set_all(graph, (Attributes){{"nslimit", "2"}, {"mclimit", "0.3"}, {"splines", "line"}});
    if (*prefix != '\0')
        set(graph, "id", name_of(&b, prefix, "graph", 0));
    if (drawing->caption != 0)
        set_label(graph, "\\n", drawing_text(drawing, drawing->caption), "\\n", "");
    if (drawing->placed)
        place_graph(&b, graph);
    for (uint32_t box = 1; box <= drawing->boxes.count; box++)
        add_box(&b, box);
    for (size_t node = 0; node < drawing->nodes.count; node++)
        add_node(&b, node);
    for (size_t edge = 0; edge < drawing->edges.count; edge++)
        add_edge(&b, &drawing->edges.items[edge]);
    free(b.boxes);
    free(b.nodes);
    text_free(&b.name);
    return graph;
}

static bool write_dot(Agraph_t *graph, Text *out) {
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    if (!stream)
        memory_fail();
    bool written = agwrite(graph, stream) == 0;
    written = fclose(stream) == 0 && written;
    if (written)
        text_add_chars(out, (Chars){bytes, length});
    free(bytes);
    return written;
}

/* gvRenderData gives the length as an unsigned before Graphviz 13, and then as a size_t. */
typedef int RenderWithSize(GVC_t *, graph_t *, const char *, char **, size_t *);
typedef __typeof__(_Generic(&gvRenderData, RenderWithSize *: (size_t)0, default: 0U)) RenderedLength;

static bool lay_out(Agraph_t *graph, Format format, Text *out) {
    GVC_t *context = gvContext();
    char *bytes = NULL;
    RenderedLength length = 0;
    if (format == FORMAT_PNG)
        set(graph, "dpi", "144");
    bool rendered = gvLayout(context, graph, "dot") == 0 &&
                    gvRenderData(context, graph, format_name(format), &bytes, &length) == 0 &&
                    length > 0;
    if (rendered)
        text_add_chars(out, (Chars){bytes, length});
    gvFreeRenderData(bytes);
    gvFreeLayout(context, graph);
    gvFreeContext(context);
    return rendered;
}

bool graphviz_render(const Drawing *drawing, Format format, const char *prefix, Text *out) {
    Agraph_t *graph = build(drawing, prefix);
    bool rendered = format == FORMAT_DOT ? write_dot(graph, out) : lay_out(graph, format, out);
    agclose(graph);
    return rendered;
}

void graphviz_version(Text *out) {
    GVC_t *context = gvNEWcontext(NULL, false); /* unlike gvContext, it loads no plugins */
    if (!context)
        memory_fail();
    text_add(out, gvcVersion(context));
    gvFreeContext(context);
}
