#include "props/judge.h"

#include "explore/paths.h"
#include "props/output_block.h"

Survey survey_begin(const Space *space) {
    return (Survey){.space = space, .complete = !space_incomplete(space)};
}

void survey_free(Survey *survey) {
    shape_free(&survey->shape);
    for (size_t i = 0; i < COUNT(survey->outcomes); i++)
        outcomes_free(&survey->outcomes[i]);
}

void judgment_free(Judgment *judgment) {
    text_free(&judgment->reason);
    for (size_t i = 0; i < judgment->lead_count; i++)
        VEC_FREE(&judgment->leads[i].edges);
}

static const Outputs *outputs_of(const Survey *survey) { return &survey->space->engine->outputs; }

static const Shape *shape_of(Survey *survey) {
    if (!survey->has_shape)
        survey->shape = space_shape(survey->space);
    survey->has_shape = true;
    return &survey->shape;
}

static const Outcomes *outcomes_of(Survey *survey, unsigned kinds) {
    if (!survey->has_outcomes[kinds])
        survey->outcomes[kinds] = gather_items(survey->space, shape_of(survey), kinds);
    survey->has_outcomes[kinds] = true;
    return &survey->outcomes[kinds];
}

static Judgment shown(Verdict verdict, Ids edges, const char *reason) {
    Judgment judgment = {verdict, .leads = {{edges, NULL}}, .lead_count = 1};
    text_add(&judgment.reason, reason);
    return judgment;
}

/* For a verdict that needs every state. */
static Judgment if_complete(bool complete, Verdict verdict, const char *reason) {
    Judgment judgment = {.verdict = complete ? verdict : VERDICT_INCOMPLETE};
    text_add(&judgment.reason, complete ? reason : "");
    return judgment;
}

static Judgment holds_of_endings(const Survey *survey, bool complete) {
    Judgment judgment = if_complete(complete, VERDICT_HOLDS, "");
    judgment.vacuous = complete && survey->space->endings.count == 0 ? "no execution ends" : NULL;
    return judgment;
}

bool items_show(const Property *property, const Outputs *outputs, WordList items) {
    for (size_t i = 0; i < items.count; i++) {
        ItemKind kind = item_kind(items.items[i]);
        if (property->kind == PROPERTY_ERROR_FREE
                ? is_sure_error(outputs, items.items[i])
                : kind == ITEM_PUBLISHED &&
                      is_value(property->value, item_text(outputs, items.items[i])))
            return true;
    }
    return false;
}

/* For each output, whether it shows what the property is about. */
static bool *outputs_showing(const Survey *survey, const Property *property) {
    const Outputs *outputs = outputs_of(survey);
    bool *showing = NEW(bool, outputs->lists.lists.count + 1);
    for (Output output = 1; output <= outputs->lists.lists.count; output++)
        showing[output] = items_show(property, outputs, output_items(outputs, output));
    return showing;
}

/* possible, never and error-free */
static Judgment judge_showing(Survey *survey, const Property *property, const bool *showing) {
    const Space *space = survey->space;
    bool wanted = property->kind == PROPERTY_POSSIBLE;
    const char *reason = property->kind == PROPERTY_ERROR_FREE ? "an execution has an error"
                                                               : "an execution publishes it";
    if (showing[space->first_output])
        return shown(wanted ? VERDICT_HOLDS : VERDICT_VIOLATED, (Ids){0}, reason);
    for (uint32_t edge = 0; edge < space->outputs.count; edge++) {
        if (showing[space->outputs.items[edge]]) {
            Ids path = shortest_path(space, edge_source(space, edge));
            VEC_PUSH(&path, edge);
            return shown(wanted ? VERDICT_HOLDS : VERDICT_VIOLATED, path, reason);
        }
    }
    Judgment judgment = if_complete(survey->complete, wanted ? VERDICT_VIOLATED : VERDICT_HOLDS,
                                    wanted ? "no execution publishes it" : "");
    if (survey->complete && property->kind == PROPERTY_NEVER &&
        outputs_of(survey)->published.keys.count == 0)
        judgment.vacuous = "nothing is ever published";
    return judgment;
}

static Judgment judge_always(Survey *survey, const bool *showing) {
    const Space *space = survey->space;
    Reached silent = showing[space->first_output] ? (Reached){0} : reach_from(space, 0, showing);
    size_t i = 0;
    while (i < silent.order.count && space_status(space, silent.order.items[i]) == STATUS_RUNNING)
        i++;
    Ids path = {0};
    bool violated = i < silent.order.count;
    if (violated)
        add_path(space, &silent, silent.order.items[i], &path);
    reach_free(&silent);
    return violated ? shown(VERDICT_VIOLATED, path, "an execution ends without publishing it")
                    : holds_of_endings(survey, survey->complete);
}

/* A state that is not expanded may still lead anywhere. */
static Judgment judge_live(Survey *survey, const bool *showing) {
    const Space *space = survey->space;
    const Digraph *graph = &space->graph;
    const Components *components = &shape_of(survey)->components;
    size_t known = digraph_nodes(graph) - space->overflowed;
    bool *hopeful = NEW(bool, components_count(components));
    for (size_t i = 0; i < digraph_nodes(graph); i++) {
        uint32_t state = components->members.targets.items[i];
        bool *hope = &hopeful[components->of_node.items[state]];
        *hope = *hope || state >= known || space->engine->doubt;
        for (size_t edge = digraph_first(graph, state); edge < digraph_end(graph, state); edge++) {
            uint32_t target = graph->targets.items[edge];
            *hope = *hope || showing[space->outputs.items[edge]] || target >= known ||
                    hopeful[components->of_node.items[target]];
        }
    }
    uint32_t state = 0;
    while (state < known && hopeful[components->of_node.items[state]])
        state++;
    free(hopeful);
    return state < known ? shown(VERDICT_VIOLATED, shortest_path(space, state),
                                 "after this execution it can never be published")
                         : if_complete(survey->complete, VERDICT_HOLDS, "");
}

