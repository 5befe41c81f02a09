/* The SMT-LIB files of the proof, which are built into the binary. They are static. */
#pragma once

#include "props/laws/proof/script.h"
#include "semantics/rules/options.h"

/* In the order in which they are read. */
typedef enum {
    MODEL_SORTS,
    MODEL_DESCENT,
    MODEL_EVENTS,
    MODEL_CONTRACT,
    MODEL_STEPS,
    MODEL_INVARIANT,
    MODEL_CLAIMS,
    MODEL_REPAIRS, /* the constants that say which are on */
    MODEL_MEASURES,
    MODEL_JUDGMENTS,
    MODEL_MEANING,
    MODEL_RULES,
    MODEL_SUBSTITUTION,
    MODEL_ADDED,
    MODEL_ORCHESTRATION,
    MODEL_PARTS
} ModelPart;

typedef struct {
    const char *parts[MODEL_PARTS];
} Model;

/* `repairs` receives the text of MODEL_REPAIRS, and must outlive the model. */
Model model_of(RuleOptions options, Text *repairs);
/* The caller frees it. */
Script model_script(const Model *model);
