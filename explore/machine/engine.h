/* The token machine as an engine. It borrows the program, and is freed by engine_free. */
#pragma once

#include "explore/machine/decode.h"

#include "explore/engine_choice.h"

Engine *machine_engine_new(Program *program, const SearchOptions *options);
const Dag *machine_engine_dag(Engine *engine);
/* Its machine holds the state, until the engine is next used. */
const Decoder *machine_engine_decode(Engine *engine, StateKey state);
