#include "props/laws/proof/model.h"

#include "props/laws/texts.h"

static const char sorts[] = {
#include "props/laws/proof/environment/sorts.smt2.inc"
};
static const char events[] = {
#include "props/laws/proof/environment/events.smt2.inc"
};
static const char contract[] = {
#include "props/laws/proof/environment/contract.smt2.inc"
};
static const char steps[] = {
#include "props/laws/proof/environment/steps.smt2.inc"
};
static const char invariant[] = {
#include "props/laws/proof/environment/invariant.smt2.inc"
};
static const char claims[] = {
#include "props/laws/proof/environment/claims.smt2.inc"
};
static const char measures[] = {
#include "props/laws/proof/program/measures.smt2.inc"
};
static const char judgments[] = {
#include "props/laws/proof/program/judgments.smt2.inc"
};
static const char meaning[] = {
#include "props/laws/proof/program/meaning.smt2.inc"
};
static const char rules[] = {
#include "props/laws/proof/program/rules.smt2.inc"
};
static const char substitution[] = {
#include "props/laws/proof/program/substitution.smt2.inc"
};
static const char added[] = {
#include "props/laws/proof/program/added.smt2.inc"
};
static const char orchestration[] = {
#include "props/laws/proof/program/orchestration.smt2.inc"
};

Model model_of(RuleOptions options, Text *repairs) {
    for (Repair repair = 0; repair < REPAIR_COUNT; repair++)
        text_format(repairs, "\n(define-fun repair-%s () Bool %s)", repair_name(repair),
                    repaired(options, repair) ? "true" : "false");
    return (Model){{sorts, law_texts()->descent, events, contract, steps, invariant, claims,
                    text_string(repairs), measures, judgments, meaning, rules, substitution, added,
                    orchestration}};
}

Script model_script(const Model *model) {
    Script script = {0};
    for (ModelPart part = 0; part < MODEL_PARTS; part++)
        script_add(&script, model->parts[part]);
    return script;
}
