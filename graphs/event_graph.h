/* The event graph of a scene, added to the labeller's drawing. */
#pragma once

#include "graphs/labels.h"

/* In the view of events a node is an event of chapter 7. Otherwise it is an operation of chapter 4:
 * a call on a resource, with its effect and its return. */
void draw_event_graph(Labeller *labeller, Picture picture);
