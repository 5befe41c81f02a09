/* What a token will still call, found by running its code with the values that are known, and with
 * every answer of a resource unknown. That sees through tables, arrays, records and closures. A
 * Foresight owns what it has worked out, and remembers it by the token's code and values. */
#pragma once

#include "semantics/machine/machine.h"

/* A value that holds resources, and what may be done with it. */
typedef struct {
    Value value;
    Uses uses;
} Holding;

typedef VEC(Holding) Holdings;

typedef struct {
    const Holding *holdings;
    size_t count;
} Forecast;

typedef enum {
    FROM_HERE, /* for a saved token, all that may follow its region */
    FROM_BODY, /* of the `atomic` at which it stands */
    FROM_COMMIT,
} Horizon;

typedef struct {
    Words questions;
    VEC(const Forecast *) answers; /* by question */
    Arena arena;
    Ids words;
} Foresight;

/* NULL if it would take too long, or the token holds a function that is not closed. */
const Forecast *foresee(Foresight *foresight, Machine *m, const Token *token, Horizon horizon);
void foresight_free(Foresight *foresight);

/* For the places that the text alone says may be called in any way. */
static inline bool is_worth_foreseeing(uint64_t vague) { return (vague & (vague - 1)) != 0; }

/* What a closure that is used `where` does with its `i`th value. */
static inline Uses captured_uses(const Dag *dag, Value closure, size_t i, Uses where) {
    Uses uses = dag->captured[value_tag(closure)][i];
    return where != 0 ? uses | (where & USED_ELSEWHERE) : uses & (Uses)~USED_HERE;
}
