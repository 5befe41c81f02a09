/* A second search, over pairs of a state and the output so far. It keeps to states from which some
 * execution ends, and goes round loops with output one lap at a time, so each pass is finite. */
#include "explore/search/outcomes.h"

#include "semantics/values/print.h"

#include <string.h>

/* Of infinitely many outcomes, about this many are listed, if they are quickly found. */
enum { ENOUGH_OUTCOMES = 10, MOST_LAPS = 10, SPARE_VISITS = 100000 };

typedef struct {
    const Space *space;
    const Shape *shape;
    Outputs *outputs;
    unsigned kinds;
    Words bags;           /* sorted lists of the items that have no order */
    Keys printings;       /* the printed text: an earlier printing plus one, and an item */
    Keys pasts;           /* a bag, and a printing plus one */
    VEC(uint64_t) visits; /* a state and a past */
    uint32_t *first_past; /* by state, plus one. Most states have no other. */
    Keys other_visits;
    Keys found; /* a status and a past */
    VEC(Arrival) next_lap;
    Outcomes result;
} Gathering;

/* Numbers within texts compare by value. */
static int compare_texts(Chars a, Chars b) {
    int order = strverscmp(a.bytes, b.bytes);
    if (order == 0 && a.length == b.length)
        return memcmp(a.bytes, b.bytes, a.length);
    return order != 0 ? order : ORDER(a.length, b.length);
}

static int compare_items(const void *left, const void *right, void *context) {
    const Item *a = left, *b = right;
    return compare_texts(item_text(context, *a), item_text(context, *b));
}

static void sort_items(Outputs *outputs, Ids *items) {
    if (items->count > 1)
        qsort_r(items->items, items->count, sizeof(Item), compare_items, outputs);
}

Outcome outcome_of(Outputs *outputs, Arena *arena, WordList items, Status status) {
    Outcome outcome = {.status = status};
    Ids kinds[ITEM_KINDS] = {0};
    Text printed = {0};
    for (size_t i = 0; i < items.count; i++) {
        if (item_kind(items.items[i]) == ITEM_PRINTED)
            text_add_chars(&printed, item_text(outputs, items.items[i]));
        else
            VEC_PUSH(&kinds[item_kind(items.items[i])], items.items[i]);
    }
    if (printed.count > 0)
        VEC_PUSH(&kinds[ITEM_PRINTED], item_of(outputs, ITEM_PRINTED, text_chars(&printed)));
    text_free(&printed);
    for (size_t kind = 0; kind < ITEM_KINDS; kind++) {
        sort_items(outputs, &kinds[kind]);
        outcome.items[kind].count = kinds[kind].count;
        ARENA_ADOPT(arena, outcome.items[kind].items, &kinds[kind]);
    }
    return outcome;
}

Outcome outcome_copy(Outputs *to, Arena *arena, const Outputs *from, const Outcome *outcome) {
    Ids items = {0};
    for (ItemKind kind = 0; kind < ITEM_KINDS; kind++)
        for (size_t i = 0; i < outcome->items[kind].count; i++)
            VEC_PUSH(&items, item_of(to, kind, item_text(from, outcome->items[kind].items[i])));
    Outcome copy = outcome_of(to, arena, (WordList){items.items, items.count}, outcome->status);
    VEC_FREE(&items);
    return copy;
}

int outcome_compare(const Outputs *outputs_a, const Outcome *a, const Outputs *outputs_b,
                    const Outcome *b) {
    for (size_t kind = 0; kind < ITEM_KINDS; kind++) {
        WordList x = a->items[kind], y = b->items[kind];
        for (size_t i = 0; i < x.count && i < y.count; i++) {
            int order =
                compare_texts(item_text(outputs_a, x.items[i]), item_text(outputs_b, y.items[i]));
            if (order != 0)
                return order;
        }
        if (x.count != y.count)
            return ORDER(x.count, y.count);
    }
    return ORDER(a->status, b->status);
}

