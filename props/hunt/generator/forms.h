/* The grammar of generated programs. The tables are static. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* SORT_NONE marks the slots that a form does not have. */
typedef enum { SORT_NONE, SORT_EXPRESSION, SORT_ARGUMENT, SORT_SITE } Sort;

/* How tightly a form binds, or how tightly it must to stand in a slot without parentheses. */
typedef enum {
    BINDS_DECLARATION,
    BINDS_OTHERWISE,
    BINDS_PRUNE,
    BINDS_PAR,
    BINDS_CHOICE,
    BINDS_SEQ,
    BINDS_JOIN,
    BINDS_ASSIGN,
    BINDS_SUM,
    BINDS_UNARY,
    BINDS_ATOM,
    BINDS_NEVER
} Binding;

/* The names that a form may use. The resources are declared at the top of a program that uses
 * them; the others must be bound by a form around. */
typedef enum {
    NAME_X = 1 << 0,
    NAME_Y = 1 << 1,
    NAME_EMPTY = 1 << 2,
    NAME_CELL = 1 << 3,
    NAME_CHANNEL = 1 << 4,
    NAME_SEMAPHORE = 1 << 5,
    NAME_GUARD = 1 << 6,
    NAME_V = 1 << 7,
    NAME_W = 1 << 8,
    NAME_SITE = 1 << 9,
    NAME_FUNCTION = 1 << 10,
    NAME_LOCAL = 1 << 11,
    /* Declared too, but not the dissertation's */
    NAME_Z = 1 << 12,
    NAME_LATCH = 1 << 13,
    NAME_ARRAY = 1 << 14,
    NAME_COUNTER = 1 << 15,
    NAME_DICTIONARY = 1 << 16,
    NAME_BOUNDED = 1 << 17,
    NAME_RENDEZVOUS = 1 << 18,
    NAME_TABLE = 1 << 19,
    NAME_PAIR = 1 << 20,
    NAME_HOLDER = 1 << 21,
    NAME_MAIL = 1 << 22,
    NAME_RECORD = 1 << 23,
    NAME_OBJECT = 1 << 24,
    NAME_FULL = 1 << 25,
    NAME_EXTERNAL = 1 << 26,
} FormName;

enum {
    RESOURCE_NAMES = 7,
    ALL_RESOURCES = (1 << RESOURCE_NAMES) - 1,
    ALL_DECLARED = ALL_RESOURCES | (2 * NAME_EXTERNAL - NAME_Z)
};

/* Groups of forms that a generator may add to those of the dissertation. */
typedef enum {
    FEATURE_OUTPUT = 1 << 0, /* printing, and errors */
    FEATURE_LOOPS = 1 << 1,
    FEATURE_USUAL = 1 << 2, /* common idioms, and the operations on the further resources */
    FEATURE_TIME = 1 << 3,
    FEATURE_VIRTUAL = 1 << 4,
    FEATURE_METHODS = 1 << 5,
    FEATURE_CLOSURES = 1 << 6, /* and classes, and resources that are passed around */
    FEATURE_LIBRARY = 1 << 7,
    FEATURE_CROWDS = 1 << 8,
    FEATURE_CONTROL = 1 << 9,
    FEATURE_SCENES = 1 << 10,
    ALL_FEATURES = (1 << 11) - 1
} Feature;

/* How control passes through a form. It only guides the choice of programs, so FLOW_ANY will do for
 * any form. */
typedef enum {
    FLOW_ANY,       /* may publish, and may halt without */
    FLOW_VALUE,     /* always publishes, unless it blocks */
    FLOW_SILENT,    /* never publishes */
    FLOW_ABORT,     /* nor does this */
    FLOW_STRICT,    /* publishes if all its parts do */
    FLOW_PARALLEL,  /* publishes if any does */
    FLOW_SEQUENCE,  /* the second part waits for a value from the first */
    FLOW_OTHERWISE, /* or for it to halt without one */
    FLOW_FALLBACK,  /* or for it to abort */
    FLOW_PRUNE,     /* the first part's variable waits for the second part */
} Flow;

typedef struct {
    Sort sort;
    Binding least;
    unsigned binds, hides;
} FormSlot;

enum { MOST_SLOTS = 3 };

typedef struct {
    Sort sort;
    unsigned weight;
    const char *text; /* $ stands for each slot in turn, and @ for a number used nowhere else */
    Binding binding;
    unsigned uses, feature;
    FormSlot slots[MOST_SLOTS];
    Flow flow;
} Form;

size_t form_count(void);
const Form *form_at(size_t index);
size_t form_index(const Form *form);
/* The expression form that has this text. There must be one. */
const Form *form_with_text(const char *text);
size_t form_slots(const Form *form);
bool form_is_atomic(const Form *form);
/* Whether it is the read of a Ref or a Cell. */
bool form_only_reads(const Form *form);

typedef struct {
    FormName name;
    unsigned needs; /* the names that it is of no use without */
    const char *text;
} Declaration;

size_t declaration_count(void);
const Declaration *declaration_at(size_t index);
