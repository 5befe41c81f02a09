#include "explore/running/ranks/master.h"

#include "explore/running/ranks/reach.h"
#include "explore/running/ranks/shipping.h"
#include "semantics/machine/border.h"
#include "semantics/machine/calls.h"
#include "semantics/machine/errands.h"
#include "semantics/values/time.h"

/* The slave's versions up to `there`, and above those of the pair before, are one version here. */
typedef struct {
    uint32_t there, here;
} VersionPair;

/* Its token holds its deadline. */
typedef struct {
    uint64_t id; /* 0 if the place is free */
    size_t rank, born, ticks;
    bool rests;
    Home home;
    VEC(VersionPair) versions;
    WaitingCalls waiting;
} RemoteCall;

struct Master {
    Courier courier;
    Run *run;
    Post *post;
    bool *homebound;
    const Origin **origins; /* by id */
    size_t *loads;          /* by rank: the calls that work there */
    VEC(RemoteCall) calls;  /* by errand */
    size_t sent;
};

static Packer order_about(Order order, uint64_t id) {
    Packer packer = {0};
    pack_word(&packer, order);
    pack_word(&packer, id);
    return packer;
}

static void send_order(Master *master, const RemoteCall *call, Order order) {
    Packer packer = order_about(order, call->id);
    post_send(master->post, call->rank, &packer);
}

/* Of those with the least to do, each in turn. */
static size_t choose_rank(const Master *master) {
    size_t slaves = master->post->ranks - 1, best = 1 + master->sent % slaves;
    for (size_t i = 1; i < slaves; i++) {
        size_t rank = 1 + (master->sent + i) % slaves;
        best = master->loads[rank] < master->loads[best] ? rank : best;
    }
    return best;
}

static void set_resting(Master *master, RemoteCall *call, bool rests) {
    master->loads[call->rank] = master->loads[call->rank] + call->rests - rests;
    call->rests = rests;
    errand_rest(master->run->machine, errand_of_call(call->id), rests);
}

static bool holds_homebound(const Master *master, const Packer *packer) {
    for (size_t i = 0; i < packer->written.keys.count; i++)
        if (is_homebound(master->homebound, (Value){.bits = packer->written.keys.items[i]}))
            return true;
    return false;
}

static void send_call(Master *master, Token *token, Packer *packer) {
    enum { PLACE_OF_ID = 1 };
    Machine *m = master->run->machine;
    keep_call(m, token);
    uint32_t errand = errand_begin(m, token, &master->courier);
    while (master->calls.count <= errand)
        VEC_PUSH(&master->calls, (RemoteCall){0});
    RemoteCall *call = &master->calls.items[errand];
    *call = (RemoteCall){key_pair((uint32_t)(master->sent % INT32_MAX + 1), errand),
                         choose_rank(master), scheduler_departure(&master->run->scheduler),
                         .home = home_side(m, NULL, token)};
    m->errands.items[errand].round = call->born;
    master->sent++;
    master->loads[call->rank]++;
    packer->wire.items[PLACE_OF_ID] = call->id;
    post_send(master->post, call->rank, packer);
}

/* A virtual clock around the call would have to know of all that it does. */
static bool take_function(Courier *courier, Token *token, const Function *function) {
    Master *master = OWNER(courier, Master, courier);
    Machine *m = master->run->machine;
    Scheduler *scheduler = &master->run->scheduler;
    if (!function->remote || !call_is_closed(m) ||
        (m->program->names_site[SITE_VCLOCK] && nearest_clock_region(token)))
        return false;
    Packer packer = order_about(ORDER_CALL, 0);
    pack_word(&packer, scheduler->shuffles);
    pack_word(&packer, random_next(&scheduler->random));
    pack_value(&packer, m->now);
    pack_word(&packer, m->slots.count);
    for (size_t i = 0; i < m->slots.count; i++)
        pack_value(&packer, m->slots.items[i].response);
    bool goes = !holds_homebound(master, &packer);
    if (goes)
        send_call(master, token, &packer);
    packer_free(&packer);
    return goes;
}

static void forget(RemoteCall *call) {
    home_free(&call->home);
    waiting_free(&call->waiting);
    VEC_FREE(&call->versions);
    call->id = 0;
}

static void dismiss(Courier *courier, uint32_t errand) {
    Master *master = OWNER(courier, Master, courier);
    RemoteCall *call = &master->calls.items[errand];
    master->loads[call->rank] -= !call->rests;
    send_order(master, call, ORDER_KILL);
    forget(call);
}

/* ---- Reports ---- */

/* The slave's new transactions touch nothing here, so they may as well have begun just now. No
 * clock has moved since they did, for a call reports before it rests. */
static void note_versions(Machine *m, RemoteCall *call, uint32_t latest) {
    if (latest == (call->versions.count > 0 ? VEC_LAST(&call->versions).there : 0))
        return;
    if (m->outside->last_child == UINT32_MAX - 1)
        value_too_large(m->heap);
    VEC_PUSH(&call->versions, (VersionPair){latest, ++m->outside->last_child});
}

static uint32_t version_here(const RemoteCall *call, uint64_t there) {
    if (there == 0)
        return 0;
    size_t low = 0;
    for (size_t high = call->versions.count - 1; low < high;) {
        size_t middle = (low + high) / 2;
        if (call->versions.items[middle].there < there)
            low = middle + 1;
        else
            high = middle;
    }
    return call->versions.items[low].here;
}

static Value read_value(Unpacker *report) {
    report->read.count = 0;
    return unpack_value(report);
}

