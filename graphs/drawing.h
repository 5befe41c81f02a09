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
    NODE_DOUBLE_BOX,
    NODE_HEADING,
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
    EDGE_LANE,    /* only leads the eye down */
    EDGE_READS_FROM,
    EDGE_COHERENCE,
    EDGE_FROM_READ,
    EDGE_STYLES
} EdgeStyle;

typedef enum { TONE_PLAIN, TONE_GREYED, TONE_MARKED } Tone;

/* In points, with y running down. Only a drawing that is `placed` has these. */
typedef struct {
    int32_t x, y;
} Point;

typedef struct {
    int32_t left, top, right, bottom;
} Area;

/* In these three, `label` is a number in the drawing's texts. `subject` is the view's to use, to
 * say what a part stands for, and is not drawn. */
typedef struct {
    uint32_t box; /* the one around it */
    Tone tone;
    uint32_t subject, label;
    bool label_below; /* out of the way of edges that come in */
    bool row;         /* its nodes stand side by side */
    Area area;
} DrawnBox;

typedef struct {
    uint32_t box;
    NodeStyle style;
    Tone tone;
    uint32_t subject, label;
    Area area;
} DrawnNode;

typedef struct {
    uint32_t from, to;
    EdgeStyle style;
    uint32_t label;
    Point start, end;
    int32_t track; /* the x at which it runs up or down */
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
    bool placed; /* so that it needs no layout */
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
/* About the room that the label takes at 12 points. */
Point label_size(const Drawing *drawing, uint32_t label);

static inline size_t drawing_size(const Drawing *drawing) {
    return drawing->boxes.count + drawing->nodes.count + drawing->edges.count;
}
