#include "semantics/rules/rule.h"

#define RULE_TEXT(name) #name,

static const char *const names[RULE_COUNT] = {RULE_TABLE(RULE_TEXT)};

const char *rule_name(Rule rule) {
    switch (rule) {
    case RULE_SNAPSHOT_ROOT: return "SNAPSHOTε";
    case RULE_SNAPSHOT_REACHED: return "SNAPSHOT≥";
    case RULE_SNAPSHOT_ADVANCE: return "SNAPSHOT<";
    case RULE_BOUNDARY_STAR: return "BOUNDARY*";
    default: return names[rule];
    }
}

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
