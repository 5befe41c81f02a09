/* Text that stays text in XML and HTML, added to the caller's Text. */
#pragma once

#include "support/text.h"

typedef enum { MARKUP_CONTENT, MARKUP_ATTRIBUTE } MarkupPlace;

/* A character that XML forbids becomes U+FFFD. */
void markup_escape(Text *out, Chars text, MarkupPlace place);
