/* The plan of the proof: each fact, the steps for which it is proved, and the facts that it may
 * use. A fact is the definition of that name in the SMT-LIB files. The table is static. */
#pragma once

#include "support/text.h"

/* Those of steps.smt2. The start counts as one. */
enum {
    AT_START = 1 << 0,
    AT_UNCHANGED = 1 << 1,
    AT_CALL = 1 << 2,
    AT_PURE = 1 << 3,
    AT_CREATE = 1 << 4,
    AT_READ = 1 << 5,
    AT_WRITE = 1 << 6,
    AT_INIT = 1 << 7,
    AT_COMMIT = 1 << 8,
    AT_ABORT = 1 << 9,
    STEP_COUNT = 10,
    AT_EVERY_STEP = (1 << STEP_COUNT) - 1 - AT_START,
    AT_ANY_MOMENT = 0, /* it is proved once, and assumes no step */
};

typedef enum {
    FACT_DEFINITION, /* it says what a declared symbol means, and needs no proof */
    FACT_ARGUED,     /* it follows from those that it uses, as docs/proof.md argues */
    FACT_RESOURCES,  /* the merge laws that it names, of each resource */
    FACT_INVARIANT,  /* assumed before a step, and proved after it and at the start */
    FACT_LEMMA,      /* about the environment */
    FACT_RULES,      /* each rule of the figures keeps the meaning of its judgment */
    FACT_OF_PROGRAM, /* about a rule of orchestration.smt2 */
    FACT_OF_CLAIMS,
} FactKind;

/* A fact may take several rows, for different steps. */
typedef struct {
    FactKind kind;
    const char *name;
    unsigned steps;
    const char *uses;  /* names, with a blank between */
    const char *rules; /* for FACT_OF_PROGRAM: only these of the steps' rules; or NULL */
} Fact;

typedef struct {
    const Fact *items;
    size_t count;
} Plan;

/* A rule of orchestration.smt2, and the steps that it may take. */
typedef struct {
    const char *name;
    unsigned steps;
} Orchestration;

enum { ORCHESTRATION_COUNT = 11 };

/* What the rules fail to give if they lose only the versions of causes. */
#define CAUSES_FACT "CAUSES-KEEP-VERSIONS"

Plan proof_plan(void);
Orchestration orchestration(size_t index);
/* Of one bit. */
const char *step_name(unsigned step);

/* Its first row, or NULL. */
const Fact *plan_find(Plan plan, Chars name);
/* Takes the first name off a list. False at its end. */
bool take_name(const char **names, Chars *name);
bool has_name(const char *names, const char *name);
/* Whether the fact is `basis`, or uses it by any chain. */
bool rests_on(Plan plan, const char *fact, const char *basis);
