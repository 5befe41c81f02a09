/* A program as a message, so that a slave needs no file. The caller frees what it unpacks. */
#pragma once

#include "semantics/rules/options.h"
#include "semantics/syntax/program.h"
#include "semantics/values/wire.h"

void pack_program(Packer *packer, const Program *program, RuleOptions options);
/* NULL unless it compiles to what it was at the master, as it does in the same build. */
Program *unpack_program(Unpacker *unpacker, Budget *budget, RuleOptions *options);