static void read_shown(Master *master, RemoteCall *call, Unpacker *report) {
    Machine *m = master->run->machine;
    for (uint64_t kind; (kind = unpack_word(report)) != END_OF_SHOWN;) {
        uint64_t detail = unpack_word(report);
        Value v = read_value(report);
        if (kind == SHOWN_PUBLISHED)
            errand_publish(m, errand_of_call(call->id), v, version_here(call, detail));
        else
            show(m, (ShownKind)kind, master->origins[detail], v);
    }
}

static void read_waiting(const Master *master, RemoteCall *call, Unpacker *report) {
    for (size_t count = unpack_word(report); count > 0; count--) {
        Waiting waiting = {.origin = master->origins[unpack_word(report)]};
        text_add_chars(&waiting.text, unpack_chars(report));
        VEC_PUSH(&call->waiting, waiting);
    }
}

/* A report from before the last tick says nothing of the time after it. */
static void read_progress(Master *master, RemoteCall *call, Unpacker *report, bool rests) {
    send_order(master, call, ORDER_RECEIPT);
    if (unpack_word(report) != call->ticks)
        return;
    call->home.caller->deadline = read_value(report);
    set_resting(master, call, rests);
    read_waiting(master, call, report);
}

static void read_report(Master *master, const Wire *wire) {
    Machine *m = master->run->machine;
    Unpacker report = {m->heap, .next = wire->items};
    uint64_t id = unpack_word(&report);
    RemoteCall *call = &master->calls.items[errand_of_call(id)];
    if (call->id != id) /* it has been killed */
        return;
    report.renamer = &call->home.in;
    note_versions(m, call, (uint32_t)unpack_word(&report));
    size_t round = m->errands.items[errand_of_call(id)].round = call->born + unpack_word(&report);
    read_shown(master, call, &report);
    CallStanding standing = (CallStanding)unpack_word(&report);
    if (standing != CALL_WORKS)
        scheduler_return(&master->run->scheduler, round);
    if (standing == CALL_STOPPED) {
        budget_stop(m->program->budget, (StopReason)unpack_word(&report));
    } else if (standing == CALL_HALTED) {
        set_resting(master, call, true);
        errand_end(m, errand_of_call(id), STOP, version_here(call, unpack_word(&report)));
        forget(call);
    } else {
        read_progress(master, call, &report, standing == CALL_RESTS);
    }
    unpacker_free(&report);
}

/* Wakes the calls whose time has come, and sets the alarm for the next. */
static void keep_time(Master *master) {
    Machine *m = master->run->machine;
    m->alarm = STOP;
    for (size_t i = 0; i < master->calls.count; i++) {
        RemoteCall *call = &master->calls.items[i];
        Value deadline = call->id ? call->home.caller->deadline : STOP;
        if (is_stop(deadline))
            continue;
        if (time_order(deadline, m->now) <= 0) {
            Packer packer = order_about(ORDER_TICK, call->id);
            pack_value(&packer, deadline);
            post_send(master->post, call->rank, &packer);
            call->ticks++;
            call->born = m->errands.items[i].round = scheduler_departure(&master->run->scheduler);
            call->home.caller->deadline = STOP;
            set_resting(master, call, false);
        } else if (is_stop(m->alarm) || time_order(deadline, m->alarm) < 0) {
            m->alarm = deadline;
        }
    }
}

static bool deliver(Courier *courier, Scheduler *scheduler, bool idle) {
    (void)idle;
    Master *master = OWNER(courier, Master, courier);
    Value alarm = scheduler->machine->alarm;
    Messages messages = mailbag_take(&master->post->in);
    bool any = messages.count > 0;
    for (size_t i = 0; i < messages.count; i++)
        read_report(master, &messages.items[i].wire);
    messages_free(&messages);
    if (program_has_timers(scheduler->machine->program))
        keep_time(master);
    return any || !same(alarm, scheduler->machine->alarm);
}

Master *master_new(Run *run, Post *post, size_t most_memory) {
    Machine *m = run->machine;
    bool sums_delays = m->options.time == TIME_ANY && m->program->names_site[SITE_RTIME];
    m->has_slaves = post && post->ranks > 1 && m->program->names_site[SITE_REMOTE] && !sums_delays;
    if (!m->has_slaves)
        return NULL;
    Master *master = NEW(Master, 1);
    *master = (Master){{take_function, .dismiss = dismiss, .deliver = deliver},
                       run,
                       post,
                       find_homebound(m->dag),
                       NEW(const Origin *, m->program->origins + 1),
                       .loads = NEW(size_t, post->ranks)};
    for (size_t i = 0; i < m->dag->vertices.count; i++)
        if (m->dag->vertices.items[i]->origin)
            master->origins[m->dag->vertices.items[i]->origin->id] =
                m->dag->vertices.items[i]->origin;
    for (size_t rank = 1; rank < post->ranks; rank++) {
        Packer packer = order_about(ORDER_PROGRAM, most_memory);
        pack_program(&packer, m->program, m->options);
        post_send(post, rank, &packer);
    }
    mailbag_set_bell(&post->in, &run->bell);
    add_courier(m, &master->courier);
    return master;
}

void master_list_waiting(const Master *master, WaitingCalls *out) {
    for (size_t i = 0; master && i < master->calls.count; i++) {
        const WaitingCalls *waiting = &master->calls.items[i].waiting;
        for (size_t j = 0; j < waiting->count; j++) {
            VEC_PUSH(out, (Waiting){.origin = waiting->items[j].origin});
            text_add_chars(&VEC_LAST(out).text, text_chars(&waiting->items[j].text));
        }
    }
}

size_t master_calls(const Master *master) { return master ? master->sent : 0; }

void master_free(Master *master) {
    if (!master)
        return;
    dismiss_all(master->run->machine);
    mailbag_set_bell(&master->post->in, NULL);
    free(master->homebound);
    free(master->origins);
    free(master->loads);
    VEC_FREE(&master->calls);
    free(master);
}
