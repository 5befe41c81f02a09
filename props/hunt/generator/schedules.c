/* Tests of isolation with up to five threads, each a transaction or two on three Refs. In some
 * there is no plain call until all have ended, so that the program has snapshot isolation. */
#include "props/hunt/generator/generating.h"

enum { MOST_THREADS = 5, THREAD_SIZE = 4, MOST_CALLS = 6 };

static const Sketch *pick(Generator *g, const char *const *texts, size_t count, const Sketch *first,
                          const Sketch *second) {
    return compose(g, texts[random_below(g->random, count)], first, second);
}

static const Sketch *access(Generator *g) {
    static const char *const usual[] = {"x?",     "y?",     "z?",         "x := @",
                                        "y := @", "z := @", "x := x? + 1"};
    static const char *const rare[] = {"Abort()",     "g()",         "c := 1",   "c?",
                                       "s.acquire()", "s.release()", "Random(2)"};
    return one_in(g, 16) ? pick(g, rare, COUNT(rare), NULL, NULL)
                         : pick(g, usual, COUNT(usual), NULL, NULL);
}

static const Sketch *in_turn(Generator *g, const Sketch *first, const Sketch *second) {
    return compose(g, "$ >v> $ >next> (v, next)", first, second);
}

static const Sketch *accesses(Generator *g, size_t size) {
    static const char *const together[] = {"($, $)", "$ | $", "Let($ | $)"};
    if (size < 3)
        return access(g);
    const Sketch *first = access(g), *rest = accesses(g, size - 2);
    return one_in(g, 4) ? pick(g, together, COUNT(together), first, rest) : in_turn(g, first, rest);
}

static const Sketch *thread(Generator *g, size_t size, bool mixed) {
    if (size < 2 || (mixed && one_in(g, 4)))
        return accesses(g, size);
    if (size >= THREAD_SIZE + (size_t)!mixed && one_in(g, 2)) {
        size_t share = 2 + random_below(g->random, size - THREAD_SIZE + mixed);
        const Sketch *longer = thread(g, share, mixed), *other = thread(g, size - 1 - share, mixed);
        return one_in(g, 2) ? in_turn(g, longer, other) : in_turn(g, other, longer);
    }
    return compose(g, one_in(g, 3) ? "atomic $ (@)" : "atomic $", accesses(g, size - 1), NULL);
}

static const Sketch *threads(Generator *g, size_t size, size_t count, bool mixed) {
    static const char *const joints[] = {"($, $)", "($, $)", "($, $)",
                                         "$ | $",  "$ | $",  "Let($ | $)"};
    if (count == 1)
        return thread(g, size, mixed);
    size_t share = MIN(2 + random_below(g->random, 2 * size / count - 3), size - 3 * (count - 1));
    const Sketch *first = thread(g, share, mixed);
    return pick(g, joints, COUNT(joints), first, threads(g, size - 1 - share, count - 1, mixed));
}

const Sketch *random_schedule(Generator *g, size_t size) {
    size_t room = random_size(g->random, MIN(size, LARGEST_SKETCH)) - 3;
    size_t most = MIN(MOST_THREADS, (room + 1) / 3),
           count = most - random_below(g->random, most - 1);
    const Sketch *all = threads(g, room, count, one_in(g, 2));
    if (one_in(g, 3))
        return all;
    return one_in(g, 3) ? compose(g, "$ ; $", compose(g, "$ >> stop", all, NULL), access(g))
                        : in_turn(g, all, access(g));
}

/* ---- With a cast that is chosen first ---- */

typedef struct {
    Generator g;
    const char *calls[MOST_CALLS];
    bool nests;
} Repertoire;

