/* The expressions of Fig. 7.1. They are immutable and interned, so equal terms are one pointer.
 * A Terms owns them all.
 *
 * A variable is a de Bruijn index: the number of variables bound between it and its binder. So
 * substitution cannot capture, and terms that differ only in their variables' names are equal.
 *
 * A definition D is its code, which is closed, and one parameter for each of its free variables.
 * Substitution fills in the parameters and leaves the code alone; FV(D) is empty once they are all
 * responses. */
#pragma once

#include "semantics/values/value.h"
#include "support/source.h"

/* The construct in the source that a term came from. */
typedef struct {
    Span span;
    const char *name; /* of the variable that it binds or is bound to, if there is one */
    uint32_t id;
} Origin;

/* A handle k, a transaction t or a resource R. */
typedef uint32_t Name;
/* A set of handles: the calls whose returns something had to wait for. 0 is the empty set. */
typedef uint32_t Causes;

/* The superscript n: a logical version. Beside it ride the causes, which no rule looks at, and
 * which are kept even where a rule loses the version. */
typedef struct {
    uint32_t version;
    Causes causes;
} Stamp;

#define NO_STAMP ((Stamp){0, 0})
static inline bool stamp_equal(Stamp a, Stamp b) {
    return a.version == b.version && a.causes == b.causes;
}

typedef struct Term Term;

/* One of a group of mutually recursive functions, which lie next to each other in memory. The
 * body's variables are, outermost first: the group's free variables, the group, the arguments. */
typedef struct Function {
    const char *name;
    const Origin *origin;
    const char *const *parameter_names; /* NULL where there is none */
    const Term *body;
    uint32_t id; /* the tag of its closures */
    uint32_t arity, free_variables;
    uint32_t index, group_size;
    bool in_library;
    bool remote; /* a call of it may be sent to another rank */
} Function;

typedef enum {
    TERM_RESPONSE,  /* w^n */
    TERM_VARIABLE,  /* x */
    TERM_CALL,      /* p(p...) */
    TERM_HANDLE,    /* k? */
    TERM_SEQ,       /* f >x> g */
    TERM_PAR,       /* f | g */
    TERM_PRUNE,     /* f <x< g */
    TERM_OTHERWISE, /* f ; g */
    TERM_DEF,       /* D^n # f. Parts: f, and then D's parameters */
    TERM_VERSIONED, /* f^n */
    TERM_ATOMIC,    /* atomic f g */
    TERM_TRANS,     /* trans t f (h, g). Parts: f, g, h */
    /* Not in the dissertation */
    TERM_OPEN,  /* as a parameter, a D that has free variables. Parts: its parameters */
    TERM_CLOCK, /* f under a virtual clock, whose time is the term's value */
} TermKind;

/* Where each part lies. */
enum { LEFT = 0, RIGHT = 1, BODY = 0, FALLBACK = 1, FROZEN = 2, CALLEE = 0, SCOPE = 0 };

struct Term {
    TermKind kind : 8;
    bool stamped : 1; /* holds a stamp that is not NO_STAMP */
    bool named : 1;   /* holds a handle or a transaction */
    uint16_t depth;
    uint32_t id;    /* counts up from 0 */
    uint32_t count; /* of parts */
    uint32_t free;  /* every free variable's index is below this */
    uint32_t size;  /* the number of active subterms, itself included */
    Name name;      /* k, t, or a variable's index */
    Stamp stamp;
    uint64_t resources; /* as in a value */
    const Origin *origin;
    union {
        Value value;
        const Function *function;
    };
    const Term *parts[];
};

typedef VEC(const Term *) TermList;

typedef struct {
    Arena arena;
    Table table;
    TermList all;
    Budget *budget; /* stopped when a term outgrows its limits, */
    size_t most;    /* or when there are more than this many, unless it is 0 */
} Terms;

void terms_free(Terms *terms);
/* For another thread: it has the terms that `base` has now, which must outlive it. */
Terms terms_borrowing(const Terms *base);

const Term *term_response(Terms *terms, Value w, Stamp n);
const Term *term_variable(Terms *terms, uint32_t index);
/* `parts` is the callee and then the arguments. */
const Term *term_call(Terms *terms, const Origin *origin, const Term *const *parts, size_t count);
const Term *term_handle(Terms *terms, const Origin *origin, Name k);
const Term *term_par(Terms *terms, const Term *f, const Term *g);
/* The branches as a balanced tree of `|`. */
const Term *term_par_of(Terms *terms, const Term *const *branches, size_t count);
/* A sequential, pruning or otherwise combinator, or `atomic`. */
const Term *term_binary(Terms *terms, TermKind kind, const Origin *origin, const Term *f,
                        const Term *g);
const Term *term_def(Terms *terms, const Function *group, const Term *const *parts);
/* f^0 is f. */
const Term *term_versioned(Terms *terms, const Term *f, Stamp n);
const Term *term_trans(Terms *terms, const Origin *origin, Name t, const Term *f, const Term *h,
                       const Term *g);

const Term *term_clock(Terms *terms, const Origin *origin, Value time, const Term *f);

/* `head` gives everything but the parts, and may be a changed copy of a term. */
const Term *term_make(Terms *terms, const Term *head, const Term *const *parts);
const Term *term_with_part(Terms *terms, const Term *term, size_t index, const Term *part);

static inline bool term_is_stop(const Term *p) {
    return p->kind == TERM_RESPONSE && is_stop(p->value);
}
static inline bool term_is_value(const Term *p) {
    return p->kind == TERM_RESPONSE && !is_stop(p->value);
}

/* Whether the call is `p.name`. */
static inline bool term_selects_field(const Term *call) {
    return call->count == 2 && call->parts[1]->kind == TERM_RESPONSE &&
           value_kind(call->parts[1]->value) == VALUE_FIELD;
}

/* Whether the variable with this index is free in the term. */
bool term_mentions(const Term *term, uint32_t index);

/* The first this many parts are running. */
static inline size_t term_active_parts(const Term *term) {
    switch (term->kind) {
    case TERM_PAR:
    case TERM_PRUNE: return 2;
    case TERM_SEQ:
    case TERM_OTHERWISE:
    case TERM_DEF:
    case TERM_VERSIONED:
    case TERM_CLOCK:
    case TERM_TRANS: return 1;
    default: return 0;
    }
}

/* How many variables the term binds in that part. */
static inline uint32_t term_binds(const Term *term, size_t part) {
    if (term->kind == TERM_DEF)
        return part == SCOPE ? term->function->group_size : 0;
    return (term->kind == TERM_SEQ && part == RIGHT) || (term->kind == TERM_PRUNE && part == LEFT);
}

/* Room for the parts of a term that is being rebuilt: on the stack for the usual few. */
typedef struct {
    const Term **items;
    const Term *few[4];
} Parts;

static inline void parts_copy(Parts *parts, const Term *term) {
    parts->items = term->count <= COUNT(parts->few) ? parts->few : NEW(const Term *, term->count);
    for (size_t i = 0; i < term->count; i++)
        parts->items[i] = term->parts[i];
}

/* Makes the term, and releases the room. */
static inline const Term *parts_finish(Parts *parts, Terms *terms, const Term *head) {
    const Term *term = term_make(terms, head, parts->items);
    if (parts->items != parts->few)
        free(parts->items);
    return term;
}
