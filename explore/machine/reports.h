/* What the machine shows, as the items and marks of a search. The caller owns the lists. */
#pragma once

#include "explore/outline.h"
#include "explore/output.h"
#include "semantics/machine/machine.h"

/* Each adds whatever the entry amounts to, which may be nothing. */
void shown_items(Outputs *outputs, Heap *heap, const Shown *shown, Ids *items);
void shown_marks(const Shown *shown, Marks *marks);
