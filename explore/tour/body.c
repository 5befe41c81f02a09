#include "explore/tour/body.h"

#include "semantics/values/pure.h"

#include "explore/rules/events.h"
#include "semantics/rules/halting.h"

enum { MOST_MOVES = 4096 };

typedef struct {
    Guide guide;
    Tourist *tourist;
    Moves *ways;
    Touches touches;
    size_t moves;
} BodyGuide;

static void refuse_unless(const BodyGuide *body, bool premise) {
    if (!premise)
        tour_end(body->tourist->tour, TOUR_PREMISE_FAILED);
}

/* A write that is left behind may land after the commit. */
static bool is_harmless(const BodyGuide *body, const Pending *pending) {
    const TourOptions *options = body->tourist->tour->options;
    if (!pending->call)
        return true;
    if (options->exact)
        return pending->kind == PENDING_CALL &&
               call_class(event_call(pending->call)) != CLASS_PRINT;
    return pending->kind == PENDING_CALL || !calls_method(pending) ||
           (site_info(site_of(pending->call->site))->flags & SITE_READS) ||
           repaired(options->rules, REPAIR_LATE_CALL);
}

static void survey(Guide *guide, Walk *walk, Level *level) {
    (void)walk;
    BodyGuide *body = (BodyGuide *)guide;
    survey_steps(body->tourist, level);
    for (size_t i = 0; i < level->prospect.count; i++) {
        const Pending *pending = &level->prospect.items[i];
        refuse_unless(body, is_harmless(body, pending));
        if (!calls_method(pending))
            continue;
        refuse_unless(body,
                      !(site_info(site_of(pending->call->site))->flags & SITE_HALTS_IF_SEALED));
        Place place = place_at(PLACE_NODE, method_resource(pending->call->site), ROOT);
        size_t known = 0;
        while (known < body->touches.count && body->touches.items[known].place != place)
            known++;
        if (known == body->touches.count)
            VEC_PUSH(&body->touches, reading(place));
    }
}

static void prepare(Guide *guide, Walk *walk, const Level *level, Pending *pending, Moves *ways) {
    (void)walk;
    prepare_step(((BodyGuide *)guide)->tourist, level, pending, ways);
}

static void moved(Guide *guide, Walk *walk) {
    BodyGuide *body = (BodyGuide *)guide;
    tell_move(body->tourist, walk);
    refuse_unless(body, ++body->moves <= MOST_MOVES);
}

/* A call that blocks could be woken by an older transaction's commit. */
static void ended(Guide *guide, Walk *walk) {
    BodyGuide *body = (BodyGuide *)guide;
    const Level *level = walk_level(walk, 0);
    refuse_unless(body, level->prospect.count == 0);
    VEC_PUSH(body->ways, level->reached);
}

static void walk_body(BodyGuide *body, Move begun) {
    Tourist *t = body->tourist;
    Path path = begun.trail->step.label.path;
    settle_fully(t, &begun);
    Forks forks;
    forks_init(&forks, 1);
    Walk walk = {&t->reducer, &t->names, &forks, 0, &body->guide, path, .keeps_scratch = true};
    walk_begin(&walk, begun, NULL);
    for (Branch branch; !t->tour->forks.over && (branch = forks_take(&forks, 0)).fork;
         fork_release(&forks, branch.fork))
        walk_take(&walk, branch);
    walk_free(&walk);
    forks_free(&forks);
}

void prepare_body(Tourist *t, const Level *level, Pending *begin, Moves *ways) {
    BodyGuide body = {{survey, prepare, moved, ended}, t, .ways = ways};
    for (size_t i = 0; i < begin->around.count; i++)
        VEC_PUSH(&body.touches, reading(begin->around.items[i]));
    Moves begun = {0};
    add_ways(&t->reducer, level->reached, begin, &begun);
    if (begun.count > 0)
        walk_body(&body, begun.items[0]);
    VEC_FREE(&begun);
    begin->impact = impact_of(t->reducer.rules, &body.touches);
}

bool only_retries(const Program *program, const Focus *at) {
    const Term *fallback = at->term->parts[FALLBACK];
    if (!can_call_function(fallback) || fallback->count > 1)
        return false;
    const Function *again = closure_function(program, fallback->parts[CALLEE]->value);
    if (again->arity > 0 || again->body->kind != TERM_ATOMIC ||
        again->body->origin != at->term->origin)
        return false;
    const Term *written = again->body->parts[FALLBACK];
    return written->kind == TERM_CALL && written->parts[CALLEE]->kind == TERM_VARIABLE &&
           written->parts[CALLEE]->name == again->group_size - 1 - again->index;
}

static bool has_cause(const Rules *rules, const Event *call, Name k) {
    WordList causes = words_get(&rules->causes, call->causes);
    for (size_t i = 0; i < causes.count; i++)
        if (causes.items[i] == k)
            return true;
    return false;
}

/* It cannot if its one write waits for all its other calls, and nothing that shows comes after. */
bool can_be_cut(Rules *rules, Environment environment, Path path) {
    const Event *write = NULL;
    FOR_EVENTS (e, environment) {
        if (!path_is_prefix(rules, path, e->path))
            continue;
        SiteClass class = e->kind == EVENT_CALL ? call_class(event_call(e)) : CLASS_PURE;
        bool shows =
            class != CLASS_PURE || e->kind == EVENT_INIT ||
            (e->kind == EVENT_CALL && !is_stop(pure_call(rules->heap, event_call(e)).error));
        if (e->path != path || e->kind == EVENT_INIT ||
            (e->kind == EVENT_STATE && write && e->from[0]) ||
            (shows && e != write && (!write || !has_cause(rules, write, e->name))))
            return true;
        if (e->kind == EVENT_STATE && !write)
            write = e->call;
    }
    return false;
}
