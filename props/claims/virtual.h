/* 8.1.4: virtual causality, x ⤳ y. Everything lives in the rules' scratch arena, but for a proof's
 * list, which the caller frees. */
#pragma once

#include "props/claims/causality.h"

/* Which transactions ATOMIC and COATOMIC apply to: as in Fig. 8.1, or as in 4.2.3. */
typedef enum { ATOMS_INNERMOST, ATOMS_ENCLOSING } Atoms;

typedef enum { VIRTUAL_ROOT, VIRTUAL_ATOMIC, VIRTUAL_COATOMIC, VIRTUAL_TRANS } VirtualRule;

typedef struct {
    VirtualRule rule;
    uint32_t z;       /* the event of the premise */
    Path transaction; /* for ATOMIC and COATOMIC */
} Reason;

typedef struct {
    const History *history;
    Bits *causes;    /* for each y, the x with x ⤳ y */
    Reason *reasons; /* at y * count + x, if they were asked for */
} Virtual;

Virtual virtual_causality(const History *history, Atoms atoms, bool with_reasons);

/* One line of a proof: x ⤳ y. Its premises are earlier lines, counted from 1, or 0. */
typedef struct {
    const Event *x, *y;
    Reason reason;
    size_t premises[2];
} ProofLine;

typedef VEC(ProofLine) Proof;

/* Needs the reasons. */
Proof prove_virtual(const Virtual *virtual, const Event *x, const Event *y);
const char *virtual_rule_name(VirtualRule rule);
