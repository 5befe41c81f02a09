/* A program's outcomes, numbered as `ora explore` lists them, for the commands that draw them. A
 * Listed borrows the program and owns the rest until listed_free. It must not move. */
#pragma once

#include "cli/invocation.h"

typedef struct {
    Budget budget;
    Engine *engine;
    Space space;
    Outcomes outcomes;
    bool endless;
    StopReason stop;
} Listed;

/* The search has a budget of its own, so that reaching --max-states stops no later work. */
void list_outcomes(Listed *listed, Invocation *invocation, Program *program);
void listed_free(Listed *listed);
