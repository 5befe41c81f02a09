/* The steps of the literal rules, with no reduction. Strings live until the test ends. */
#pragma once

#include "tests/harness.h"

/* Every step of every execution, a line each: "label: RULES,". Configurations
 * are merged only to keep this quick; the first way to each is followed literally. */
const char *steps_of(const char *text, Setup setup);
bool fires(Rule rule, const char *text, Setup setup);
