/* "Did you mean": keeps the nearest of the names offered. It borrows all of them. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *wanted;
    const char *best; /* NULL while nothing is near enough */
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *name);
