/* Results as the JUnit XML that CI servers read: a suite for each file, and a case for each
 * property. A zeroed Junit is empty; junit_finish frees it. */
#pragma once

#include "support/text.h"

/* An incomplete search is an error and not a skip, since a server counts a skip as a pass. */
typedef enum { CASE_PASSED, CASE_FAILED, CASE_ERROR, CASE_KINDS } CaseKind;

typedef struct {
    Text suites, cases;
    size_t in_suite[CASE_KINDS], in_all[CASE_KINDS];
} Junit;

void junit_case(Junit *junit, const char *file, const char *name, CaseKind kind, Chars message,
                Chars details);
void junit_end_suite(Junit *junit, const char *file);
Text junit_finish(Junit *junit);
