/* The rules as an engine: a state is a term and what is still observable of its environment. The
 * engine borrows the program, and is freed by engine_free on its `engine`. */
#pragma once

#include "explore/reduce/forget.h"

typedef struct {
    Engine engine;
    Rules *rules;
    Reducer reducer;
    Forgetter forgetter;
    Moves moves;
    Configuration start; /* with no term, the program's own */
} RulesEngine;

RulesEngine *rules_engine_new(Program *program, RuleOptions options, Reduction reduction);
/* One that goes on from where other rules have got to. It borrows their events. */
RulesEngine *rules_engine_from(const Rules *rules, Configuration start);

/* Of a configuration from which there is no move. */
Status final_status(Rules *rules, Configuration configuration);
/* Adds the marks of the move that leads to `wanted`. `successors` has one for each move. */
void outline_move(const Moves *moves, const Successors *successors, Successor wanted, Marks *out);
