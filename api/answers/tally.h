/* What checking answers, to the command and to a host. A CheckTally owns its lists, and the caller
 * any other JSON. */
#pragma once

#include "api/answers/json.h"
#include "props/results.h"

typedef struct {
    size_t verdicts[VERDICT_INCOMPLETE + 1], files, bad_files, states;
    json_t *results, *errors, *warnings, *unreached;
} CheckTally;

CheckTally check_tally_new(void);
/* These two count, and give the program's sources the warnings that are due. */
void tally_result(CheckTally *tally, Program *program, const Result *result);
void tally_searches(CheckTally *tally, Program *program, RuleOptions rules, Results *results);
void tally_diagnostics(CheckTally *tally, const Sources *sources);
void check_tally_free(CheckTally *tally);

json_t *json_result(const char *file, const Program *program, const Result *result, bool verbose);
json_t *json_tally(const CheckTally *tally, RuleOptions rules);
