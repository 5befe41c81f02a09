/* possible, never and error-free, which one step settles */
#include "explore/search/shortest_paths.h"
#include "props/properties/showing.h"
#include "props/properties/survey.h"
#include "props/properties/table.h"

/* `seen` is the verdict if some step shows it. */
static Judgment look_for(Survey *survey, const Property *property, Verdict seen,
                         const char *reason) {
    const Space *space = survey->space;
    bool *showing = outputs_showing(survey, property), at_once = showing[space->first_output];
    uint32_t edge = 0;
    while (!at_once && edge < space->outputs.count && !showing[space->outputs.items[edge]])
        edge++;
    free(showing);
    if (at_once)
        return shown(seen, (Ids){0}, reason);
    if (edge == space->outputs.count)
        return seen == VERDICT_HOLDS
                   ? if_complete(survey->complete, VERDICT_VIOLATED, "no execution publishes it")
                   : if_complete(survey->complete, VERDICT_HOLDS, "");
    Ids path = shortest_path(space, edge_source(space, edge));
    VEC_PUSH(&path, edge);
    return shown(seen, path, reason);
}

static Judgment judge_possible(Survey *survey, const Property *property) {
    Judgment judgment = look_for(survey, property, VERDICT_HOLDS, "an execution publishes it");
    return judgment.verdict == VERDICT_VIOLATED ? unless_opaque(survey, property, judgment)
                                                : judgment;
}

static Judgment judge_never(Survey *survey, const Property *property) {
    Judgment judgment = look_for(survey, property, VERDICT_VIOLATED, "an execution publishes it");
    if (judgment.verdict != VERDICT_HOLDS)
        return judgment;
    if (outputs_of(survey)->published.keys.count == 0)
        judgment.vacuous = "nothing is ever published";
    return unless_opaque(survey, property, judgment);
}

static Judgment judge_errors(Survey *survey, const Property *property) {
    return look_for(survey, property, VERDICT_VIOLATED, "an execution has an error");
}

static Evidence weigh(const Property *property, const Exhibits *exhibits) {
    ItemKind kind = property->type == &error_free_property ? ITEM_ERROR : ITEM_PUBLISHED;
    return evidence_if(
        items_show(property, &exhibits->executions[0]->outputs, exhibits->outcomes[0].items[kind]));
}

static void cut_at_first_showing(const Property *property, Execution *execution) {
    Ids items = {0};
    for (size_t i = 0; i < execution->steps.count; i++) {
        items.count = 0;
        step_items(&execution->outputs, execution->rules->heap, &execution->steps.items[i], &items);
        if (items_show(property, &execution->outputs, (WordList){items.items, items.count}))
            execution->steps.count = i + 1;
    }
    VEC_FREE(&items);
}

const PropertyType possible_property = {
    "possible",           OPERAND_VALUE,  judge_possible,           weigh,
    cut_at_first_showing, NEEDS_NO_EDGES, .shown_if_it_holds = true};
const PropertyType never_property = {"never", OPERAND_VALUE,        judge_never,
                                     weigh,   cut_at_first_showing, .edges = NEEDS_NO_EDGES};
const PropertyType error_free_property = {
    "error-free", OPERAND_NONE, judge_errors, weigh, cut_at_first_showing, .edges = NEEDS_NO_EDGES};
