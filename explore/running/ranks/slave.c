#include "explore/running/ranks/slave.h"

#include "explore/running/ranks/shipping.h"
#include "explore/running/run.h"
#include "semantics/machine/border.h"
#include "semantics/machine/collect.h"
#include "semantics/machine/races.h"
#include "support/system.h"

enum {
    MOST_UNREAD = 4, /* reports, so that a call cannot flood the master */
    CALLS_BETWEEN_LOOKS = 256,
    HEAVIEST_KEPT = 1 << 14,
};

/* In seconds. */
#define SLICE 0.004
#define BETWEEN_REPORTS 0.02
#define LONGEST_NAP 1.0

/* It has no machine before its first turn, so that many short calls can use one. */
typedef struct Call {
    uint64_t id;
    Wire order;
    Abroad abroad;
    Scheduler scheduler;
    Budget budget;
    size_t ticks, rounds, unread;
    bool rests, queued, killed;
    double reported;
    struct Call *next;
} Call;

typedef struct {
    Post *post;
    Program *program;
    Dag *dag;
    RuleOptions options;
    size_t most_memory;
    double weighed;
    VEC(Call *) by_errand;
    Call *first, *last; /* that can work */
    VEC(Machine *) spare;
} Slave;

static void enqueue(Slave *slave, Call *call) {
    if (call->queued || call->rests || call->unread >= MOST_UNREAD)
        return;
    call->queued = true;
    call->next = NULL;
    *(slave->first ? &slave->last->next : &slave->first) = call;
    slave->last = call;
}

static void free_machine(Machine *m) {
    Program *twin = m->program;
    machine_free(m);
    program_free(twin);
}

static void free_call(Slave *slave, Call *call) {
    Machine *m = call->abroad.m;
    if (m && machine_weight(m) > HEAVIEST_KEPT + m->heap->borrowed)
        free_machine(m);
    else if (m)
        VEC_PUSH(&slave->spare, m);
    abroad_free(&call->abroad);
    VEC_FREE(&call->order);
    free(call);
}

static void end_call(Slave *slave, Call *call) {
    slave->by_errand.items[errand_of_call(call->id)] = NULL;
    call->killed = true;
    if (!call->queued)
        free_call(slave, call);
}

static void begin_call(Slave *slave, Call *call) {
    const Program *program = slave->program;
    Machine *m =
        slave->spare.count > 0
            ? VEC_POP(&slave->spare)
            : machine_apart(program_twin(program, program->heap.owned.count, &call->budget),
                            slave->dag, slave->options);
    program_set_budget(m->program, &call->budget);
    machine_clear(m);
    call->abroad = abroad_side(m);
    Unpacker order = {m->heap, call->order.items + 2, .renamer = &call->abroad.in};
    bool shuffles = unpack_word(&order);
    uint64_t seed = unpack_word(&order);
    call->scheduler = scheduler_new(m, &seed, false);
    call->scheduler.shuffles = shuffles;
    call->scheduler.follows = true;
    m->now = unpack_value(&order);
    Values values = {0};
    for (size_t count = unpack_word(&order); values.count < count;)
        VEC_PUSH(&values, unpack_value(&order));
    start_call(m, values.items, values.count, 0);
    VEC_FREE(&values);
    unpacker_free(&order);
    VEC_FREE(&call->order);
}

/* ---- Reports ---- */

/* Each stands alone, since the heap may be swept between two. */
static void report_value(Packer *report, Value v) {
    keys_free(&report->written);
    pack_value(report, v);
}

static void report_shown(Packer *report, Machine *m) {
    for (size_t i = 0; i < m->shown.count; i++) {
        const Shown *shown = &m->shown.items[i];
        pack_word(report, shown->kind);
        pack_word(report, shown->origin ? shown->origin->id : shown->version);
        report_value(report, shown->value);
    }
    m->shown.count = 0;
}

static void report_progress(Packer *report, Call *call) {
    Machine *m = call->abroad.m;
    const Token *timer = earliest_timer(m);
    pack_word(report, call->rests ? CALL_RESTS : CALL_WORKS);
    pack_word(report, call->ticks);
    report_value(report, timer ? timer->deadline : STOP);
    WaitingCalls waiting = {0};
    if (call->rests && !timer)
        list_waiting_calls(m, &waiting);
    pack_word(report, waiting.count);
    for (size_t i = 0; i < waiting.count; i++) {
        pack_word(report, waiting.items[i].origin->id);
        pack_chars(report, text_chars(&waiting.items[i].text));
    }
    waiting_free(&waiting);
    call->unread++;
    call->reported = seconds_now();
}

/* Returns whether the call goes on. */
static bool send_report(Slave *slave, Call *call, Packer *report) {
    const Machine *m = call->abroad.m;
    StopReason stop = budget_stopped(&call->budget);
    bool halted = call->rests && machine_halted(m);
    report->wire.items[REPORT_ID] = call->id;
    report->wire.items[REPORT_VERSION] = m->outside->last_child;
    report->wire.items[REPORT_ROUNDS] = call->rounds;
    pack_word(report, END_OF_SHOWN);
    if (stop || halted) {
        pack_word(report, stop ? CALL_STOPPED : CALL_HALTED);
        pack_word(report, stop ? stop : m->root->version);
    } else {
        report_progress(report, call);
    }
    post_send(slave->post, 0, report);
    return !stop && !halted;
}

