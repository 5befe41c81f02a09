#include "props/temporal/product.h"

#include "explore/search/shortest_paths.h"

/* The obligations of a property whose names are not bound yet. */
#define UNSTARTED UINT64_MAX

static const Choice not_yet = {UNSTARTED, UINT64_MAX, 0}, anything = {WHOLE_FORMULA, 0, 0};

static Choices choices_at(Product *p, Obligations now, uint32_t state, Output output) {
    if (!p->automaton.formula)
        return (Choices){&anything, 1};
    Valuation valuation =
        p->observer ? observe_state(p->observer, p->space, state) : (Valuation){.bound = true};
    if (!valuation.bound)
        return (Choices){&not_yet, 1};
    return automaton_step(&p->automaton, now == UNSTARTED ? WHOLE_FORMULA : now, valuation.truths,
                          &p->space->engine->outputs, output);
}

static uint32_t reach(Product *p, uint32_t state, const Choice *choice, uint32_t arrival) {
    uint32_t node =
        keys_intern(&p->nodes, key_pair(state, keys_intern(&p->obligations, choice->next)));
    if (node == p->arrivals.count)
        VEC_PUSH(&p->arrivals, arrival);
    if (choice->next == 0 && p->doomed == NO_NODE)
        p->doomed = node;
    return node;
}

static void add_moves(Product *p, Obligations now, uint32_t edge, uint32_t state, Output output) {
    Choices choices = choices_at(p, now, state, output);
    for (const Choice *choice = choices.items; choice < choices.items + choices.count; choice++) {
        digraph_add_edge(&p->graph, reach(p, state, choice, (uint32_t)p->moves.count));
        VEC_PUSH(&p->moves, (Stride){edge, choice});
    }
}

static void expand(Product *p, uint32_t node) {
    const Space *space = p->space;
    uint32_t state = node_state(p, node);
    Obligations now = p->obligations.keys.items[key_low(p->nodes.keys.items[node])];
    size_t first = digraph_first(&space->graph, state), end = digraph_end(&space->graph, state);
    digraph_add_node(&p->graph);
    for (size_t edge = first; edge < end; edge++)
        add_moves(p, now, (uint32_t)edge, space->graph.targets.items[edge],
                  space->outputs.items[edge]);
    if (first == end && p->automaton.formula && space_status(space, state) != STATUS_RUNNING)
        add_moves(p, now, STAYS, state, 0);
}

Product product_new(const Space *space, Observer *observer, const Formula *formula, Aim aim) {
    Product p = {
        space, observer, {formula, aim, .budget = space->engine->budget}, .doomed = NO_NODE};
    Choices first = choices_at(&p, UNSTARTED, 0, space->first_output);
    for (const Choice *choice = first.items; choice < first.items + first.count; choice++)
        if (reach(&p, 0, choice, NO_NODE) == p.openings.count)
            VEC_PUSH(&p.openings, choice);
    for (uint32_t node = 0;
         node < p.nodes.keys.count && p.doomed == NO_NODE && !budget_stopped(space->engine->budget);
         node++)
        expand(&p, node);
    return p;
}

void product_free(Product *p) {
    automaton_free(&p->automaton);
    keys_free(&p->obligations);
    keys_free(&p->nodes);
    digraph_free(&p->graph);
    VEC_FREE(&p->moves);
    VEC_FREE(&p->arrivals);
    VEC_FREE(&p->openings);
}

uint32_t move_source(const Product *p, uint32_t move) { return digraph_source(&p->graph, move); }

/* Those that the formula does not see go first. */
static void add_publications(const Product *p, Output output, const Choice *choice, Ids *out) {
    WordList items = output_items(&p->space->engine->outputs, output),
             order = words_get(&p->automaton.orders, choice->order);
    Ids seen = {0};
    for (size_t i = 0; i < order.count; i++)
        *ids_at(&seen, order.items[i]) = true;
    for (size_t i = 0; i < items.count; i++)
        if (item_kind(items.items[i]) == ITEM_PUBLISHED && !*ids_at(&seen, i))
            VEC_PUSH(out, items.items[i]);
    for (size_t i = 0; i < order.count; i++)
        VEC_PUSH(out, items.items[order.items[i]]);
    VEC_FREE(&seen);
}

Course course_of(const Product *p, uint32_t node, const Cycle *cycle, size_t laps) {
    Ids moves = {0};
    for (; p->arrivals.items[node] != NO_NODE; node = move_source(p, VEC_LAST(&moves)))
        VEC_PUSH(&moves, p->arrivals.items[node]);
    VEC_REVERSE(&moves);
    Course course = {.in_order = p->automaton.formula && p->automaton.formula->value_count > 0};
    for (size_t lap = 0; lap < laps; lap++) {
        for (size_t i = 0; i < cycle->ordinals.count; i++)
            *ids_at(&course.ordinals, moves.count + i) = cycle->ordinals.items[i];
        ids_add(&moves, cycle->moves.items, cycle->moves.count);
    }
    add_publications(p, p->space->first_output, p->openings.items[node], &course.publications);
    for (size_t i = 0; i < moves.count; i++) {
        Stride move = p->moves.items[moves.items[i]];
        if (move.edge == STAYS)
            continue;
        VEC_PUSH(&course.edges, move.edge);
        add_publications(p, p->space->outputs.items[move.edge], move.choice, &course.publications);
    }
    VEC_FREE(&moves);
    return course;
}
