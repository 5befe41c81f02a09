/* Reads properties. The program's arena owns all that a property points to; the caller frees the
 * list. */
#pragma once

#include "props/properties/property.h"

/* Each adds to `out`, or reports an error to the program's sources. The first takes one a line. */
void parse_properties(Program *program, const char *name, const char *text, Properties *out);
/* The program's `--@` lines. Warns of what was meant as one, or as an OUTPUT block, and is not. */
void annotated_properties(Program *program, Properties *out);
/* What is checked when nothing is asked. */
void default_properties(Program *program, Properties *out);
/* Those that are asked for and the program's own, or else the defaults. */
void wanted_properties(Program *program, const char *const *asked, size_t count, Properties *out);
