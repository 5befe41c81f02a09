#include "explore/machine/futures/rehearsal.h"

#include "semantics/values/members.h"
#include "semantics/values/pure.h"

/* The second bounds the recursion. */
enum { MOST_STEPS = 4000, DEEPEST = 600, MOST_UNROLLED = 64 };

#define NOTHING ((Sample){.kind = SAMPLE_NONE})

/* A call of a function that has not returned. */
struct Activation {
    const Scope *call;
    uint32_t effects; /* before it */
    bool within_atomic, recurs;
    Activation *outer;
};

Rehearsal rehearsal_new(Machine *m) {
    return (Rehearsal){.m = m, .blank = value_bytes(m->heap, VALUE_FIELD, 0, chars_of("?"))};
}

void rehearsal_free(Rehearsal *r) {
    VEC_FREE(&r->holdings);
    arena_free(&r->arena);
    keys_free(&r->listed);
    words_free(&r->visits);
    VEC_FREE(&r->words);
}

/* ---- Samples ---- */

Scope *scope_new(Rehearsal *r, size_t count) {
    Scope *scope = arena_alloc(&r->arena, 1, sizeof(Scope) + count * sizeof(Sample));
    scope->count = count;
    return scope;
}

/* The first `kept` samples, and room for more. */
static Scope *extended(Rehearsal *r, const Scope *scope, size_t kept, size_t more) {
    Scope *longer = scope_new(r, kept + more);
    memory_copy(longer->samples, scope->samples, kept, sizeof(Sample));
    return longer;
}

static const Scope *with_sample(Rehearsal *r, const Scope *scope, size_t place, Sample sample) {
    Scope *longer = extended(r, scope, place, 1);
    longer->samples[place] = sample;
    return longer;
}

static Sample sample_of(const Scope *scope, Argument argument) {
    return argument.is_constant ? known_sample(argument.constant) : scope->samples[argument.place];
}

static bool samples_equal(Sample a, Sample b) { return a.kind == b.kind && same(a.value, b.value); }
static bool is_halt(Sample sample) { return sample.kind == SAMPLE_KNOWN && is_stop(sample.value); }

static void list(Rehearsal *r, Value v, Uses uses) {
    if (value_resources(v) != 0 && keys_add(&r->listed, key_pair(v.object->id, uses)))
        VEC_PUSH(&r->holdings, (Holding){v, uses});
}

Sample lose_track_of(Rehearsal *r, Sample sample) {
    list(r, sample.value, ALL_USES);
    return UNKNOWN;
}

Sample either(Rehearsal *r, Sample a, Sample b) {
    if (a.kind == SAMPLE_NONE || b.kind == SAMPLE_NONE || samples_equal(a, b))
        return a.kind == SAMPLE_NONE ? b : a;
    lose_track_of(r, a);
    return lose_track_of(r, b);
}

/* ---- Sites ---- */

/* One that may never be made must not stop the budget, or guess at an opaque value. */
static bool is_harmless(SiteCall call) {
    bool all_small = true;
    for (size_t i = 0; i < call.count; i++) {
        if (holds_opaque(call.arguments[i]) || is_inexact(call.arguments[i]))
            return false;
        all_small = all_small && is_small(call.arguments[i]);
    }
    if (value_kind(call.callee) != VALUE_SITE)
        return !holds_opaque(call.callee);
    Site site = site_of(call.callee);
    return site <= SITE_NEGATE
               ? all_small && site != SITE_POWER
               : site <= SITE_LET || site == SITE_CONSTRUCT || site == SITE_DECONSTRUCT;
}

static Sample call_site(Rehearsal *r, const Scope *call) {
    Value *values = ARENA_NEW(&r->arena, Value, call->count);
    bool known = true;
    for (size_t i = 0; i < call->count; i++) {
        known = known && call->samples[i].kind == SAMPLE_KNOWN;
        values[i] = call->samples[i].value;
    }
    SiteCall site_call = {values[0], values + 1, call->count - 1};
    bool is_known_site =
        call->samples[0].kind == SAMPLE_KNOWN && value_kind(values[0]) == VALUE_SITE;
    if (known && call_class(site_call) == CLASS_PURE && is_harmless(site_call)) {
        Value w = pure_call(r->m->heap, site_call).value;
        return is_stop(w) ? NOTHING : known_sample(w);
    }
    bool is_method = is_known_site && site_info(site_of(values[0]))->class == CLASS_METHOD;
    r->effects += !is_known_site || site_info(site_of(values[0]))->class != CLASS_PURE;
    if (is_method)
        list(r, values[0], r->within_atomic ? USED : USED | USED_HERE);
    for (size_t i = is_method; i < call->count; i++)
        lose_track_of(r, call->samples[i]);
    return UNKNOWN;
}

