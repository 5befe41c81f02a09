/* A thread's local steps: safe steps that need neither the environment nor anything around the
 * thread. They depend on the term alone, so each is worked out once and remembered. The program
 * owns the terms. */
#pragma once

#include "explore/reduce/reducer.h"

/* A tidy term after a bounded number of local steps, at least one in every place that has one. If
 * there is none, the term is marked quiet. */
const Term *calm(Reducer *reducer, const Term *term);
