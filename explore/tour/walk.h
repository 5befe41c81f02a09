/* One thread's way down the tree of choices: the moves of one execution, and the order among them
 * that any equivalent execution has too. A Walk borrows its reducer, its forks and its guide. It
 * owns its lists, and holds the fork of each level. */
#pragma once

#include "explore/tour/forks.h"
#include "explore/tour/pending.h"
#include "support/bits.h"

/* A configuration, and the move that the walk has made from it, if it has gone on. */
typedef struct {
    Fork *fork;
    Move reached; /* its trail goes back to the start of the program */
    Prospect prospect;
    ArenaMark mark;
    uint32_t taken, way;
    /* The earlier moves that this one needs in order to arise; and those that it also follows
     * because they clash. */
    Bits needs, follows;
} Level;

/* The levels that a call's return needed. */
typedef struct {
    Path path;
    Bits levels;
} Answered;

typedef struct Walk Walk;

/* What counts as one move, and who is told. */
typedef struct Guide {
    /* Gives each pending move its impact. It may disable some. */
    void (*survey)(struct Guide *guide, Walk *walk, Level *level);
    /* Adds the move's ways, settled. It may widen its impact. */
    void (*prepare)(struct Guide *guide, Walk *walk, const Level *level, Pending *pending,
                    Moves *ways);
    /* Each is called once for a configuration, which is the walk's last. */
    void (*moved)(struct Guide *guide, Walk *walk);
    void (*ended)(struct Guide *guide, Walk *walk);
} Guide;

struct Walk {
    Reducer *reducer;
    Words *names;
    Forks *forks;
    size_t thread;
    Guide *guide;
    Path scope;
    bool keeps_scratch; /* what the guide is shown stays good */
    VEC(Level) levels;
    VEC(Answered) answers; /* by handle; zeroed for one from before the walk */
    Ids ended_at;          /* by transaction: a level */
};

/* Starts at a settled move. The fork is NULL if the walk is the first. */
void walk_begin(Walk *walk, Move start, Fork *root);
/* Takes the branch, from wherever the walk is, and opens the branches that this calls for. */
void walk_take(Walk *walk, Branch branch);
/* Makes one move, and opens nothing. */
void walk_retake(Walk *walk, uint32_t pending, uint32_t way);
void walk_free(Walk *walk);

static inline Level *walk_level(const Walk *walk, size_t back) {
    return &walk->levels.items[walk->levels.count - 1 - back];
}
static inline const Pending *level_taken(const Level *level) {
    return &level->prospect.items[level->taken];
}
/* Whether the set of levels has this one. */
static inline bool has_level(Bits levels, size_t level) {
    return level / 64 < levels.count && bits_has(levels, level);
}
