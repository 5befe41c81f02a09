/* The names of the rules, and derivations built from them. The tables are static. */
#pragma once

#include "support/text.h"

typedef enum {
    /* 7.2.1 */
    RULE_HALTPAR,
    RULE_HALTSEQ,
    RULE_HALTDEF,
    RULE_HALTCALL,
    RULE_HALTARG,
    RULE_HALTSTOP,
    RULE_HALTVERSIONED,
    /* 7.2.2 */
    RULE_SITECALL,
    RULE_SITERETURN,
    RULE_PUBLISH,
    RULE_DEFSCOPE,
    RULE_DEFCLOSE,
    RULE_DEFCALL,
    RULE_PARL,
    RULE_PARR,
    RULE_SEQN,
    RULE_SEQV,
    RULE_OTHERN,
    RULE_OTHERV,
    RULE_OTHERH,
    RULE_PRUNEL,
    RULE_PRUNEN,
    RULE_PRUNEV,
    RULE_PRUNEZ,
    RULE_VERSIONED,
    RULE_TRANSBEGIN,
    RULE_TRANSN,
    RULE_TRANSV,
    RULE_TRANSCOMMIT,
    RULE_TRANSABORT,
    /* 7.3 */
    RULE_PURESITE,
    RULE_ENVTAU,
    RULE_ENVPUB,
    RULE_ENVCALL,
    RULE_ENVPROCESS,
    RULE_ENVRESPOND,
    RULE_ENVINIT,
    RULE_ENVCOMMIT,
    RULE_ENVABORT,
    /* 7.4 to 7.6 */
    RULE_IMAGE,
    RULE_SNAPSHOT_ROOT,
    RULE_SNAPSHOT_REACHED,
    RULE_SNAPSHOT_ADVANCE,
    RULE_BOUNDARY,
    RULE_OBSERVE,
    RULE_GRAFT,
    RULE_BOUNDARY_STAR,
    RULE_COMMIT,
    RULE_CONFLICT,
    RULE_ABORTSITE,
    RULE_ABORTSITEROOT,
    /* 7.7 */
    RULE_GUARDSITE,
    RULE_GUARDSITEV,
    RULE_GUARDSITEN,
    RULE_REFNSITE,
    RULE_REFVSITE,
    RULE_READSITE,
    RULE_WRITESITE,
    RULE_CELLSITE,
    RULE_CELLSETNSITE,
    RULE_CELLSETVSITE,
    RULE_CHANNELSITE,
    RULE_GETSITE,
    RULE_PUTSITE,
    RULE_SEMAPHORESITE,
    RULE_ACQUIRESITE,
    RULE_RELEASESITE,
    /* Not in the dissertation */
    RULE_PRINTSITE,
    RULE_DEFARITY,
    RULE_DEFOPEN,
    RULE_DEFOPENCALL,
    RULE_APPLY,
    RULE_FORWARD,
    RULE_HALTINGSITE,
    RULE_LIBRARYSITE,
    RULE_CHANCESITE,
    RULE_EXTERNALSITE,
    RULE_TIMERSITE,
    RULE_CLOCKSITE,
    RULE_SPAWNSITE,
    RULE_ENVWAIT,
    RULE_ENVTICK,
    RULE_VIRTUALSITE,
    RULE_VIRTUALTICK,
    RULE_CLOCKED,
    RULE_HALTCLOCKED,
    RULE_COUNT
} Rule;

enum { FIRST_EXTENSION_RULE = RULE_PRINTSITE };

const char *rule_name(Rule rule);

/* A rule, and the derivations of those of its premises that are judgments. */
typedef struct Derivation {
    Rule rule;
    const struct Derivation *premises[2];
} Derivation;

/* Adds the derivation's rules to `out`, each before its premises. */
void derivation_rules(const Derivation *derivation, Ids *out);
/* "ENVCALL, TRANSN, PARL, SITECALL" */
void derivation_print(Text *out, const Derivation *derivation);
