/* The words in a picture of a scene, with the names that the scene asks for. Each function adds to
 * the caller's Text, and tells the drawing of the names that it used. A Labeller borrows both the
 * scene and the drawing, and owns the rest until labeller_free. */
#pragma once

#include "graphs/views.h"

typedef struct {
    const Scene *scene;
    Drawing *drawing;
    Events inits; /* each after that of its parent, and siblings in the order that they began */
    Keys handles, transactions;
    ResourceName *resources; /* by R */
} Labeller;

Labeller labeller_new(const Scene *scene, Drawing *drawing);
void labeller_free(Labeller *labeller);

/* The place in `inits` of the path's last transaction, plus one. 0 for the root. */
uint32_t path_place(Labeller *labeller, Path path);
/* Whether its transaction, or one around it, ended with no commit. */
bool is_undone(const Labeller *labeller, Path path);

/* "t1", "t1 aborted", "t1 killed" or "t1 running" */
void label_transaction(Text *out, Labeller *labeller, const Event *init);
void label_resource(Text *out, Labeller *labeller, Name resource);
/* ⟨c, T, n⟩ */
void label_event(Text *out, Labeller *labeller, const Event *event);
/* "r := 1". `response` is NULL for a call that has no return. */
void label_operation(Text *out, Labeller *labeller, const Event *call, const Event *response);
