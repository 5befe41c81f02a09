/* Warns of comments that were plainly meant as a property or as an OUTPUT block, and are not read
 * as one. The warnings go to the program's sources. */
#pragma once

#include "semantics/syntax/program.h"

void warn_of_unread_properties(Program *program);
/* `checked` is false if the program's own properties leave its blocks out. */
void warn_of_unread_blocks(Program *program, bool checked);
