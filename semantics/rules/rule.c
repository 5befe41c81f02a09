#include "semantics/rules/rule.h"

#define NAMED(name) [RULE_##name] = #name

static const char *const names[RULE_COUNT] = {
    NAMED(HALTPAR),
    NAMED(HALTSEQ),
    NAMED(HALTDEF),
    NAMED(HALTCALL),
    NAMED(HALTARG),
    NAMED(HALTSTOP),
    NAMED(HALTVERSIONED),
    NAMED(SITECALL),
    NAMED(SITERETURN),
    NAMED(PUBLISH),
    NAMED(DEFSCOPE),
    NAMED(DEFCLOSE),
    NAMED(DEFCALL),
    NAMED(PARL),
    NAMED(PARR),
    NAMED(SEQN),
    NAMED(SEQV),
    NAMED(OTHERN),
    NAMED(OTHERV),
    NAMED(OTHERH),
    NAMED(PRUNEL),
    NAMED(PRUNEN),
    NAMED(PRUNEV),
    NAMED(PRUNEZ),
    NAMED(VERSIONED),
    NAMED(TRANSBEGIN),
    NAMED(TRANSN),
    NAMED(TRANSV),
    NAMED(TRANSCOMMIT),
    NAMED(TRANSABORT),
    NAMED(PURESITE),
    NAMED(ENVTAU),
    NAMED(ENVPUB),
    NAMED(ENVCALL),
    NAMED(ENVPROCESS),
    NAMED(ENVRESPOND),
    NAMED(ENVINIT),
    NAMED(ENVCOMMIT),
    NAMED(ENVABORT),
    NAMED(IMAGE),
    [RULE_SNAPSHOT_ROOT] = "SNAPSHOTε",
    [RULE_SNAPSHOT_REACHED] = "SNAPSHOT≥",
    [RULE_SNAPSHOT_ADVANCE] = "SNAPSHOT<",
    NAMED(BOUNDARY),
    NAMED(OBSERVE),
    NAMED(GRAFT),
    [RULE_BOUNDARY_STAR] = "BOUNDARY*",
    NAMED(COMMIT),
    NAMED(CONFLICT),
    NAMED(ABORTSITE),
    NAMED(ABORTSITEROOT),
    NAMED(GUARDSITE),
    NAMED(GUARDSITEV),
    NAMED(GUARDSITEN),
    NAMED(REFNSITE),
    NAMED(REFVSITE),
    NAMED(READSITE),
    NAMED(WRITESITE),
    NAMED(CELLSITE),
    NAMED(CELLSETNSITE),
    NAMED(CELLSETVSITE),
    NAMED(CHANNELSITE),
    NAMED(GETSITE),
    NAMED(PUTSITE),
    NAMED(SEMAPHORESITE),
    NAMED(ACQUIRESITE),
    NAMED(RELEASESITE),
    NAMED(PRINTSITE),
    NAMED(DEFARITY),
    NAMED(DEFOPEN),
    NAMED(DEFOPENCALL),
    NAMED(APPLY),
    NAMED(FORWARD),
    NAMED(HALTINGSITE),
    NAMED(LIBRARYSITE),
    NAMED(CHANCESITE),
    NAMED(EXTERNALSITE),
    NAMED(TIMERSITE),
    NAMED(CLOCKSITE),
    NAMED(SPAWNSITE),
    NAMED(ENVWAIT),
    NAMED(ENVTICK),
    NAMED(VIRTUALSITE),
    NAMED(VIRTUALTICK),
    NAMED(CLOCKED),
    NAMED(HALTCLOCKED),
};

const char *rule_name(Rule rule) { return names[rule]; }

void derivation_rules(const Derivation *derivation, Ids *out) {
    VEC(const Derivation *) pending = {0};
    VEC_PUSH(&pending, derivation);
    while (pending.count > 0) {
        const Derivation *next = VEC_POP(&pending);
        if (!next)
            continue;
        VEC_PUSH(out, next->rule);
        VEC_PUSH(&pending, next->premises[1]);
        VEC_PUSH(&pending, next->premises[0]);
    }
    VEC_FREE(&pending);
}

void derivation_print(Text *out, const Derivation *derivation) {
    Ids rules = {0};
    derivation_rules(derivation, &rules);
    for (size_t i = 0; i < rules.count; i++)
        text_format(out, "%s%s", i > 0 ? ", " : "", rule_name((Rule)rules.items[i]));
    VEC_FREE(&rules);
}
