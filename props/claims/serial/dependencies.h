/* The dependencies between a schedule's operations, as database theory and herd7 draw them. The
 * caller frees each list. */
#pragma once

#include "props/claims/serial/operations.h"

typedef enum {
    DEPENDS_PROGRAM_ORDER,
    DEPENDS_WRITE_READ,
    DEPENDS_WRITE_WRITE,
    DEPENDS_READ_WRITE,
    DEPENDS_NOT,
} DependencyKind;

typedef struct {
    const Op *from, *to;
    DependencyKind kind;
} Dependency;

typedef VEC(Dependency) Dependencies;

/* "program-order", "write-read", "write-write" or "read-write" */
const char *dependency_name(DependencyKind kind);

/* A shortest cycle, in which a transaction counts as one. It is empty if there is none, or if a
 * resource is no Ref, Cell or Guard. */
Dependencies dependency_cycle(const Schedule *schedule);
