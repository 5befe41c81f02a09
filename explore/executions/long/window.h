/* A configuration, seen through a window on its term. The rules take a step on the window alone,
 * and the forms around it, which would only pass the step on, are rebuilt when the window moves
 * out. Frames live in the rules' scratch arena. */
#pragma once

#include "explore/executions/long/outlook.h"
#include "semantics/rules/environment.h"

/* A form around the window. It is no transaction, clock or version. */
typedef struct Surrounding {
    const Term *term; /* but for the part that holds the window */
    const struct Surrounding *outer;
    uint64_t outside; /* what it and the outer ones may hold, leaving the window aside */
    uint32_t before;  /* the places before the window */
    uint8_t part;
    bool catches; /* it or an outer one does more than pass a publication on */
} Surrounding;

typedef struct {
    const Surrounding *around; /* NULL if the window is the whole term */
    Configuration at;
} Window;

static inline uint32_t window_start(Window w) { return w.around ? w.around->before : 0; }

Window whole_window(Outlooks *outlooks, Window w);
/* Moves it to where the steps at this place can be taken, and returns their focus. NULL if the term
 * has no such place. */
const Focus *move_window(Outlooks *outlooks, Window *w, uint32_t place);
/* Widens it until it has a place that is sought, or until nothing outside could be one. */
bool widen_to(Outlooks *outlooks, Window *w, Quarry sought);
/* Widens it over the forms that its halting or its values would let move. */
void widen_over_effects(Outlooks *outlooks, Window *w);
/* Adds the handles and the running transactions of the whole term. */
void window_names(Window w, Keys *handles, Keys *transactions);
