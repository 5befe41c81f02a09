/* An outermost transaction's begin and its whole body, as one move. The ways live in the rules'
 * scratch arena. */
#pragma once

#include "explore/tour/tourist.h"

/* Adds a way for each event graph that the body has alone, and makes the begin's impact a read of
 * all that they call. If the body could tell that it was alone, the premise fails. */
void prepare_body(Tourist *t, const Level *level, Pending *begin, Moves *ways);
/* Whether the transaction at the focus has a fallback that only comes back to it. */
bool only_retries(const Program *program, const Focus *at);
/* Whether an abort could leave the transaction with a conflict and only a part of its calls. */
bool can_be_cut(Rules *rules, Environment environment, Path path);
