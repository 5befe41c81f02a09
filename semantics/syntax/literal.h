/* Reads a value written in Orc's notation. The value belongs to the given heap. */
#pragma once

#include "semantics/values/value.h"

typedef enum {
    LITERALS_PLAIN,     /* literals, negative numbers, and tuples, lists and records of them */
    LITERALS_PUBLISHED, /* also what only looks like a value: Some(1), Leaf(), NaN, Infinity */
    LITERALS_ANSWERS,   /* plain, but the items of a list may also be the fields .stop and .never */
} Literals;

/* STOP if the text is no such value. */
Value read_literal(Heap *heap, Chars text, Literals literals);
