/* A short search of the states, to see what kind of program it is. The caller owns the sightings.
 */
#pragma once

#include "explore/search/space.h"
#include "props/claims/decision.h"

typedef enum { PROBED_FINITE, PROBED_ENDLESS, PROBED_UNKNOWN } Probed;

/* Whether some execution never ends, if a short search can tell. `seen` may be NULL. */
Probed probe_endless(Program *program, RuleOptions rules, Sightings *seen);
enum { LAST_EVENT_BOUND = 6000 }; /* on the events of a history that is searched */

/* Whether it is endless, or has an execution that no search of histories would come to the end of.
 */
bool outlasts_search(Program *program, RuleOptions rules, Probed probed);

void note_sightings(Sightings *seen, const Space *space);
