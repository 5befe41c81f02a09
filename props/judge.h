/* The properties that need no history, judged on a space that may be only part of the whole. The
 * caller frees the survey and the judgments. */
#pragma once

#include "explore/outcomes.h"
#include "props/decide.h"
#include "props/property.h"

/* The way to an execution that shows a verdict. */
typedef struct {
    Ids edges;
    const Outcome *outcome; /* if it must end with this one */
} Lead;

/* Of the property without its `not`. Owns its texts and leads until judgment_free. */
typedef struct {
    Verdict verdict;
    Text reason;         /* why, in a clause */
    const char *vacuous; /* why it holds without saying anything, or NULL */
    StopReason stop;     /* if it is incomplete for a reason of its own */
    Lead leads[2];
    size_t lead_count;
} Judgment;

/* What several properties share, worked out when first needed. Borrows the space. */
typedef struct {
    const Space *space;
    bool complete;
    bool has_shape, has_outcomes[ALL_ITEMS + 1];
    Shape shape;
    Outcomes outcomes[ALL_ITEMS + 1]; /* by the kinds of item that count */
} Survey;

Survey survey_begin(const Space *space);
void survey_free(Survey *survey);

/* Incomplete unless the verdict would stand whatever the rest of the space held. Leads are valid
 * while the survey is. */
Judgment judge(Survey *survey, const Property *property);
void judgment_free(Judgment *judgment);

/* Whether the outcome is one that `outcomes` or `output` allows. */
bool outcome_allowed(const Property *property, const Outputs *outputs, const Outcome *outcome);
/* Whether the items show the property's value, or for error-free an error. */
bool items_show(const Property *property, const Outputs *outputs, WordList items);
