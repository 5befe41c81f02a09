#include "explore/grace.h"

#define MOMENT_SECONDS 0.7
/* With no memory to spare, only what is small can be shown. */
#define SHORT_MOMENT_SECONDS 0.05

void showing_begin(Showing *showing, Grace *grace, Program *program) {
    pthread_mutex_lock(&grace->lock);
    grace->budget.stop = STOP_NONE;
    grace->began = seconds_now();
    pthread_mutex_unlock(&grace->lock);
    *showing = (Showing){program, {.parent = &grace->budget}, program->budget};
    program_set_budget(program, &showing->own);
}

StopReason showing_end(Showing *showing) {
    program_set_budget(showing->program, showing->outer);
    return budget_stopped(showing->own.parent);
}

void grace_watch(Grace *grace, StopReason stop, double stopped, bool out_of_room) {
    pthread_mutex_lock(&grace->lock);
    if (seconds_now() - MAX(stopped, grace->began) >
        (out_of_room ? SHORT_MOMENT_SECONDS : MOMENT_SECONDS))
        budget_stop(&grace->budget, stop);
    pthread_mutex_unlock(&grace->lock);
}

bool is_overdue(const Budget *budget, double *since) {
    if (!budget_stopped(budget)) {
        *since = 0;
        return false;
    }
    *since = *since > 0 ? *since : seconds_now();
    return seconds_now() - *since > MOMENT_SECONDS;
}
