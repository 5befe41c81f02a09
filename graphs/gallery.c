/* A search of the event graphs, depth first so that a limit still leaves some finished ones. What
 * an execution has shown, and which transactions it has aborted, are in a picture but not in the
 * events. So they are kept beside each state, as its past. */
#include "graphs/gallery.h"

#include "explore/executions/story/aliases.h"

#include "explore/reduce/races.h"
#include "graphs/canonical.h"
#include "graphs/gallery_tour.h"
#include "props/claims/probe.h"

#include <string.h>

/* Where some execution may be endless, the bound rises until there are enough graphs or states. */
enum { FIRST_BOUND = 32, ENDLESS_BOUND = 500, LAST_BOUND = 6000 };
enum { ENOUGH_GRAPHS = 10, ENOUGH_STATES = 20000 };

enum { QUICK_BOUND = 200, QUICK_STATES = 1000 };

/* The parts of a past, each a list in `pasts`. Only the printed items keep their order. */
enum { PAST_ITEMS, PAST_PRINTED, PAST_ABORTED, PAST_PARTS };

typedef struct {
    Gallery *gallery;
    size_t max_states;
    Keys states, visits; /* a visit is a state and a past */
    Ids stack;
} Rounds;

static WordList past_part(const Gallery *g, uint32_t past, size_t part) {
    return past == 0 ? (WordList){0} : words_get(&g->pasts, words_get(&g->pasts, past).items[part]);
}

static void add_words(Ids *out, WordList words) {
    for (size_t i = 0; i < words.count; i++)
        VEC_PUSH(out, words.items[i]);
}

static uint32_t past_after(Gallery *g, uint32_t past, Move move, Output output) {
    Ids parts[PAST_PARTS] = {0};
    for (size_t part = 0; part < PAST_PARTS; part++)
        add_words(&parts[part], past_part(g, past, part));
    WordList items = output_items(&g->engine->engine.outputs, output);
    for (size_t i = 0; i < items.count; i++) {
        Ids *part = &parts[item_kind(items.items[i]) == ITEM_PRINTED ? PAST_PRINTED : PAST_ITEMS];
        VEC_PUSH(part, items.items[i]);
    }
    Steps steps = {0};
    trail_steps(move.trail, &steps);
    add_aborted(g->engine->rules, &steps, &parts[PAST_ABORTED]);
    VEC_FREE(&steps);
    ids_sort(&parts[PAST_ITEMS]);
    ids_sort(&parts[PAST_ABORTED]);
    uint32_t lists[PAST_PARTS];
    for (size_t part = 0; part < PAST_PARTS; part++) {
        lists[part] = words_intern(&g->pasts, parts[part].items, parts[part].count);
        VEC_FREE(&parts[part]);
    }
    return words_intern(&g->pasts, lists, PAST_PARTS);
}

static Exhibit exhibit_of(Gallery *g, StateKey state, uint32_t past, Status status) {
    Ids items = {0};
    add_words(&items, past_part(g, past, PAST_ITEMS));
    add_words(&items, past_part(g, past, PAST_PRINTED));
    Outcome outcome = outcome_of(&g->engine->engine.outputs, &g->arena,
                                 (WordList){items.items, items.count}, status);
    VEC_FREE(&items);
    return (Exhibit){.state = state, .past = past, .outcome = outcome};
}

static Drawing draw_exhibit(Gallery *g, const Exhibit *exhibit, Names names) {
    HistoryEngine *engine = g->engine;
    ArenaMark mark = arena_mark(&engine->rules->scratch);
    Configuration at = history_recall(engine, exhibit->state);
    if (exhibit->outcome.status != STATUS_RUNNING)
        at = issue_all(&engine->reducer, (Move){.to = at}).to;
    Scene scene = {.rules = engine->rules,
                   .at = at,
                   .aborted = past_part(g, exhibit->past, PAST_ABORTED),
                   .outputs = &engine->engine.outputs,
                   .outcome = exhibit->outcome,
                   .names = names};
    Drawing drawing = draw_scene(&scene, g->question.picture);
    arena_rewind(&engine->rules->scratch, mark);
    return drawing;
}

