#include "explore/executions/story/provenance.h"

#include "explore/executions/long/walk.h"
#include "explore/reduce/safe_steps.h"

#include <string.h>

/* How far outwards the binder of an argument is looked for. */
enum { FURTHEST_BINDER = 4096 };

/* What is known of one place. */
typedef struct {
    Voice voice;
    uint32_t sequel; /* the innermost `>x>` around it, in `sequels` */
    uint32_t cell;   /* of a pruning: where in `values` its value goes */
    bool in_transaction;
} Tag;

typedef VEC(Tag) Tags;

typedef struct {
    Execution *execution;
    Outlooks *outlooks;
    Provenance p;
    Tags before, after; /* all the places, split where they last changed; `after` is reversed */
    Tags fresh, sequels;
    Window window; /* of the step at hand */
    uint32_t step;
} Tracker;

static size_t tag_count(const Tracker *t) { return t->before.count + t->after.count; }

static void split_at(Tracker *t, size_t place) {
    while (t->before.count > place)
        VEC_PUSH(&t->after, VEC_POP(&t->before));
    while (t->before.count < place && t->after.count > 0)
        VEC_PUSH(&t->before, VEC_POP(&t->after));
}

static Tag tag_at(const Tracker *t, size_t place) {
    if (place >= tag_count(t))
        return (Tag){0};
    return place < t->before.count ? t->before.items[place]
                                   : t->after.items[tag_count(t) - 1 - place];
}

/* Puts the fresh tags in place of `count` old ones. */
static void replace(Tracker *t, size_t place, size_t count) {
    split_at(t, place);
    t->after.count -= MIN(count, t->after.count);
    for (size_t i = 0; i < t->fresh.count; i++)
        VEC_PUSH(&t->before, t->fresh.items[i]);
    t->fresh.count = 0;
}

static uint32_t place_of(const Tracker *t, const Focus *at) {
    return window_start(t->window) + focus_place(t->outlooks, at);
}

/* ---- Code that starts to run ---- */

/* A transaction is one thread, whatever it does within. `fork` is 0 for the first of its strands.
 */
static Tag on_new_strand(Tracker *t, Tag tag, StrandKind kind, uint32_t *fork) {
    if (tag.in_transaction)
        return tag;
    uint32_t strand = (uint32_t)t->p.strands.count;
    *fork = *fork != 0 ? *fork : strand;
    VEC_PUSH(&t->p.strands, (Strand){tag.voice.strand, *fork, kind, tag.voice.activation, t->step});
    tag.voice.strand = strand;
    return tag;
}

static void start(Tracker *t, const Term *term, Tag tag, uint32_t arguments);

static void start_branches(Tracker *t, const Term *term, Tag tag, uint32_t *fork) {
    if (term->kind == TERM_PAR) {
        start_branches(t, term->parts[LEFT], tag, fork);
        start_branches(t, term->parts[RIGHT], tag, fork);
    } else if (!term_is_stop(term)) {
        start(t, term, on_new_strand(t, tag, STRAND_BRANCH, fork), 0);
    }
}

static void start_pruning(Tracker *t, const Term *term, Tag tag, uint32_t fork) {
    Tag right = on_new_strand(t, tag, STRAND_ARGUMENT, &fork),
        left = on_new_strand(t, tag, STRAND_SCOPE, &fork);
    tag.cell = (uint32_t)t->p.values.count;
    VEC_PUSH(&t->p.values, STOP);
    VEC_PUSH(&t->fresh, tag);
    start(t, term->parts[LEFT], left, fork);
    start(t, term->parts[RIGHT], right, 0);
}

/* Adds its places to `fresh`. `arguments` is the fork of the prunings whose scope it is. */
static void start(Tracker *t, const Term *term, Tag tag, uint32_t arguments) {
    if (term->kind == TERM_PAR) {
        start_branches(t, term, tag, &(uint32_t){0});
    } else if (term->kind == TERM_PRUNE) {
        start_pruning(t, term, tag, arguments);
    } else {
        if (is_place(term))
            VEC_PUSH(&t->fresh, tag);
        if (term->kind == TERM_SEQ) {
            VEC_PUSH(&t->sequels, tag);
            tag.sequel = (uint32_t)t->sequels.count - 1;
        }
        if (term_active_parts(term) > 0)
            start(t, term->parts[BODY], tag, arguments);
    }
}

/* ---- Calls of functions ---- */

/* Passes one form outwards. True if that is the variable's binder. */
static bool binds(const Term *form, size_t part, uint32_t *index) {
    if (*index < term_binds(form, part))
        return true;
    *index -= term_binds(form, part);
    return false;
}

