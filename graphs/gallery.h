/* The finished executions of a program, one for each picture that they make in some view. A Gallery
 * borrows the program, and owns the rest until gallery_free. */
#pragma once

#include "explore/engine_choice.h"
#include "explore/rules/history_engine.h"
#include "explore/tour/tour.h"
#include "graphs/views.h"

typedef struct {
    Picture picture;
    SearchOptions search;
    size_t max_events; /* 0 to choose a bound, where one is needed */
    /* If not NULL, only executions with this outcome count. */
    const Outputs *outputs;
    const Outcome *outcome;
} GalleryQuestion;

typedef struct {
    StateKey state;
    uint32_t past;
    /* Or else, where a tour has found it */
    bool toured;
    TourMethod method;
    WordList route;
    uint64_t wording; /* of those with its form, the least is kept, so that no race of the cores
                         decides */
    Outcome outcome;
    size_t size; /* of its drawing */
    Chars form;
} Exhibit;

typedef struct {
    GalleryQuestion question;
    HistoryEngine *engine;
    VEC(Exhibit) exhibits; /* in order of outcome, and then of size */
    /* Where no execution ends: the start of one, if `has_beginning`. */
    Exhibit beginning;
    bool has_beginning;
    StopReason stop;   /* why there may be more */
    size_t max_events; /* the bound, if that is why */
    size_t states;
    Words pasts;
    Texts forms;
    Arena arena;
} Gallery;

Gallery gallery_collect(Program *program, const GalleryQuestion *question);
/* It heeds no budget, since the search has drawn it once already. The caller frees it. */
Drawing gallery_draw(Gallery *gallery, const Exhibit *exhibit);
void gallery_free(Gallery *gallery);
