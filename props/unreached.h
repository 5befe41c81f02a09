/* Warnings about the program's own code that no execution reaches, since a verdict says nothing of
 * that. They go to the program's sources. */
#pragma once

#include "props/results.h"

/* It says nothing unless some search saw every state. */
void warn_of_unreached(Program *program, RuleOptions options, Results *results);
