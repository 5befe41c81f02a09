/* What every rule has at hand: the program, the options, and room for its results.
 *
 * A Rules borrows its program. Its scratch arena owns the events, derivations and foci that the
 * rules make; the caller may rewind it once it holds none of them. */
#pragma once

#include "semantics/rules/options.h"
#include "semantics/rules/rule.h"
#include "semantics/syntax/program.h"

/* A transaction path T, interned. 0 is the empty path. */
typedef uint32_t Path;
enum { ROOT = 0 };

/* How a resource is shown: as the `number`th that its place in the source has made, from 0. */
typedef struct {
    const Origin *origin;
    Site maker;
    uint32_t number;
} ResourceName;

/* The names by which a program reaches its resources, such as `next(1)`. */
typedef struct {
    Texts texts;
    Ids by_resource; /* 0 where there is none */
    Keys wholes;     /* values that hold resources, in the order of `by_whole` */
    Ids by_whole;
} Aliases;

typedef struct {
    Program *program;
    Heap *heap;
    Terms *terms;
    const Term *goal; /* the program's, unless a search has added watchers */
    RuleOptions options;
    bool track_causes; /* otherwise every set of causes is empty */
    bool names_by_content;
    bool sampled;   /* set once a call has had more results than were listed */
    Values samples; /* further results for such calls */
    Arena scratch;
    Words paths, causes, content_names;
    Keys resource_names;
    VEC(ResourceName) resources; /* by R */
    const Aliases *aliases;      /* borrowed, for describe.h. Traces are written with none. */
} Rules;

Rules *rules_new(Program *program, RuleOptions options);
void rules_free(Rules *rules);
/* Makes new rules understand the paths, causes and resources of events that others made. */
void rules_inherit_names(Rules *rules, const Rules *from);

/* A derivation that ends in `rule`. Either premise may be NULL. */
const Derivation *by(Rules *rules, Rule rule, const Derivation *first, const Derivation *second);

/* max(m, n), with the causes of both. */
Stamp stamp_max(Rules *rules, Stamp m, Stamp n);
/* What is left of a stamp where a rule loses its version. */
static inline Stamp causes_only(Stamp n) { return (Stamp){0, n.causes}; }
/* The causes of whatever waits for the return of call k. */
Causes caused_by(Rules *rules, Name k);

/* Outermost transaction first. */
static inline WordList path_names(const Rules *rules, Path path) {
    return words_get(&rules->paths, path);
}
/* Tt, and tT. */
Path path_append(Rules *rules, Path path, Name t);
Path path_prepend(Rules *rules, Name t, Path path);
/* The T and the t of Tt. */
Path path_parent(Rules *rules, Path path);
Name path_last(const Rules *rules, Path path);
/* S <= T */
bool path_is_prefix(const Rules *rules, Path prefix, Path path);
