/* What `ora check` is to read: the text of -e, its files, and the programs below its folders. The
 * caller frees the list. */
#pragma once

#include "api/options/options.h"

typedef struct {
    char *path;    /* NULL for the text of -e */
    char *problem; /* why this folder gives no programs, or NULL */
} Target;

typedef VEC(Target) Targets;

Targets targets_list(const Options *options);
/* Leaves each Nth, so that the N shards have each once. A name that is listed twice goes to one. */
void targets_keep_shard(Targets *targets, size_t index, size_t count);
void targets_free(Targets *targets);
/* Whether reading it may wait for another process. */
bool target_may_stall(const Target *target);
/* As results name it. */
const char *target_name(const Target *target);
