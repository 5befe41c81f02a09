/* A picture as plain data: labelled nodes, edges between them, and nested boxes around them. Every
 * view makes one, and graphs/graphviz.h renders it. A zeroed Drawing is empty; it owns all that is
 * in it until drawing_free. */
#pragma once

#include "support/text.h"

/* Boxes are numbered from 1, and nodes from 0. */
enum { NO_BOX = 0 };

typedef enum {
    NODE_ROUNDED,
    NODE_SQUARE,
    NODE_DASHED, /* something that has not happened */
    NODE_TABLE,  /* lines set flush left */
    NODE_CIRCLE,
    NODE_DOUBLE_CIRCLE,
    NODE_OCTAGON,
    NODE_POINT,
    NODE_NOTE, /* text with no border */
    NODE_STYLES
} NodeStyle;

typedef enum {
    EDGE_SOLID,
    EDGE_DOTTED,
    EDGE_BOXES,   /* solid, from the box of one node to the box of the other */
    EDGE_UNSEEN,  /* only keeps one node above the other */
    EDGE_FAULTY,  /* an edge of a violation that is there */
    EDGE_MISSING, /* one that is not */
    EDGE_CLASH,   /* between two nodes that exclude each other */
    EDGE_STYLES
} EdgeStyle;

typedef enum { TONE_PLAIN, TONE_GREYED, TONE_MARKED } Tone;

/* In these three, `label` is a number in the drawing's texts. `subject` is the view's to use, to
 * say what a part stands for, and is not drawn. */
typedef struct {
    uint32_t box; /* the one around it */
    Tone tone;
    uint32_t subject, label;
    bool label_below; /* out of the way of edges that come in */
    bool row;         /* its nodes stand side by side */
} DrawnBox;

typedef struct {
    uint32_t box;
    NodeStyle style;
    Tone tone;
    uint32_t subject, label;
} DrawnNode;

typedef struct {
    uint32_t from, to;
    EdgeStyle style;
    uint32_t label;
} DrawnEdge;

/* A label's use of a name that is arbitrary, such as a handle. */
typedef struct {
    bool by_box;
    uint32_t part, place, name; /* `place` counts the names within one label */
} Mention;

typedef struct {
    Texts texts;
    VEC(DrawnBox) boxes;
    VEC(DrawnNode) nodes;
    VEC(DrawnEdge) edges;
    uint32_t caption;
    Keys names;
    VEC(Mention) mentions;
    size_t mentions_placed;
} Drawing;

/* Each empties the label, which may be NULL. It may hold any bytes, and `\n` breaks a line. Long
 * lines are broken, and a very long label is cut short. */
uint32_t draw_box(Drawing *drawing, DrawnBox box, Text *label);
uint32_t draw_node(Drawing *drawing, DrawnNode node, Text *label);
void draw_edge(Drawing *drawing, DrawnEdge edge, Text *label);
void draw_caption(Drawing *drawing, Text *label);
/* Says that the label of the next box or node uses this name. Only graphs/canonical.h cares. */
void draw_mention(Drawing *drawing, uint64_t name);

void drawing_free(Drawing *drawing);

static inline DrawnBox *drawing_box(const Drawing *drawing, uint32_t box) {
    return &drawing->boxes.items[box - 1];
}
/* Valid UTF-8, with no control character but `\n`. */
static inline Chars drawing_text(const Drawing *drawing, uint32_t label) {
    return texts_get(&drawing->texts, label);
}
static inline size_t drawing_size(const Drawing *drawing) {
    return drawing->boxes.count + drawing->nodes.count + drawing->edges.count;
}
