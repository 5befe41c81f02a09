/* What the parts of the report's page share. Each function adds HTML to the caller's Text. */
#pragma once

#include "graphs/report.h"

/* Text as text. Past REPORT_TEXT_BYTES it is cut short, and the report says so. */
void add_words(Text *out, Report *report, Chars text);
/* The same, and it empties the text. */
void take_words(Text *out, Report *report, Text *text);
/* The section for one execution: its steps and its graph. */
void add_example(Text *out, Report *report, const Example *example);

static inline Chars chars_in(const Text *text) { return (Chars){text->items, text->count}; }
