#include "support/crew.h"

#include "support/budget.h"
#include "support/memory.h"
#include "support/system.h"

#include <sched.h>

/* Waking a thread can take as long as a job, so one that waits stays awake for this long. */
#define SECONDS_AWAKE 0.001

typedef struct {
    Crew *crew;
    size_t number;
    pthread_t thread;
} Hand;

struct Crew {
    size_t members;
    Hand *hands;
    Job *job; /* NULL tells them to leave */
    atomic_size_t arrivals;
    pthread_mutex_t lock;
    pthread_cond_t all_here;
};

/* Returns once every member has come. */
static void meet(Crew *crew) {
    size_t number = ++crew->arrivals,
           all = (number + crew->members - 1) / crew->members * crew->members;
    for (double until = seconds_now() + SECONDS_AWAKE;
         crew->arrivals < all && seconds_now() < until;)
        sched_yield();
    if (number != all && crew->arrivals >= all)
        return;
    pthread_mutex_lock(&crew->lock);
    if (number == all)
        pthread_cond_broadcast(&crew->all_here);
    while (crew->arrivals < all)
        pthread_cond_wait(&crew->all_here, &crew->lock);
    pthread_mutex_unlock(&crew->lock);
}

static void *work(void *argument) {
    const Hand *hand = argument;
    for (Crew *crew = hand->crew;; meet(crew)) {
        meet(crew);
        if (!crew->job)
            return NULL;
        crew->job->run(crew->job, hand->number);
    }
}

Crew *crew_new(size_t members) {
    Crew *crew = NEW(Crew, 1);
    *crew = (Crew){members, NEW(Hand, members), .lock = PTHREAD_MUTEX_INITIALIZER,
                   .all_here = PTHREAD_COND_INITIALIZER};
    for (size_t i = 1; i < members; i++) {
        crew->hands[i] = (Hand){.crew = crew, .number = i};
        crew->hands[i].thread = start_thread(work, &crew->hands[i]);
    }
    return crew;
}

void crew_run(Crew *crew, Job *job) {
    crew->job = job;
    meet(crew);
    job->run(job, 0);
    meet(crew);
}

void crew_free(Crew *crew) {
    if (!crew)
        return;
    crew->job = NULL;
    meet(crew);
    for (size_t i = 1; i < crew->members; i++)
        pthread_join(crew->hands[i].thread, NULL);
    pthread_cond_destroy(&crew->all_here);
    pthread_mutex_destroy(&crew->lock);
    free(crew->hands);
    free(crew);
}
