/* Which part of a campaign this process takes. Nothing here keeps memory. */
#pragma once

#include "cli/options.h"
#include "props/hunt/campaign.h"

typedef struct {
    Shard shard;
    const char *source; /* "--shard" or the launcher's variable; NULL for the whole campaign */
} ShardChoice;

/* From --shard, or else from the launcher. False, with a message in `error`, if it is malformed. */
bool choose_shard(const Options *options, ShardChoice *choice, Text *error);
