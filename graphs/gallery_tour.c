#include "graphs/gallery_tour.h"

#include "explore/executions/story/aliases.h"
#include "semantics/rules/describe.h"

#include "explore/reduce/races.h"
#include "graphs/canonical.h"
#include <pthread.h>

typedef struct {
    Visitor visitor;
    Gallery *gallery;
    TourMethod method;
    pthread_mutex_t lock; /* for the gallery */
    Drawing drawn;
} Collector;

bool add_exhibit(Gallery *g, Exhibit exhibit, const Drawing *drawing, Chars form) {
    if (texts_intern(&g->forms, form) <= g->exhibits.count)
        return false;
    exhibit.size = drawing_size(drawing);
    exhibit.form = texts_get(&g->forms, (uint32_t)g->exhibits.count + 1);
    VEC_PUSH(&g->exhibits, exhibit);
    return true;
}

static Drawing draw_visit(const Gallery *g, const Visit *visit, const Outputs *outputs,
                          Outcome outcome, Names names) {
    Rules *rules = visit->reducer->rules;
    Steps steps = {0};
    Ids aborted = {0};
    trail_steps(visit->reached.trail, &steps);
    add_aborted(rules, &steps, &aborted);
    Scene scene = {rules,
                   issue_all(visit->reducer, visit->reached).to,
                   {aborted.items, aborted.count},
                   outputs,
                   outcome,
                   .names = names};
    Aliases aliases = names == NAMES_BLANK ? (Aliases){0} : aliases_in(rules, &steps);
    rules->aliases = names == NAMES_BLANK ? NULL : &aliases;
    Drawing drawing = draw_scene(&scene, g->question.picture);
    rules->aliases = NULL;
    aliases_free(&aliases);
    VEC_FREE(&steps);
    VEC_FREE(&aborted);
    return drawing;
}

/* Executions of one form may differ in which of a table's resources plays which part. */
static uint64_t wording_of(const Visit *visit) {
    Rules *rules = visit->reducer->rules;
    Steps steps = {0};
    trail_steps(visit->reached.trail, &steps);
    Aliases aliases = aliases_in(rules, &steps);
    rules->aliases = &aliases;
    uint64_t wording = 0;
    Text text = {0};
    for (const Step *step = steps.items; step < steps.items + steps.count; step++) {
        if (step_rule(step) != RULE_ENVPROCESS ||
            call_class(event_call(step->call)) != CLASS_METHOD)
            continue;
        text.count = 0;
        describe_operation(&text, rules, event_call(step->call), step->label.value);
        wording += hash_bytes(text.items, text.count);
    }
    rules->aliases = NULL;
    aliases_free(&aliases);
    text_free(&text);
    VEC_FREE(&steps);
    return wording;
}

static void keep(Collector *c, const Visit *visit, const Outputs *outputs, Outcome outcome) {
    Gallery *g = c->gallery;
    const Budget *budget = visit->reducer->rules->program->budget;
    Drawing drawing = draw_visit(g, visit, outputs, outcome, NAMES_BLANK);
    Text form = {0};
    bool drawn = canonical_form(&drawing, budget, &form) && !budget_stopped(budget);
    uint64_t wording = wording_of(visit);
    pthread_mutex_lock(&c->lock);
    bool is_new = drawn && add_exhibit(g, (Exhibit){.toured = true}, &drawing, text_chars(&form));
    Exhibit *exhibit =
        drawn ? &g->exhibits.items[texts_intern(&g->forms, text_chars(&form)) - 1] : NULL;
    if (is_new)
        exhibit->outcome = outcome_copy(&g->engine->engine.outputs, &g->arena, outputs, &outcome);
    if (is_new || (drawn && exhibit->toured && wording < exhibit->wording)) {
        exhibit->method = c->method;
        exhibit->wording = wording;
        exhibit->route = (WordList){
            arena_copy(&g->arena, visit->route.items, visit->route.count, sizeof(uint32_t)),
            visit->route.count};
    }
    pthread_mutex_unlock(&c->lock);
    text_free(&form);
    drawing_free(&drawing);
}

static VisitResult collect(Visitor *visitor, const Visit *visit) {
    Collector *c = (Collector *)visitor;
    const GalleryQuestion *question = &c->gallery->question;
    Outputs outputs = {0};
    Outcome outcome = visit_outcome(visit, &outputs);
    if (!question->outcome ||
        outcome_compare(question->outputs, question->outcome, &outputs, &outcome) == 0)
        keep(c, visit, &outputs, outcome);
    outputs_free(&outputs);
    return VISIT_GO_ON;
}

static TourOptions options_of(Collector *c, size_t max_events) {
    const SearchOptions *search = &c->gallery->question.search;
    return (TourOptions){search->rules, c->method,     search->jobs,
                         max_events,    .exact = true, .visitor = &c->visitor};
}

/* The other views show versions and boundaries, whose order a tour does not keep. */
bool tour_gallery(Gallery *g, size_t max_events) {
    Program *program = g->engine->rules->program;
    const SearchOptions *search = &g->question.search;
    if (g->question.picture.view != VIEW_OPERATIONS || search->reduction != REDUCE_FULL ||
        !can_tour(program, search->rules))
        return false;
    Collector c = {{.ended = collect}, g, .lock = PTHREAD_MUTEX_INITIALIZER};
    Toured toured = {.end = TOUR_PREMISE_FAILED};
    for (; toured.end == TOUR_PREMISE_FAILED; c.method++) {
        TourOptions options = options_of(&c, max_events);
        toured = tour(program, &options);
    }
    pthread_mutex_destroy(&c.lock);
    g->states += toured.moves;
    g->stop = budget_stopped(program->budget) ? budget_stopped(program->budget) : toured.doubt;
    return toured.end == TOUR_FINISHED;
}

static VisitResult draw_again(Visitor *visitor, const Visit *visit) {
    Outputs outputs = {0};
    ((Collector *)visitor)->drawn = draw_visit(((Collector *)visitor)->gallery, visit, &outputs,
                                               visit_outcome(visit, &outputs), NAMES_FRESH);
    outputs_free(&outputs);
    return VISIT_ENOUGH;
}

Drawing draw_toured(Gallery *g, const Exhibit *exhibit) {
    Collector c = {{.ended = draw_again}, g, .method = exhibit->method};
    TourOptions options = options_of(&c, 0);
    tour_again(g->engine->rules->program, &options, exhibit->route);
    return c.drawn;
}
