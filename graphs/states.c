#include "graphs/states.h"

#include "explore/executions/story/aliases.h"
#include "explore/executions/story/provenance.h"
#include "semantics/rules/observer.h"

#include "explore/executions/narrate.h"
#include "explore/rules/state_engine.h"
#include "semantics/rules/describe.h"

#include <string.h>

/* Of the steps that one edge stands for, and of the resources of a state. */
enum { MOST_TOLD = 8 };

typedef struct {
    RulesEngine *engine;
    Drawing drawing;
    Keys states; /* a state's number is that of its node */
    Keys edges;  /* a target and a label, from the present state */
    bool overflowed;
} Walk;

static void label_move(Text *out, Walk *w, Move move) {
    Execution part = {.rules = w->engine->rules};
    trail_steps(move.trail, &part.steps);
    size_t told = 0;
    for (size_t i = 0; i < part.steps.count; i++) {
        Text line = {0};
        if (w->engine->reducer.reduction == REDUCE_NONE)
            describe_step(&line, part.rules, &part.steps.items[i]);
        else
            tell_step(&line, &part, i);
        if (line.count > 0 && told++ < MOST_TOLD) {
            text_add(out, told > 1 ? "\n" : "");
            text_add_chars(out, text_chars(&line));
        }
        text_free(&line);
    }
    if (told > MOST_TOLD)
        text_format(out, "\nand %zu more", told - MOST_TOLD);
    VEC_FREE(&part.steps);
}

/* What a call outside every transaction would see. */
static void label_contents(Text *out, Rules *rules, Environment environment) {
    Ids resources = {0};
    FOR_EVENTS (e, environment)
        if (e->kind == EVENT_STATE && !is_in_library(rules->resources.items[e->name].origin))
            VEC_PUSH(&resources, e->name);
    ids_make_set(&resources);
    for (size_t i = 0; i < MIN(resources.count, MOST_TOLD); i++) {
        const Event *state = observe(rules, environment, ROOT, resources.items[i]).state;
        if (!state || state->state.maker == SITE_CONSTRUCTOR || state->state.maker == SITE_REMOTE)
            continue;
        text_add(out, "\n");
        describe_resource(out, rules, resources.items[i]);
        text_add(out, ": ");
        describe_contents(out, rules, state->state);
    }
    if (resources.count > MOST_TOLD)
        text_format(out, "\nand %zu more", resources.count - MOST_TOLD);
    VEC_FREE(&resources);
}

/* A state is drawn as not yet visited until it has been. Node 0 is the way in. */
static void draw_move(Walk *w, uint32_t from, Move move) {
    size_t most = w->engine->engine.budget->max_states;
    StateKey key = forget(&w->engine->forgetter, move.to);
    if (most != 0 && w->states.keys.count >= most && !keys_contain(&w->states, key)) {
        w->overflowed = true;
        return;
    }
    Text label = {0};
    if (keys_add(&w->states, key)) {
        text_format(&label, "%zu", w->states.keys.count);
        label_contents(&label, w->engine->rules, recall(&w->engine->forgetter, key).environment);
        draw_node(&w->drawing, (DrawnNode){.style = NODE_DASHED}, &label);
    }
    label_move(&label, w, move);
    text_add(&label, label.count == 0 && from != 0 ? "τ" : "");
    draw_edge(&w->drawing, (DrawnEdge){from, keys_intern(&w->states, key) + 1, .style = EDGE_SOLID},
              &label);
    if (!keys_add(&w->edges,
                  key_pair(VEC_LAST(&w->drawing.edges).to, VEC_LAST(&w->drawing.edges).label)))
        w->drawing.edges.count--;
}

static void visit(Walk *w, uint32_t node) {
    RulesEngine *engine = w->engine;
    ArenaMark mark = arena_mark(&engine->rules->scratch);
    Configuration from = recall(&engine->forgetter, w->states.keys.items[node - 1]);
    Moves moves = {0};
    moves_from(&engine->reducer, from, &moves);
    keys_free(&w->edges);
    for (size_t i = 0; i < moves.count && !reducer_stopped(&engine->reducer); i++)
        draw_move(w, node, moves.items[i]);
    DrawnNode *drawn = &w->drawing.nodes.items[node];
    Chars label = drawing_text(&w->drawing, drawn->label);
    bool is_bare = !memchr(label.bytes, '\n', label.length);
    if (!w->overflowed && !reducer_stopped(&engine->reducer))
        drawn->style = moves.count > 0 ? (is_bare ? NODE_CIRCLE : NODE_ROUNDED)
                       : final_status(engine->rules, from) != STATUS_HALTED ? NODE_OCTAGON
                       : is_bare                                            ? NODE_DOUBLE_CIRCLE
                                                                            : NODE_DOUBLE_BOX;
    VEC_FREE(&moves);
    arena_rewind(&engine->rules->scratch, mark);
}

static void add_caption(Drawing *drawing, size_t states, StopReason stop) {
    size_t styles[NODE_STYLES] = {0};
    for (size_t i = 0; i < drawing->nodes.count; i++)
        styles[drawing->nodes.items[i].style]++;
    Text caption = {0};
    text_format(&caption, "%zu state%s", states, plural(states));
    if (styles[NODE_DOUBLE_CIRCLE] + styles[NODE_DOUBLE_BOX] > 0)
        text_format(&caption, ", %zu halted (double %s)",
                    styles[NODE_DOUBLE_CIRCLE] + styles[NODE_DOUBLE_BOX],
                    styles[NODE_DOUBLE_BOX] > 0 ? "border" : "circle");
    if (styles[NODE_OCTAGON] > 0)
        text_format(&caption, ", %zu blocked (octagon)", styles[NODE_OCTAGON]);
    if (stop)
        text_add(&caption, "\nIncomplete: dashed states were not followed");
    draw_caption(drawing, &caption);
}

/* The search keeps no bindings, so the first safe steps are taken one by one, for the aliases. */
static Move first_move_with_aliases(RulesEngine *engine, Aliases *aliases) {
    Reducer literal = {.rules = engine->rules, .keeping = KEEP_LITERAL};
    Move move = {0};
    if (engine->reducer.reduction == REDUCE_FULL)
        *aliases = first_aliases(&literal, &move);
    reducer_free(&literal);
    if (!move.trail)
        return first_move(&engine->reducer);
    engine->rules->aliases = aliases;
    return move;
}

StateGraph draw_states(Program *program, const SearchOptions *options) {
    Walk w = {.engine = rules_engine_new(program, options->rules, options->reduction)};
    draw_node(&w.drawing, (DrawnNode){.style = NODE_POINT}, NULL);
    Aliases aliases = {0};
    draw_move(&w, 0, first_move_with_aliases(w.engine, &aliases));
    for (uint32_t node = 1;
         node <= w.states.keys.count && !w.overflowed && !budget_stopped(program->budget); node++) {
        visit(&w, node);
        budget_progress(program->budget, w.states.keys.count, w.states.keys.count - node);
    }
    StopReason stop = w.overflowed               ? STOP_STATES
                      : w.engine->rules->sampled ? STOP_SAMPLED
                                                 : budget_stopped(program->budget);
    add_caption(&w.drawing, w.states.keys.count, stop);
    StateGraph graph = {w.drawing, w.states.keys.count, stop};
    aliases_free(&aliases);
    keys_free(&w.states);
    keys_free(&w.edges);
    engine_free(&w.engine->engine);
    return graph;
}