/* ---- Functions ---- */

static void close_group(Rehearsal *r, const Function *group, const Value *captured, SampleKind kind,
                        Sample *out) {
    for (size_t i = 0; i < group->group_size; i++)
        out[i] = (Sample){kind, value_compound(r->m->heap, VALUE_CLOSURE, group[i].id, captured,
                                               group->free_variables)};
}

static const Scope *define(Rehearsal *r, const Vertex *at, const Scope *scope) {
    Value *captured = ARENA_NEW(&r->arena, Value, at->count);
    SampleKind kind = SAMPLE_KNOWN;
    for (size_t i = 0; i < at->count; i++) {
        Sample sample = sample_of(scope, at->arguments[i]);
        captured[i] = sample.kind == SAMPLE_UNKNOWN ? r->blank : sample.value;
        kind = sample.kind == SAMPLE_KNOWN ? kind : SAMPLE_PARTIAL;
    }
    Scope *inner = extended(r, scope, at->depth, at->function->group_size);
    close_group(r, at->function, captured, kind, inner->samples + at->depth);
    return inner;
}

static const Scope *scope_of_body(Rehearsal *r, const Function *f, const Scope *call) {
    Sample callee = call->samples[0];
    Scope *scope = scope_new(r, f->free_variables + f->group_size + f->arity);
    for (size_t i = 0; i < f->free_variables; i++) {
        Value v = value_item(callee.value, i);
        scope->samples[i] =
            same(v, r->blank)
                ? UNKNOWN
                : (Sample){value_kind(v) == VALUE_CLOSURE ? callee.kind : SAMPLE_KNOWN, v};
    }
    close_group(r, f - f->index, value_items(callee.value), callee.kind,
                scope->samples + f->free_variables);
    memory_copy(scope->samples + scope->count - f->arity, call->samples + 1, f->arity,
                sizeof(Sample));
    return scope;
}

/* The running call of the same closure that this one would repeat, once the arguments in which they
 * differ are unknown. A descent with no effect, as down a list, is followed for a while. */
static Activation *repeated(Rehearsal *r, Scope *call) {
    size_t unrolled = 0;
    Activation *same_closure = NULL;
    for (Activation *a = r->innermost; a; a = a->outer) {
        if (!same(a->call->samples[0].value, call->samples[0].value) ||
            a->within_atomic != r->within_atomic)
            continue;
        same_closure = same_closure ? same_closure : a;
        unrolled++;
    }
    bool covers = same_closure != NULL;
    for (size_t i = 1; same_closure && i < call->count; i++) {
        Sample before = same_closure->call->samples[i];
        if (!samples_equal(before, call->samples[i]) &&
            (same_closure->effects != r->effects || unrolled > MOST_UNROLLED))
            call->samples[i] = lose_track_of(r, call->samples[i]);
        covers = covers && samples_equal(before, call->samples[i]);
    }
    return covers ? same_closure : NULL;
}

static Sample call_function(Rehearsal *r, const Function *f, const Scope *given) {
    Scope *call = extended(r, given, given->count, 0);
    Activation *running = repeated(r, call);
    if (running) {
        running->recurs = true;
        return UNKNOWN;
    }
    Activation own = {call, r->effects, r->within_atomic, .outer = r->innermost};
    r->innermost = &own;
    Sample result = rehearse(r, r->m->dag->bodies[f->id], scope_of_body(r, f, call), UNKNOWN);
    r->innermost = own.outer;
    if (own.recurs)
        lose_track_of(r, result);
    return result;
}

static Sample answer_of(Rehearsal *r, const Scope *call) {
    Sample callee = call->samples[0];
    bool selects = call->count == 2 && value_kind(call->samples[1].value) == VALUE_FIELD;
    if (is_halt(callee))
        return NOTHING;
    if (value_kind(callee.value) == VALUE_CLOSURE && !selects) {
        const Function *f = closure_function(r->m->program, callee.value);
        return f->arity == call->count - 1 ? call_function(r, f, call) : NOTHING;
    }
    bool forwards = callee.kind == SAMPLE_UNKNOWN || (!selects && !is_stop(applied(callee.value)));
    for (size_t i = 0; i < call->count; i++) {
        if (forwards)
            lose_track_of(r, call->samples[i]);
        else if (is_halt(call->samples[i]))
            return NOTHING;
    }
    r->effects += forwards;
    return forwards ? UNKNOWN : call_site(r, call);
}

/* ---- Vertices ---- */

