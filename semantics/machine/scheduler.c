#include "semantics/machine/scheduler.h"

#include "semantics/machine/collect.h"
#include "semantics/machine/errands.h"
#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"
#include "semantics/values/chance.h"
#include "semantics/values/time.h"

#include <math.h>

enum {
    LEAST_COLLECTION = 1 << 14, /* so that a small machine stays in the cache */
    /* Steps take no time, but a loop must not stop the clocks for ever. They move on after this
     * many busy rounds, and from then on sooner, until the machine is next idle. */
    FIRST_PATIENCE = 1 << 22,
    LATER_PATIENCE = 1 << 12,
};

Scheduler scheduler_new(Machine *m, const uint64_t *seed, bool real_time) {
    return (Scheduler){m,
                       seed != NULL,
                       {.seed = seed ? *seed : 0},
                       real_time,
                       seconds_now(),
                       .constants = m->program->is_twin ? m->heap->borrowed : m->heap->owned.count,
                       .next_collection = LEAST_COLLECTION,
                       .patience = FIRST_PATIENCE};
}

Scheduler scheduler_start(Machine *m, const uint64_t *seed, bool real_time) {
    machine_start(m);
    return scheduler_new(m, seed, real_time);
}

/* Each that is served may let another through. */
static void serve_line(Machine *m, Name resource) {
    for (Token *token; (token = first_to_serve(m, &m->resources.items[resource]));)
        race_call(m, token, 0);
}

static void try_to_end(Machine *m, Transaction *transaction) {
    Grafts grafts = try_grafts(m, transaction);
    if (grafts == GRAFTS_CONFLICT) {
        race_abort(m, transaction);
    } else if (grafts == GRAFTS_COMMIT && transaction->region->count == 0) {
        race_commit(m, transaction);
        for (const Context *p = transaction->participants; p; p = p->outer)
            serve_line(m, (Name)small_of(p->slot.response));
    }
}

static void run_call(Scheduler *s, Token *token) {
    Machine *m = s->machine;
    SiteCall call = token_call(m, token);
    Value callee = call.callee;
    SiteClass class = call_class(call);
    if (class == CLASS_CHANCE) {
        race_call_with(m, token, chance_draw(m->heap, call, &s->random));
        return;
    }
    if (class == CLASS_EXTERNAL && !token->issued)
        race_call(m, token, 0);
    if (class == CLASS_EXTERNAL && m->couriers && offer_external(m, token, token_call(m, token)))
        return;
    bool listed = class == CLASS_EXTERNAL && s->shuffles && external_count(callee) > 0;
    if (class == CLASS_METHOD || can_race_call(m, token))
        race_call(m, token, listed ? random_below(&s->random, external_count(callee)) : 0);
    if (class == CLASS_METHOD)
        serve_line(m, method_resource(callee));
}

static void run_race(Scheduler *s, Token *token) {
    Machine *m = s->machine;
    if (token->state == TOKEN_SAVED)
        try_to_end(m, token->transaction);
    else if (token->state != TOKEN_RACING || token->in_line)
        return;
    else if (token->at->instruction == DO_CHOKE)
        choke(m, token);
    else if (token->at->instruction == DO_ATOMIC)
        race_begin(m, token);
    else
        run_call(s, token);
}

/* With a seed, some of the races are put off to the next round, but never all. */
static void run_races(Scheduler *s) {
    Machine *m = s->machine;
    size_t count = m->racing.count, put_off = 0;
    for (size_t i = 0; i < count; i++) {
        size_t chosen = s->shuffles ? i + random_below(&s->random, count - i) : i;
        Token *token = m->racing.items[chosen];
        m->racing.items[chosen] = m->racing.items[i];
        if (s->shuffles && (i > 0 || m->yielded.count > 0) && random_one_in(&s->random, 2)) {
            m->racing.items[put_off++] = token;
        } else {
            run_race(s, token);
            machine_drain(m);
        }
    }
    for (size_t i = count; i < m->racing.count; i++)
        m->racing.items[put_off++] = m->racing.items[i];
    m->racing.count = put_off;
}

/* A transaction that is blocked may still be in conflict. */
static bool end_a_transaction(Machine *m) {
    for (size_t i = 0; i < m->transactions.count; i++) {
        Transaction *transaction = m->transactions.items[i];
        if (transaction->status != TRANSACTION_RUNNING)
            continue;
        try_to_end(m, transaction);
        if (transaction->status != TRANSACTION_RUNNING)
            return true;
    }
    return false;
}

static bool tick_a_virtual_clock(Scheduler *s) {
    Machine *m = s->machine;
    FOR_MEMBERS (member, m->program->names_site[SITE_VCLOCK] ? m->root : &(Region){0}) {
        Region *clock = member->inner;
        Value time = clock && clock->kind == REGION_CLOCK ? virtual_tick_time(m, clock) : STOP;
        if (is_stop(time))
            continue;
        Token *chosen = NULL;
        size_t waiting = 0;
        FOR_MEMBERS (inner, clock)
            if (inner->token && awaits_time(inner->token, clock, time) &&
                (!s->shuffles || random_one_in(&s->random, ++waiting)))
                chosen = inner->token;
        race_virtual_tick(m, clock, chosen);
        return true;
    }
    return false;
}

