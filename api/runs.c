#include "api/runs.h"

#include "api/program.h"
#include "api/values.h"
#include "semantics/machine/calls.h"
#include "semantics/machine/collect.h"

#include <math.h>
#include <sys/random.h>

/* A machine that has grown past this is not kept for another run. */
enum { HEAVIEST_KEPT = 1 << 18 };

struct ora_run {
    ora_program *program; /* NULL for a run of the command's */
    Budget budget;
    Machine *machine;
    Random random; /* goes on from one run to the next */
    Run run;
    HostSites sites;
    size_t told;  /* of the machine's `shown` */
    Text refusal; /* why it could not start */
    ora_value *value;
    ora_run *next_spare;
};

static ora_run *take_spare(ora_program *program) {
    pthread_mutex_lock(&program->lock);
    ora_run *run = program->spare;
    program->spare = run ? run->next_spare : NULL;
    pthread_mutex_unlock(&program->lock);
    if (run)
        return run;
    run = NEW(ora_run, 1);
    run->program = program;
    const Program *compiled = program->compiled;
    run->machine = machine_apart(program_twin(compiled, compiled->heap.owned.count, &run->budget),
                                 program->dag, options_rules(&program->options));
    if (getrandom(&run->random.seed, sizeof run->random.seed, GRND_NONBLOCK) < 0)
        run->random.seed = (uint64_t)(seconds_now() * 1e9);
    return run;
}

static void run_destroy(ora_run *run) {
    Program *program = run->machine->program;
    machine_free(run->machine);
    if (program->is_twin)
        program_free(program);
    free(run);
}

void spare_runs_free(ora_run *first) {
    for (ora_run *next; first; first = next) {
        next = first->next_spare;
        run_destroy(first);
    }
}

/* The entry's index for the definition, or else a refusal. */
static size_t entrance(ora_run *run, const char *definition, size_t count) {
    const ora_program *program = run->program;
    size_t index = definition ? texts_find(&program->definitions, chars_of(definition)) : 0,
           arity = index > 0 ? program->compiled->host.definitions.items[index - 1].arity : 0;
    if (definition && index == 0)
        text_format(&run->refusal, "%s has no definition named '%s'", program->name, definition);
    else if (count != arity)
        text_format(&run->refusal, "%s takes %zu argument%s, not %zu",
                    definition ? definition : program->name, arity, plural(arity), count);
    return index;
}

static void call_entry(ora_run *run, const char *definition, const ora_value *arguments,
                       size_t count) {
    Machine *m = run->machine;
    size_t index = entrance(run, definition, count);
    if (run->refusal.count > 0)
        return;
    Answer given =
        value_from_host(m->heap, &(ora_value){ORA_TUPLE, .count = count, .items = arguments});
    Value call[] = {value_compound(m->heap, VALUE_CLOSURE, m->program->host.entry->id, NULL, 0),
                    small((int64_t)index), given.value};
    if (is_stop(given.value))
        text_add_chars(&run->refusal, value_chars(given.error));
    else
        start_call(m, call, COUNT(call), 0);
}

ora_run *ora_start(ora_program *program, const char *definition, const ora_value *arguments,
                   size_t count, double seconds) {
    ora_run *run = take_spare(program);
    const Options *options = &program->options;
    bool seeded = option_given(options, OPTION_SEED);
    run->budget.stop = STOP_NONE;
    run->told = 0;
    run_begin(&run->run, run->machine,
              &(RunOptions){seeded ? &options->values[OPTION_SEED].number : NULL, .real_time = true,
                            .seconds = seconds, .jobs = options_run_jobs(options)});
    if (!seeded)
        run->run.scheduler.random.seed = random_next(&run->random);
    host_sites_begin(&run->sites, &run->run, (Hosting){program->sites, .insists = true});
    if (seconds < 0)
        budget_stop(&run->budget, STOP_TIMEOUT);
    if (isnan(seconds))
        text_add(&run->refusal, "the time limit is not a number");
    else
        call_entry(run, definition, arguments, count);
    return run;
}

ora_run *run_of_goal(Program *program, RuleOptions rules, const RunOptions *options,
                     Hosting hosting) {
    ora_run *run = NEW(ora_run, 1);
    run->machine = machine_new(program, program->goal, rules);
    run_begin(&run->run, run->machine, options);
    host_sites_begin(&run->sites, &run->run, hosting);
    machine_start(run->machine);
    return run;
}

