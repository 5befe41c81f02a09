/* A whole execution, as lines or as JSON. Everything is added to the caller's Text. */
#pragma once

#include "explore/executions/story/story.h"
#include "support/json.h"

/* "next(0)? = 1", "fork(1).acquire() waits for a permit". It is not escaped. */
void tell_deed(Text *out, const Story *story, Deed deed);
/* "14:3", with the file's name only if it is not the program's. */
void tell_position(Text *out, const Story *story, const Origin *place);
/* The call whose code the deed is in, or 0 if that is the one that names its thread. */
uint32_t call_worth_telling(const Story *story, Deed deed);

/* Its deeds, or with `verbose` every step with its derivation; then what waits, or the loop. Each
 * line starts with `indent`, and is escaped. If it is cut off, the last says so. */
void tell_execution(Text *out, Execution *execution, bool verbose, const char *indent);
/* The same as JSON: "steps", "waiting", "loop", "outcome", and "stopped" if it is cut off. */
json_t *json_execution(Execution *execution, bool verbose);
