#include "props/laws/proof/witnesses.h"

#include "props/claims/decide.h"
#include "props/properties/parse.h"

#define X "val x = Ref(0)\n"
#define XY X "val y = Ref(0)\n"

/* For each defect, the smallest known for the claims that it breaks. Nothing is taken on trust: a
 * program counts only if the search finds that it violates the claim. */
static const char *const programs[] = {
    /* late-call */
    X "atomic (1 << 1 | x := 1) >> x := 1\n",
    X "x? | atomic (x := (x := 1 | x := 1))\n",
    X "atomic (1 << 1 | x := 2 | x := 3) >> x := 1 >> x?\n",
    /* prune-version */
    XY "atomic (y? | x?) | (stop << x := 1 ; y := 1)\n",
    XY "atomic (x? | y? >> x?) | (stop << x := 1 ; y := 1)\n",
    /* abort-version */
    XY "atomic (y? | x?) | x := 1 | atomic (x? >> Abort()) (y := 1)\n",
    XY "atomic (x? | y? >> x?) | x := 1 | atomic (x? >> Abort()) (y := 1)\n",
    /* halt-version */
    XY "atomic (y? | x?) | ((f(stop) ; y := 1) <f< x := 1 >> Let)\n",
    XY "atomic (x? | y? >> x?) | ((f(stop) ; y := 1) <f< x := 1 >> Let)\n",
};

static Witness *compile_witness(Budget *budget, const char *text) {
    Witness *w = NEW(Witness, 1);
    w->text = text;
    w->budget = (Budget){budget, .max_states = budget->max_states};
    w->program = program_new(&w->budget);
    if (program_compile_text(w->program, "<counterexample>", text, DIALECT_ORA))
        return w;
    witness_free(w);
    return NULL;
}

static Claims violated_by(Budget *budget, RuleOptions options, Claims claims, const char *text) {
    Witness *w = compile_witness(budget, text);
    Decision decision =
        w ? decide_claims(w->program, &(ClaimQuestion){.claims = claims, .rules = options})
          : (Decision){0};
    decision_free(&decision);
    witness_free(w);
    return decision.violated;
}

static Witness *show_violation(Budget *budget, RuleOptions options, Claim claim, const char *text) {
    Witness *w = compile_witness(budget, text);
    if (!w)
        return NULL;
    CheckOptions check = {.search.rules = options, .time_is_given = true};
    parse_properties(w->program, "<property>", claim_name(claim), &w->properties);
    w->results = check_properties(w->program, &check, &w->properties);
    if (w->results.items[0].verdict == VERDICT_VIOLATED)
        return w;
    witness_free(w);
    return NULL;
}

void find_witnesses(Budget *budget, RuleOptions options, Claims claims, Witness *out[CLAIM_COUNT]) {
    for (size_t i = 0; i < COUNT(programs) && claims != 0 && !budget_stopped(budget); i++) {
        Claims violated = violated_by(budget, options, claims, programs[i]);
        for (Claim claim = 0; claim < CLAIM_COUNT; claim++) {
            if (violated >> claim & 1)
                out[claim] = show_violation(budget, options, claim, programs[i]);
            if (out[claim])
                claims &= ~(1U << claim);
        }
    }
}

void witness_free(Witness *witness) {
    if (!witness)
        return;
    results_free(&witness->results);
    VEC_FREE(&witness->properties);
    program_free(witness->program);
    free(witness);
}
