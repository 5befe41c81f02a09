/* ltl, and terminates under fairness */
#include "props/properties/survey.h"
#include "props/properties/table.h"
#include "props/properties/watching.h"
#include "props/temporal/cycles.h"
#include "props/temporal/lassos.h"

static Acceptance accepted(const Survey *survey, const Property *property, Aim aim,
                           Course *course) {
    Product product = product_new(survey->space, survey->observer, property->formula, aim);
    Acceptance acceptance = find_accepted(&product, survey->roster, property->fairness, course);
    product_free(&product);
    return acceptance;
}

/* Where it stands, would the whole be no less true if this part were more so? And is it asked about
 * more than the first moment? */
typedef struct {
    bool positive, negative, later;
} Stance;

static Stance *stances_in(const Formula *formula) {
    Stance *stances = NEW(Stance, formula->count);
    stances[formula->count - 1].positive = true;
    for (size_t i = formula->count; i-- > 0;) {
        const Subformula *part = &formula->parts[i];
        Stance same = stances[i];
        same.later = same.later || is_temporal(part->connective);
        Stance opposite = {same.negative, same.positive, same.later},
               both = {true, true, same.later};
        if (part->connective >= FORM_NOT)
            stances[part->right] = part->connective == FORM_NOT   ? opposite
                                   : part->connective == FORM_IFF ? both
                                                                  : same;
        if (part->connective > FORM_NOT && part->connective != FORM_ALWAYS &&
            part->connective != FORM_EVENTUALLY)
            stances[part->left] = part->connective == FORM_IMPLIES ? opposite
                                  : part->connective == FORM_IFF   ? both
                                                                   : same;
    }
    return stances;
}

static const char *idle_premise(const Survey *survey, const Property *property) {
    const Formula *formula = property->formula;
    Stance *stances = stances_in(formula);
    const char *why = NULL;
    for (size_t i = formula->count; !why && i-- > 0;) {
        const Subformula *part = &formula->parts[i];
        Course course = {0};
        if (part->connective == FORM_IMPLIES && !stances[i].negative &&
            accepted(survey, property, (Aim){part->left, true, stances[i].later}, &course) ==
                ACCEPTS_NOTHING &&
            !budget_stopped(survey->space->engine->budget)) {
            Text text = {0};
            Chars premise = span_text(formula->parts[part->left].span);
            text_format(&text, "its premise %.*s %s", (int)premise.length, premise.bytes,
                        stances[i].later ? "never happens" : "is never true at the start");
            why = arena_string(&survey->program->arena, text_string(&text));
            text_free(&text);
        }
        course_free(&course);
    }
    free(stances);
    return why;
}

static Judgment unless_unsure(const Survey *survey, const Formula *formula, Judgment judgment) {
    for (size_t i = 0; i < formula->value_count && judgment.verdict != VERDICT_INCOMPLETE; i++)
        judgment = unless_opaque(survey, &(Property){.value = formula->values[i]}, judgment);
    return judgment;
}

static Judgment judge(Survey *survey, const Property *property) {
    static const char *const reasons[] = {
        [ACCEPTS_PREFIX] = "it fails in this execution, whatever follows",
        [ACCEPTS_ENDING] = "it fails in an execution that ends",
        [ACCEPTS_LOOP] = "it fails in an execution that never ends"};
    const Formula *formula = property->formula;
    Course course;
    Acceptance acceptance = accepted(
        survey, property, (Aim){.part = formula ? (uint32_t)formula->count - 1 : 0}, &course);
    const Observer *observer = survey->observer;
    Judgment judgment = {.verdict = VERDICT_INCOMPLETE};
    if (observer && (observer->refused || observer->cut_short)) {
        course_free(&course);
    } else if (acceptance != ACCEPTS_NOTHING) {
        judgment = shown(VERDICT_VIOLATED, course.edges,
                         formula ? reasons[acceptance] : "a fair execution never ends");
        judgment.leads[0].course = course;
    } else if (!budget_stopped(survey->space->engine->budget)) {
        judgment = holds_once_bound(survey, property);
        judgment.vacuous =
            formula && judgment.verdict == VERDICT_HOLDS ? idle_premise(survey, property) : NULL;
    }
    return formula ? unless_unsure(survey, formula, judgment) : judgment;
}

static Evidence weigh(const Property *property, const Exhibits *exhibits) {
    return evidence_if(refutes(exhibits->executions[0], property->formula, property->fairness));
}

static void shorten(const Property *property, Execution *execution) {
    cut_to_refutation(execution, property->formula, property->fairness);
}

static void explain(Text *out, const Property *property, Execution *execution) {
    explain_refutation(out, execution, property->formula);
}

const PropertyType ltl_property = {
    "ltl", OPERAND_FORMULA, judge, weigh, shorten, NEEDS_EVERY_EDGE, .explain = explain};
const PropertyType fair_terminates_property = {
    "terminates", OPERAND_NONE, judge, weigh, shorten, NEEDS_EVERY_EDGE, .explain = explain};
