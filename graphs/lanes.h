/* An execution with a lane for each thread and time running down, added to the caller's drawing. */
#pragma once

#include "explore/executions/story/story.h"
#include "graphs/blame.h"

/* A node's subject is one more than the index of its deed, and a box's is its transaction. With
 * `herd` it also draws program order, coherence and from-read, and labels each edge. */
void draw_lanes(Drawing *drawing, const Story *story, const Blame *blame, bool herd);
/* Lines for its caption, about the arrows that have no label. */
void add_legend(Text *out, const Drawing *lanes);
