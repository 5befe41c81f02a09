/* A place in a term where a step could start: an active subterm, with the way back to the whole.
 * Foci live in the rules' scratch arena. */
#pragma once

#include "semantics/rules/rules.h"

typedef struct Focus {
    const Term *term;
    const struct Focus *outer; /* NULL at the whole term */
    size_t part;               /* which of the outer term's parts this is */
} Focus;

const Focus *focus_on(Rules *rules, const Term *whole);
const Focus *focus_part(Rules *rules, const Focus *outer, size_t part);
/* The next active subterm: a term comes before its parts, and left before right. NULL at the end.
 */
const Focus *focus_next(Rules *rules, const Focus *at);
/* The same, but passing over the parts of `at`. */
const Focus *focus_skip(Rules *rules, const Focus *at);
/* The same place in another term, which differs only elsewhere. */
const Focus *focus_again(Rules *rules, const Focus *at, const Term *whole);
/* The same, where `whole` stands for just a region around `at`, with nothing outside it. */
const Focus *focus_inside(Rules *rules, const Focus *at, const Focus *region, const Term *whole);

#define FOR_ACTIVE(at, rules, whole)                                                               \
    for (const Focus *at = focus_on(rules, whole); at; (at) = focus_next(rules, at))

/* The transactions around the place. */
Path focus_path(Rules *rules, const Focus *at);
bool focus_within(const Focus *at, const Focus *region);
/* The place of k? or of `trans t`, or NULL if the term no longer has it. */
const Focus *focus_find(Rules *rules, const Term *whole, TermKind kind, Name name);
/* Whether every transaction on the path is still in the term. */
bool path_is_running(Rules *rules, const Term *term, Path path);