/* One Ref, or two or three, and perhaps a resource that can block. */
static Repertoire some_repertoire(Arena *arena, Random *random, size_t odds_of_blocking) {
    static const char *const pairs[][2] = {{"x?", "x := @"},
                                           {"y?", "y := @"},
                                           {"z?", "z := @"},
                                           {"x := x? + 1", "x?"},
                                           {"s.acquire()", "s.release()"},
                                           {"l.acquire()", "l.release()"},
                                           {"q.get()", "q.put(@)"},
                                           {"full.get()", "full.put(@)"},
                                           {"e?", "e := 1"},
                                           {"c?", "c := 1"},
                                           {"g()", "Abort()"},
                                           {"s.acquireX()", "s.release()"},
                                           {"full.getD()", "full.getAll()"},
                                           {"Random(2)", "s.acquireD()"},
                                           {"(h?)?", "(h?) := @"},
                                           {"t(0)?", "t(0) := @"}};
    enum { REFS = 4 };
    Repertoire r = {{.arena = arena, .random = random}, .nests = random_one_in(random, 4)};
    size_t refs = random_one_in(random, 4) ? 1 : 2 + random_below(random, REFS - 1);
    for (size_t i = 0; i < MOST_CALLS / 2; i++) {
        size_t pair = i > 0 && random_one_in(random, odds_of_blocking)
                          ? REFS + random_below(random, COUNT(pairs) - REFS)
                          : i % refs;
        r.calls[2 * i] = pairs[pair][0];
        r.calls[2 * i + 1] = pairs[pair][1];
    }
    return r;
}

static const Sketch *calls_from(Repertoire *r, size_t size, bool inside);

static const Sketch *transaction_from(Repertoire *r, size_t size) {
    return compose(&r->g, one_in(&r->g, 3) ? "atomic $ (@)" : "atomic $",
                   calls_from(r, size - 1, true), NULL);
}

static const Sketch *calls_from(Repertoire *r, size_t size, bool inside) {
    static const char *const joints[] = {"$ >v> $ >next> (v, next)", "$ >v> $ >next> (v, next)",
                                         "$ >v> $ >next> (v, next)", "($, $)", "Let($ | $)"};
    if (inside && r->nests && size > 1 && one_in(&r->g, 3))
        return transaction_from(r, size);
    if (size < 3)
        return pick(&r->g, r->calls, MOST_CALLS, NULL, NULL);
    size_t share = size > 3 && one_in(&r->g, 2) ? 2 : 1;
    const Sketch *first = calls_from(r, share, inside);
    return pick(&r->g, joints, COUNT(joints), first, calls_from(r, size - 1 - share, inside));
}

static const Sketch *thread_from(Repertoire *r, size_t size, bool plain, bool mixes) {
    if (size < THREAD_SIZE || !one_in(&r->g, 4))
        return plain ? calls_from(r, size, false) : transaction_from(r, size);
    const Sketch *first = transaction_from(r, size - 2 - !mixes),
                 *other = mixes ? calls_from(r, 1, false) : transaction_from(r, 2);
    return one_in(&r->g, 2) ? in_turn(&r->g, first, other) : in_turn(&r->g, other, first);
}

/* The first thread is a transaction, and if it mixes the second is plain. */
static const Sketch *cast_of(Repertoire *r, size_t size, size_t count, bool mixes) {
    const Sketch *all = NULL;
    size_t spare = random_size(r->g.random, MIN(size, LARGEST_SKETCH) - 3 * count + 1);
    for (size_t i = 0; i < count; i++) {
        size_t more = random_below(r->g.random, MIN(spare, THREAD_SIZE) + 1);
        bool plain = mixes && (i == 1 || (i > 1 && one_in(&r->g, 3)));
        const Sketch *one = thread_from(r, 2 + more + (!mixes && more == 2), plain, mixes);
        all = all ? compose(&r->g, one_in(&r->g, 2) ? "$ | $" : "($, $)", one, all) : one;
        spare -= MIN(spare, more + 1);
    }
    return all;
}

const Sketch *random_mixture(Arena *arena, Random *random, size_t size) {
    Repertoire r = some_repertoire(arena, random, 5);
    return cast_of(&r, size, 3 + random_below(random, 3) * random_below(random, 2), true);
}

const Sketch *random_closed(Arena *arena, Random *random, size_t size) {
    Repertoire r = some_repertoire(arena, random, 2);
    return cast_of(&r, size, 2 + random_below(random, 3), false);
}