/* One expression's run to its end. Its vertices are each visited once with the same live values. */
typedef struct {
    uint32_t number;
    Sample result;
} Run;

static void add_sample(Rehearsal *r, Sample sample) {
    ids_add(&r->words,
            (uint32_t[]){sample.kind, key_high(sample.value.bits), key_low(sample.value.bits)}, 3);
}

static bool is_new_visit(Rehearsal *r, const Run *run, const Vertex *at, const Scope *scope,
                         Sample brought) {
    r->words.count = 0;
    ids_add(&r->words, (uint32_t[]){run->number, at->id}, 2);
    add_sample(r, brought);
    for (size_t place = 0; place < at->depth; place++)
        if (at->uses[place] != 0)
            add_sample(r, scope->samples[place]);
    size_t before = r->visits.lists.count;
    return words_intern(&r->visits, r->words.items, r->words.count) > before;
}

static void visit(Rehearsal *r, Run *run, const Vertex *at, const Scope *scope, Sample brought);

static void visit_all(Rehearsal *r, Run *run, Edges edges, const Scope *scope, Sample brought) {
    for (size_t i = 0; i < edges.count; i++)
        visit(r, run, edges.items[i], scope, brought);
}

static void emit(Rehearsal *r, Run *run, const Vertex *next, const Scope *scope, Sample sample) {
    if (sample.kind != SAMPLE_NONE && !is_halt(sample))
        visit(r, run, next, scope, sample);
}

static const Scope *call_at(Rehearsal *r, const Vertex *at, const Scope *scope) {
    Scope *call = scope_new(r, at->count);
    for (size_t i = 0; i < at->count; i++)
        call->samples[i] = sample_of(scope, at->arguments[i]);
    return call;
}

/* The variable may be `stop` instead, but then no more is called. */
static void visit_where(Rehearsal *r, Run *run, const Vertex *at, const Scope *scope) {
    Sample bound = rehearse(r, at->right, scope, UNKNOWN);
    visit_all(
        r, run, at->left,
        with_sample(r, scope, at->depth, bound.kind == SAMPLE_NONE ? known_sample(STOP) : bound),
        UNKNOWN);
}

static void visit_atomic(Rehearsal *r, Run *run, const Vertex *at, const Scope *scope) {
    bool outer = r->within_atomic;
    r->within_atomic = true;
    Sample frozen = rehearse(r, at->left, scope, UNKNOWN);
    r->within_atomic = outer;
    emit(r, run, at->next, scope, frozen);
    visit_all(r, run, at->right, scope, UNKNOWN);
}

static void visit(Rehearsal *r, Run *run, const Vertex *at, const Scope *scope, Sample brought) {
    r->gave_up = r->gave_up || ++r->steps > MOST_STEPS || r->depth > DEEPEST;
    if (r->gave_up || (at->instruction == DO_ASSIGN && !is_new_visit(r, run, at, scope, brought)))
        return;
    r->depth++;
    switch (at->instruction) {
    case DO_VALUE: emit(r, run, at->next, scope, sample_of(scope, at->arguments[0])); break;
    case DO_CALL: emit(r, run, at->next, scope, answer_of(r, call_at(r, at, scope))); break;
    case DO_WHERE: visit_where(r, run, at, scope); break;
    case DO_OTHERWISE:
        visit_all(r, run, at->left, with_sample(r, scope, at->depth, UNKNOWN), UNKNOWN);
        visit_all(r, run, at->right, scope, UNKNOWN);
        break;
    case DO_DEFINE: visit_all(r, run, at->left, define(r, at, scope), UNKNOWN); break;
    case DO_ATOMIC: visit_atomic(r, run, at, scope); break;
    case DO_CLOCK: visit_all(r, run, at->left, scope, UNKNOWN); break;
    case DO_ASSIGN:
        visit_all(r, run, at->left, with_sample(r, scope, at->depth, brought), UNKNOWN);
        break;
    case DO_LEAVE:
    case DO_UNCLOCK: visit(r, run, at->next, scope, brought); break;
    case DO_CHOKE:
    case DO_FREEZE:
    case DO_RETURN: run->result = either(r, run->result, brought); break;
    case DO_PUBLISH: break;
    }
    r->depth--;
}

Sample rehearse(Rehearsal *r, Edges edges, const Scope *scope, Sample brought) {
    Run run = {++r->runs, NOTHING};
    visit_all(r, &run, edges, scope, brought);
    return run.result;
}

Sample rehearse_after_call(Rehearsal *r, const Vertex *next, const Scope *scope,
                           const Scope *call) {
    Run run = {++r->runs, NOTHING};
    emit(r, &run, next, scope, answer_of(r, call));
    return run.result;
}
