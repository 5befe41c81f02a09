/* Properties: what may be asked of a program, and how it is written. The program's arena owns all
 * that a property points to; the caller frees the list. */
#pragma once

#include "props/claims.h"
#include "props/value_match.h"

typedef enum {
    PROPERTY_CLAIM,
    PROPERTY_DEADLOCK_FREE,
    PROPERTY_TERMINATES,
    PROPERTY_ERROR_FREE,
    PROPERTY_DETERMINISTIC,
    PROPERTY_OUTPUT,
    PROPERTY_POSSIBLE,
    PROPERTY_NEVER,
    PROPERTY_ALWAYS,
    PROPERTY_LIVE,
    PROPERTY_OUTCOMES,
    PROPERTY_KINDS
} PropertyKind;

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
    PropertyKind kind;
    Claim claim;
    Chars value;           /* its name, for possible, never, always and live */
    const TextList *lists; /* the multisets of `outcomes`, or the program's OUTPUT blocks */
    size_t list_count;
} Property;

typedef VEC(Property) Properties;

/* Each adds to `out`, or reports an error to the program's sources. The first takes one a line. */
void parse_properties(Program *program, const char *name, const char *text, Properties *out);
/* The program's `--@` lines. Warns of what was meant as one, or as an OUTPUT block, and is not. */
void annotated_properties(Program *program, Properties *out);
/* What is checked when nothing is asked. */
void default_properties(Program *program, Properties *out);

/* NULL for a claim. */
const char *property_keyword(PropertyKind kind);

static inline bool is_property_line(const Program *program, Span comment) {
    return comment.source == program->source && chars_start_with(span_text(comment), "--@");
}
