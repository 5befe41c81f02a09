/* Which part of a campaign, or of the files to check, this process takes. Nothing here keeps
 * memory. */
#pragma once

#include "api/options/options.h"
#include "props/hunt/campaign.h"

typedef struct {
    Shard shard;
    const char *source; /* "--shard" or the launcher's variable; NULL for the whole campaign */
} ShardChoice;

/* The argument of --shard. False, with a message in `error`, if it is malformed. */
bool parse_shard(const char *text, Shard *shard, Text *error);
/* From --shard, or else from the launcher. False, with a message in `error`, if it is malformed. */
bool choose_shard(const Options *options, ShardChoice *choice, Text *error);
