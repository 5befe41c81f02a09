/* Leaving out of an environment the events that no later step can use. Names and versions stay as
 * they are, so every later step has the label that it would have had. The result lives in the
 * rules' scratch arena. */
#pragma once

#include "semantics/rules/environment.h"

/* `handles` and `running` are those that the term has. */
Environment compacted(Rules *rules, Environment environment, const Keys *handles,
                      const Keys *running);