void outcome_print(Text *out, const Outputs *outputs, const Outcome *outcome) {
    static const char *const labels[] = {
        [ITEM_PRINTED] = "printed", [ITEM_ERROR] = "error", [ITEM_CALL] = "called"};
    WordList published = outcome->items[ITEM_PUBLISHED];
    text_add(out, published.count == 0 ? "(nothing)" : "");
    for (size_t i = 0; i < published.count; i++) {
        text_add(out, i > 0 ? " | " : "");
        text_add_chars(out, item_text(outputs, published.items[i]));
    }
    text_add(out, outcome->status == STATUS_BLOCKED ? "  [blocked]" : "");
    for (size_t kind = ITEM_PRINTED; kind < ITEM_KINDS; kind++) {
        for (size_t i = 0; i < outcome->items[kind].count; i++) {
            text_format(out, "  [%s ", labels[kind]);
            (kind == ITEM_PRINTED ? print_quoted : text_add_chars)(
                out, item_text(outputs, outcome->items[kind].items[i]));
            text_add(out, "]");
        }
    }
}

static void add_bag(const Gathering *g, uint32_t past, Ids *items) {
    WordList bag = words_get(&g->bags, key_high(g->pasts.keys.items[past]));
    for (size_t i = 0; i < bag.count; i++)
        VEC_PUSH(items, bag.items[i]);
}

static bool counts(const Gathering *g, Item item) { return (g->kinds >> item_kind(item) & 1) != 0; }

static bool shows(const Gathering *g, Output output) {
    WordList items = output_items(g->outputs, output);
    for (size_t i = 0; i < items.count; i++)
        if (counts(g, items.items[i]))
            return true;
    return false;
}

static uint32_t extend(Gathering *g, uint32_t past, Output output) {
    if (!shows(g, output))
        return past;
    WordList items = output_items(g->outputs, output);
    uint32_t printing = key_low(g->pasts.keys.items[past]);
    Ids bag = {0};
    add_bag(g, past, &bag);
    for (size_t i = 0; i < items.count; i++) {
        if (!counts(g, items.items[i]))
            continue;
        if (item_kind(items.items[i]) == ITEM_PRINTED)
            printing = keys_intern(&g->printings, key_pair(printing, items.items[i])) + 1;
        else
            VEC_PUSH(&bag, items.items[i]);
    }
    ids_sort(&bag);
    uint32_t extended =
        keys_intern(&g->pasts, key_pair(words_intern(&g->bags, bag.items, bag.count), printing));
    VEC_FREE(&bag);
    return extended;
}

static void record(Gathering *g, uint32_t visit, uint32_t past, Status status) {
    if (!keys_add(&g->found, key_pair(status, past)))
        return;
    Ids items = {0};
    for (uint32_t p = key_low(g->pasts.keys.items[past]); p != 0;
         p = key_high(g->printings.keys.items[p - 1]))
        VEC_PUSH(&items, key_low(g->printings.keys.items[p - 1]));
    VEC_REVERSE(&items);
    add_bag(g, past, &items);
    Outcome outcome =
        outcome_of(g->outputs, &g->result.arena, (WordList){items.items, items.count}, status);
    outcome.visit = visit;
    VEC_PUSH(&g->result.list, outcome);
    VEC_FREE(&items);
}

static void arrive(Gathering *g, uint32_t state, uint32_t past, Arrival arrival) {
    if (g->first_past[state] == 0)
        g->first_past[state] = past + 1;
    else if (g->first_past[state] == past + 1 || !keys_add(&g->other_visits, key_pair(state, past)))
        return;
    VEC_PUSH(&g->visits, key_pair(state, past));
    VEC_PUSH(&g->result.arrivals, arrival);
    const Digraph *graph = &g->space->graph;
    if (digraph_first(graph, state) == digraph_end(graph, state))
        record(g, (uint32_t)g->visits.count - 1, past, space_status(g->space, state));
}

static void follow(Gathering *g, Arrival arrival) {
    uint32_t past =
        extend(g, key_low(g->visits.items[arrival.before]), g->space->outputs.items[arrival.edge]);
    arrive(g, g->space->graph.targets.items[arrival.edge], past, arrival);
}

static void expand(Gathering *g, uint32_t visit) {
    const Digraph *graph = &g->space->graph;
    uint32_t state = key_high(g->visits.items[visit]);
    for (size_t edge = digraph_first(graph, state); edge < digraph_end(graph, state); edge++) {
        uint32_t target = graph->targets.items[edge];
        if (!state_can_finish(g->shape, target))
            continue;
        if (shows(g, g->space->outputs.items[edge]) && same_component(g->shape, state, target)) {
            g->result.infinite = true;
            VEC_PUSH(&g->next_lap, (Arrival){visit, (uint32_t)edge});
        } else {
            follow(g, (Arrival){visit, (uint32_t)edge});
        }
    }
}

