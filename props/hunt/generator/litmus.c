/* Programs in the two shapes that tests of isolation take.
 *
 * In a ring, each thread shares one resource with the thread before it and one with the thread
 * after. The first thread is a transaction. In the others, random control flow makes one operation
 * wait for the other. In a crowd, the threads are anything that the grammar gives. */
#include "props/hunt/generator/generating.h"

enum { TRIES = 24, MOST_THREADS = 3, SMALLEST_RING = 8, LEAST_BUSTLE = 8 };

/* Most draws are of x and y, since a Ref shows any order of events and never blocks. */
static unsigned another_resource(Generator *g, unsigned taken) {
    for (;;) {
        unsigned resource = 1U << random_below(g->random, one_in(g, 3) ? RESOURCE_NAMES : 2);
        if (!(resource & taken))
            return resource;
    }
}

typedef enum { ACCESS_READ, ACCESS_WRITE } Access;

/* A resource that has no plain read is written instead. */
static const Sketch *operation(Generator *g, unsigned resource, Access access) {
    Generator plain = {.arena = g->arena, .random = g->random};
    for (size_t tries = 0;; tries++) {
        const Sketch *leaf = grow(&plain, SORT_EXPRESSION, resource, 1);
        if (leaf->form->uses == resource &&
            (form_only_reads(leaf->form) == (access == ACCESS_READ) || tries > TRIES))
            return leaf;
    }
}

static const Sketch *transaction(Generator *g, const Sketch *body) {
    return compose(g, one_in(g, 4) ? "atomic $" : "atomic $ (stop)", body, NULL);
}

/* ---- Rings ---- */

/* Mostly odd, since most forms have two parts. */
static size_t small_size(Generator *g) {
    static const size_t sizes[] = {1, 1, 1, 1, 1, 1, 2, 2, 3, 3, 3, 3, 4, 5, 5, 7};
    return sizes[random_below(g->random, COUNT(sizes))];
}

/* Random code with `core` in place of one of its leaves, or NULL if it has no such place. */
static const Sketch *try_around(Generator *g, Sort sort, unsigned scope, const Sketch *core) {
    const Sketch *context = grow(g, sort, scope, small_size(g));
    Sketches parts = {0};
    sketch_parts(context, &parts);
    const Sketch *hole = NULL;
    for (size_t i = 0, seen = 0; i < parts.count; i++)
        if (parts.items[i]->form->sort == SORT_EXPRESSION &&
            form_slots(parts.items[i]->form) == 0 && one_in(g, ++seen))
            hole = parts.items[i];
    VEC_FREE(&parts);
    return hole ? sketch_replace(g->arena, context, hole, core) : NULL;
}

/* `opener`, if not NULL, is a form whose first part this is to be. NULL if nothing fits. */
static const Sketch *around(Generator *g, Sort sort, unsigned scope, const Sketch *core,
                            const Form *opener) {
    for (size_t tries = 0; tries < TRIES; tries++) {
        const Sketch *sketch = try_around(g, sort, scope, core);
        Prospect prospect = sketch ? prospect_of(sketch) : (Prospect){.wasteful = true};
        if (!prospect.wasteful && (!opener || lets_start(opener, prospect)))
            return sketch;
    }
    return NULL;
}

/* A form in which one part waits for the other. */
static const Form *waiting_form(Generator *g, bool may_prune) {
    const Form *chosen = form_with_text("$ >> $");
    for (size_t i = 0, seen = 0; i < form_count(); i++) {
        const Form *form = form_at(i);
        bool waits = form->flow == FLOW_PRUNE ? may_prune && form->slots[0].binds
                                              : form->flow >= FLOW_SEQUENCE;
        if (waits && form->sort == SORT_EXPRESSION && form_slots(form) == 2 &&
            !(form->feature & ~g->features) && one_in(g, ++seen))
            chosen = form;
    }
    return chosen;
}

static const Sketch *use_of(Generator *g, unsigned name) {
    for (;;) {
        Generator plain = {.arena = g->arena, .random = g->random};
        const Sketch *use = grow(&plain, SORT_EXPRESSION, name, small_size(g));
        if ((free_names(use) & name) && !prospect_of(use).wasteful)
            return use;
    }
}

/* Code in which `later` waits for `earlier`, or NULL. Through a pruning, it waits for some use of
 * the variable. */
static const Sketch *waiting(Generator *g, unsigned scope, const Sketch *earlier,
                             const Sketch *later, bool may_prune) {
    const Form *form = waiting_form(g, may_prune);
    bool prunes = form->flow == FLOW_PRUNE;
    unsigned bound = form->slots[prunes ? 0 : 1].binds;
    const Sketch *first = around(g, form->slots[prunes ? 1 : 0].sort, scope, earlier, form);
    const Sketch *second = prunes ? waiting(g, scope | bound, use_of(g, bound), later, false)
                                  : around(g, SORT_EXPRESSION, scope | bound, later, NULL);
    if (!first || !second)
        return NULL;
    return sketch_new(g->arena, (Sketch){form, {prunes ? second : first, prunes ? first : second}});
}

