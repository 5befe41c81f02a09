/* Threads that do one job together, again and again. The thread that calls crew_run is member 0. A
 * Crew owns its threads, and borrows the job. */
#pragma once

#include <stddef.h>

typedef struct Crew Crew;

typedef struct Job {
    void (*run)(struct Job *job, size_t member);
} Job;

Crew *crew_new(size_t members);
/* Returns when every member has finished. */
void crew_run(Crew *crew, Job *job);
/* NULL is no crew. */
void crew_free(Crew *crew);
