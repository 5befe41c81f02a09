/* deterministic */
#include "props/properties/survey.h"
#include "props/properties/table.h"

static void add_lead(Judgment *judgment, const Outcomes *outcomes, const Outcome *outcome) {
    judgment->leads[judgment->lead_count++] =
        (Lead){.course.edges = outcome_path(outcomes, outcome), .outcome = outcome};
}

static Judgment judge(Survey *survey, const Property *property) {
    (void)property;
    const Outcomes *all = outcomes_of(survey, ALL_ITEMS);
    if (all->list.count < 2) {
        bool none = all->list.count == 0;
        return if_complete(survey->complete && !all->cut_short,
                           none || all->infinite ? VERDICT_VIOLATED : VERDICT_HOLDS,
                           none            ? "there is no outcome, since no execution ends"
                           : all->infinite ? "there are infinitely many outcomes"
                                           : "");
    }
    Judgment judgment =
        if_complete(true, VERDICT_VIOLATED, "two executions have different outcomes");
    add_lead(&judgment, all, &all->list.items[0]);
    add_lead(&judgment, all, &all->list.items[1]);
    return judgment;
}

static Evidence weigh(const Property *property, const Exhibits *exhibits) {
    (void)property;
    const Outcome *a = &exhibits->outcomes[0], *b = &exhibits->outcomes[1];
    return evidence_if(a->status != STATUS_RUNNING && b->status != STATUS_RUNNING &&
                       outcome_compare(&exhibits->executions[0]->outputs, a,
                                       &exhibits->executions[1]->outputs, b) != 0);
}

const PropertyType deterministic_property = {"deterministic", .judge = judge, .weigh = weigh,
                                             .needs_two_executions = true};