/* A history keeps no bindings. But it names a resource by its content, so those that are made
 * before any race are made again with the same names. */
static Drawing draw_with_aliases(Gallery *g, const Exhibit *exhibit) {
    Rules *rules = g->engine->rules;
    ArenaMark mark = arena_mark(&rules->scratch);
    Aliases aliases = first_aliases(&g->engine->reducer, &(Move){0});
    arena_rewind(&rules->scratch, mark);
    rules->aliases = &aliases;
    Drawing drawing = draw_exhibit(g, exhibit, NAMES_FRESH);
    rules->aliases = NULL;
    aliases_free(&aliases);
    return drawing;
}

/* Otherwise the steps before the first race may be what ran out of time or room. */
static bool can_start_again(StopReason stop) { return stop <= STOP_STATES || stop >= STOP_SAMPLED; }

Drawing gallery_draw(Gallery *g, const Exhibit *exhibit) {
    Program *program = g->engine->rules->program;
    Budget *budget = program->budget, unstopped = {0};
    program_set_budget(program, &unstopped);
    Drawing drawing = exhibit->toured ? draw_toured(g, exhibit)
                      : can_start_again(budget_stopped(budget))
                          ? draw_with_aliases(g, exhibit)
                          : draw_exhibit(g, exhibit, NAMES_FRESH);
    program_set_budget(program, budget);
    return drawing;
}

/* Returns whether it was kept, as a new picture. */
static bool consider(Gallery *g, Exhibit exhibit) {
    const GalleryQuestion *question = &g->question;
    const Budget *budget = g->engine->engine.budget;
    if (question->outcome && outcome_compare(question->outputs, question->outcome,
                                             &g->engine->engine.outputs, &exhibit.outcome) != 0)
        return false;
    Drawing drawing = draw_exhibit(g, &exhibit, NAMES_BLANK);
    Text form = {0};
    bool fresh = canonical_form(&drawing, budget, &form) && !budget_stopped(budget) &&
                 add_exhibit(g, exhibit, &drawing, text_chars(&form));
    text_free(&form);
    drawing_free(&drawing);
    return fresh;
}

/* Stacks the new visits, the first on top. */
static void arrive(Rounds *rounds, uint32_t past, const Successors *next) {
    Gallery *g = rounds->gallery;
    size_t most = rounds->max_states;
    for (size_t i = next->count; i-- > 0;) {
        uint64_t visit =
            key_pair(keys_intern(&rounds->states, next->items[i].state),
                     past_after(g, past, g->engine->moves.items[i], next->items[i].output));
        if (most != 0 && rounds->visits.keys.count >= most && !keys_contain(&rounds->visits, visit))
            g->stop = STOP_STATES;
        else if (keys_add(&rounds->visits, visit))
            VEC_PUSH(&rounds->stack, (uint32_t)rounds->visits.keys.count - 1);
    }
}

/* Publications count towards the bound, since a program can publish for ever with no event. */
static bool is_past_bound(Gallery *g, StateKey state, uint32_t past) {
    return g->max_events != 0 && words_get(&g->engine->lists, key_low(state)).count +
                                         past_part(g, past, PAST_ITEMS).count >
                                     g->max_events;
}

static void visit(Rounds *rounds, uint64_t key) {
    Gallery *g = rounds->gallery;
    StateKey state = rounds->states.keys.items[key_high(key)];
    uint32_t past = key_low(key);
    Successors next = {0};
    Status status = history_successors(g->engine, &state, &next);
    size_t waiting = rounds->stack.count;
    if (budget_stopped(g->engine->engine.budget)) {
        /* The successors mean nothing. */
    } else if (status != STATUS_RUNNING) {
        ArenaMark mark = arena_mark(&g->arena);
        if (!consider(g, exhibit_of(g, state, past, status)))
            arena_rewind(&g->arena, mark);
    } else if (is_past_bound(g, state, past)) {
        g->stop = g->stop ? g->stop : STOP_EVENTS;
    } else {
        arrive(rounds, past, &next);
    }
    if (status == STATUS_RUNNING && rounds->stack.count == waiting && !g->has_beginning) {
        g->beginning = exhibit_of(g, state, past, status);
        g->has_beginning = true;
    }
    VEC_FREE(&next);
}

