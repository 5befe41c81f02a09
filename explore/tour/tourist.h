/* One thread of a tour, as its guides see it. It has rules and terms of its own, and shares the
 * program's values. tour.c owns all of it. */
#pragma once

#include "explore/tour/tour.h"
#include "explore/tour/walk.h"
#include "support/crew.h"

typedef struct {
    Job job;
    Program *program;
    const TourOptions *options;
    Forks forks;
    _Atomic TourEnd end;
    _Atomic StopReason doubt;
    atomic_size_t executions, moves;
    atomic_uchar *uses; /* for the premise, by the origin of a resource */
} Tour;

typedef struct {
    Guide guide;
    Tour *tour;
    Terms terms;
    Reducer reducer;
    Words names;
    Walk walk;
} Tourist;

/* Of two reasons to end, the graver stands. */
void tour_end(Tour *tour, TourEnd end);
/* Takes every safe step. */
void settle_fully(Tourist *t, Move *move);

/* The parts of the guide for single steps. `walk` is the tourist's own, or one within a body. */
void survey_steps(const Tourist *t, Level *level);
void prepare_step(Tourist *t, const Level *level, const Pending *pending, Moves *ways);
void tell_move(Tourist *t, const Walk *walk);
void tell_end(Tourist *t, bool is_whole);

Guide single_steps_guide(void);
Guide whole_bodies_guide(void);
