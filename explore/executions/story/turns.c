#include "explore/executions/story/turns.h"

#include "explore/executions/story/story.h"
#include "explore/reduce/trail.h"

/* The threads that are tried as the first to move. */
enum { MOST_FIRSTS = 6 };

/* Masks of resource_bit. */
typedef struct {
    uint64_t reads, writes;
} Touch;

typedef struct {
    uint64_t mark;
    uint32_t thread;
    Name transaction; /* the outermost that it is in, begins or ends; or 0 */
    Name seen;        /* the outermost in which the state that it observed was written; or 0 */
    bool is_inside, is_shown;
    Touch touch;
    uint32_t waits_for; /* how many earlier ones that it depends on are still to be placed */
    bool is_placed;
} Race;

typedef struct {
    const Story *story;
    VEC(Race) races;
} Ordering;

static size_t turns_in(const Story *story) {
    size_t turns = 0;
    for (size_t i = 0; i < story->deeds.count && !story->deeds.items[i].waiter; i++)
        turns += i == 0 || story->deeds.items[i].thread != story->deeds.items[i - 1].thread;
    return turns;
}

size_t count_turns(Execution *execution) {
    Story *story = story_of(execution);
    size_t turns = turns_in(story);
    story_free(story);
    return turns;
}

static Name outermost_of(const Rules *rules, Path path) {
    return path == ROOT ? 0 : path_names(rules, path).items[0];
}

static Race race_at(const Story *story, size_t index, uint64_t mark) {
    Execution *execution = story->execution;
    const Step *step = &execution->steps.items[index];
    bool is_call = step->label.kind != LABEL_INIT && step->label.kind != LABEL_COMMIT &&
                   step->label.kind != LABEL_ABORT;
    WordList path = path_names(execution->rules, is_call ? step->call->path : step->label.path);
    Race race = {mark, deed_at(story, index).thread, path.count > 0 ? path.items[0] : 0,
                 .is_inside = path.count > !is_call};
    SiteClass class = is_call ? call_class(event_call(step->call)) : CLASS_PURE;
    race.is_shown = class == CLASS_PRINT || class == CLASS_EXTERNAL;
    if (class == CLASS_METHOD) {
        const Event *observed = step->next.environment->from[0];
        race.seen = observed ? outermost_of(execution->rules, observed->path) : 0;
        race.touch.reads = resource_bit(method_resource(step->call->site));
        if (step_rule(step) == RULE_ENVWAIT || step_changes_resources(execution, index))
            race.touch.writes = race.touch.reads;
    }
    return race;
}

static bool sees(const Ordering *o, Name reader, Name writer) {
    for (const Race *r = o->races.items; r < o->races.items + o->races.count; r++)
        if (r->transaction == reader && r->seen == writer)
            return true;
    return false;
}

/* A transaction can see an older one that commits after it has begun. It may as well begin then. */
static void put_off_begins(Ordering *o) {
    Race *races = o->races.items;
    for (size_t i = o->races.count; i-- > 0;) {
        Race begin = races[i];
        size_t last = i;
        for (size_t j = i + 1; begin.transaction != 0 && !begin.is_inside && j < o->races.count &&
                               races[j].transaction != begin.transaction;
             j++)
            if (races[j].transaction != 0 && !races[j].is_inside &&
                races[j].thread != begin.thread && sees(o, begin.transaction, races[j].transaction))
                last = j;
        for (size_t j = i; j < last; j++)
            races[j] = races[j + 1];
        races[last] = begin;
    }
}

/* A transaction reads at its begin, and writes at its end. */
static void sum_up_transactions(Ordering *o) {
    Race *end = o->races.items + o->races.count;
    for (Race *bound = o->races.items; bound < end; bound++) {
        if (bound->transaction == 0 || bound->is_inside)
            continue;
        bool has_begun = false;
        for (const Race *r = o->races.items; r < end; r++) {
            if (r->transaction != bound->transaction)
                continue;
            has_begun = has_begun || r < bound;
            bound->touch.reads |= !r->is_inside ? 0 : has_begun ? r->touch.writes : r->touch.reads;
            bound->touch.writes |= r->is_inside && has_begun ? r->touch.writes : 0;
        }
    }
}

