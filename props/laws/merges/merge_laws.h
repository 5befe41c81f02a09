/* The verdict on a law of merges/laws.smt2 for one resource. The caller frees the finding. */
#pragma once

#include "props/laws/finding.h"
#include "props/laws/merges/merge_model.h"
#include "props/laws/solver.h"

size_t merge_law_count(void);
const char *merge_law_name(size_t index);
LawFinding judge_merge_law(Solver *solver, Budget *budget, const MergeModel *model, size_t index);
