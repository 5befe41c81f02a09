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

/* Writes a value by a name that only the caller knows, or returns false. */
typedef struct ValueNamer {
    bool (*name)(const struct ValueNamer *namer, Text *out, Value v);
} ValueNamer;

/* As value_print_brief, asking the namer about each part. */
void value_print_named(Text *out, Value v, const ValueNamer *namer);

void print_quoted(Text *out, Chars string);
/* "an integer", "a list", ... */
const char *value_kind_name(Value v);
