#include "props/temporal/moments.h"

#include "semantics/values/print.h"

#include <stdlib.h>

typedef struct {
    Execution *execution;
    const Formula *formula;
    OuterBindings bindings;
    Evaluator evaluator;
    bool refused;
} Looking;

static Letter state_letter(Looking *l, size_t steps) {
    const Watched *watched = &l->formula->watched;
    RulesSight sight = rules_sight(l->execution->rules, environment_at(l->execution, steps));
    Letter letter = 0;
    for (size_t i = 0; i < watched->count; i++) {
        Appraisal a = evaluate(&l->evaluator, &watched->queries[i], watched->levels,
                               l->bindings.values.items, &sight.sight);
        l->refused = l->refused || a.refused || a.endless;
        letter |= (Letter)is_true(a) << i;
    }
    return letter;
}

static Letter publication_letter(const Formula *formula, Value v) {
    Text text = {0};
    Letter letter = value_print(&text, v) ? letter_of_publication(formula, text_chars(&text)) : 0;
    text_free(&text);
    return letter;
}

Moments moments_of(Execution *execution, const Formula *formula) {
    Looking l = {execution, formula, outer_bindings(execution, formula->watched.levels),
                 evaluator_new(execution->rules->program), false};
    Moments moments = {0};
    size_t bound = l.bindings.from;
    Letter state = bound != NEVER_BOUND ? state_letter(&l, bound) : 0;
    if (bound != NEVER_BOUND)
        VEC_PUSH(&moments, (Moment){state, bound});
    for (size_t i = bound; i < execution->steps.count && !l.refused; i++) {
        const Step *step = &execution->steps.items[i];
        if (step->label.kind == LABEL_PUBLISH)
            VEC_PUSH(&moments,
                     (Moment){state | publication_letter(formula, step->label.value), i + 1});
        else if (step_changes_resources(execution, i))
            state = state_letter(&l, i + 1);
        if (state != VEC_LAST(&moments).letter)
            VEC_PUSH(&moments, (Moment){state, i + 1});
    }
    moments.count = l.refused ? 0 : moments.count;
    VEC_FREE(&l.bindings.values);
    evaluator_free(&l.evaluator);
    return moments;
}

static Truth negation(Truth t) { return (Truth)(TRUTH_TRUE - t); }

/* `later` is its own truth at the next moment. */
static Truth truth_at(const Subformula *part, Truth left, Truth right, Truth later) {
    switch (part->connective) {
    case FORM_NOT: return negation(right);
    case FORM_AND: return MIN(left, right);
    case FORM_OR: return MAX(left, right);
    case FORM_IMPLIES: return MAX(negation(left), right);
    case FORM_IFF: return MAX(MIN(left, right), MIN(negation(left), negation(right)));
    case FORM_ALWAYS: return MIN(right, later);
    case FORM_EVENTUALLY: return MAX(right, later);
    default: return MAX(right, MIN(left, later));
    }
}

/* Backwards, and twice: the first pass finds the truth at the start of the loop. */
Truth formula_truth(const Formula *formula, const Moment *moments, size_t count, size_t loop) {
    Truth *truths = NEW(Truth, formula->count * count);
    for (size_t p = 0; p < formula->count; p++) {
        const Subformula *part = &formula->parts[p];
        Truth *own = truths + p * count, beyond = loop == NO_LOOP                   ? TRUTH_OPEN
                                                  : part->connective == FORM_ALWAYS ? TRUTH_TRUE
                                                                                    : TRUTH_FALSE;
        for (size_t pass = 0; pass < 2; pass++) {
            for (size_t i = count; i-- > 0;)
                own[i] = part->connective < FORM_NOT
                             ? (atom_is_true(formula, part, moments[i].letter) ? TRUTH_TRUE
                                                                               : TRUTH_FALSE)
                             : truth_at(part, truths[part->left * count + i],
                                        truths[part->right * count + i],
                                        i + 1 < count ? own[i + 1] : beyond);
            beyond = loop == NO_LOOP ? TRUTH_OPEN : own[loop];
        }
    }
    Truth truth = truths[(formula->count - 1) * count];
    free(truths);
    return truth;
}
