#include "props/claims/serial/orders.h"

#include "semantics/resources/extensions/methods.h"

/* A transaction, or the whole execution, or one operation. */
typedef struct {
    Path path;
    size_t parent;
    size_t left; /* of its operations */
    Bits awaits; /* those outside it that must come first, or that could tell if they did */
} Unit;

/* An operation that has been put next, and the others that might have been. */
typedef struct {
    size_t scope; /* the unit that the choice is from */
    size_t op;
    State before;
} Placing;

typedef struct {
    const Schedule *s;
    VEC(Unit) units; /* an operation's has its index, and then comes the whole */
    Bits done;
    State *states;
    VEC(Placing) order;
    Words tried;
} Ordering;

bool run_serially(Rules *rules, const Op *op, State *q) {
    Value response = op->response->response;
    Circumstances around = {op->call->path != ROOT, .sealed = true, .awaited = !is_stop(response)};
    Effect effect = resource_operate(&(Operation){rules->heap, event_call(op->call), *q, &around});
    if (effect.kind == EFFECT_BLOCKS || !same(effect.answer.value, response))
        return false;
    *q = effect.kind == EFFECT_WRITES ? effect.next : *q;
    return true;
}

static uint64_t permits_of(State q) {
    return q.maker == SITE_SEMAPHORE ? q.releases - q.acquires : 0;
}

bool same_contents(State a, State b) {
    return same(a.contents, b.contents) && a.closed == b.closed && permits_of(a) == permits_of(b);
}

/* ---- Units ---- */

/* In any order that gives it its response. */
static bool only_reads(const Op *op) {
    return (site_info(site_of(op->call->site))->flags & SITE_READS) ||
           is_stop(op->response->response);
}

static bool is_inside(const Ordering *o, size_t unit, size_t outer) {
    while (unit != outer && unit != o->s->count)
        unit = o->units.items[unit].parent;
    return unit == outer;
}

static size_t unit_of(Ordering *o, Path path) {
    Rules *rules = o->s->rules;
    WordList names = path_names(rules, path);
    size_t unit = o->s->count;
    for (size_t depth = 0; depth < names.count; depth++) {
        Path inner = path_append(rules, o->units.items[unit].path, names.items[depth]);
        size_t found = unit + 1;
        while (found < o->units.count && o->units.items[found].path != inner)
            found++;
        if (found == o->units.count)
            VEC_PUSH(&o->units, (Unit){inner, unit, 0, bits_new(&rules->scratch, o->s->count)});
        unit = found;
    }
    return unit;
}

static void count_op(Ordering *o, size_t op, bool done) {
    for (size_t unit = op;; unit = o->units.items[unit].parent) {
        o->units.items[unit].left =
            done ? o->units.items[unit].left - 1 : o->units.items[unit].left + 1;
        if (unit == o->s->count)
            return;
    }
}

static void note_awaited(Ordering *o, size_t i) {
    const Op *ops = o->s->ops;
    for (size_t j = 0; j < o->s->count; j++) {
        bool is_rival = ops[i].resource == ops[j].resource && !bits_has(ops[j].causes, i) &&
                        !(only_reads(&ops[i]) && only_reads(&ops[j]));
        if (is_rival || bits_has(ops[i].causes, j))
            for (size_t unit = i; !is_inside(o, j, unit); unit = o->units.items[unit].parent)
                bits_add(o->units.items[unit].awaits, j);
    }
}

static Ordering ordering_new(const Schedule *s) {
    Arena *arena = &s->rules->scratch;
    Ordering o = {s, .done = bits_new(arena, s->count), ARENA_NEW(arena, State, s->resource_count)};
    for (size_t i = 0; i <= s->count; i++)
        VEC_PUSH(&o.units, (Unit){ROOT, .awaits = bits_new(arena, s->count)});
    for (size_t i = 0; i < s->count; i++) {
        size_t parent = unit_of(&o, s->ops[i].call->path);
        o.units.items[i].parent = parent;
        count_op(&o, i, false);
    }
    for (size_t i = 0; i < s->count; i++)
        note_awaited(&o, i);
    for (size_t r = 0; r < s->resource_count; r++)
        o.states[r] = s->resources[r].first->state;
    return o;
}

/* ---- Choices ---- */

static bool can_come_next(const Ordering *o, size_t i, State *after) {
    const Op *op = &o->s->ops[i];
    *after = o->states[op->resource];
    return !bits_has(o->done, i) && bits_within(op->causes, o->done) &&
           run_serially(o->s->rules, op, after);
}

/* If there is an order from here, there is one that starts in this unit. It is a read that can be
 * answered now, or else it commutes with all that could come before it. */
