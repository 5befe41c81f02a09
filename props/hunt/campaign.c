/* Threads take programs from the supply in turn, and may finish them in any order. The results are
 * counted in the supply's order, so that timing decides nothing. */
#include "props/hunt/campaign.h"

#include "props/hunt/shrink.h"
#include "props/hunt/supply.h"
#include "support/system.h"

typedef struct Job {
    struct Job *next;
    size_t number;
    Budget budget;
    Arena arena;
    const Sketch *sketch, *shrunk;
    Text source;
    bool done, compiled, minimal, is_mixture;
    TrialResult result;
    size_t fired[RULE_COUNT];
} Job;

typedef struct {
    Campaign *campaign;
    Budget *budget;
    pthread_mutex_t lock; /* of all that follows */
    Supply supply;
    bool closed;       /* no more jobs are given out */
    bool ended;        /* no more are counted */
    Job *first, *last; /* those not yet counted */
    Tally tally;
    Texts found; /* numbers the findings */
} Hunt;

static unsigned first_fault(Faults faults) { return (unsigned)__builtin_ctz(faults); }

/* False if it does not compile. */
static bool put_to_trial(const Campaign *campaign, Budget *parent, const char *source, Case c,
                         TrialResult *result) {
    Budget budget = {.parent = parent, .max_states = campaign->max_states};
    Program *program = program_new(&budget);
    bool compiled = program_compile_text(program, "<generated>", source, DIALECT_ORA);
    if (compiled)
        *result = campaign->trial->run(campaign->trial, program, c);
    program_free(program);
    return compiled;
}

typedef struct {
    Quality quality;
    const Campaign *campaign;
    Budget *budget;
    Case fault;
} SameFault;

static bool has_same_fault(Quality *quality, const char *source) {
    const SameFault *same = (const SameFault *)quality;
    TrialResult result;
    return put_to_trial(same->campaign, same->budget, source, same->fault, &result) &&
           (result.faults & same->fault.wanted);
}

static uint64_t variant_of(const Job *job) {
    return hash_bytes(job->source.items, job->source.count);
}

static void shrink_job(const Campaign *campaign, Job *job) {
    SameFault same = {{has_same_fault},
                      campaign,
                      &job->budget,
                      {1U << first_fault(job->result.faults), variant_of(job), NULL}};
    job->shrunk = shrink(&job->arena, &job->budget, job->sketch, &same.quality);
    job->minimal = !budget_stopped(&job->budget);
}

/* ---- Counting ---- */

static void add_finding(Hunt *hunt, Job *job) {
    Tally *tally = &hunt->tally;
    Finding finding = {.size = sketch_size(job->shrunk),
                       .original_size = sketch_size(job->sketch),
                       .number = job->number,
                       .fault = first_fault(job->result.faults),
                       .variant = variant_of(job),
                       .minimal = job->minimal};
    Text source = {0}, key = {0};
    sketch_print(&source, job->shrunk);
    text_format(&key, "%u %s", finding.fault, text_string(&source));
    size_t index = texts_intern(&hunt->found, text_chars(&key)) - 1;
    if (index == tally->findings.count) {
        finding.source = arena_string(&tally->arena, text_string(&source));
        finding.original = arena_string(&tally->arena, text_string(&job->source));
        VEC_PUSH(&tally->findings, finding);
    }
    tally->findings.items[index].times++;
    text_free(&source);
    text_free(&key);
}

static void end_hunt(Hunt *hunt, HuntEnd end) {
    hunt->closed = hunt->ended = true;
    hunt->tally.end = end;
}

static void count_result(Tally *tally, const Job *job) {
    TrialResult result = job->result;
    tally->programs++;
    tally->states += result.states;
    tally->audited += result.audited;
    tally->forms += sketch_size(job->sketch);
    for (Rule rule = 0; rule < RULE_COUNT; rule++)
        tally->fired[rule] += job->fired[rule];
    for (unsigned fault = 0; fault < MOST_FAULTS; fault++)
        tally->violated_by[fault] += result.faults >> fault & 1;
    if (result.faults) {
        tally->violated++;
    } else if (result.stop) {
        tally->limited++;
        tally->limited_by[result.stop]++;
    } else {
        tally->passed++;
        tally->passed_mixtures += job->is_mixture;
        tally->passed_with_transaction += result.has_transaction;
    }
}