/* Once the budget has stopped, a bounded amount of work still shows what the search found. */
static void visit_all(Gathering *g) {
    const Budget *budget = g->space->engine->budget;
    size_t grace = space_states(g->space) + SPARE_VISITS, room = SIZE_MAX;
    uint32_t visit = 0;
    for (size_t lap = 0; lap <= MOST_LAPS; lap++) {
        for (; visit < g->visits.count && visit < room; visit++) {
            if (budget_stopped(budget) &&
                (visit > grace || g->bags.table.count > SPARE_VISITS / 10)) {
                g->result.cut_short = lap == 0;
                return;
            }
            expand(g, visit);
        }
        room = lap == 0 ? 2 * (size_t)visit + SPARE_VISITS : room;
        if (g->result.list.count >= ENOUGH_OUTCOMES || lap == MOST_LAPS)
            return;
        for (size_t i = 0; i < g->next_lap.count; i++)
            follow(g, g->next_lap.items[i]);
        g->next_lap.count = 0;
    }
}

static int compare_outcomes(const void *left, const void *right, void *context) {
    const Outcome *a = left, *b = right;
    int order = outcome_compare(context, a, context, b);
    return order != 0 ? order : ORDER(a->visit, b->visit);
}

/* The same text may have been printed in different pieces. */
static void sort_outcomes(Outputs *outputs, Outcomes *outcomes) {
    Outcome *list = outcomes->list.items;
    size_t kept = 0;
    if (outcomes->list.count > 1)
        qsort_r(list, outcomes->list.count, sizeof *list, compare_outcomes, outputs);
    for (size_t i = 0; i < outcomes->list.count; i++)
        if (kept == 0 || outcome_compare(outputs, &list[kept - 1], outputs, &list[i]) != 0)
            list[kept++] = list[i];
    outcomes->list.count = kept;
}

Outcomes gather_outcomes(const Space *space, const Shape *shape) {
    return gather_items(space, shape, ALL_ITEMS);
}

Outcomes gather_items(const Space *space, const Shape *shape, unsigned kinds) {
    Gathering g = {.kinds = kinds,
                   .space = space,
                   .shape = shape,
                   .outputs = &space->engine->outputs,
                   .first_past = NEW(uint32_t, digraph_nodes(&space->graph))};
    uint32_t nothing = keys_intern(&g.pasts, 0);
    if (state_can_finish(shape, 0))
        arrive(&g, 0, extend(&g, nothing, space->first_output), (Arrival){0});
    visit_all(&g);
    sort_outcomes(g.outputs, &g.result);
    for (size_t i = 0; i < g.outputs->published.keys.count; i++)
        VEC_PUSH(&g.result.publishable, key_low(g.outputs->published.keys.items[i]));
    sort_items(g.outputs, &g.result.publishable);
    words_free(&g.bags);
    keys_free(&g.printings);
    keys_free(&g.pasts);
    VEC_FREE(&g.visits);
    free(g.first_past);
    keys_free(&g.other_visits);
    keys_free(&g.found);
    VEC_FREE(&g.next_lap);
    return g.result;
}

void outcomes_print(Text *out, const Outputs *outputs, const Outcomes *outcomes, bool endless) {
    for (size_t i = 0; i < outcomes->list.count && !outcomes->infinite; i++) {
        text_add(out, "    ");
        outcome_print(out, outputs, &outcomes->list.items[i]);
        text_add(out, "\n");
    }
    text_add(out, outcomes->infinite ? "    infinitely many outcomes\n" : "");
    text_add(out, endless ? "    endless\n" : "");
}

Ids outcome_path(const Outcomes *outcomes, const Outcome *outcome) {
    Ids edges = {0};
    for (uint32_t visit = outcome->visit; visit != 0;
         visit = outcomes->arrivals.items[visit].before)
        VEC_PUSH(&edges, outcomes->arrivals.items[visit].edge);
    VEC_REVERSE(&edges);
    return edges;
}

void outcomes_free(Outcomes *outcomes) {
    VEC_FREE(&outcomes->list);
    VEC_FREE(&outcomes->publishable);
    VEC_FREE(&outcomes->arrivals);
    arena_free(&outcomes->arena);
}
