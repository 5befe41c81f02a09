/* The free names of a law: finding them, and putting something in their place. New nodes live in
 * the arena that is given, and share the old ones. */
#pragma once

#include "props/laws/identities/law.h"

/* No source can spell it. It is bound around both sides, and never given a value. */
#define UNBOUND_NAME "%unbound"

/* Fills in the law's placeholders. Returns the variables that it binds, for the caller to free. */
LawNames law_find_names(LawFile *file, Law *law);

/* The side with no free name but UNBOUND_NAME and the built-in sites. Placeholder i becomes
 * `instances[i]`, or a hole if that is NULL. */
const Node *law_fill_names(LawFile *file, Arena *arena, const Law *law, const Node *side,
                           const Node *const *instances);

/* The name of a value that stands for a free capitalised name. NULL for any other value. */
const char *law_site_name(Value v);

/* The name's place in the list, or the list's length. */
size_t law_names_find(const LawNames *names, const char *name);
/* The same among the law's placeholders. */
size_t law_find_placeholder(const Law *law, const char *name);