/* A program that the campaign's own budget cut short is not counted at all. */
static void count_job(Hunt *hunt, Job *job) {
    StopReason stop = budget_stopped(hunt->budget);
    if (stop && !job->result.faults && (!job->compiled || job->result.stop == stop)) {
        hunt->tally.end = HUNT_STOPPED;
        return;
    }
    if (!job->compiled) {
        hunt->tally.misprint = arena_string(&hunt->tally.arena, text_string(&job->source));
        end_hunt(hunt, HUNT_MISPRINT);
        return;
    }
    count_result(&hunt->tally, job);
    if (job->result.faults)
        add_finding(hunt, job);
    if (job->result.faults && !hunt->campaign->keep_going)
        end_hunt(hunt, HUNT_FOUND);
    if (hunt->campaign->progress)
        hunt->campaign->progress(hunt->campaign, &hunt->tally);
}

/* ---- The threads ---- */

static void job_free(Job *job) {
    arena_free(&job->arena);
    text_free(&job->source);
    free(job);
}

static Job *new_job(Hunt *hunt) {
    Job *job = NEW(Job, 1);
    job->budget.parent = hunt->budget;
    job->sketch = supply_next(&hunt->supply, &job->arena, &job->source);
    job->number = hunt->supply.number;
    job->is_mixture = hunt->supply.is_mixture;
    if (!job->sketch) {
        job_free(job);
        hunt->closed = true;
        hunt->tally.end = hunt->supply.end;
        return NULL;
    }
    *(hunt->first ? &hunt->last->next : &hunt->first) = job;
    hunt->last = job;
    return job;
}

/* Hands in a job, or NULL, and takes the next. */
static Job *exchange(Hunt *hunt, Job *finished) {
    pthread_mutex_lock(&hunt->lock);
    if (finished)
        finished->done = true;
    while (hunt->first && hunt->first->done) {
        Job *job = hunt->first;
        hunt->first = job->next;
        if (!hunt->ended)
            count_job(hunt, job);
        job_free(job);
    }
    Job *job = hunt->closed ? NULL : new_job(hunt);
    pthread_mutex_unlock(&hunt->lock);
    return job;
}

/* The campaign will end at this job, or at an earlier one. */
static void abandon_later_jobs(Hunt *hunt, const Job *job) {
    pthread_mutex_lock(&hunt->lock);
    hunt->closed = true;
    for (Job *later = job->next; later; later = later->next)
        budget_stop(&later->budget, STOP_EARLY);
    pthread_mutex_unlock(&hunt->lock);
}

static void *work(void *argument) {
    Hunt *hunt = argument;
    const Campaign *campaign = hunt->campaign;
    for (Job *job = exchange(hunt, NULL); job; job = exchange(hunt, job)) {
        job->compiled = put_to_trial(campaign, &job->budget, text_string(&job->source),
                                     (Case){campaign->trial->wanted, variant_of(job), job->fired},
                                     &job->result);
        if (job->result.faults && !campaign->keep_going)
            abandon_later_jobs(hunt, job);
        if (job->result.faults)
            shrink_job(campaign, job);
    }
    return NULL;
}

static int compare_findings(const void *first, const void *second) {
    const Finding *a = first, *b = second;
    return a->size != b->size ? ORDER(a->size, b->size) : ORDER(a->number, b->number);
}

Tally run_campaign(Campaign *campaign, Budget *budget) {
    Hunt hunt = {.campaign = campaign,
                 .budget = budget,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .supply = {.campaign = campaign, .budget = budget}};
    VEC(pthread_t) others = {0};
    while (others.count + 1 < campaign->jobs)
        VEC_PUSH(&others, start_thread(work, &hunt));
    work(&hunt);
    while (others.count > 0)
        pthread_join(VEC_POP(&others), NULL);
    VEC_FREE(&others);
    supply_free(&hunt.supply);
    texts_free(&hunt.found);
    VEC_SORT(&hunt.tally.findings, compare_findings);
    return hunt.tally;
}

void tally_free(Tally *tally) {
    VEC_FREE(&tally->findings);
    arena_free(&tally->arena);
}
