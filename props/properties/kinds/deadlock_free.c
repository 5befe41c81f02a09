/* deadlock-free */
#include "explore/search/shortest_paths.h"
#include "props/properties/survey.h"
#include "props/properties/table.h"

static Judgment judge(Survey *survey, const Property *property) {
    (void)property;
    const Space *space = survey->space;
    for (size_t i = 0; i < space->endings.count; i++)
        if (space->endings.items[i].status == STATUS_BLOCKED)
            return shown(VERDICT_VIOLATED, shortest_path(space, space->endings.items[i].state),
                         "an execution ends blocked");
    return if_complete(survey->complete, VERDICT_HOLDS, "");
}

static Evidence weigh(const Property *property, const Exhibits *exhibits) {
    (void)property;
    return evidence_if(exhibits->outcomes[0].status == STATUS_BLOCKED);
}

const PropertyType deadlock_free_property = {"deadlock-free", .judge = judge, .weigh = weigh,
                                             .edges = NEEDS_NO_EDGES};
