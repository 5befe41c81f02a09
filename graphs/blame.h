/* What a picture of a violation marks. A zeroed Blame marks nothing; the caller frees it. */
#pragma once

#include "graphs/drawing.h"
#include "props/properties/property.h"

/* Between two calls. */
typedef struct {
    const Event *from, *to;
    EdgeStyle style;
    const char *label, *herd_label;
} Fault;

typedef struct {
    bool is_violation;
    Keys calls;  /* by handle */
    Name failed; /* the one of them that has the error */
    Value error;
    VEC(Fault) faults;
    /* What is at fault and is no call, and the calls that it waited for. */
    Text note;
    Causes note_causes;
    bool note_is_last_step;
} Blame;

/* The execution's rules should have their aliases. */
Blame blame_for(Execution *execution, const Property *violated);
void blame_free(Blame *blame);
