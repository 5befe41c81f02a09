/* Filling a gallery by a tour, which makes about one execution for each picture. The gallery owns
 * what is added. */
#pragma once

#include "graphs/gallery.h"

/* Unless there is one with that form already. */
bool add_exhibit(Gallery *g, Exhibit exhibit, const Drawing *drawing, Chars form);
/* False if no tour can find them all. It gives up past `max_events`, unless that is 0. */
bool tour_gallery(Gallery *g, size_t max_events);
Drawing draw_toured(Gallery *g, const Exhibit *exhibit);
