/* Holds a value's name against a published value. It borrows both.
 *
 * A name is the value as it is printed, but for these:
 * - \uXXXX stands for that character. Control characters and bare characters are written so.
 * - A number with an exponent stands for each number that has its digits and scale, and -0.0 also
 *   for 0.0. In Orc's notation they are decimals, and in print they are doubles.
 * - The loose parentheses are either all printed, as tuples of one item, or all left out.
 * - A blank alone between brackets is a character, or nothing. */
#pragma once

#include "support/text.h"

#define ANY_VALUE "⟡" /* the `_` of a property */
#define LOOSE_OPEN "⟮"
#define LOOSE_CLOSE "⟯"

/* Whether a value that is published as `text` is one that `named` stands for. */
bool is_value(Chars named, Chars text);
/* The same for a text that holds opaque answers: whether some real ones might make it so. */
bool may_be_value(Chars named, Chars text);

/* The character of a \uXXXX at the start of `text`, or -1. */
long escaped_character(Chars text);
