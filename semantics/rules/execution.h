/* 7.2.2: the execution judgment, f --L--> f'.
 *
 * Every derivation is one axiom, at some place in the term, and then one rule for each form around
 * that place. So a step is found by trying the axioms at each focus, and `lift` does the rest.
 * Terms belong to the program, and derivations to the rules' scratch arena. */
#pragma once

#include "semantics/rules/focus.h"
#include "semantics/rules/halting.h"

/* Fig. 7.3 */
typedef enum {
    LABEL_TAU,
    LABEL_PUBLISH, /* !v at n */
    LABEL_CALL,    /* V_k(v...) in T at n */
    LABEL_RETURN,  /* k?w at n */
    LABEL_INIT,    /* init Tt */
    LABEL_COMMIT,  /* commit Tt at n */
    LABEL_ABORT,   /* abort Tt */
} LabelKind;

typedef struct {
    LabelKind kind;
    Name handle;
    Path path;
    Stamp at;
    Value value;     /* v, V or w */
    Value arguments; /* a tuple */
} Label;

static inline SiteCall label_call(Label label) {
    return (SiteCall){label.value, value_items(label.arguments), value_count(label.arguments)};
}

typedef struct {
    Label label;
    const Term *next;
    const Derivation *derivation;
    const Origin *origin; /* of the construct that moved; NULL for a bare publication */
    Value pruned_by;      /* if PRUNEV is among the rules, its value, */
    Causes pruned_after;  /* and the causes of that */
    Value passed;         /* if SEQV is, its value */
} Transition;

typedef VEC(Transition) Transitions;

/* The axioms that need nothing from the environment: they publish, or are silent. */
void own_transitions(Rules *rules, const Term *f, Transitions *out);

/* Whether it is a call of a site, all of whose arguments are values; and if so of which class. */
bool has_all_values(const Term *f);
SiteClass term_call_class(const Term *call);
/* Whether SITECALL, DEFCALL or DEFARITY, DEFCLOSE and TRANSBEGIN apply. */
bool can_call_site(const Term *f);
bool can_call_function(const Term *f);
bool can_close(const Term *f);
bool can_begin(const Term *f);
/* For a term that can_call_site. The arguments live in the scratch arena. */
SiteCall called(Rules *rules, const Term *call);
/* The n of SITECALL. */
Stamp call_stamp(Rules *rules, const Term *call);

/* The axioms for which the environment supplies a name, a response or a version. */
Transition site_call(Rules *rules, const Term *call, Name k);
Transition site_return(Rules *rules, const Term *handle, Value w, Stamp n);
Transition trans_begin(Rules *rules, const Term *atomic, Name t);
Transition trans_commit(Rules *rules, const Term *trans, const Halt *body, uint32_t n);
Transition trans_abort(Rules *rules, const Term *trans, Stamp n);

/* From a transition of the focused term, that of the whole. */
Transition lift(Rules *rules, const Focus *at, Transition t);
