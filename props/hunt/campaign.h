/* A campaign: a sequence of distinct generated programs, each put to one trial. The result does not
 * depend on the number of threads, unless the budget stops it. A Tally owns its findings. */
#pragma once

#include "semantics/rules/rule.h"
#include "semantics/syntax/program.h"

enum { MOST_FAULTS = 16 };

/* One bit for each thing that a trial can find wrong. */
typedef unsigned Faults;

typedef struct {
    Faults faults;
    StopReason stop; /* the limit that left some of the others open */
    bool has_transaction;
    size_t states, audited;
} TrialResult;

/* What a trial is told about one program. */
typedef struct {
    Faults wanted;
    uint64_t
        variant;   /* for any choice of its own. It stays the same while the program is shrunk. */
    size_t *fired; /* if not NULL, counts by Rule the uses in the steps taken */
} Case;

/* What is asked of each program. Several threads run it at once, each on a program of its own. */
typedef struct Trial {
    /* Looks for the wanted faults, within the program's budget. */
    TrialResult (*run)(const struct Trial *trial, Program *program, Case c);
    const char *(*fault_name)(unsigned fault);
    Faults wanted;
    unsigned features; /* of the generator */
    bool needs_atomic; /* other programs are no part of the campaign */
} Trial;

/* The programs whose text hashes to `index` modulo `count`. */
typedef struct {
    size_t index, count;
} Shard;

typedef struct {
    const char *source, *original; /* shrunk, and as it was first generated */
    size_t size, original_size;
    size_t number; /* of that first program in the whole campaign, from 1 */
    unsigned fault;
    uint64_t variant;
    bool minimal; /* false if the budget cut the shrinking short */
    size_t times; /* how many programs shrank to it */
} Finding;

typedef enum {
    HUNT_COUNTED,   /* it has had as many programs as were asked for */
    HUNT_EXHAUSTED, /* the enumeration is at its end, or the seed gives nothing new */
    HUNT_FOUND,
    HUNT_STOPPED,  /* by the budget */
    HUNT_MISPRINT, /* a generated program did not compile */
} HuntEnd;

enum { STOP_REASONS = 32 };

typedef struct {
    size_t programs, passed, limited, violated; /* the first is the sum of the others */
    size_t passed_with_transaction, passed_mixtures;
    size_t limited_by[STOP_REASONS], violated_by[MOST_FAULTS];
    size_t states, audited, forms; /* summed over the programs */
    size_t fired[RULE_COUNT];
    VEC(Finding) findings; /* distinct, and in the end the smallest first */
    HuntEnd end;
    const char *misprint;
    Arena arena;
} Tally;

typedef struct Campaign {
    const Trial *trial;
    uint64_t seed;
    bool enumerate, keep_going;
    size_t size;       /* the most forms in a program */
    size_t programs;   /* in all the shards together; 0 for any number */
    size_t max_states; /* for each program */
    Shard shard;
    size_t jobs;
    /* If not NULL, is called after each program is counted, by one thread at a time. */
    void (*progress)(struct Campaign *campaign, const Tally *tally);
} Campaign;

Tally run_campaign(Campaign *campaign, Budget *budget);
void tally_free(Tally *tally);
