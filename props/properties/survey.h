/* What the kinds of property share, in judging a space that may be only part of the whole. The
 * caller frees the survey and the judgments, whose leads are valid while the survey is. */
#pragma once

#include "props/temporal/roster.h"

#include "explore/search/outcomes.h"
#include "explore/search/shortest_paths.h"
#include "props/properties/property.h"
#include "props/verdict.h"

/* The way to an execution that shows a verdict. */
typedef struct {
    Course course;
    const Outcome *outcome; /* if it must end with this one */
} Lead;

/* Of the property without its `not`. Owns its texts and leads until judgment_free. */
struct Judgment {
    Verdict verdict;
    Text reason;         /* why, in a clause */
    const char *vacuous; /* why it holds without saying anything, or NULL */
    StopReason stop;     /* if it is incomplete for a reason of its own */
    Lead leads[2];
    size_t lead_count;
};

/* What several properties share, worked out when first needed. Borrows the space. */
struct Survey {
    const Space *space;
    /* For a property that has a watch. The observer is NULL if it has no query. */
    Program *program;
    Observer *observer;
    Roster *roster;
    bool complete;
    bool has_shape, has_outcomes[ALL_ITEMS + 1];
    Shape shape;
    Outcomes outcomes[ALL_ITEMS + 1]; /* by the kinds of item that count */
};

Survey survey_begin(const Space *space);
void survey_free(Survey *survey);

void judgment_free(Judgment *judgment);

const Outputs *outputs_of(const Survey *survey);
const Shape *shape_of(Survey *survey);
const Outcomes *outcomes_of(Survey *survey, unsigned kinds);

/* A verdict that one execution shows. It takes over the edges. */
Judgment shown(Verdict verdict, Ids edges, const char *reason);
/* A verdict that needs every state. */
Judgment if_complete(bool complete, Verdict verdict, const char *reason);
/* The same for "holds", which is vacuous if no execution ends. */
Judgment holds_of_endings(const Survey *survey, bool complete);

/* Confirmed if `property`, asked of what can follow the first execution, has the verdict wanted. */
Evidence from_the_end(const Exhibits *exhibits, const Property *property, Verdict wanted);
