/* The compiler of Cook and Misra's "Implementation Outline for Orc": the goal and each function
 * become a DAG of instructions. A Dag owns its vertices, and borrows the program.
 *
 * There are no τ-nodes: where the outline would branch through one, a vertex has several
 * successors. Nor is there a `remove`: each vertex knows how long the context is there. */
#pragma once

#include "semantics/syntax/program.h"

typedef enum {
    /* Where a token starts on an expression */
    DO_VALUE, /* publishes its operand */
    DO_CALL,
    DO_WHERE,     /* a new cell, read on the left and filled by the right */
    DO_OTHERWISE, /* a new region for the left; the right runs if that halts in silence */
    DO_DEFINE,
    DO_ATOMIC, /* the body is on the left, the fallback on the right */
    DO_CLOCK,
    /* Where a token brings a value */
    DO_ASSIGN,
    DO_CHOKE,
    DO_LEAVE, /* through a `;`, whose region is the last thing in the context */
    DO_FREEZE,
    DO_UNCLOCK,
    DO_RETURN,
    DO_PUBLISH,
} Instruction;

/* A constant, or a place in the context, counted from its start. */
typedef struct {
    bool is_constant;
    uint32_t place;
    Value constant;
} Argument;

typedef struct Vertex Vertex;

typedef struct {
    const Vertex *const *items;
    size_t count;
} Edges;

/* What may still be done with a variable, one bit for each. */
typedef enum {
    USE_READ,
    USE_WRITE,
    USE_GET,
    USE_PUT,
    USE_ACQUIRE,
    USE_RELEASE,
    USE_OTHER,
    USE_KINDS
} UseKind;
typedef uint16_t Uses;
enum {
    ALL_METHODS = (1 << USE_KINDS) - 1,
    USED = 1 << USE_KINDS,      /* if only by being waited for */
    USED_HERE = USED << 1,      /* and not only within a further `atomic` */
    USED_ELSEWHERE = USED << 2, /* it is given to code that the analysis does not follow */
    AS_CALLEE = ALL_METHODS | USED | USED_HERE,
    ALL_USES = AS_CALLEE | USED_ELSEWHERE
};

struct Vertex {
    Instruction instruction;
    uint32_t id;    /* a successor's is always less */
    uint32_t depth; /* the length of the context */
    const Origin *origin;
    const Vertex *next; /* where its values go */
    Edges left, right;
    /* A call's callee and arguments; the free variables of a definition, or of an atomic body. */
    const Argument *arguments;
    size_t count;
    const Function *function;
    Uses *uses;         /* by place, once dag_find_uses has run; 0 for a dead variable */
    bool retries;       /* an `atomic` whose fallback does nothing but come back to it */
    bool returns;       /* a value from here can reach the end of the function */
    bool calls_unknown; /* from here on, something other than a site named in the text may be called
                         */
};

typedef struct {
    const Program *program;
    Arena arena;
    VEC(Vertex *) vertices;
    Edges goal;
    const Vertex *spawned; /* calls a function that has been started beside the goal */
    Edges *bodies;         /* by function */
    atomic_bool *reached;  /* by vertex: whether a token has been there */
    Uses **captured;       /* by function: the uses of its group's free variables */
} Dag;

/* It is written only once, so that the cores of a search can share it. */
static inline void note_reached(const Dag *dag, const Vertex *at) {
    if (!atomic_load_explicit(&dag->reached[at->id], memory_order_relaxed))
        atomic_store_explicit(&dag->reached[at->id], true, memory_order_relaxed);
}

Dag *dag_compile(const Program *program, const Term *goal);
void dag_find_uses(Dag *dag);
void dag_free(Dag *dag);

UseKind use_of_site(Site method);
