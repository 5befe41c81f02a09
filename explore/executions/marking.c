#include "explore/executions/marking.h"

void follow_marks(Execution *execution, const Marks *marks) {
    execution->literal.holds_publications = marks->has_publications;
    for (size_t i = 0; i < marks->samples.count; i++)
        VEC_PUSH(&execution->rules->samples, marks->samples.items[i]);
}

/* A publication that is held is a move of its own. */
static void add_publication_mark(Execution *execution, const Step *step, Marks *own) {
    Ids items = {0};
    add_publication(&execution->outputs, execution->rules->heap, step->label.value, &items);
    if (items.count > 0)
        VEC_PUSH(&own->required,
                 mark_of_publication(item_text(&execution->outputs, items.items[0])));
    VEC_FREE(&items);
}

bool has_next_marks(Execution *execution, const Marks *marks, size_t progress, Move move,
                    size_t *count, bool *hinted) {
    Marks own = {0};
    trail_marks(move.trail, &own);
    if (marks->has_publications && move.trail && move.trail->step.label.kind == LABEL_PUBLISH)
        add_publication_mark(execution, &move.trail->step, &own);
    bool fits = progress + own.required.count <= marks->required.count;
    for (size_t i = 0; fits && i < own.required.count; i++)
        fits = own.required.items[i] == marks->required.items[progress + i];
    *count = own.required.count;
    *hinted = own.hints.keys.count > 0 && keys_contain(&marks->hints, own.hints.keys.items[0]);
    marks_free(&own);
    return fits;
}
