/* invariant */
#include "explore/executions/narrate.h"
#include "explore/search/shortest_paths.h"
#include "explore/watch/telling.h"
#include "props/properties/survey.h"
#include "props/properties/table.h"
#include "props/properties/watching.h"

static Judgment judge(Survey *survey, const Property *property) {
    Observer *observer = survey->observer;
    const Space *space = survey->space;
    for (uint32_t state = 0; state < space_states(space); state++) {
        Valuation valuation = observe_state(observer, space, state);
        if (observer->refused || observer->cut_short)
            return (Judgment){.verdict = VERDICT_INCOMPLETE};
        if (valuation.bound && valuation.truths == 0) {
            Judgment judgment = shown(VERDICT_VIOLATED, shortest_path(space, state), "");
            tell_state_appraisal(&judgment.reason, observer, space, state);
            return judgment;
        }
    }
    return holds_once_bound(survey, property);
}

/* Whether it is bound, and not true, after this many steps. */
static bool fails_at(Evaluator *evaluator, const Property *property, Execution *execution,
                     const OuterBindings *bindings, size_t steps) {
    if (steps < bindings->from)
        return false;
    RulesSight sight = rules_sight(execution->rules, environment_at(execution, steps));
    Appraisal a = evaluate(evaluator, property->watched.queries, property->watched.levels,
                           bindings->values.items, &sight.sight);
    return !is_true(a) && !a.refused && !a.endless;
}

/* The first number of steps from `least` on after which it fails, or SIZE_MAX. */
static size_t first_failure(const Property *property, Execution *execution, size_t least) {
    OuterBindings bindings = outer_bindings(execution, property->watched.levels);
    Evaluator evaluator = evaluator_new(execution->rules->program);
    size_t first = MAX(least, bindings.from), steps = first;
    while (steps <= execution->steps.count &&
           !((steps == first || step_changes_resources(execution, steps - 1)) &&
             fails_at(&evaluator, property, execution, &bindings, steps)))
        steps++;
    evaluator_free(&evaluator);
    VEC_FREE(&bindings.values);
    return steps <= execution->steps.count ? steps : SIZE_MAX;
}

static Evidence weigh(const Property *property, const Exhibits *exhibits) {
    Execution *execution = exhibits->executions[0];
    return evidence_if(execution->loop == NO_LOOP &&
                       first_failure(property, execution, execution->steps.count) != SIZE_MAX);
}

static void shorten(const Property *property, Execution *execution) {
    size_t first = first_failure(property, execution, 0);
    execution->steps.count = MIN(execution->steps.count, first);
}

static void explain(Text *out, const Property *property, Execution *execution) {
    text_add(out, "At the end, ");
    tell_query(out, execution, property->watched.queries);
    text_add(out, ".\n");
}

const PropertyType invariant_property = {"invariant",    OPERAND_EXPRESSION, judge, weigh, shorten,
                                         NEEDS_NO_EDGES, .explain = explain};
