/* 6.2 of the outline: the courier that takes calls of remote definitions to the slaves. A Master
 * borrows the run and the post, and owns the rest. */
#pragma once

#include "explore/running/ranks/post.h"
#include "explore/running/run.h"

typedef struct Master Master;

/* It sends the program, and joins the machine's couriers. NULL if there is no slave, or nothing for
 * one to do. A slave stops the run if it comes to use more than `most_memory` bytes. */
Master *master_new(Run *run, Post *post, size_t most_memory);
/* In a deadlock, adds the calls that wait at the slaves. */
void master_list_waiting(const Master *master, WaitingCalls *out);
/* How many calls the slaves have been sent. */
size_t master_calls(const Master *master);
/* Before the run is freed. It kills the calls that are left. All three take NULL. */
void master_free(Master *master);
