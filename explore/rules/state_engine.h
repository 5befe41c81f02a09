/* The rules as an engine: a state is a term and what is still observable of its environment. The
 * engine borrows the program, and is freed by engine_free on its `engine`. */
#pragma once

#include "explore/reduce/canonical_state.h"
#include "explore/reduce/moves.h"

typedef struct {
    Engine engine;
    Rules *rules;
    Reducer reducer;
    Forgetter forgetter;
    Moves moves;
    Configuration start; /* with no term, the program's own */
    /* If it can be replaced, it withdraws once its work and the program's terms come to more. */
    size_t work, most_work;
    const Origin *mark; /* for following a pending step */
    size_t jobs;        /* for the engine that follows */
} RulesEngine;

RulesEngine *rules_engine_new(Program *program, RuleOptions options, Reduction reduction);
/* One that goes on from where other rules have got to. It borrows their events. */
RulesEngine *rules_engine_from(const Rules *rules, Configuration start);

/* Of a configuration from which there is no move. */
Status final_status(Rules *rules, Configuration configuration);

/* What any engine on the rules does to expand a state. `successors` leaves in `moves` one move for
 * each successor, with its steps in the rules' scratch arena. */
typedef struct {
    Engine *engine;
    Status (*successors)(Engine *engine, const StateKey *state, Successors *out);
    Rules *rules;
    const Moves *moves;
} Expander;

/* An engine's `expand` and `outline`. Both give the scratch arena back. */
Status expand_by_moves(Expander expander, const StateKey *state, Successors *out);
void outline_by_moves(Expander expander, const StateKey *state, Successor wanted, Marks *out);