static uint32_t cell_of(const Tracker *t, const Focus *at, uint32_t index) {
    for (; at->outer; at = at->outer)
        if (binds(at->outer->term, at->part, &index))
            return tag_at(t, place_of(t, at->outer)).cell;
    const Surrounding *s = t->window.around;
    for (size_t i = 0; s && i < FURTHEST_BINDER; s = s->outer, i++)
        if (binds(s->term, s->part, &index))
            return tag_at(t, s->outer ? s->outer->before : 0).cell;
    return 0;
}

/* A call does not wait for its arguments, so some are known only later. */
static void add_arguments(Tracker *t, const Focus *call) {
    for (size_t i = 1; i < call->term->count; i++) {
        const Term *p = call->term->parts[i];
        VEC_PUSH(&t->p.arguments, p->kind == TERM_VARIABLE ? cell_of(t, call, p->name)
                                                           : (uint32_t)t->p.values.count);
        if (p->kind != TERM_VARIABLE)
            VEC_PUSH(&t->p.values, p->kind == TERM_RESPONSE ? p->value : STOP);
    }
}

static uint32_t activate(Tracker *t, const Focus *call, uint32_t from) {
    const Term *callee = call->term->parts[CALLEE];
    const Function *f = callee->kind == TERM_OPEN
                            ? callee->function
                            : closure_function(t->execution->rules->program, callee->value);
    Activation outer = t->p.activations.items[from];
    uint32_t own = (uint32_t)t->p.activations.count;
    bool is_named = f->origin->name && !is_in_library(f->origin),
         is_shown = is_named ||
                    (f->in_library && !strchr(f->name, '\'') && !is_in_library(call->term->origin));
    VEC_PUSH(&t->p.activations,
             (Activation){f, is_in_library(call->term->origin) ? outer.site : call->term->origin,
                          outer.shown, is_named ? own : outer.named, is_shown ? own : outer.shown,
                          t->step, (uint32_t)t->p.arguments.count, outer.is_spawned && !is_named});
    if (is_shown)
        add_arguments(t, call);
    return own;
}

static void call_function(Tracker *t, const Focus *at, Tag tag) {
    Transitions own = {0};
    own_transitions(t->execution->rules, at->term, &own);
    tag.voice.activation = activate(t, at, tag.voice.activation);
    start(t, own.items[0].next, tag, 0);
    replace(t, place_of(t, at), 1);
    VEC_FREE(&own);
}

/* ---- The combinators ---- */

/* Each place is changed before those to its left, whose numbers then still hold. */
static void publish(Tracker *t, const Focus *at, Tag tag) {
    const Focus *side = publication_boundary(at);
    if (is_pruned_side(side)) {
        t->p.values.items[tag_at(t, place_of(t, side->outer)).cell] = at->term->value;
        t->p.values.items[0] = STOP;
        replace(t, place_of(t, side), places_in(t->outlooks, side->term));
        replace(t, place_of(t, side->outer), 1);
        return;
    }
    if (side && side->outer->term->kind == TERM_SEQ) {
        Tag sequel = t->sequels.items[tag.sequel];
        sequel.voice.strand = tag.voice.strand;
        start(t, side->outer->term->parts[RIGHT], sequel, 0);
        replace(t, place_of(t, side) + places_in(t->outlooks, side->term), 0);
    }
    replace(t, place_of(t, at), 1);
    for (; at->outer && at != side; at = at->outer)
        if (at->outer->term->kind == TERM_OTHERWISE)
            replace(t, place_of(t, at->outer), 1);
}

/* They become `stop`, which is no place. */
static void remove_variable(Tracker *t, const Term *term, uint32_t index, uint32_t place) {
    if (term->kind == TERM_VARIABLE && term->name == index)
        replace(t, place, 1);
    for (size_t i = term->free > index ? term_active_parts(term) : 0; i-- > 0;)
        remove_variable(t, term->parts[i], index + term_binds(term, i),
                        place + places_before(t->outlooks, term, i));
}

static void give_way_to(Tracker *t, const Focus *at, size_t part, Tag tag) {
    start(t, at->term->parts[part], tag, 0);
    replace(t, place_of(t, at), places_in(t->outlooks, at->term));
}

static Rule axiom_of(const Step *step, const Focus *at) {
    const Derivation *d = step->derivation->premises[0];
    for (; at->outer; at = at->outer)
        d = d->premises[0];
    return d->rule;
}

