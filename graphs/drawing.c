#include "graphs/drawing.h"

#include <string.h>

/* In characters. A line is broken at a blank once it is long, and anywhere once it is full. */
enum { LONG_LINE = 56, FULL_LINE = 76, MOST_LINES = 40 };

/* SVG cannot hold control characters, so they are shown by their Unicode pictures. */
static uint32_t shown_as(uint32_t c) {
    if (c < ' ' && c != '\n')
        return 0x2400 + c;
    bool unfit =
        (c >= 0x7F && c < 0xA0) || (c >= 0xD800 && c < 0xE000) || c == 0xFFFE || c == 0xFFFF;
    return unfit ? 0xFFFD : c;
}

static void add_fitted(Text *out, Chars text) {
    size_t column = 0, lines = 1;
    for (size_t offset = 0; offset < text.length;) {
        uint32_t c = shown_as(chars_next(text, &offset));
        bool blank = c == '\n' || (c == ' ' && column >= LONG_LINE);
        if (blank || column == FULL_LINE) {
            text_add(out, lines == MOST_LINES ? "\n..." : "\n");
            if (lines++ == MOST_LINES)
                return;
            column = 0;
        }
        if (!blank) {
            text_add_code_point(out, c);
            column++;
        }
    }
}

static uint32_t take_label(Drawing *drawing, Text *label) {
    if (!label)
        return 0;
    Text valid = {0}, fitted = {0};
    text_add_valid(&valid, text_chars(label));
    add_fitted(&fitted, text_chars(&valid));
    uint32_t number = texts_intern(&drawing->texts, text_chars(&fitted));
    text_free(&valid);
    text_free(&fitted);
    text_free(label);
    return number;
}

void draw_mention(Drawing *drawing, uint64_t name) {
    uint32_t place = (uint32_t)(drawing->mentions.count - drawing->mentions_placed);
    VEC_PUSH(&drawing->mentions,
             (Mention){.place = place, .name = keys_intern(&drawing->names, name)});
}

static uint32_t place_mentions(Drawing *drawing, bool by_box, size_t part) {
    for (; drawing->mentions_placed < drawing->mentions.count; drawing->mentions_placed++) {
        drawing->mentions.items[drawing->mentions_placed].by_box = by_box;
        drawing->mentions.items[drawing->mentions_placed].part = (uint32_t)part;
    }
    return (uint32_t)part;
}

uint32_t draw_box(Drawing *drawing, DrawnBox box, Text *label) {
    box.label = take_label(drawing, label);
    VEC_PUSH(&drawing->boxes, box);
    return place_mentions(drawing, true, drawing->boxes.count);
}

uint32_t draw_node(Drawing *drawing, DrawnNode node, Text *label) {
    node.label = take_label(drawing, label);
    VEC_PUSH(&drawing->nodes, node);
    return place_mentions(drawing, false, drawing->nodes.count - 1);
}

void draw_edge(Drawing *drawing, DrawnEdge edge, Text *label) {
    edge.label = take_label(drawing, label);
    VEC_PUSH(&drawing->edges, edge);
}

void draw_caption(Drawing *drawing, Text *label) { drawing->caption = take_label(drawing, label); }

/* In tenths of a point. It errs on the wide side, since the font may not be Helvetica. */
static int32_t width_of(uint32_t c) {
    if (c >= 0x1100)
        return 130;
    if (c < 0x80 && strchr(" !'(),.:;[]fijlrt|", (int)c))
        return 42;
    return c == 'm' || c == 'w' || c == '=' || (c >= 'A' && c <= 'Z') ? 100 : 74;
}

Point label_size(const Drawing *drawing, uint32_t label) {
    enum { LINE_HEIGHT = 14 };
    Chars text = drawing_text(drawing, label);
    Point size = {0, LINE_HEIGHT};
    int32_t width = 0;
    for (size_t offset = 0; offset < text.length;) {
        uint32_t c = chars_next(text, &offset);
        width = c == '\n' ? 0 : width + width_of(c);
        size = (Point){MAX(size.x, width / 10), size.y + (c == '\n' ? LINE_HEIGHT : 0)};
    }
    return size;
}

void drawing_free(Drawing *drawing) {
    texts_free(&drawing->texts);
    VEC_FREE(&drawing->boxes);
    VEC_FREE(&drawing->nodes);
    VEC_FREE(&drawing->edges);
    keys_free(&drawing->names);
    VEC_FREE(&drawing->mentions);
    *drawing = (Drawing){0};
}
