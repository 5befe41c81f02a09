#include "props/properties/survey.h"

#include "explore/rules/state_engine.h"
#include "explore/search/search.h"

Survey survey_begin(const Space *space) {
    return (Survey){.space = space, .complete = !space_incomplete(space)};
}

void survey_free(Survey *survey) {
    shape_free(&survey->shape);
    for (size_t i = 0; i < COUNT(survey->outcomes); i++)
        outcomes_free(&survey->outcomes[i]);
}

void judgment_free(Judgment *judgment) {
    text_free(&judgment->reason);
    for (size_t i = 0; i < judgment->lead_count; i++)
        course_free(&judgment->leads[i].course);
}

const Outputs *outputs_of(const Survey *survey) { return &survey->space->engine->outputs; }

const Shape *shape_of(Survey *survey) {
    if (!survey->has_shape)
        survey->shape = space_shape(survey->space);
    survey->has_shape = true;
    return &survey->shape;
}

const Outcomes *outcomes_of(Survey *survey, unsigned kinds) {
    if (!survey->has_outcomes[kinds])
        survey->outcomes[kinds] = gather_items(survey->space, shape_of(survey), kinds);
    survey->has_outcomes[kinds] = true;
    return &survey->outcomes[kinds];
}

Judgment shown(Verdict verdict, Ids edges, const char *reason) {
    Judgment judgment = {verdict, .leads = {{.course.edges = edges}}, .lead_count = 1};
    text_add(&judgment.reason, reason);
    return judgment;
}

Judgment if_complete(bool complete, Verdict verdict, const char *reason) {
    Judgment judgment = {.verdict = complete ? verdict : VERDICT_INCOMPLETE};
    text_add(&judgment.reason, complete ? reason : "");
    return judgment;
}

Judgment holds_of_endings(const Survey *survey, bool complete) {
    Judgment judgment = if_complete(complete, VERDICT_HOLDS, "");
    judgment.vacuous = complete && survey->space->endings.count == 0 ? "no execution ends" : NULL;
    return judgment;
}

static Verdict search_for_verdict(Engine *engine, const Property *property) {
    Space space;
    space_start(&space, engine);
    Verdict verdict = VERDICT_INCOMPLETE;
    for (bool more = true; more && verdict == VERDICT_INCOMPLETE;) {
        more = space_double(&space);
        Survey survey = survey_begin(&space);
        Judgment judgment = property->type->judge(&survey, property);
        verdict = judgment.verdict;
        judgment_free(&judgment);
        survey_free(&survey);
    }
    space_free(&space);
    return verdict;
}

Evidence from_the_end(const Exhibits *exhibits, const Property *property, Verdict wanted) {
    Execution *execution = exhibits->executions[0];
    Program *program = execution->rules->program;
    Budget budget = {.max_states = exhibits->max_states, .shows_in_parent = true};
    program_enter_budget(program, &budget);
    Engine *engine = &rules_engine_from(execution->rules, execution_end(execution))->engine;
    Verdict verdict = search_for_verdict(engine, property);
    engine_free(engine);
    program_leave_budget(program);
    return verdict == VERDICT_INCOMPLETE ? EVIDENCE_UNSETTLED : evidence_if(verdict == wanted);
}
