/* What may stop a long computation, and why it stopped. One thread may stop a budget that others
 * are spending. Its creator owns it; a zeroed Budget has no limit. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef enum {
    STOP_NONE,
    STOP_STATES,
    STOP_MEMORY,
    STOP_TIMEOUT,
    STOP_INTERRUPT,
    STOP_TERM_DEPTH,
    STOP_TERM_SIZE,
    STOP_WORK,
    STOP_VALUE_SIZE,
    STOP_REGEX,
    STOP_SAMPLED, /* never stops a search, but leaves it incomplete */
    STOP_OPAQUE,  /* nor does this */
    STOP_EARLY,   /* the search was left once it had answered its questions */
    STOP_EVENTS,  /* a search of histories passed its bound on events */
    STOP_ENDLESS,
    STOP_FAULT, /* the rules do not bear out what a search found */
} StopReason;

typedef struct Budget {
    struct Budget *parent; /* stopping the parent stops this one too */
    size_t max_states;     /* 0 for any number */
    _Atomic StopReason stop;
    atomic_size_t states, queued; /* for the progress line */
    bool shows_in_parent;
} Budget;

/* The first reason stands. */
void budget_stop(Budget *budget, StopReason reason);

static inline StopReason budget_stopped(const Budget *budget) {
    for (; budget; budget = budget->parent) {
        StopReason reason = atomic_load_explicit(&budget->stop, memory_order_relaxed);
        if (reason != STOP_NONE)
            return reason;
    }
    return STOP_NONE;
}

static inline void budget_progress(Budget *budget, size_t states, size_t queued) {
    while (budget->shows_in_parent)
        budget = budget->parent;
    atomic_store_explicit(&budget->states, states, memory_order_relaxed);
    atomic_store_explicit(&budget->queued, queued, memory_order_relaxed);
}

/* One word, for JSON. */
const char *stop_reason_name(StopReason reason);
/* A clause that completes "incomplete: ". */
const char *stop_reason_text(StopReason reason);

double seconds_now(void);
/* Far quicker, and behind by a few milliseconds at most. */
double seconds_roughly(void);
