/* The positions in a drawing that is placed, as Graphviz's attributes want them. Everything is
 * added to the caller's Text. */
#pragma once

#include "graphs/drawing.h"

/* Graphviz's y runs up. */
void add_point(Text *out, Point point);
void add_area(Text *out, Area area);
/* The edge's `pos`: straight, or along its track with rounded corners. */
void add_route(Text *out, const DrawnEdge *edge, bool has_arrow);
/* Around all of it, but for the caption. */
Area drawing_area(const Drawing *drawing);

static inline Point middle_of(Area a) {
    return (Point){(a.left + a.right) / 2, (a.top + a.bottom) / 2};
}
