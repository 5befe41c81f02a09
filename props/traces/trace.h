/* Saved executions. A trace holds its program, its options and its steps, so loading one reads no
 * other file. docs/traces.md gives the format. */
#pragma once

#include "props/properties/counterexample.h"

enum { TRACE_FORMAT = 2 };

/* `property` may be NULL. The executions belong to one program. If `execution_cut_off` holds
 * afterwards, the text is of no use. */
void trace_write(Text *out, const Property *property, Execution *const *executions, size_t count);

/* Whether the bytes open as a JSON object with a member, which no program does. */
bool opens_as_trace(Chars bytes);
/* Whether they also name a trace's kind, as other JSON does not. */
bool claims_to_be_trace(Chars bytes);

/* Owns everything in it until trace_free. */
typedef struct {
    Program *program;
    RuleOptions options;
    Properties properties; /* the one that it is evidence about, if any */
    Execution *executions[2];
    size_t count;
    Text error;   /* why it was refused. The executions hold the steps before that. */
    bool stopped; /* by the budget, so that it is neither refused nor confirmed */
    bool damaged; /* it is not JSON */
} Trace;

/* Takes each step again by the unreduced rules, and checks that it leads where the trace says. */
bool trace_load(Trace *trace, Budget *budget, Chars bytes);
void trace_free(Trace *trace);
