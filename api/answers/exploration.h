/* What exploring answers, to the command and to a host. The caller owns it. */
#pragma once

#include "api/answers/json.h"
#include "explore/exploration.h"
#include "explore/grace.h"

json_t *json_exploration(const Exploration *x);
/* For one that was outgrown: lines about what was growing. It takes a moment past the stop. */
void tell_why_unfinished(Text *lines, Grace *grace, const Exploration *x,
                         const SearchOptions *options);
