/* The ways in which one side of a pair can follow a challenge from the other. Answers live in the
 * rules' scratch arena, and the caller frees the list. */
#pragma once

#include "props/laws/identities/moves.h"
#include "props/laws/identities/rewrite.h"

/* A run of moves, from its last. */
typedef struct MoveRun {
    const struct MoveRun *earlier; /* NULL in the run of no moves, which has only `move.next` */
    SchemaMove move;
    bool shown; /* it has shown the challenge's label, or has no need to */
} MoveRun;

typedef VEC(const MoveRun *) MoveRuns;

typedef struct {
    size_t most_runs; /* to look at for one challenge */
    size_t work;
    bool cut; /* a limit hid something */
} AnswerEffort;

/* Shortest first. */
void find_answers(Schemas *schemas, const Term *term, const Challenge *challenge,
                  Closeness closeness, AnswerEffort *effort, MoveRuns *out);
