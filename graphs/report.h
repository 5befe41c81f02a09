/* The report: one HTML page that needs no other file. Its style and its script are report.css and
 * report.js. A Report borrows its program, and owns the rest until
 * report_free. */
#pragma once

#include "explore/exploration.h"
#include "graphs/drawing.h"
#include "graphs/views.h"
#include "props/check_program.h"

/* What a page holds at most. It says what it has left out. */
enum {
    REPORT_OUTCOMES = 200,
    REPORT_EXAMPLES = 24, /* of violations, and as many again of outcomes */
    REPORT_STEPS = 500,   /* of one execution */
    REPORT_LINES = 3000,  /* of one file */
    REPORT_FILE_BYTES = 300000,
    REPORT_TEXT_BYTES = 4000, /* of one outcome, reason or explanation */
};

/* One execution on the page: of a result's violation, or else of an outcome. */
typedef struct {
    const Result *result;
    size_t number; /* among the results or the outcomes, from 1 */
    bool second;   /* the other of the two that `deterministic` needs */
    Execution *execution;
    View view;
    Drawing drawing;
    Text svg, why_no_svg;
} Example;

typedef struct {
    const Program *program;
    Text setting; /* "rules: printed, dialect: ora" */
    Results results;
    Exploration *exploration;
    bool cut_short; /* a limit cost it an outcome, an execution or a graph */
    bool faulty;    /* the rules have no execution for some outcome */
    VEC(Example) examples;
    Texts left_out; /* sentences */
} Report;

/* "violation-2", "outcome-1": its place in the URL. With a `-` it is also the prefix of the ids in
 * its SVG. */
void example_id(Text *out, const Example *example);
void report_leave_out(Report *report, const char *format, ...) PRINTF_LIKE(2);
/* Adds the page to the caller's Text, and to `left_out` whatever did not fit. */
void report_write(Text *out, Report *report);
void report_free(Report *report);
