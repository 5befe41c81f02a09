#include "props/properties/watching.h"

static bool can_stay_unbound(Survey *survey, uint32_t state) {
    const Shape *shape = shape_of(survey);
    return space_status(survey->space, state) != STATUS_RUNNING ||
           shape->cyclic[shape->components.of_node.items[state]];
}

Judgment holds_once_bound(Survey *survey, const Property *property) {
    const Space *space = survey->space;
    Observer *observer = survey->observer;
    if (!survey->complete || !observer || observe_state(observer, space, 0).bound)
        return if_complete(survey->complete, VERDICT_HOLDS, "");
    bool binds = false, passes_over = false;
    for (uint32_t state = 0; state < space_states(space); state++) {
        bool bound = observe_state(observer, space, state).bound;
        binds = binds || bound;
        passes_over = passes_over || (!bound && can_stay_unbound(survey, state));
    }
    if (!binds)
        report_error(&survey->program->sources, property->span,
                     "no execution binds all the names that this property uses");
    else if (passes_over)
        report_warning(&survey->program->sources, property->span,
                       "some executions never bind all the names that this property uses, and are "
                       "passed over");
    observer->refused = !binds;
    return if_complete(binds, VERDICT_HOLDS, "");
}
