/* Keeps a command from writing over what it reads, over a program, or twice to one file. Every
 * option that takes a file is an output. The invocation owns the list of what has been read. */
#pragma once

#include "cli/invocation.h"

/* Each of these three returns false after reporting bad usage, and nothing may then be written. */

/* Before the command starts. It also sends the text aside if a file takes standard output. */
bool guard_options(Invocation *invocation);
/* For inputs that come to light later: the files in a folder, and those that a program includes. */
bool guard_inputs(Invocation *invocation, const Strings *paths);
bool guard_includes(Invocation *invocation, const Sources *sources);

/* For the files that `ora step` is told to read and write. */
void note_input(Invocation *invocation, const char *path);
/* What writing there would destroy, such as "a program". NULL if it may be written. */
const char *endangered_by(const Invocation *invocation, const char *path);
