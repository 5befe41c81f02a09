#include "support/crew.h"

#include "support/machine.h"
#include "support/memory.h"

typedef struct {
    Crew *crew;
    size_t number;
    pthread_t thread;
} Hand;

struct Crew {
    size_t members;
    Hand *hands;
    pthread_barrier_t start, finish;
    Job *job; /* NULL tells them to leave */
};

static void *work(void *argument) {
    const Hand *hand = argument;
    for (Crew *crew = hand->crew;; pthread_barrier_wait(&crew->finish)) {
        pthread_barrier_wait(&crew->start);
        if (!crew->job)
            return NULL;
        crew->job->run(crew->job, hand->number);
    }
}

Crew *crew_new(size_t members) {
    Crew *crew = NEW(Crew, 1);
    crew->members = members;
    crew->hands = NEW(Hand, members);
    pthread_barrier_init(&crew->start, NULL, (unsigned)members);
    pthread_barrier_init(&crew->finish, NULL, (unsigned)members);
    for (size_t i = 1; i < members; i++) {
        crew->hands[i] = (Hand){.crew = crew, .number = i};
        crew->hands[i].thread = start_thread(work, &crew->hands[i]);
    }
    return crew;
}

void crew_run(Crew *crew, Job *job) {
    crew->job = job;
    pthread_barrier_wait(&crew->start);
    job->run(job, 0);
    pthread_barrier_wait(&crew->finish);
}

void crew_free(Crew *crew) {
    if (!crew)
        return;
    crew->job = NULL;
    pthread_barrier_wait(&crew->start);
    for (size_t i = 1; i < crew->members; i++)
        pthread_join(crew->hands[i].thread, NULL);
    pthread_barrier_destroy(&crew->start);
    pthread_barrier_destroy(&crew->finish);
    free(crew->hands);
    free(crew);
}
