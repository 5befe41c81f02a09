#include "cli/watchdog.h"

#include "explore/grace.h"
#include "support/system.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum { MB = 1 << 20, TICK_NANOSECONDS = 5000000 };

/* How long code that cannot watch the budget may go on after a stop. */
#define GRACE_SECONDS 0.3

typedef struct {
    Invocation *invocation;
    CommandFunction *command;
    ExitStatus status;
    double started, stopped, watched, shown;
    size_t most_resident, most_mapped;
    sigset_t interrupts;
} Vigil;

static void *work(void *argument) {
    Vigil *watch = argument;
    watch->status = watch->command(watch->invocation);
    return NULL;
}

/* The lock is kept, so that the command changes nothing more. The rescue may block in a write, so
 * one more Ctrl-C kills the process. */
static ExitStatus rescue(Vigil *watch) {
    Rescue *rescue = &watch->invocation->rescue;
    pthread_mutex_lock(&rescue->lock);
    if (!rescue->run)
        return EXIT_HOLDS;
    pthread_sigmask(SIG_UNBLOCK, &watch->interrupts, NULL);
    return rescue->run(rescue->context);
}

static _Noreturn void give_up(Vigil *watch) {
    Invocation *invocation = watch->invocation;
    bool unanswered = invocation->json && invocation->unwatched;
    ExitStatus status = worse_status(EXIT_INCOMPLETE, rescue(watch));
    StopReason reason = budget_stopped(&invocation->budget);
    (void)fprintf(stderr, "%sora: incomplete: %s\n", invocation->progress.shown ? "\r\033[K" : "",
                  stop_reason_text(reason));
    if (unanswered)
        (void)dprintf(STDOUT_FILENO, "{\"format\": 1, \"complete\": false, \"stopped\": \"%s\"}\n",
                      stop_reason_name(reason));
    _exit((int)status);
}

static void show_progress(Vigil *watch, double now, size_t resident) {
    Progress *progress = &watch->invocation->progress;
    const Budget *budget = &watch->invocation->budget;
    if (now - watch->started < 1 || now - watch->shown < 0.2 ||
        pthread_mutex_trylock(&progress->lock) != 0)
        return;
    if (progress->wanted) {
        size_t done = budget->states;
        bool advise = progress->advice && now - watch->started > 3;
        /* With wrapping off, a narrow terminal cuts the line short instead of scrolling. */
        (void)fprintf(stderr,
                      "\r\033[?7l%zu %s, %.0f a second, %zu queued, %zu MB%s%s\033[K\033[?7h", done,
                      progress->unit, (double)done / (now - watch->started), (size_t)budget->queued,
                      resident / MB, advise ? "; " : "", advise ? progress->advice : "");
        progress->shown = true;
    }
    watch->shown = now;
    pthread_mutex_unlock(&progress->lock);
}

static bool is_out_of_room(const Vigil *watch, MemoryUse use) {
    return (double)use.resident * SEARCH_SHARE > (double)watch->most_resident ||
           use.mapped > watch->most_mapped;
}

static void look(Vigil *watch) {
    Invocation *invocation = watch->invocation;
    const OptionValue *timeout = &invocation->options.values[OPTION_TIMEOUT];
    MemoryUse use = memory_in_use();
    double now = seconds_now();
    if (sigtimedwait(&watch->interrupts, NULL, &(struct timespec){0}) > 0) {
        if (budget_stopped(&invocation->budget) &&
            now - watch->stopped > GRACE_SECONDS) /* asked twice */
            give_up(watch);
        budget_stop(&invocation->budget, STOP_INTERRUPT);
    }
    if (timeout->given && now - watch->started >= timeout->seconds)
        budget_stop(&invocation->budget, STOP_TIMEOUT);
    if (use.resident > watch->most_resident || use.mapped > watch->most_mapped)
        budget_stop(&invocation->budget, STOP_MEMORY);
    bool stopped = budget_stopped(&invocation->budget);
    if (stopped)
        grace_watch(&invocation->grace, budget_stopped(&invocation->budget), watch->stopped,
                    is_out_of_room(watch, use));
    else
        watch->stopped = now;
    if (!stopped || !invocation->unwatched)
        watch->watched = now;
    else if (now - watch->watched > GRACE_SECONDS)
        give_up(watch);
    show_progress(watch, now, use.resident);
}

static void set_memory_limits(Vigil *watch) {
    watch->most_resident =
        (size_t)MIN(memory_limit(&watch->invocation->options) * SEARCH_SHARE, 1e18);
    /* A table that doubles is mapped before it is used. */
    watch->most_mapped = address_space_limit() / 10 * 7;
}

static bool joined_within_tick(pthread_t thread) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += TICK_NANOSECONDS;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    return pthread_timedjoin_np(thread, NULL, &until) == 0;
}

ExitStatus run_watched(Invocation *invocation, CommandFunction *command) {
    Vigil watch = {.invocation = invocation,
                   .command = command,
                   .started = seconds_now(),
                   .stopped = seconds_now(),
                   .watched = seconds_now()};
    set_memory_limits(&watch);
    sigemptyset(&watch.interrupts);
    sigaddset(&watch.interrupts, SIGINT);
    sigaddset(&watch.interrupts, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &watch.interrupts, NULL);
    pthread_t thread = start_thread(work, &watch);
    while (!joined_within_tick(thread))
        look(&watch);
    return watch.status;
}
