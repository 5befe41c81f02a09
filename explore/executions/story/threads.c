#include "explore/executions/story/threads.h"

#include <string.h>

/* How far outwards a call is looked for that it repeats. */
enum { LONGEST_CYCLE = 16 };

/* Of a strand, with all that came of it. */
typedef struct {
    uint32_t deeds, first, last; /* the last two count deeds from 1 */
    uint32_t latest_call;        /* the step of the last named call, plus one */
    uint32_t repeats;            /* the oldest activation whose function it calls again, or 0 */
} Record;

/* Of the strands of one fork. */
typedef struct {
    uint32_t alive, busy, substantial, repeating;
} Tally;

typedef struct {
    const Provenance *p;
    Record *records;
    Tally *tallies;
    Threads threads;
} Sorting;

static uint32_t least_but_0(uint32_t a, uint32_t b) { return a == 0 || b == 0 ? a + b : MIN(a, b); }

static uint32_t named_caller(const Provenance *p, uint32_t activation) {
    return p->activations.items[p->activations.items[activation].caller].named;
}

static uint32_t repeated_call(const Provenance *p, uint32_t activation) {
    const Function *function = p->activations.items[activation].function;
    for (size_t i = 0; i < LONGEST_CYCLE && activation != 0; i++) {
        activation = named_caller(p, activation);
        if (p->activations.items[activation].function == function)
            return activation;
    }
    return 0;
}

/* The library's one loop. Its other recursions spread work over threads, as `upto` does. */
static bool is_round_of_repeat(const Provenance *p, uint32_t activation) {
    const Activation *own = &p->activations.items[activation];
    return own->shown != activation && own->function->in_library &&
           own->function == p->activations.items[own->shown].function &&
           strcmp(own->function->name, "repeat") == 0;
}

static void add_record(Record *to, Record more) {
    *to = (Record){to->deeds + more.deeds, least_but_0(to->first, more.first),
                   MAX(to->last, more.last), MAX(to->latest_call, more.latest_call),
                   least_but_0(to->repeats, more.repeats)};
}

static void keep_records(const Sorting *s, const Ids *deeds) {
    const Provenance *p = s->p;
    for (uint32_t i = 0; i < deeds->count; i++)
        add_record(&s->records[p->voices.items[deeds->items[i]].strand],
                   (Record){1, i + 1, .last = i + 1});
    for (uint32_t i = 1; i < p->activations.count; i++) {
        uint32_t step = p->activations.items[i].step;
        if (p->activations.items[i].named == i)
            add_record(&s->records[p->voices.items[step].strand],
                       (Record){.latest_call = step + 1, .repeats = repeated_call(p, i)});
        else if (p->activations.items[i].function && is_round_of_repeat(p, i))
            add_record(&s->records[p->voices.items[step].strand],
                       (Record){.latest_call = step + 1, .repeats = p->activations.items[i].shown});
    }
    for (size_t i = p->strands.count; i-- > 1;)
        add_record(&s->records[p->strands.items[i].parent], s->records[i]);
}

static bool has_call(const Sorting *s, uint32_t strand) {
    return s->records[strand].latest_call != 0;
}

/* It calls again a function that the fork is in, as a server's loop does. */
static bool is_repeating(const Sorting *s, uint32_t strand) {
    uint32_t repeats = s->records[strand].repeats;
    return repeats != 0 && repeats <= s->p->strands.items[strand].activation;
}

static bool is_substantial(const Sorting *s, uint32_t strand) {
    return has_call(s, strand) && s->records[strand].deeds >= 2;
}

static void tally_forks(const Sorting *s) {
    for (uint32_t i = 1; i < s->p->strands.count; i++) {
        if (s->p->strands.items[i].kind == STRAND_SCOPE)
            continue;
        Tally *tally = &s->tallies[s->p->strands.items[i].fork];
        tally->alive += s->records[i].deeds > 0 || has_call(s, i);
        tally->busy += s->records[i].deeds > 0;
        tally->substantial += is_substantial(s, i);
        tally->repeating += is_repeating(s, i);
    }
}

