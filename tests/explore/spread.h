/* Generated programs that give threads and ranks something to do. They live until the test ends. */
#pragma once

#include "support/random.h"

/* Some of its parts are the bodies of functions. */
const char *program_with_calls(Random *random);
/* Whole programs are the bodies of remote definitions, which it combines with another. */
const char *program_with_remotes(Random *random);
