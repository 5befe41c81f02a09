/* Renders a drawing through Graphviz, into the caller's Text. */
#pragma once

#include "graphs/drawing.h"

typedef enum { FORMAT_DOT, FORMAT_SVG, FORMAT_PNG, FORMAT_PDF, FORMAT_COUNT } Format;

/* The most boxes, nodes and edges in all that are worth giving to the layout. */
enum { LIMIT_LAYOUT = 2000 };

/* Of the library in use. */
void graphviz_version(Text *out);

/* Also the suffix of its files. */
const char *format_name(Format format);

/* False if Graphviz fails. In an SVG, node 3 has the id `n3` and box 3 has `b3`, after `prefix`.
 *
 * Every format but DOT needs a layout, which watches no budget, leaks, and may crash. So the tool
 * asks for one only in a process of its own. */
bool graphviz_render(const Drawing *drawing, Format format, const char *prefix, Text *out);
