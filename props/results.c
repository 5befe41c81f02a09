#include "props/results.h"

void results_free(Results *results) {
    for (size_t i = 0; i < results->count; i++) {
        text_free(&results->items[i].reason);
        text_free(&results->items[i].explanation);
        text_free(&results->items[i].account);
        text_free(&results->items[i].growth);
        for (size_t j = 0; j < results->items[i].execution_count; j++)
            execution_free(results->items[i].executions[j]);
        for (size_t j = 0; j < COUNT(results->items[i].outlines); j++)
            marks_free(&results->items[i].outlines[j].marks);
    }
    text_free(&results->seen.error);
    coverage_free(&results->coverage);
    outputs_free(&results->outputs);
    arena_free(&results->arena);
    VEC_FREE(results);
}

Verdict with_negation(const Property *property, Verdict verdict) {
    if (!property->negated || verdict == VERDICT_INCOMPLETE)
        return verdict;
    return verdict == VERDICT_HOLDS ? VERDICT_VIOLATED : VERDICT_HOLDS;
}