static void follow_term(Tracker *t, const Step *step, const Focus *at, Tag tag) {
    const Term *term = at->term;
    uint32_t place = place_of(t, at);
    switch (axiom_of(step, at)) {
    case RULE_PUBLISH: publish(t, at, tag); break;
    case RULE_DEFCALL:
    case RULE_DEFOPENCALL: call_function(t, at, tag); break;
    case RULE_DEFCLOSE:
    case RULE_DEFOPEN: replace(t, place, 1); break;
    case RULE_OTHERH: give_way_to(t, at, RIGHT, tag); break;
    case RULE_TRANSCOMMIT: give_way_to(t, at, FROZEN, tag); break;
    case RULE_TRANSABORT: give_way_to(t, at, FALLBACK, tag); break;
    case RULE_PRUNEZ:
        replace(t, place + places_before(t->outlooks, term, RIGHT),
                places_in(t->outlooks, term->parts[RIGHT]));
        remove_variable(t, term->parts[LEFT], 0, place + 1);
        replace(t, place, 1);
        break;
    case RULE_TRANSBEGIN:
        tag.in_transaction = true;
        start(t, term->parts[BODY], tag, 0);
        replace(t, place + 1, 0);
        break;
    default: /* a call stays one place, unless it halts */
        if (places_in(t->outlooks, step->next.term) < places_in(t->outlooks, t->window.at.term))
            replace(t, place, 1);
    }
}

static void spawn(Tracker *t, Voice voice) {
    Activation spawned = t->p.activations.items[voice.activation];
    spawned.is_spawned = true;
    voice.activation = (uint32_t)t->p.activations.count;
    VEC_PUSH(&t->p.activations, spawned);
    VEC_PUSH(&t->fresh, (Tag){.voice = voice});
    replace(t, tag_count(t), 0);
}

static Voice follow_step(Tracker *t, const Step *step) {
    const Focus *at = step_focus(t->execution->rules, t->window.at.term, step);
    if (at) {
        Tag tag = tag_at(t, place_of(t, at));
        if (step->label.kind == LABEL_CALL)
            *ids_at(&t->p.issued, step->label.handle) = t->step;
        tag.cell = 0;
        follow_term(t, step, at, tag);
        return tag.voice;
    }
    Voice voice =
        step->call ? t->p.voices.items[*ids_at(&t->p.issued, step->call->name)] : (Voice){0};
    if (step->call && step->next.term != t->window.at.term)
        spawn(t, voice);
    return voice;
}

/* A tick has the place of a timer, and is put down to the next that fires there. */
static void give_ticks_to_timers(Provenance *p, const Steps *steps) {
    Ids firing = {0}; /* by origin: the step, plus one */
    for (size_t i = steps->count; i-- > 0;) {
        const Step *step = &steps->items[i];
        if (!step->origin)
            continue;
        if (step_rule(step) == RULE_ENVPROCESS && call_class(event_call(step->call)) == CLASS_TIMER)
            *ids_at(&firing, step->origin->id) = (uint32_t)i + 1;
        else if (step_rule(step) == RULE_ENVTICK && *ids_at(&firing, step->origin->id) != 0)
            p->voices.items[i] = p->voices.items[firing.items[step->origin->id] - 1];
    }
    VEC_FREE(&firing);
}

Provenance provenance_of(Execution *execution) {
    Tracker t = {execution, .outlooks = &execution->outlooks};
    VEC_PUSH(&t.p.activations, (Activation){0});
    VEC_PUSH(&t.p.strands, (Strand){.kind = STRAND_SCOPE});
    VEC_PUSH(&t.p.values, STOP);
    VEC_PUSH(&t.sequels, (Tag){0});
    start(&t, execution_at(execution, 0).term, (Tag){0}, 0);
    replace(&t, 0, 0);
    for (; t.step < execution->steps.count; t.step++) {
        ArenaMark mark = arena_mark(&execution->rules->scratch);
        for (size_t place = 0; t.step == execution->loop && place < tag_count(&t); place++)
            VEC_PUSH(&t.p.at_loop, tag_at(&t, place).voice);
        t.window = window_before(execution, t.step);
        Voice voice = reducer_stopped(&execution->literal)
                          ? (Voice){0}
                          : follow_step(&t, &execution->steps.items[t.step]);
        VEC_PUSH(&t.p.voices, voice);
        arena_rewind(&execution->rules->scratch, mark);
    }
    give_ticks_to_timers(&t.p, &execution->steps);
    t.p.places = tag_count(&t);
    VEC_FREE(&t.before);
    VEC_FREE(&t.after);
    VEC_FREE(&t.fresh);
    VEC_FREE(&t.sequels);
    return t.p;
}

void provenance_free(Provenance *p) {
    VEC_FREE(&p->activations);
    VEC_FREE(&p->strands);
    VEC_FREE(&p->voices);
    VEC_FREE(&p->at_loop);
    VEC_FREE(&p->issued);
    VEC_FREE(&p->arguments);
    VEC_FREE(&p->values);
}