static Judgment judge_deadlock(Survey *survey) {
    const Space *space = survey->space;
    for (size_t i = 0; i < space->endings.count; i++)
        if (space->endings.items[i].status == STATUS_BLOCKED)
            return shown(VERDICT_VIOLATED, shortest_path(space, space->endings.items[i].state),
                         "an execution ends blocked");
    return if_complete(survey->complete, VERDICT_HOLDS, "");
}

static Ids shortest_cycle(const Space *space, uint32_t state) {
    const Digraph *graph = &space->graph;
    Reached reached = reach_from(space, state, NULL);
    Ids cycle = {0};
    for (size_t i = 0; cycle.count == 0; i++) {
        uint32_t last = reached.order.items[i];
        for (size_t edge = digraph_first(graph, last);
             edge < digraph_end(graph, last) && cycle.count == 0; edge++) {
            if (graph->targets.items[edge] == state) {
                add_path(space, &reached, last, &cycle);
                VEC_PUSH(&cycle, (uint32_t)edge);
            }
        }
    }
    reach_free(&reached);
    return cycle;
}

/* The path goes round more than once, since the rules may tell apart what the engine did not. */
static Judgment judge_termination(Survey *survey) {
    enum { LAPS = 3 };
    const Shape *shape = shape_of(survey);
    if (!shape->endless)
        return if_complete(survey->complete, VERDICT_HOLDS, "");
    uint32_t state = 0;
    while (!shape->cyclic[shape->components.of_node.items[state]])
        state++;
    Ids path = shortest_path(survey->space, state), cycle = shortest_cycle(survey->space, state);
    for (size_t i = 0; i < LAPS * cycle.count; i++)
        VEC_PUSH(&path, cycle.items[i % cycle.count]);
    VEC_FREE(&cycle);
    return shown(VERDICT_VIOLATED, path, "an execution never ends");
}

static void add_lead(Judgment *judgment, const Outcomes *outcomes, const Outcome *outcome) {
    judgment->leads[judgment->lead_count++] = (Lead){outcome_path(outcomes, outcome), outcome};
}

static Judgment judge_determinism(Survey *survey) {
    const Outcomes *all = outcomes_of(survey, ALL_ITEMS);
    if (all->list.count < 2) {
        bool none = all->list.count == 0;
        return if_complete(survey->complete && !all->cut_short,
                           none || all->infinite ? VERDICT_VIOLATED : VERDICT_HOLDS,
                           none            ? "there is no outcome, since no execution ends"
                           : all->infinite ? "there are infinitely many outcomes"
                                           : "");
    }
    Judgment judgment =
        if_complete(true, VERDICT_VIOLATED, "two executions have different outcomes");
    add_lead(&judgment, all, &all->list.items[0]);
    add_lead(&judgment, all, &all->list.items[1]);
    return judgment;
}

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

bool outcome_allowed(const Property *property, const Outputs *outputs, const Outcome *outcome) {
    for (size_t i = 0; i < property->list_count; i++)
        if (property->kind == PROPERTY_OUTPUT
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

/* outcomes and output */
static Judgment judge_outcomes(Survey *survey, const Property *property) {
    bool exact = property->kind == PROPERTY_OUTCOMES;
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

/* A verdict that rests on a value's never being published falls if an opaque answer could be it. */
static void doubt_absence(const Survey *survey, const Property *property, Judgment *judgment) {
    const Outputs *outputs = outputs_of(survey);
    bool absent = property->kind == PROPERTY_NEVER ? judgment->verdict == VERDICT_HOLDS
                  : property->kind == PROPERTY_POSSIBLE || property->kind == PROPERTY_LIVE
                      ? judgment->verdict == VERDICT_VIOLATED
                      : false;
    for (size_t i = 0; absent && i < outputs->unknowns.count; i++) {
        if (!may_be_value(property->value,
                          item_text(outputs, key_low(outputs->unsure.keys.items[i]))))
            continue;
        judgment_free(judgment);
        *judgment = (Judgment){.verdict = VERDICT_INCOMPLETE, .stop = STOP_OPAQUE};
        describe_unknown(&judgment->reason, outputs->unknowns.items[i], STOP);
        return;
    }
}

Judgment judge(Survey *survey, const Property *property) {
    switch (property->kind) {
    case PROPERTY_DEADLOCK_FREE: return judge_deadlock(survey);
    case PROPERTY_TERMINATES: return judge_termination(survey);
    case PROPERTY_DETERMINISTIC: return judge_determinism(survey);
    case PROPERTY_OUTPUT:
    case PROPERTY_OUTCOMES: return judge_outcomes(survey, property);
    default: break;
    }
    bool *showing = outputs_showing(survey, property);
    Judgment judgment = property->kind == PROPERTY_ALWAYS ? judge_always(survey, showing)
                        : property->kind == PROPERTY_LIVE
                            ? judge_live(survey, showing)
                            : judge_showing(survey, property, showing);
    free(showing);
    doubt_absence(survey, property, &judgment);
    return judgment;
}
