/* Values in Orc's notation, added to the caller's Text. */
#pragma once

#include "semantics/values/value.h"

/* As published. False, with the text cut short, if it is longer than a string may be. */
bool value_print(Text *out, Value v);
/* As Print and `+` write it: a string that is the whole value has no quotes. */
bool value_print_bare(Text *out, Value v);
/* The string that Print or Println writes, or STOP if it is too long. */
Value value_printed(Heap *heap, Value v, bool line);
/* For messages and labels: at most a line's worth, and then "...". */
void value_print_brief(Text *out, Value v);
void print_quoted(Text *out, Chars string);
/* "an integer", "a list", ... */
const char *value_kind_name(Value v);