static size_t narrowest_scope(const Ordering *o, size_t open) {
    State after;
    for (size_t u = 0; u < o->units.count; u++) {
        const Unit *unit = &o->units.items[u];
        if (u != o->s->count && unit->parent == open && unit->left > 0 &&
            (bits_within(unit->awaits, o->done) ||
             (u < o->s->count && only_reads(&o->s->ops[u]) && can_come_next(o, u, &after))))
            return u;
    }
    return open;
}

/* Whether a Ref has lost a value that is still wanted, and that nothing is left to write again. */
static bool is_lost(const Ordering *o, size_t resource, State before) {
    if (before.maker != SITE_REF || same(before.contents, o->states[resource].contents))
        return false;
    bool wanted = same(before.contents, o->s->resources[resource].current->event->state.contents);
    for (size_t i = 0; i < o->s->count; i++) {
        const Op *op = &o->s->ops[i];
        if (op->resource != resource || bits_has(o->done, i))
            continue;
        if (op->written && same(op->written->state.contents, before.contents))
            return false;
        wanted = wanted || (!op->written && same(op->response->response, before.contents));
    }
    return wanted;
}

static void add_word_pair(Ids *words, uint64_t pair) {
    ids_add(words, (uint32_t[]){key_high(pair), key_low(pair)}, 2);
}

static bool is_new(Ordering *o) {
    Ids words = {0};
    for (size_t i = 0; i < o->done.count; i++)
        add_word_pair(&words, o->done.words[i]);
    for (size_t r = 0; r < o->s->resource_count; r++) {
        add_word_pair(&words, o->states[r].contents.bits);
        add_word_pair(&words, permits_of(o->states[r]) << 1 | o->states[r].closed);
    }
    size_t known = o->tried.lists.count;
    bool fresh = words_intern(&o->tried, words.items, words.count) > known;
    VEC_FREE(&words);
    return fresh;
}

static void take_back(Ordering *o, const Placing *placing) {
    o->states[o->s->ops[placing->op].resource] = placing->before;
    bits_remove(o->done, placing->op);
    count_op(o, placing->op, false);
}

/* Tries the operations from `placing->op` on, until one leads somewhere new. */
static bool place(Ordering *o, Placing *placing) {
    for (State after; placing->op < o->s->count; placing->op++) {
        if (!is_inside(o, placing->op, placing->scope) || !can_come_next(o, placing->op, &after))
            continue;
        size_t resource = o->s->ops[placing->op].resource;
        placing->before = o->states[resource];
        o->states[resource] = after;
        bits_add(o->done, placing->op);
        count_op(o, placing->op, true);
        if (!is_lost(o, resource, placing->before) && is_new(o))
            return true;
        take_back(o, placing);
    }
    return false;
}

static Placing placing_after(const Ordering *o, size_t op) {
    size_t open = op;
    while (open != o->s->count && o->units.items[open].left == 0)
        open = o->units.items[open].parent;
    return (Placing){.scope = narrowest_scope(o, open)};
}

static bool ends_right(const Ordering *o) {
    bool right = o->order.count == o->s->count;
    for (size_t r = 0; right && r < o->s->resource_count; r++)
        right = same_contents(o->states[r], o->s->resources[r].current->event->state);
    return right;
}

static bool search(Ordering *o) {
    Placing next = placing_after(o, o->s->count);
    while (!ends_right(o) && !budget_stopped(o->s->rules->program->budget)) {
        if (place(o, &next)) {
            VEC_PUSH(&o->order, next);
            next = placing_after(o, next.op);
        } else if (o->order.count > 0) {
            next = VEC_POP(&o->order);
            take_back(o, &next);
            next.op++;
        } else {
            return false;
        }
    }
    return true;
}

bool has_serial_order(const Schedule *schedule) {
    for (size_t r = 0; r < schedule->resource_count; r++)
        if (schedule->resources[r].current->rest)
            return false;
    Ordering o = ordering_new(schedule);
    bool found = search(&o);
    VEC_FREE(&o.units);
    VEC_FREE(&o.order);
    words_free(&o.tried);
    return found;
}

/* Refs are kept to the last, since a cycle explains them best. */
Schedule unserializable_core(const Schedule *schedule) {
    Bits kept = bits_new(&schedule->rules->scratch, schedule->resource_count);
    for (size_t r = 0; r < schedule->resource_count; r++)
        bits_add(kept, r);
    for (int refs = 0; refs < 2; refs++) {
        for (size_t r = 0; r < schedule->resource_count; r++) {
            if (has_stable_conflicts(schedule->resources[r].first->state.maker) != refs)
                continue;
            bits_remove(kept, r);
            Schedule part = schedule_part(schedule, kept);
            if (has_serial_order(&part))
                bits_add(kept, r);
        }
    }
    return schedule_part(schedule, kept);
}
