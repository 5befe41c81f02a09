/* Properties: what may be asked of a program, and how it is written. The program's arena owns all
 * that a property points to; the caller frees the list. */
#pragma once

#include "props/claims.h"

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

/* Values as they are published, or lines of text. */
typedef struct {
    const Chars *items;
    size_t count;
    bool any_order; /* of an OUTPUT block */
} TextList;

typedef struct {
    const char *text; /* as written */
    Span span;
    bool negated;
    PropertyKind kind;
    Claim claim;
    Chars value;           /* for possible, never, always and live */
    const TextList *lists; /* the multisets of `outcomes`, or the program's OUTPUT blocks */
    size_t list_count;
} Property;

typedef VEC(Property) Properties;

/* Each adds to `out`, or reports an error to the program's sources. The first takes one a line. */
void parse_properties(Program *program, const char *name, const char *text, Properties *out);
/* The program's `--@` lines. */
void annotated_properties(Program *program, Properties *out);
/* What is checked when nothing is asked. */
void default_properties(Program *program, Properties *out);

/* Whether a value that is published as `text` is the one that a property names. */
bool is_value(Chars named, Chars text);
