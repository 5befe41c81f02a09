#include "api/sites.h"

#include "api/values.h"
#include "semantics/machine/races.h"
#include "semantics/values/chance.h"
#include "semantics/values/wire.h"

enum { ROUNDS_BETWEEN_POLLS = 4096 };

struct ora_request {
    const ora_site *site;
    void *job;
    uint32_t errand;
    atomic_int holders;
    /* The answer is made in a heap of its own, since the run's is in use. */
    Budget budget;
    Heap heap;
    Answer answer;

    pthread_mutex_t lock;   /* over the rest. A site's `cancel` may answer, so it is recursive. */
    HostSites *deferred_by; /* NULL while the site's function runs, and once the run has let go */
    bool answered;
};

static void release(ora_request *request) {
    if (--request->holders > 0)
        return;
    heap_free(&request->heap);
    pthread_mutex_destroy(&request->lock);
    free(request);
}

static void settle(ora_request *request, Answer w) {
    pthread_mutex_lock(&request->lock);
    request->answer = w;
    request->answered = true;
    HostSites *sites = request->deferred_by;
    if (sites) {
        request->holders++;
        pthread_mutex_lock(&sites->lock);
        VEC_PUSH(&sites->answered, request);
        pthread_mutex_unlock(&sites->lock);
        bell_ring(&sites->run->bell);
    }
    pthread_mutex_unlock(&request->lock);
    release(request);
}

void ora_answer(ora_request *request, const ora_value *value) {
    settle(request, value ? value_from_host(&request->heap, value) : answer(STOP));
}

void ora_fail(ora_request *request, const char *message) {
    Text text = {0};
    text_add_valid(&text, chars_of(message ? message : "the site failed"));
    Value error = value_string(&request->heap, text_chars(&text));
    text_free(&text);
    settle(request, (Answer){STOP, error});
}

static Value into_run(Heap *heap, Value v) {
    Packer packer = {0};
    Unpacker unpacker = {.heap = heap};
    Value moved = value_across(&packer, &unpacker, v);
    packer_free(&packer);
    unpacker_free(&unpacker);
    return moved;
}

static void finish(HostSites *sites, ora_request *request) {
    Machine *m = sites->run->machine;
    scheduler_catch_up(&sites->run->scheduler);
    if (!is_stop(request->answer.value))
        errand_publish(m, request->errand, into_run(m->heap, request->answer.value), 0);
    errand_end(m, request->errand, into_run(m->heap, request->answer.error), 0);
    release(request);
}

/* False if it has been answered already. */
static bool defer(HostSites *sites, ora_request *request) {
    pthread_mutex_lock(&request->lock);
    bool deferred = !request->answered;
    request->deferred_by = deferred ? sites : NULL;
    pthread_mutex_unlock(&request->lock);
    if (!deferred)
        return false;
    while (sites->by_errand.count <= request->errand)
        VEC_PUSH(&sites->by_errand, NULL);
    sites->by_errand.items[request->errand] = request;
    errand_rest(sites->run->machine, request->errand, true);
    if (sites->run->machine->hosted++ == 0)
        sites->since = seconds_now();
    return true;
}

static void ask(HostSites *sites, const ora_site *site, Token *token, SiteCall call) {
    Machine *m = sites->run->machine;
    run_heed_deadline(sites->run, seconds_roughly());
    ora_value *arguments = budget_stopped(m->program->budget)
                               ? NULL
                               : values_for_host(m->heap, call.arguments, call.count);
    if (!arguments)
        return;
    ora_request *request = NEW(ora_request, 1);
    *request = (ora_request){site, .errand = errand_begin(m, token, &sites->courier), .holders = 2,
                             .heap.budget = &request->budget,
                             .lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP};
    request->job = site->call(site->data, request, arguments, call.count);
    free(arguments);
    if (!defer(sites, request))
        finish(sites, request);
}

static bool take_external(Courier *courier, Token *token, SiteCall call) {
    HostSites *sites = OWNER(courier, HostSites, courier);
    Machine *m = sites->run->machine;
    const char *name = external_name(call.callee);
    for (const ora_site *site = sites->hosting.sites; site->name; site++) {
        if (site->call && strcmp(site->name, name) == 0) {
            ask(sites, site, token, call);
            return true;
        }
    }
    if (!sites->hosting.insists || external_is_narrowed(call.callee))
        return false;
    race_call_with(m, token, answer_error(m->heap, "the host gives no site named %s", name));
    return true;
}

static ora_request *stop_waiting(HostSites *sites, uint32_t errand) {
    ora_request *request = sites->by_errand.items[errand];
    sites->by_errand.items[errand] = NULL;
    sites->run->machine->hosted--;
    return request;
}

static void dismiss(Courier *courier, uint32_t errand) {
    ora_request *request = stop_waiting(OWNER(courier, HostSites, courier), errand);
    pthread_mutex_lock(&request->lock);
    request->deferred_by = NULL;
    if (!request->answered && request->site->cancel)
        request->site->cancel(request->job);
    pthread_mutex_unlock(&request->lock);
    release(request);
}

static bool take_answers(HostSites *sites) {
    pthread_mutex_lock(&sites->lock);
    Requests answered = sites->answered;
    sites->answered = (Requests){0};
    pthread_mutex_unlock(&sites->lock);
    for (size_t i = 0; i < answered.count; i++) {
        ora_request *request = answered.items[i];
        if (sites->by_errand.items[request->errand] == request) {
            pthread_mutex_lock(&request->lock); /* its thread may not have left yet */
            pthread_mutex_unlock(&request->lock);
            finish(sites, stop_waiting(sites, request->errand));
        }
        release(request);
    }
    bool any = answered.count > 0;
    VEC_FREE(&answered);
    return any;
}

/* While only the host is awaited, a simulated clock goes at the pace of a real one. */
static bool keep_time(HostSites *sites, Scheduler *scheduler) {
    if (scheduler->real_time || scheduler->machine->hosted == 0 ||
        scheduler->machine->working > 0 || !scheduler_pace(scheduler, seconds_now() - sites->since))
        return false;
    sites->since = seconds_now();
    return true;
}

static bool deliver(Courier *courier, Scheduler *scheduler, bool idle) {
    HostSites *sites = OWNER(courier, HostSites, courier);
    if (sites->hosting.poll &&
        (idle || scheduler->rounds >= sites->polled + ROUNDS_BETWEEN_POLLS)) {
        sites->polled = scheduler->rounds;
        sites->hosting.poll(sites->hosting.data);
    }
    return take_answers(sites) || (idle && keep_time(sites, scheduler));
}

void host_sites_begin(HostSites *sites, Run *run, Hosting hosting) {
    *sites = (HostSites){{.take_external = take_external, .dismiss = dismiss, .deliver = deliver},
                         hosting,
                         run,
                         .lock = PTHREAD_MUTEX_INITIALIZER};
    if (run->machine->program->externals.count > 0)
        add_courier(run->machine, &sites->courier);
}

void host_sites_free(HostSites *sites) {
    while (sites->answered.count > 0)
        release(VEC_POP(&sites->answered));
    VEC_FREE(&sites->answered);
    VEC_FREE(&sites->by_errand);
    pthread_mutex_destroy(&sites->lock);
}
