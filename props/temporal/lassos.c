#include "props/temporal/lassos.h"

#include "explore/watch/telling.h"
#include "props/temporal/moments.h"

/* How many have begun after this many steps. */
static size_t moments_by(const Moments *moments, size_t steps) {
    size_t count = 0;
    while (count < moments->count && moments->items[count].steps <= steps)
        count++;
    return count;
}

/* The moment in which the loop starts is also its last, or comes again. */
static bool fails_on_loop(const Formula *formula, const Moments *moments, size_t loop, size_t end) {
    size_t first = formula ? moments_by(moments, loop) : 0;
    return !formula ||
           (first > 0 && formula_truth(formula, moments->items, moments_by(moments, end),
                                       first - 1) == TRUTH_FALSE);
}

static bool fails_by(const Formula *formula, const Moments *moments, size_t count) {
    return count > 0 && formula_truth(formula, moments->items, count, NO_LOOP) == TRUTH_FALSE;
}

static bool fails_at_end(Execution *execution, const Formula *formula, const Moments *moments) {
    return formula && execution_status(execution) != STATUS_RUNNING &&
           fails_on_loop(formula, moments, execution->steps.count, execution->steps.count);
}

/* An execution in which a race comes before names that need none is not considered. */
static bool starts_in_time(Execution *execution, const Formula *formula, const Moments *moments) {
    bool has_raced = false;
    for (size_t i = 0; moments->count > 0 && i < moments->items[0].steps; i++) {
        const Step *step = &execution->steps.items[i];
        has_raced = has_raced || (step->label.kind == LABEL_PUBLISH && formula->value_count > 0) ||
                    step->label.kind == LABEL_INIT ||
                    (step->call && is_marked(call_class(event_call(step->call))));
    }
    return !has_raced || !are_bound_at_once(execution->rules->program, execution->rules->options,
                                            formula->watched.levels);
}

bool refutes(Execution *execution, const Formula *formula, Fairness fairness) {
    Moments moments = formula ? moments_of(execution, formula) : (Moments){0};
    size_t loop = execution->loop, end = execution->steps.count;
    bool fails = starts_in_time(execution, formula, &moments);
    if (loop == NO_LOOP) {
        fails = fails && (fails_by(formula, &moments, moments.count) ||
                          fails_at_end(execution, formula, &moments));
    } else {
        Ids firsts = first_visits(execution);
        fails = fails && firsts.items[loop] == firsts.items[end] &&
                fails_on_loop(formula, &moments, loop, end) && loop_is_fair(execution, fairness);
        VEC_FREE(&firsts);
    }
    VEC_FREE(&moments);
    return fails;
}

typedef struct {
    Execution *execution;
    const Formula *formula;
    const Moments *moments;
    Fairness fairness;
    Ids firsts;
    Ids unfair; /* by length: where the last such loop that was unfair ended, plus one */
} Looping;

/* The shortest first. One of the same length as a step ago is the same loop, started elsewhere. */
static bool cut_to_loop_at(Looping *l, size_t end) {
    for (size_t loop = end; loop-- > l->firsts.items[end];) {
        if (l->firsts.items[loop] != l->firsts.items[end] ||
            !fails_on_loop(l->formula, l->moments, loop, end))
            continue;
        l->execution->loop = loop;
        l->execution->steps.count = end;
        if (*ids_at(&l->unfair, end - loop) != end && loop_is_fair(l->execution, l->fairness))
            return true;
        l->unfair.items[end - loop] = (uint32_t)end + 1;
    }
    return false;
}

static void cut_to_loop(Execution *execution, const Formula *formula, const Moments *moments,
                        Fairness fairness) {
    Looping l = {execution, formula, moments, fairness, .firsts = first_visits(execution)};
    size_t all = execution->steps.count, end = 1;
    while (end <= all && (reducer_stopped(&execution->literal) || !cut_to_loop_at(&l, end)))
        end++;
    if (end > all) {
        execution->loop = NO_LOOP;
        execution->steps.count = all;
    }
    VEC_FREE(&l.firsts);
    VEC_FREE(&l.unfair);
}

void cut_to_refutation(Execution *execution, const Formula *formula, Fairness fairness) {
    Moments moments = formula ? moments_of(execution, formula) : (Moments){0};
    size_t low = 0, high = moments.count;
    execution->loop = NO_LOOP;
    if (fails_by(formula, &moments, high)) {
        while (high - low > 1)
            *(fails_by(formula, &moments, (low + high) / 2) ? &high : &low) = (low + high) / 2;
        execution->steps.count = moments.items[high - 1].steps;
    } else if (!fails_at_end(execution, formula, &moments)) {
        cut_to_loop(execution, formula, &moments, fairness);
    }
    VEC_FREE(&moments);
}

static void explain_atom(Text *out, Execution *execution, const Formula *formula,
                         const Subformula *atom, const Moments *moments) {
    bool loops = execution->loop != NO_LOOP, seen[2] = {false, false};
    size_t first = loops                            ? moments_by(moments, execution->loop) - 1
                   : atom->connective == FORM_STATE ? moments->count - 1
                                                    : 0;
    for (size_t i = first; i < moments->count; i++)
        seen[atom_is_true(formula, atom, moments->items[i].letter)] = true;
    text_add(out, loops                            ? "In the loop, "
                  : atom->connective == FORM_STATE ? "At the end, "
                                                   : "So far, ");
    text_add_chars(out, span_text(atom->span));
    if (atom->connective == FORM_PUBLISHED) {
        text_add(out, !seen[true] ? " never happens"
                      : loops     ? " happens again and again"
                                  : " has happened");
    } else if (loops) {
        text_format(out, " is %s",
                    seen[false] && seen[true] ? "sometimes true and sometimes false"
                    : seen[true]              ? "always true"
                                              : "always false");
    } else {
        text_add(out, ": ");
        tell_query(out, execution, &formula->watched.queries[atom->number]);
    }
    text_add(out, ".\n");
}

void explain_refutation(Text *out, Execution *execution, const Formula *formula) {
    Moments moments = formula ? moments_of(execution, formula) : (Moments){0};
    Keys told = {0};
    for (size_t i = 0; moments.count > 0 && i < formula->count; i++) {
        const Subformula *part = &formula->parts[i];
        if ((part->connective == FORM_STATE || part->connective == FORM_PUBLISHED) &&
            keys_add(&told, key_pair(part->connective, part->number)))
            explain_atom(out, execution, formula, part, &moments);
    }
    if (execution->loop != NO_LOOP)
        explain_loop(out, execution);
    keys_free(&told);
    VEC_FREE(&moments);
}
