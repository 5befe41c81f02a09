/* What a campaign covered and found, as text and as JSON. The caller owns both. */
#pragma once

#include "cli/invocation.h"
#include "props/hunt/campaign.h"

typedef struct {
    const Invocation *invocation;
    const Campaign *campaign;
    const Tally *tally;
    const char *shard_source;
    size_t max_events;
    StopReason stop; /* of the campaign as a whole */
} HuntReport;

/* For --compare: the Variations that the options leave to the campaign. */
unsigned hunt_variations(const Options *options);
/* Whether every program of the campaign was tried, and to its end. */
bool hunt_is_complete(const HuntReport *report);
/* "120 programs: 118 passed, 2 hit a limit, 0 violated" */
void write_counts(Text *out, const Tally *tally);
/* `details` explains the first finding, and may be empty. */
void write_hunt(Text *out, const HuntReport *report, Chars details);
/* Takes over `details`, which may be NULL. */
json_t *json_hunt(const HuntReport *report, json_t *details);