/* Adds to the exhibits. */
static void search(Gallery *g, size_t max_states) {
    Rounds rounds = {.gallery = g, .max_states = max_states};
    Budget *budget = g->engine->engine.budget;
    Arena *scratch = &g->engine->rules->scratch;
    ArenaMark mark = arena_mark(scratch);
    Successors first = {0};
    g->stop = STOP_NONE;
    history_successors(g->engine, NULL, &first);
    arrive(&rounds, 0, &first);
    while (rounds.stack.count > 0 && g->stop != STOP_STATES && !budget_stopped(budget)) {
        arena_rewind(scratch, mark);
        visit(&rounds, rounds.visits.keys.items[VEC_POP(&rounds.stack)]);
        budget_progress(budget, rounds.visits.keys.count, rounds.stack.count);
    }
    arena_rewind(scratch, mark);
    if (budget_stopped(budget))
        g->stop = budget_stopped(budget);
    else if (!g->stop)
        g->stop = g->engine->engine.doubt;
    g->states = rounds.visits.keys.count;
    VEC_FREE(&first);
    keys_free(&rounds.states);
    keys_free(&rounds.visits);
    VEC_FREE(&rounds.stack);
}

static void deepen(Gallery *g, bool endless) {
    for (g->max_events = FIRST_BOUND;; g->max_events += g->max_events / 4) {
        search(g, g->engine->engine.budget->max_states);
        bool enough = endless && (g->exhibits.count >= ENOUGH_GRAPHS ||
                                  g->max_events >= ENDLESS_BOUND || g->states >= ENOUGH_STATES);
        if (g->stop != STOP_EVENTS || enough || g->max_events >= LAST_BOUND)
            return;
    }
}

static int by_outcome(const void *left, const void *right, void *outputs) {
    const Exhibit *a = left, *b = right;
    int order = outcome_compare(outputs, &a->outcome, outputs, &b->outcome);
    if (order != 0 || a->size != b->size)
        return order != 0 ? order : ORDER(a->size, b->size);
    return a->form.length != b->form.length ? ORDER(a->form.length, b->form.length)
                                            : memcmp(a->form.bytes, b->form.bytes, a->form.length);
}

/* A quick search settles most programs. For the rest, finding out whether they need a bound may use
 * up the budget, and the quick search's graphs are then all that there is to show. */
static void search_within_reason(Gallery *g, Program *program) {
    size_t most = program->budget->max_states;
    g->max_events = QUICK_BOUND;
    search(g, most != 0 ? MIN(most, QUICK_STATES) : QUICK_STATES);
    if (g->stop != STOP_STATES && g->stop != STOP_EVENTS)
        return;
    Probed probed = probe_endless(program, g->question.search.rules, NULL);
    if (probed != PROBED_ENDLESS && !budget_stopped(program->budget) &&
        tour_gallery(g, probed == PROBED_FINITE ? 0 : LAST_BOUND))
        return;
    if (budget_stopped(program->budget)) {
        g->stop = budget_stopped(program->budget);
    } else if (probed == PROBED_FINITE) {
        g->max_events = 0;
        search(g, most);
    } else {
        if (probed ==
            PROBED_ENDLESS) { /* its long executions come first, and short ones are wanted */
            g->exhibits.count = 0;
            g->has_beginning = false;
            texts_free(&g->forms);
        }
        deepen(g, probed == PROBED_ENDLESS);
    }
}

Gallery gallery_collect(Program *program, const GalleryQuestion *question) {
    Gallery g = {
        .question = *question,
        .engine = history_engine_new(program, question->search.rules, question->search.reduction),
        .max_events = question->max_events};
    if (question->max_events != 0)
        search(&g, program->budget->max_states);
    else
        search_within_reason(&g, program);
    if (g.exhibits.count > 1)
        qsort_r(g.exhibits.items, g.exhibits.count, sizeof(Exhibit), by_outcome,
                &g.engine->engine.outputs);
    return g;
}

void gallery_free(Gallery *g) {
    engine_free(&g->engine->engine);
    VEC_FREE(&g->exhibits);
    words_free(&g->pasts);
    texts_free(&g->forms);
    arena_free(&g->arena);
}
