/* What may be asked of a program. The program's arena owns all that a property points to. */
#pragma once

#include "explore/executions/loops.h"
#include "props/temporal/formula.h"

#include "explore/executions/execution.h"
#include "props/claims/claims.h"
#include "props/properties/value_match.h"

typedef struct PropertyType PropertyType;

/* Names of values, or lines of text. */
typedef struct {
    const Chars *items;
    size_t count;
    bool any_order; /* of an OUTPUT block */
} TextList;

typedef struct {
    const char *text; /* as written */
    Span span;
    bool negated, by_default;
    const PropertyType *type;
    Claim claim;
    Chars value;           /* its name, for possible, never, always and live */
    const TextList *lists; /* the multisets of `outcomes`, or the program's OUTPUT blocks */
    size_t list_count;
    Fairness fairness;
    const Formula *formula;
    Watched watched; /* the expression of an invariant, or the formula's */
} Property;

typedef VEC(Property) Properties;

typedef struct Survey Survey;
typedef struct Judgment Judgment;

typedef enum {
    OPERAND_NONE,
    OPERAND_VALUE,
    OPERAND_MULTISETS,
    OPERAND_EXPRESSION,
    OPERAND_FORMULA
} PropertyOperand;

typedef enum {
    NEEDS_OUTCOMES, /* the edges that lead to an ending, and whether there is a cycle */
    NEEDS_NO_EDGES, /* only which outputs and endings there are, and a way to each */
    NEEDS_EVERY_EDGE,
} EdgesNeeded;
typedef enum { EVIDENCE_REFUSED, EVIDENCE_CONFIRMED, EVIDENCE_UNSETTLED } Evidence;

/* Executions that are put forward as a counterexample. */
typedef struct {
    Execution *executions[2];
    Outcome outcomes[2];
    size_t max_states; /* for any search from their end */
} Exhibits;

/* One kind of property. Each is in a file of kinds/, and has a row in table.h. */
struct PropertyType {
    const char *keyword;
    PropertyOperand operand;
    /* The verdict, leaving `not` aside. It is asked again and again while the graph grows, and is
     * incomplete unless it would stand whatever the rest held. NULL for the claims, which need
     * histories. */
    Judgment (*judge)(Survey *survey, const Property *property);
    /* Whether executions show a violation. Finding a trace and replaying it both ask this. */
    Evidence (*weigh)(const Property *property, const Exhibits *exhibits);
    /* If not NULL, cuts an execution down to the part that shows it. */
    void (*shorten)(const Property *property, Execution *execution);
    EdgesNeeded edges;
    /* If not NULL, adds lines about an execution that is evidence. */
    void (*explain)(Text *out, const Property *property, Execution *execution);
    bool needs_two_executions;
    bool shown_by_loop;
    bool shown_if_it_holds; /* so that its executions refute its `not` */
};

static inline bool is_claim(const Property *property) { return !property->type->judge; }

/* Whether the order of steps matters to it, beyond their outcome. */
static inline bool is_temporal_property(const Property *property) {
    return property->formula || property->fairness != FAIRNESS_NONE;
}
static inline bool is_invariant(const Property *property) {
    return property->type->operand == OPERAND_EXPRESSION;
}
static inline size_t executions_needed(const Property *property) {
    return property->type->needs_two_executions ? 2 : 1;
}

static inline Evidence evidence_if(bool shown) {
    return shown ? EVIDENCE_CONFIRMED : EVIDENCE_REFUSED;
}

static inline bool is_property_line(const Program *program, Span comment) {
    return comment.source == program->source && chars_start_with(span_text(comment), "--@");
}
