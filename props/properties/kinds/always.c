/* always */
#include "explore/search/shortest_paths.h"
#include "props/properties/showing.h"
#include "props/properties/survey.h"
#include "props/properties/table.h"

static Judgment judge(Survey *survey, const Property *property) {
    bool *showing = outputs_showing(survey, property);
    const Space *space = survey->space;
    Reached silent = showing[space->first_output] ? (Reached){0} : reach_from(space, 0, showing);
    size_t i = 0;
    while (i < silent.order.count && space_status(space, silent.order.items[i]) == STATUS_RUNNING)
        i++;
    Ids path = {0};
    bool violated = i < silent.order.count;
    if (violated)
        add_path(space, &silent, silent.order.items[i], &path);
    reach_free(&silent);
    free(showing);
    return violated ? shown(VERDICT_VIOLATED, path, "an execution ends without publishing it")
                    : holds_of_endings(survey, survey->complete);
}

static Evidence weigh(const Property *property, const Exhibits *exhibits) {
    const Outcome *outcome = &exhibits->outcomes[0];
    return evidence_if(
        outcome->status != STATUS_RUNNING &&
        !items_show(property, &exhibits->executions[0]->outputs, outcome->items[ITEM_PUBLISHED]));
}

const PropertyType always_property = {"always", OPERAND_VALUE, .judge = judge, .weigh = weigh};
