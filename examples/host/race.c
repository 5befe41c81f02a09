/* Races two ways to find a factor, each on a thread of its own, against a timeout. Orc does the
 * orchestration: the losers are pruned, and their threads are told to stop.
 *
 *     cc race.c $(pkg-config --cflags --libs ora) */
#include <ora.h>

#include <inttypes.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>

static const char text[] = "import site FromBelow = \"factors.FromBelow\"\n"
                           "import site FromRoot = \"factors.FromRoot\"\n"
                           "def factor(n, ms) =\n"
                           "  FromBelow(n) >f> (\"from below\", f)\n"
                           "  | FromRoot(n) >f> (\"from the root\", f)\n"
                           "  | Rwait(ms) >> (\"too late\", 0)\n";

/* Each site is called once in a race, so it needs only one of these. */
typedef struct {
    int64_t step, n;
    ora_request *request;
    atomic_bool pruned;
    pthread_t thread;
    bool started;
} Search;

static int64_t root_of(int64_t n) {
    int64_t root = n;
    while (root > n / root)
        root = root / 2 + (n / root + root % 2) / 2;
    return root;
}

static void *divide(void *argument) {
    Search *search = argument;
    int64_t d = search->step > 0 ? 2 : root_of(search->n);
    while (!search->pruned && search->n % d != 0)
        d += search->step;
    ora_value factor = ora_integer(d);
    ora_answer(search->request, search->pruned ? NULL : &factor);
    return NULL;
}

static void *begin(void *data, ora_request *request, const ora_value *arguments, size_t count) {
    Search *search = data;
    if (count != 1 || arguments[0].kind != ORA_INTEGER || arguments[0].integer < 2) {
        ora_fail(request, "a factor needs an integer above 1");
        return NULL;
    }
    search->n = arguments[0].integer;
    search->request = request;
    search->pruned = false;
    search->started = pthread_create(&search->thread, NULL, divide, search) == 0;
    if (!search->started)
        ora_fail(request, "there is no thread to be had");
    return search;
}

static void prune(void *job) {
    Search *search = job;
    search->pruned = true;
}

static bool race(ora_program *program, Search searches[2], int64_t n, int64_t ms) {
    ora_value arguments[] = {ora_integer(n), ora_integer(ms)}, *winner;
    bool decided = ora_call(program, "factor", arguments, 2, 0, &winner) == ORA_PUBLISHED;
    if (decided)
        printf("%" PRId64 ": %s, %" PRId64 "\n", n, winner->items[0].text,
               winner->items[1].integer);
    ora_free(winner);
    for (int i = 0; i < 2; i++) {
        if (searches[i].started)
            pthread_join(searches[i].thread, NULL);
        searches[i].started = false;
    }
    return decided;
}

int main(void) {
    Search searches[2] = {{.step = 1}, {.step = -1}};
    ora_site sites[] = {{"FromBelow", begin, prune, .data = &searches[0]},
                        {"FromRoot", begin, prune, .data = &searches[1]},
                        {0}};
    ora_program *program = ora_compile("factors.orc", text, sites, NULL, NULL);
    bool decided = program && race(program, searches, 1000003 * INT64_C(999999999989), 5000) &&
                   race(program, searches, INT64_C(2147483629) * 2147483647, 5000) &&
                   race(program, searches, (INT64_C(1) << 61) - 1, 50); /* a prime */
    ora_destroy(program);
    return decided ? 0 : 1;
}
