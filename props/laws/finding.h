/* What became of one law. A finding's arena owns its texts and its lists. */
#pragma once

#include "support/arena.h"
#include "support/text.h"

typedef enum { LAW_PROVED, LAW_REFUTED, LAW_BOUNDED, LAW_UNKNOWN } LawVerdict;

/* "f" and "1 | 2", or "parent" and "SEMAPHORE(1, 1)". */
typedef struct {
    const char *name, *text;
} LawBinding;

typedef struct {
    const LawBinding *bindings;
    size_t count;
    const char *behaviour;    /* a sentence: what goes wrong on them */
    const char *side;         /* of an identity: "left" or "right", which alone has the behaviour */
    const char *const *trace; /* its labels, if it is a trace */
    size_t length;
} LawWitness;

typedef struct {
    const char *name, *statement;
    const char *resource; /* NULL for an identity */
    LawVerdict expected, verdict;
    bool failed;             /* the tool did, and the verdict is unknown */
    const char *reason;      /* for a verdict of bounded or unknown */
    LawWitness witness;      /* its behaviour is NULL if there is none */
    bool only_by_pure_sites; /* no counterexample was found with their calls silent */
    size_t pairs;            /* in the proof */
    size_t instances;        /* that the engine ran */
    Arena arena;
} LawFinding;

/* Moves the text into the finding. */
const char *finding_keep(LawFinding *finding, Text *text);
void finding_unknown(LawFinding *finding, bool failed, const char *reason);
void finding_free(LawFinding *finding);
const char *law_verdict_name(LawVerdict verdict);
