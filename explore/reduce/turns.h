/* The pending steps of a configuration, and how to follow one while others are taken. It is marked
 * by an origin of its own, which no rule looks at. What is made lives in the rules' scratch arena,
 * and the caller frees the list. */
#pragma once

#include "explore/reduce/trail.h"

/* A part of the term; or else a call that has been issued. */
typedef struct {
    const Focus *at;
    const Event *call;
} Candidate;

typedef VEC(Candidate) Candidates;

/* The clock's tick is none, since nothing can put it off but the answers of external sites. */
Candidates list_candidates(Reducer *reducer, Configuration at, bool with_safe_steps);
/* To issue a call changes nothing, so a call counts as enabled only if it could be processed. */
bool is_enabled(Reducer *reducer, Configuration at, Candidate candidate);

/* A new one for each use. */
const Origin *new_mark(Program *program);
Configuration with_mark(Rules *rules, Configuration at, Candidate candidate, const Origin *mark);
/* Whether the candidate that was marked is still waiting for the same step; and if so where. */
bool find_marked(Rules *rules, Configuration at, Candidate original, const Origin *mark,
                 Candidate *out);
