/* The token machine as an engine. It borrows the program, and is freed by engine_free. */
#pragma once

#include "explore/engine_choice.h"

Engine *machine_engine_new(Program *program, const SearchOptions *options);