static const Sketch *linked_thread(Generator *g, const Sketch *entry, const Sketch *exit) {
    const Sketch *thread = waiting(g, 0, entry, exit, true);
    return thread && one_in(g, 5) ? transaction(g, thread) : thread;
}

static const Sketch *first_thread(Generator *g, const Sketch *entry, const Sketch *exit) {
    const Sketch *body = one_in(g, 4) ? waiting(g, 0, entry, exit, true)
                                      : compose(g, g->features ? "($, $)" : "$ | $", entry, exit);
    return body ? transaction(g, body) : NULL;
}

/* Where thread i meets thread i + 1. */
typedef struct {
    unsigned resource;
    Access exit, entry;
} Meeting;

static void plan_meetings(Generator *g, Meeting *meetings, size_t count) {
    unsigned first = another_resource(g, 0),
             last = one_in(g, 8) ? first : another_resource(g, first);
    bool onlooker = !one_in(g, 3); /* the first thread only reads */
    for (size_t i = 0; i < count; i++) {
        Meeting *m = &meetings[i];
        m->resource = i == count - 1          ? last
                      : i > 0 && one_in(g, 4) ? another_resource(g, 0)
                                              : first;
        m->exit = (onlooker && i == 0) || (!onlooker && one_in(g, 3)) ? ACCESS_READ : ACCESS_WRITE;
        m->entry = m->exit == ACCESS_WRITE && ((onlooker && i == count - 1) || !one_in(g, 3))
                       ? ACCESS_READ
                       : ACCESS_WRITE;
    }
}

/* NULL if some choice led nowhere. */
static const Sketch *ring(Generator *g) {
    Meeting meetings[MOST_THREADS];
    size_t count = one_in(g, 2) ? 2 : MOST_THREADS;
    plan_meetings(g, meetings, count);
    const Sketch *whole = NULL;
    for (size_t i = count; i-- > 0;) {
        Meeting in = meetings[(i + count - 1) % count], out = meetings[i];
        const Sketch *entry = operation(g, in.resource, in.entry);
        const Sketch *exit = operation(g, out.resource, out.exit), *thread;
        if (i == 0)
            thread = first_thread(g, entry, exit);
        else if (in.resource == out.resource && in.entry == out.exit) /* one will do for both */
            thread = one_in(g, 4) ? transaction(g, exit) : exit;
        else
            thread = linked_thread(g, entry, exit);
        if (!thread)
            return NULL;
        whole = whole ? compose(g, "$ | $", thread, whole) : thread;
        whole = one_in(g, 12) ? transaction(g, whole) : whole;
    }
    return whole;
}

/* ---- Crowds ---- */

static const Sketch *threads(Generator *g, unsigned scope, size_t size) {
    if (size < 3 || one_in(g, 2))
        return grow(g, SORT_EXPRESSION, scope, size);
    size_t share = 1 + random_below(g->random, size - 2);
    const Sketch *first = grow(g, SORT_EXPRESSION, scope, share);
    return compose(g, "$ | $", first, threads(g, scope, size - 1 - share));
}

static const Sketch *crowd(Generator *g, size_t most) {
    unsigned resources = 0;
    for (size_t count = 1 + random_below(g->random, 3); count > 0; count--)
        resources |= 1U << random_below(g->random, RESOURCE_NAMES);
    return threads(g, resources, random_size(g->random, most));
}

/* ---- Choosing ---- */

/* The number of event graphs grows steeply with the operations, and more so with the transactions.
 */
static size_t bustle(const Sketch *sketch) {
    const Form *form = sketch->form;
    size_t sum = (form->uses & (ALL_RESOURCES | NAME_LOCAL)) != 0;
    if (form_is_atomic(form))
        sum = form->binding == BINDS_CHOICE ? 5 : 2;
    for (size_t i = 0; i < form_slots(form); i++)
        sum += bustle(sketch->parts[i]);
    return sum;
}

const Sketch *random_litmus(Arena *arena, Random *random, unsigned features, size_t size) {
    Generator g = random_generator(arena, random, features);
    size_t most = MIN(size, LARGEST_SKETCH);
    size_t most_bustle = LEAST_BUSTLE + random_below(random, most / 4 + 1);
    bool is_ring = most >= SMALLEST_RING && !one_in(&g, 4), may_waste = is_ring || one_in(&g, 4);
    for (size_t tries = 0; tries < TRIES; tries++) {
        const Sketch *sketch = is_ring ? ring(&g) : crowd(&g, most);
        if (sketch && sketch_size(sketch) <= most && bustle(sketch) <= most_bustle &&
            (may_waste || !prospect_of(sketch).wasteful))
            return sketch;
    }
    return crowd(&g, most);
}