static Value present(const Scheduler *s) {
    return small((int64_t)((seconds_now() - s->started) * 1000));
}

/* Of a timer here or on an errand. STOP if there is none for this machine to reach. */
static Value next_deadline(const Scheduler *s) {
    Machine *m = s->machine;
    const Token *timer = s->follows ? NULL : earliest_timer(m);
    return timer && (is_stop(m->alarm) || time_order(timer->deadline, m->alarm) < 0)
               ? timer->deadline
               : m->alarm;
}

/* Not while an errand has yet to hear of the last move. */
static bool tick(Scheduler *s) {
    Machine *m = s->machine;
    Value deadline = next_deadline(s);
    if (is_stop(deadline) || time_order(deadline, m->now) <= 0 ||
        (s->real_time && time_order(deadline, present(s)) > 0))
        return false;
    race_tick(m, deadline);
    return true;
}

/* What happens when nothing else can. An errand that works holds back every clock but a real one.
 * One that waits for the host holds back only the simulated clock. */
static Round idle_round(Scheduler *s, bool impatient) {
    Machine *m = s->machine;
    if (end_a_transaction(m) || ((m->working == 0 || impatient) && tick_a_virtual_clock(s)) ||
        ((m->working + m->hosted == 0 || s->real_time || impatient) && tick(s)))
        return ROUND_MOVED;
    return m->working + m->hosted == 0 && is_stop(next_deadline(s)) ? ROUND_ENDED : ROUND_SLEEPS;
}

static Round lose_patience(Scheduler *s) {
    Round round = idle_round(s, true);
    s->hurried = round == ROUND_MOVED || s->hurried;
    s->patience = s->busy_rounds + LATER_PATIENCE;
    return round;
}

/* A round can be long. One that is a little late for a timer leaves it the order that the rules
 * give. */
static bool is_overdue(const Scheduler *s) {
    enum { MILLISECONDS_OF_GRACE = 10 };
    Value deadline = s->machine->logging ? STOP : next_deadline(s);
    return is_small(deadline) && (seconds_roughly() - s->started) * 1000 - MILLISECONDS_OF_GRACE >
                                     (double)small_of(deadline);
}

static void busy_round(Scheduler *s) {
    s->busy_rounds += s->machine->working == 0;
    bool looks = ++s->rounds % LATER_PATIENCE == 0;
    if (looks)
        end_a_transaction(s->machine);
    if (s->real_time && (looks || is_overdue(s)) && tick(s))
        s->hurried = true;
    else if (s->busy_rounds >= s->patience)
        lose_patience(s);
}

bool scheduler_follow_errands(Scheduler *s) {
    const Machine *m = s->machine;
    size_t slowest = m->working > 0 ? SIZE_MAX : s->latest_return, before = s->busy_rounds;
    for (size_t i = 0; i < m->errands.count && m->working > 0 && slowest > before; i++)
        if (!m->errands.items[i].rests)
            slowest = MIN(slowest, m->errands.items[i].round);
    s->busy_rounds = MAX(before, MIN(slowest, s->patience));
    return before < s->patience && s->busy_rounds == s->patience;
}

void scheduler_catch_up(Scheduler *s) {
    Machine *m = s->machine;
    if (!s->real_time || !program_has_timers(m->program))
        return;
    Value now = present(s), deadline = next_deadline(s);
    if (is_small(deadline) && time_order(deadline, now) <= 0)
        now = small(small_of(deadline) - 1);
    if (time_order(now, m->now) > 0)
        m->now = now;
}

bool scheduler_pace(Scheduler *s, double waited) {
    Machine *m = s->machine;
    Value deadline = next_deadline(s);
    return !is_stop(deadline) &&
           time_order(time_difference(m->heap, deadline, m->now),
                      small((int64_t)(waited * 1000))) <= 0 &&
           tick(s);
}

double scheduler_sleep(const Scheduler *s) {
    Value deadline = s->real_time ? next_deadline(s) : STOP;
    return is_small(deadline) ? s->started + (double)small_of(deadline) / 1000 - seconds_now()
                              : INFINITY;
}

Round scheduler_round(Scheduler *s) {
    Machine *m = s->machine;
    machine_drain(m);
    if (m->shown.count > 0)
        return ROUND_MOVED;
    if (!m->logging && machine_weight(m) > s->next_collection) {
        machine_collect(m, s->constants);
        s->next_collection = LEAST_COLLECTION + 2 * machine_weight(m);
    }
    if (m->racing.count + m->yielded.count == 0) {
        s->rounds = 0;
        if (m->working == 0) {
            s->busy_rounds = s->latest_return = 0;
            s->patience = FIRST_PATIENCE;
        }
        return s->busy_rounds >= s->patience ? lose_patience(s) : idle_round(s, false);
    }
    run_races(s);
    busy_round(s);
    machine_resume(m);
    return ROUND_MOVED;
}
