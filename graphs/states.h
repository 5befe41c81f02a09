/* The state graph of a program. The caller frees the Drawing. */
#pragma once

#include "explore/engine_choice.h"
#include "graphs/drawing.h"

typedef struct {
    Drawing drawing;
    size_t states;
    StopReason stop; /* why some states are missing */
} StateGraph;

/* The states are those that `ora explore --engine rules` counts, as far as the program's budget
 * allows. */
StateGraph draw_states(Program *program, const SearchOptions *options);
