/* A formula as a generalised Büchi automaton, built as it is run. Its state is a set of obligations
 * for the next moment. A run is accepted if it puts off no eventuality for ever. An Automaton
 * borrows its formula, and owns what it has worked out. */
#pragma once

#include "props/temporal/formula.h"

/* Two bits for each temporal operator: that it is true, and that it is false. */
typedef uint64_t Obligations;

/* The first state. A run that comes to the empty one is accepted, whatever follows. */
#define WHOLE_FORMULA (1ULL << 63)

typedef struct {
    Obligations next, postponed;
    uint32_t order; /* of an edge's publications, as a list of their places in its output */
} Choice;

typedef struct {
    const Choice *items;
    size_t count;
} Choices;

/* What the automaton accepts: that some part of the formula is true, or false, at the start; or if
 * `some_time` at any moment. */
typedef struct {
    uint32_t part;
    bool truth, some_time;
} Aim;

typedef struct {
    const Formula *formula;
    Aim aim;
    const Budget *budget;
    Arena arena;
    Keys letters;
    VEC(const Choices *) tables; /* by letter: by part and truth, the ways to meet it */
    Words edges, orders;
    VEC(Choices) by_edge;
} Automaton;

/* Reads one edge of a space: the state that it leads to, and then its publications in any order,
 * each followed by that state again. */
Choices automaton_step(Automaton *a, Obligations now, Letter state, const Outputs *outputs,
                       Output output);
void automaton_free(Automaton *a);