/* The parent has entered no call of the program's that the fork is in. */
static bool is_open(const Sorting *s, uint32_t strand, uint32_t parent) {
    uint32_t named = s->p->activations.items[s->p->strands.items[strand].activation].named;
    return parent == 0 || named == 0 ||
           s->p->activations.items[named].step <= s->threads.list.items[parent].step;
}

/* Within a call that began a thread, only a busy call of its own begins another, or a busy branch
 * that a loop leaves behind. */
static bool branch_is_thread(const Sorting *s, uint32_t strand, uint32_t parent) {
    const Strand *own = &s->p->strands.items[strand];
    const Activation *around = &s->p->activations.items[own->activation];
    Tally tally = s->tallies[own->fork];

    if (tally.alive < 2)
        return around->is_spawned && !is_in_library(around->function->origin) &&
               is_substantial(s, strand);
    if (tally.repeating == 1 && is_repeating(s, strand))
        return false;
    if (is_open(s, strand, parent))
        return s->records[strand].deeds > 0 || has_call(s, strand);
    return is_substantial(s, strand) || (tally.repeating == 1 && s->records[strand].deeds >= 2);
}

/* It must run beside another argument, or beside its own scope. */
static bool argument_is_thread(const Sorting *s, uint32_t strand, uint32_t parent) {
    Record own = s->records[strand], scope = s->records[strand + 1];
    Tally tally = s->tallies[s->p->strands.items[strand].fork];
    bool overlaps = scope.first != 0 && scope.first < own.last;
    if (is_open(s, strand, parent) && (parent == 0 || has_call(s, strand)))
        return own.deeds + has_call(s, strand) >= 2 && (overlaps || tally.busy >= 2);
    return is_substantial(s, strand) && (overlaps || tally.substantial >= 2);
}

static void place_strand(Sorting *s, uint32_t strand) {
    const Strand *own = &s->p->strands.items[strand];
    uint32_t thread = s->threads.by_strand.items[own->parent];
    if (own->kind == STRAND_BRANCH
            ? branch_is_thread(s, strand, thread)
            : own->kind == STRAND_ARGUMENT && argument_is_thread(s, strand, thread)) {
        VEC_PUSH(&s->threads.list, (Thread){thread, own->step, 0});
        thread = (uint32_t)s->threads.list.count - 1;
    }
    VEC_PUSH(&s->threads.by_strand, thread);
}

/* The outermost named call around a deed that the deed's own thread made. */
static void find_call(Sorting *s, Voice voice) {
    const Provenance *p = s->p;
    uint32_t number = s->threads.by_strand.items[voice.strand];
    Thread *thread = &s->threads.list.items[number];
    if (number == 0 || thread->call != 0)
        return;
    for (uint32_t a = p->activations.items[voice.activation].named;
         a != 0 &&
         s->threads.by_strand.items[p->voices.items[p->activations.items[a].step].strand] == number;
         a = named_caller(p, a))
        thread->call = a;
}

Threads threads_of(const Provenance *provenance, const Ids *deeds) {
    size_t strands = provenance->strands.count;
    Sorting s = {provenance, NEW(Record, strands), .tallies = NEW(Tally, strands)};
    keep_records(&s, deeds);
    tally_forks(&s);
    VEC_PUSH(&s.threads.list, (Thread){0});
    VEC_PUSH(&s.threads.by_strand, 0);
    for (uint32_t strand = 1; strand < strands; strand++)
        place_strand(&s, strand);
    for (size_t i = 0; i < deeds->count; i++)
        find_call(&s, provenance->voices.items[deeds->items[i]]);
    free(s.records);
    free(s.tallies);
    return s.threads;
}

void threads_free(Threads *threads) {
    VEC_FREE(&threads->list);
    VEC_FREE(&threads->by_strand);
}
