/* Parsed JSON is many times the size of its text, so a trace's steps are parsed one at a time. This
 * finds them. The caller frees the Sections, which borrows the text. */
#pragma once

#include "support/json.h"

typedef struct {
    Text rest;        /* the text with each execution's list of steps emptied */
    VEC(Chars) lists; /* by execution: what was between the brackets */
} Sections;

/* It does not check that the text is JSON. */
Sections sections_of(Chars text);
void sections_free(Sections *sections);

bool has_next_item(Chars list);
/* Takes it off the list, with its comma. NULL if it is damaged. */
json_t *take_item(Chars *list);
