/* The labelled transition system of two expressions, by the engine's execution judgment. No
 * environment is there to choose, so a site may give any of a few responses, and a transaction may
 * always abort. A Behaviour owns its graph and its labels. */
#pragma once

#include "semantics/rules/rules.h"
#include "support/components.h"

/* The first two labels. Halting is an edge from a state to itself. */
enum { ACTION_TAU, ACTION_HALT };

typedef struct {
    Digraph graph; /* its nodes are the states that were followed */
    Ids actions;   /* by edge */
    Texts labels;  /* by action. Equal labels are the same text, and τ is empty */
    size_t states; /* with those that were only reached */
    size_t cost;   /* of building it: about one for each edge */
    uint32_t starts[2];
    bool calls_pure_site;      /* a built-in one */
    const Function *published; /* the first function that either side publishes, or NULL */
} Behaviour;

/* How handles and transactions are named. Either way, expressions are equal up to renaming exactly
 * when their labels are the same texts. */
typedef enum {
    NAMES_REUSED,  /* the least that is free, so that loops close. Equal expressions hold the same
                      ones, since each can be answered or aborted */
    NAMES_IN_TURN, /* never one twice, so that a trace means the same to both sides */
} Naming;

/* Whether the calls of built-in pure sites are seen like any other, or are answered silently. */
typedef enum { PURE_SEEN, PURE_SILENT } Purity;

typedef struct {
    Naming naming;
    Purity purity;
    size_t most_states;
} Viewing;

Behaviour behaviour_of(Rules *rules, const Term *const sides[2], Viewing viewing);
void behaviour_free(Behaviour *behaviour);

static inline bool behaviour_follows(const Behaviour *behaviour, uint32_t state) {
    return state < digraph_nodes(&behaviour->graph);
}

/* Adds all that the states reach by τ, and sorts them. False if one of them was not followed. */
bool behaviour_close(const Behaviour *behaviour, Ids *states);
/* The states one edge with this action away. The caller frees them. */
Ids behaviour_after(const Behaviour *behaviour, WordList states, uint32_t action);
/* The actions but τ on the states' edges, in order. The caller frees them. */
Ids behaviour_actions(const Behaviour *behaviour, WordList states);

static inline WordList ids_list(const Ids *ids) { return (WordList){ids->items, ids->count}; }