static bool descends(const Threads *threads, uint32_t thread, uint32_t from) {
    while (thread > from)
        thread = threads->list.items[thread].parent;
    return thread == from;
}

static bool depends(const Ordering *o, const Race *a, const Race *b) {
    if (descends(&o->story->threads, MAX(a->thread, b->thread), MIN(a->thread, b->thread)) ||
        (a->is_shown && b->is_shown))
        return true;
    if ((a->is_inside && (b->transaction != 0 || b->touch.writes == 0)) ||
        (b->is_inside && (a->transaction != 0 || a->touch.writes == 0)))
        return false;
    return (a->touch.reads & b->touch.writes) || (a->touch.writes & b->touch.reads);
}

/* How many of its races the thread could take in a row. */
static size_t run_length(const Ordering *o, uint32_t thread) {
    size_t length = 0;
    for (const Race *r = o->races.items; r < o->races.items + o->races.count; r++) {
        if (r->is_placed || r->thread != thread)
            continue;
        if (r->waits_for > length) /* it depends on each earlier one of its own */
            break;
        length++;
    }
    return length;
}

static void place_race(Ordering *o, Race *race, MarkList *out) {
    race->is_placed = true;
    VEC_PUSH(out, race->mark);
    for (Race *later = race + 1; later < o->races.items + o->races.count; later++)
        later->waits_for -= depends(o, race, later);
}

/* The thread that could keep its turn longest. */
static uint32_t next_thread(const Ordering *o) {
    uint32_t best = 0;
    size_t longest = 0;
    for (const Race *r = o->races.items; r < o->races.items + o->races.count; r++) {
        size_t length = !r->is_placed && r->waits_for == 0 ? run_length(o, r->thread) : 0;
        best = length > longest ? r->thread : best;
        longest = MAX(longest, length);
    }
    return best;
}

/* Returns the number of turns. */
static size_t schedule(Ordering *o, uint32_t first, MarkList *out) {
    Race *end = o->races.items + o->races.count;
    for (Race *r = o->races.items; r < end; r++) {
        r->is_placed = false;
        for (const Race *earlier = o->races.items; earlier < r; earlier++)
            r->waits_for += depends(o, earlier, r);
    }
    size_t turns = 0;
    for (uint32_t thread = first; out->count < o->races.count; thread = next_thread(o)) {
        size_t before = out->count;
        for (Race *r = o->races.items; r < end; r++)
            if (!r->is_placed && r->thread == thread && r->waits_for == 0)
                place_race(o, r, out);
        turns += out->count > before;
    }
    return turns;
}

static void list_races(Ordering *o) {
    const Steps *steps = &o->story->execution->steps;
    for (size_t i = 0; i < steps->count; i++) {
        Marks own = {0};
        step_marks(&steps->items[i], &own);
        if (own.required.count > 0)
            VEC_PUSH(&o->races, race_at(o->story, i, own.required.items[0]));
        marks_free(&own);
    }
    put_off_begins(o);
    sum_up_transactions(o);
}

size_t reorder_marks(Execution *execution, MarkList *out) {
    Story *story = story_of(execution);
    Ordering o = {.story = story};
    size_t turns = turns_in(story), fewest = turns;
    if (turns > story->cast.count)
        list_races(&o);
    for (size_t i = 0; i < MIN(story->cast.count, MOST_FIRSTS) && o.races.count > 0; i++) {
        MarkList order = {0};
        size_t own = schedule(&o, story->cast.items[i], &order);
        VEC_FREE(own < fewest ? out : &order);
        *out = own < fewest ? order : *out;
        fewest = MIN(fewest, own);
    }
    VEC_FREE(&o.races);
    story_free(story);
    return turns;
}
