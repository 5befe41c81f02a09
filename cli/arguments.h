/* Reads the command line. The Options borrow the strings of argv. */
#pragma once

#include "api/options/options.h"

/* False, with a message in `error`, on bad usage. */
bool options_parse(Options *options, int argc, char **argv, Text *error);