Run *run_within(ora_run *run) { return &run->run; }

const Shown *run_told(const ora_run *run) { return &run->machine->shown.items[run->told - 1]; }

static bool is_told(const Shown *shown) {
    return shown->kind <= SHOWN_ERROR && !is_stop(shown->value);
}

bool run_has_more(const ora_run *run) {
    for (size_t i = run->told; i < run->machine->shown.count; i++)
        if (is_told(&run->machine->shown.items[i]))
            return true;
    return false;
}

/* NULL at the end. */
static const Shown *next_shown(ora_run *run) {
    const Machine *m = run->machine;
    while (run->budget.stop != STOP_INTERRUPT) {
        if (run->told == m->shown.count) {
            run->told = 0;
            if (!run_advance(&run->run))
                return NULL;
        }
        if (is_told(&m->shown.items[run->told++]))
            return run_told(run);
    }
    return NULL;
}

static ora_value *told_value(Heap *heap, const Shown *shown) {
    if (shown->kind != SHOWN_ERROR)
        return values_for_host(heap, &shown->value, 1);
    Text text = {0};
    span_format(&text, shown->origin->span);
    text_add(&text, ": ");
    text_add_chars(&text, value_chars(shown->value));
    ora_value *message = string_for_host(text_chars(&text));
    text_free(&text);
    return message;
}

static ora_status last_status(ora_run *run) {
    StopReason stop = budget_stopped(run->machine->program->budget);
    if (run->refusal.count > 0) {
        run->value = string_for_host(text_chars(&run->refusal));
        return ORA_INVALID;
    }
    if (run->run.status != STATUS_RUNNING && run->budget.stop != STOP_INTERRUPT)
        return run->run.status == STATUS_HALTED ? ORA_HALTED : ORA_BLOCKED;
    if (stop == STOP_TIMEOUT || stop == STOP_INTERRUPT)
        return stop == STOP_TIMEOUT ? ORA_TIMEOUT : ORA_CANCELLED;
    run->value = string_for_host(
        chars_of(stop == STOP_VALUE_SIZE ? "a value outgrew its limit" : stop_reason_text(stop)));
    return ORA_LIMIT;
}

ora_status ora_next(ora_run *run, const ora_value **value) {
    static const ora_status statuses[] = {[SHOWN_PUBLISHED] = ORA_PUBLISHED,
                                          [SHOWN_PRINTED] = ORA_PRINTED,
                                          [SHOWN_ERROR] = ORA_ERROR};
    free(run->value);
    const Shown *shown = next_shown(run);
    run->value = shown && value ? told_value(run->machine->heap, shown) : NULL;
    if (shown && value && !run->value) { /* it was too large, and nothing may follow a gap */
        run->told = run->machine->shown.count;
        shown = NULL;
    }
    ora_status status = shown ? statuses[shown->kind] : last_status(run);
    if (value)
        *value = run->value;
    return status;
}

void ora_cancel(ora_run *run) {
    if (!run)
        return;
    budget_stop(run->machine->program->budget, STOP_INTERRUPT);
    bell_ring(&run->run.bell);
}

void ora_end(ora_run *run) {
    if (!run)
        return;
    run_free(&run->run);
    host_sites_free(&run->sites);
    text_free(&run->refusal);
    free(run->value);
    run->value = NULL;
    ora_program *program = run->program;
    if (!program || machine_weight(run->machine) > HEAVIEST_KEPT) {
        run_destroy(run);
        return;
    }
    machine_clear(run->machine);
    pthread_mutex_lock(&program->lock);
    run->next_spare = program->spare;
    program->spare = run;
    pthread_mutex_unlock(&program->lock);
}

ora_status ora_call(ora_program *program, const char *definition, const ora_value *arguments,
                    size_t count, double seconds, ora_value **result) {
    ora_run *run = ora_start(program, definition, arguments, count, seconds);
    ora_value *kept = NULL;
    ora_status status;
    do {
        const ora_value *value;
        status = ora_next(run, result ? &value : NULL);
        if (status == ORA_PUBLISHED || (!kept && status != ORA_PRINTED)) {
            free(kept);
            kept = run->value;
            run->value = NULL;
        }
    } while (status == ORA_PRINTED || status == ORA_ERROR);
    ora_end(run);
    if (result)
        *result = kept;
    else
        free(kept);
    return status;
}
