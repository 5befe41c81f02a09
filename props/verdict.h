/* What a check may say. Nothing here keeps memory. */
#pragma once

typedef enum { VERDICT_HOLDS, VERDICT_VIOLATED, VERDICT_INCOMPLETE } Verdict;

const char *verdict_name(Verdict verdict);
