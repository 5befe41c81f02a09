/* Text that names places in files, with the names escaped, added to the caller's Text. */
#pragma once

#include "support/source.h"

/* As diagnostic_format, with the message escaped too. Its colours are for `remark_lines`. */
void add_diagnostic(Text *out, const Diagnostic *diagnostic, bool colour);
/* Lines in which span_format has put the names of these files as they are. */
void add_lines_with_places(Text *out, Chars lines, const Sources *sources);
/* The same, but a place in `known` is only its line and column. */
void add_lines_in_file(Text *out, Chars lines, const Sources *sources, const Source *known);
