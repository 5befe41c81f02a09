/* Sets a drawing's lanes side by side, and routes its arrows through the gutters between them. The
 * caller owns the drawing and the layout. */
#pragma once

#include "graphs/drawing.h"

#define EVERY_LANE UINT32_MAX

typedef struct {
    size_t lanes;
    Ids lane_of_node, lane_of_box;
    size_t first_arrow; /* the edges before it run down a lane */
} LaneLayout;

/* The nodes and the boxes must have their tops and bottoms, and no two nodes but headings a row. */
void lay_out_lanes(Drawing *drawing, const LaneLayout *layout);
