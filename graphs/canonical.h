/* The canonical form of a drawing, added to the caller's Text. */
#pragma once

#include "graphs/drawing.h"
#include "support/budget.h"

/* Two drawings have equal forms exactly when one is the other with its boxes, nodes and mentioned
 * names numbered differently. False if the budget stops first. */
bool canonical_form(const Drawing *drawing, const Budget *budget, Text *out);
