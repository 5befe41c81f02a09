/* The work of `ora report`: the searches, and the executions and graphs that the page will show.
 * The caller frees the report. */
#pragma once

#include "explore/grace.h"
#include "graphs/report.h"

/* Graphviz's layout heeds no budget, so the caller runs it where it can be stopped. */
typedef struct Layout {
    /* Sets the example's `svg` or its `why_no_svg`. For `prefix` see graphviz_render. */
    void (*render)(struct Layout *layout, Example *example, const char *prefix);
} Layout;

typedef struct {
    CheckOptions check;
    const Budget *budget; /* of the whole run */
    Grace *grace;
    Layout *layout;
} ReportOptions;

/* It leaves the report's `setting` to the caller. */
Report make_report(Program *program, const ReportOptions *options, const Properties *properties);
