/* Tests of isolation with up to five threads, each a transaction or two on three Refs. In some
 * there is no plain call until all have ended, so that the program has snapshot isolation. */
#include "props/hunt/generator/generating.h"

enum { MOST_THREADS = 5, THREAD_SIZE = 4 };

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