/* ---- Work ---- */

static void work(Call *call, Packer *report) {
    Machine *m = call->abroad.m;
    for (double until = seconds_now() + SLICE; !call->rests && seconds_now() < until;) {
        for (size_t calls = m->calls; !call->rests && m->calls - calls < CALLS_BETWEEN_LOOKS;) {
            call->rests =
                budget_stopped(&call->budget) || scheduler_round(&call->scheduler) == ROUND_ENDED;
            call->rounds++;
            report_shown(report, m);
        }
    }
}

static void watch_memory(Slave *slave, Call *call) {
    if (seconds_now() - slave->weighed < BETWEEN_REPORTS)
        return;
    slave->weighed = seconds_now();
    if (memory_in_use().resident > slave->most_memory)
        budget_stop(&call->budget, STOP_MEMORY);
}

static void take_turn(Slave *slave) {
    Call *call = slave->first;
    slave->first = call->next;
    call->queued = false;
    if (call->killed) {
        free_call(slave, call);
        return;
    }
    if (!call->abroad.m)
        begin_call(slave, call);
    Packer report = {.renamer = &call->abroad.out};
    while (report.wire.count < REPORT_HEAD)
        pack_word(&report, 0);
    watch_memory(slave, call);
    work(call, &report);
    /* Only a clock cares how long a call has been busy. */
    bool is_news =
        report.wire.count > REPORT_HEAD || call->rests ||
        (program_has_timers(slave->program) && seconds_now() - call->reported > BETWEEN_REPORTS);
    if (!is_news || send_report(slave, call, &report))
        enqueue(slave, call);
    else
        end_call(slave, call);
    packer_free(&report);
}

/* ---- Orders ---- */

static void take_call(Slave *slave, uint64_t id, Wire *order) {
    Call *call = NEW(Call, 1);
    *call = (Call){id, *order, .budget.parent = &slave->post->open};
    *order = (Wire){0};
    while (slave->by_errand.count <= errand_of_call(id))
        VEC_PUSH(&slave->by_errand, NULL);
    slave->by_errand.items[errand_of_call(id)] = call;
    enqueue(slave, call);
}

static void tick(Call *call, Unpacker *order) {
    order->heap = call->abroad.m->heap;
    race_tick(call->abroad.m, unpack_value(order));
    call->ticks++;
    call->rounds = 0;
    call->rests = false;
}

static void order_call(Slave *slave, Order kind, uint64_t id, Unpacker *order) {
    Call *call = slave->by_errand.items[errand_of_call(id)];
    if (!call || call->id != id) /* it has halted meanwhile */
        return;
    if (kind == ORDER_KILL) {
        end_call(slave, call);
        return;
    }
    if (kind == ORDER_TICK)
        tick(call, order);
    else
        call->unread--;
    enqueue(slave, call);
}

static bool obey(Slave *slave, Wire *wire) {
    Unpacker order = {.next = wire->items};
    Order kind = (Order)unpack_word(&order);
    uint64_t about = unpack_word(&order);
    if (kind == ORDER_PROGRAM) {
        slave->most_memory = about;
        slave->program = unpack_program(&order, &slave->post->open, &slave->options);
        slave->dag = slave->program ? dag_compile(slave->program, slave->program->goal) : NULL;
    } else if (kind == ORDER_CALL) {
        take_call(slave, about, wire);
    } else {
        order_call(slave, kind, about, &order);
    }
    unpacker_free(&order);
    return slave->program != NULL;
}

static void slave_free(Slave *slave) {
    for (size_t i = 0; i < slave->by_errand.count; i++)
        if (slave->by_errand.items[i])
            end_call(slave, slave->by_errand.items[i]);
    while (slave->first)
        take_turn(slave);
    while (slave->spare.count > 0)
        free_machine(VEC_POP(&slave->spare));
    VEC_FREE(&slave->by_errand);
    VEC_FREE(&slave->spare);
    if (slave->dag)
        dag_free(slave->dag);
    program_free(slave->program);
}

bool serve_master(Post *post) {
    Slave slave = {.post = post};
    Bell bell = NEW_BELL;
    bool agrees = true;
    mailbag_set_bell(&post->in, &bell);
    for (; agrees && !budget_stopped(&post->open); (void)bell_heard(&bell)) {
        Messages messages = mailbag_take(&post->in);
        for (size_t i = 0; i < messages.count && agrees; i++)
            agrees = obey(&slave, &messages.items[i].wire);
        messages_free(&messages);
        if (slave.first)
            take_turn(&slave);
        else
            bell_wait(&bell, LONGEST_NAP);
    }
    mailbag_set_bell(&post->in, NULL);
    bell_free(&bell);
    slave_free(&slave);
    return agrees || budget_stopped(&post->open);
}
