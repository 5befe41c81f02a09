/* The sites whose answer is a matter of chance or of the outside world. Answers belong to
 * the heap. */
#pragma once

#include "semantics/values/site.h"
#include "support/random.h"

/* For a call of CLASS_CHANCE: how many answers a search tries, and whether that is only a sample.
 */
size_t chance_count(SiteCall call, bool *sampled);
Answer chance_answer(Heap *heap, SiteCall call, size_t index);
/* For a call whose answers are sampled: whether it could give this one. */
bool chance_allows(SiteCall call, Value v);
/* Any one of all its answers. */
Answer chance_draw(Heap *heap, SiteCall call, Random *random);

/* An external site. With no `answers` it may give an opaque value, halt, or never answer. */
Value external_site(Heap *heap, const char *name, const Values *answers, bool may_not_answer);
const char *external_name(Value site);
bool external_is_narrowed(Value site);
size_t external_count(Value site);
Value external_answer(Heap *heap, SiteCall call, size_t index);
bool external_may_not_answer(Value site);
/* The comment line that narrows the site as it is narrowed, if it is. */
void external_print_answers(Text *out, Value site);

Answer spawn_refusal(Heap *heap);
