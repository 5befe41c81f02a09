/* The token machine's DAG as a picture. The caller frees the drawing. */
#pragma once

#include "graphs/drawing.h"
#include "semantics/syntax/program.h"

/* The goal and each of the program's own functions has a box. The library's are left out. */
Drawing draw_dag(const Program *program);
