/* outcomes and output */
#include "props/properties/output_block.h"
#include "props/properties/survey.h"
#include "props/properties/table.h"

/* Gives the `first` name a publication, moving others along a path of alternatives if need be. */
static bool find_partner(const TextList *wanted, const Outputs *outputs, WordList published,
                         uint32_t first, Ids *name_of) {
    Ids reached = {0},
        before = {0}; /* publications; and for each, the one whose name reached it, plus one */
    bool *seen = NEW(bool, published.count), found = false;
    for (size_t from = 0; from <= reached.count && !found; from++) {
        Chars name =
            wanted->items[from == 0 ? first : *ids_at(name_of, reached.items[from - 1]) - 1];
        for (uint32_t j = 0; j < published.count && !found; j++) {
            if (seen[j] || !is_value(name, item_text(outputs, published.items[j])))
                continue;
            seen[j] = true;
            found = *ids_at(name_of, j) == 0;
            VEC_PUSH(&reached, j);
            VEC_PUSH(&before, (uint32_t)from);
        }
    }
    for (size_t at = found ? reached.count : 0; at > 0; at = before.items[at - 1])
        name_of->items[reached.items[at - 1]] =
            before.items[at - 1] == 0 ? first + 1
                                      : name_of->items[reached.items[before.items[at - 1] - 1]];
    free(seen);
    VEC_FREE(&reached);
    VEC_FREE(&before);
    return found;
}

/* A name may stand for several values, so this is a matching. */
static bool is_multiset(const TextList *wanted, const Outputs *outputs, WordList published) {
    Ids name_of = {0}; /* by publication, plus one */
    bool equal = wanted->count == published.count;
    for (uint32_t i = 0; i < wanted->count && equal; i++)
        equal = find_partner(wanted, outputs, published, i, &name_of);
    VEC_FREE(&name_of);
    return equal;
}

static bool outcome_allowed(const Property *property, const Outputs *outputs,
                            const Outcome *outcome) {
    for (size_t i = 0; i < property->list_count; i++)
        if (property->type == &output_property
                ? fits_block(outputs, outcome, &property->lists[i])
                : is_multiset(&property->lists[i], outputs, outcome->items[ITEM_PUBLISHED]))
            return true;
    return false;
}

static bool occurs(const TextList *wanted, const Outputs *outputs, const Outcomes *all) {
    for (size_t i = 0; i < all->list.count; i++)
        if (is_multiset(wanted, outputs, all->list.items[i].items[ITEM_PUBLISHED]))
            return true;
    return false;
}

static Judgment judge(Survey *survey, const Property *property) {
    bool exact = property->type == &outcomes_property;
    const Outcomes *all =
        outcomes_of(survey, exact ? 1U << ITEM_PUBLISHED : ALL_ITEMS & ~(1U << ITEM_CALL));
    for (size_t i = 0; i < all->list.count; i++)
        if (!outcome_allowed(property, outputs_of(survey), &all->list.items[i]))
            return shown(VERDICT_VIOLATED, outcome_path(all, &all->list.items[i]),
                         exact ? "an execution ends with other publications"
                               : "an outcome fits no OUTPUT block");
    if (all->infinite)
        return if_complete(true, VERDICT_VIOLATED, "there are infinitely many outcomes");
    bool complete = survey->complete && !all->cut_short;
    for (size_t i = 0; exact && complete && i < property->list_count; i++) {
        if (occurs(&property->lists[i], outputs_of(survey), all))
            continue;
        Judgment judgment =
            if_complete(true, VERDICT_VIOLATED, "no execution ends having published [");
        for (size_t j = 0; j < property->lists[i].count; j++)
            text_format(&judgment.reason, "%s%s", j > 0 ? ", " : "",
                        property->lists[i].items[j].bytes);
        text_add(&judgment.reason, "]");
        return judgment;
    }
    return holds_of_endings(survey, complete);
}

static Evidence weigh(const Property *property, const Exhibits *exhibits) {
    const Outcome *outcome = &exhibits->outcomes[0];
    return evidence_if(outcome->status != STATUS_RUNNING &&
                       !outcome_allowed(property, &exhibits->executions[0]->outputs, outcome));
}

const PropertyType outcomes_property = {"outcomes", OPERAND_MULTISETS, .judge = judge,
                                        .weigh = weigh};
const PropertyType output_property = {"output", .judge = judge, .weigh = weigh};
