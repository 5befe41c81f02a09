/* Comments, taken apart into lines and words, to see what they were meant to say. Spans point into
 * the program's sources. */
#pragma once

#include "semantics/syntax/program.h"

static inline bool span_is_empty(Span span) { return span.start >= span.end; }

/* Takes the next line off the rest of a comment. It comes without the blanks around it, the dashes
 * and braces before it, or a `-}` after it. */
Span take_comment_line(Span *rest);
/* Takes a word off the start, and then any blanks. A hyphen may join its parts. */
Span take_comment_word(Span *rest);
/* Takes the text and any blanks after it, if it is there in either case. */
bool take_comment_text(Span *rest, const char *text);
/* What follows an `@` or a `!` that starts the line, or comes after `--` in it. Else empty. */
Span after_mark(Span line);
