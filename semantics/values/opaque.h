/* The answers of external sites that no `--!` line lists. Such a value stands for any, so it can be
 * passed on and stored, but a call that looks at it can only guess: it takes the value for one that
 * equals no other and fits no use. The heap remembers the first guess, and owns all values. */
#pragma once

#include "semantics/values/site.h"

/* For the answer of a pure call that holds such a value: notes the guess if it is one, and marks
 * its error as guessed. */
Answer note_guess(Heap *heap, SiteCall call, Answer w);
/* The same for the error of any call that refuses `given`. */
Answer note_refusal(Heap *heap, Value given, Answer error);
/* Whether an error's text is one of those, so that the real answer might give no error. */
static inline bool is_guessed(Value error) { return value_tag(error) != 0; }

/* The first opaque value within `v` as it is printed, or STOP. */
Value first_opaque(Value v);
/* A clause that says what is unknown, and shows the line that would list its answers. `other` is a
 * value that it was compared with, or STOP. */
void describe_unknown(Text *out, Value opaque, Value other);
/* That clause for the heap's first guess. There must be one. */
void describe_guess(Text *out, const Heap *heap);
