/* 9.4: the operations of a history that a serial explanation has to account for. Everything lives
 * in the rules' scratch arena. */
#pragma once

#include "props/claims/causality.h"

/* An answered call of a method, in no transaction or only in committed ones. */
typedef struct {
    const Event *call, *response;
    const Event *written; /* NULL if it only read */
    size_t resource;      /* an index into the schedule's */
    Bits causes;          /* the operations that internally cause it */
} Op;

typedef struct {
    const Event *first;
    const Slice *current; /* outside every transaction, in the end */
} Lifetime;

typedef struct {
    Rules *rules;
    Op *ops; /* in the order in which they were answered */
    size_t count;
    Lifetime *resources;
    size_t resource_count;
} Schedule;

Schedule schedule_of(const History *history);

/* The same with only some of the resources. */
Schedule schedule_part(const Schedule *whole, Bits resources);
