/* Text that can neither forge a line nor drive a terminal, added to the caller's Text.
 *
 * What is escaped is C0, DEL, C1, the separators of lines and paragraphs, the controls of writing
 * direction, and lone surrogates. Each is written as in Orc's strings: \n, \r, \t, \f or \uXXXX. A
 * byte that is not UTF-8 is written as \xXX. Escaping twice changes nothing more. */
#pragma once

#include "support/text.h"

/* Stands for the ESC of the tool's own colours. No UTF-8 has this byte, so no value can forge it.
 */
#define OWN_ESCAPE '\xFF'

void escape_chars(Text *out, Chars chars);
void escape_string(Text *out, const char *string);
/* In place, from byte `start` on. */
void escape_since(Text *text, size_t start);
/* Keeps line ends and tabs. With `colour`, OWN_ESCAPE becomes ESC. */
void escape_lines(Text *out, Chars lines, bool colour);
