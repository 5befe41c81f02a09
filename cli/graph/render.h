/* Turns drawings into files, within the limits on time and memory. The caller owns the drawings and
 * the texts. */
#pragma once

#include "cli/invocation.h"
#include "explore/grace.h"
#include "graphs/graphviz.h"
#include "graphs/views.h"

/* Adds the picture to `out`, or else a clause that says why not to `error`. For `prefix` see
 * graphviz_render. Once the budget has stopped, a layout is given a moment and no more. */
ExitStatus render_drawing(Invocation *invocation, const Drawing *drawing, Format format,
                          const char *prefix, Text *out, Text *error);

/* By the path's suffix. FORMAT_COUNT if that names none. */
Format format_of_path(const char *path);

/* Writes the graph of the execution so far, in the format of the path's suffix or else as DOT. A
 * failure is reported on standard error. */
ExitStatus save_execution_graph(Invocation *invocation, Execution *execution, View view,
                                const char *path);
