/* 8.1.5: relevance, in two readings. Nothing here keeps memory. */
#pragma once

#include "props/claims/causality.h"

/* As chapter 4 means it: a state of R that y could have seen, where y is a state of R or the
 * return of a call on R. */
bool relevant(const History *history, const Event *x, const Event *y);
/* As 8.1.5 defines it: in some execution, an event with x's content directly causes one with y's.
 */
bool relevant_by_content(const History *history, const Event *x, const Event *y);
