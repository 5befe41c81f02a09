/* The steps of a schema, by the engine's own rules, given an assumption about its holes. Moves
 * and assumptions live in the rules' scratch arena, and the caller frees the lists. */
#pragma once

#include "props/laws/identities/openness.h"
#include "semantics/rules/execution.h"

/* What a step may bring that the pair did not have. */
enum {
    FRESH_HANDLE = FIRST_FRESH,
    FRESH_TRANSACTION = FIRST_FRESH,
    FRESH_VALUE = FIRST_FRESH, /* that a hole publishes or a site returns */
    FRESH_RESIDUE,             /* what is left of the hole that steps */
    FIRST_SPARE,
};

/* Whatever holds of a hole holds of those that it covers. */
typedef struct {
    const Term *mover; /* a hole that takes a step, or NULL */
    bool publishes;    /* whether that step is a publication */
    Value response;    /* what any k? receives */
    const Term *const *halted;
    size_t halted_count;
    bool aborts;      /* whether a transaction that ends does that, or commits */
    Arguments unused; /* by the holes that are given them */
} Assumption;

typedef struct {
    const Focus *at;
    Label label;
    const Term *next;
} SchemaMove;

/* Something that one side can do in one case, and the other must follow. */
typedef struct {
    size_t side;
    size_t place; /* which active subterm moves, counting from 1; 0 if the side has halted */
    Assumption assumed;
    SchemaMove move;
} Challenge;

typedef VEC(Challenge) Challenges;

/* Adds them all. False if the term has a form whose steps cannot be told from the schema. */
bool find_challenges(Schemas *schemas, const Term *term, size_t side, Challenges *out);

/* False if no step starts at the focus. */
bool move_at(Schemas *schemas, const Focus *at, const Assumption *assumed, SchemaMove *out);
bool halted_assuming(Schemas *schemas, const Term *term, const Assumption *assumed);
bool same_label(const Label *a, const Label *b);

/* The term with `stop` for each hole that has halted, and for each argument that is unused. With
 * `unfold`, a hole that can publish v and become f' is also replaced, by v | f'. */
const Term *apply_assumption(Schemas *schemas, const Term *term, const Assumption *assumed,
                             bool unfold);
