#include "explore/run.h"

#include "explore/machine/reports.h"
#include "semantics/machine/races.h"
#include "semantics/machine/scheduler.h"
#include "semantics/rules/describe.h"

#include <time.h>

/* In short naps, so that Ctrl-C is not kept waiting. */
static void nap(void) { nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL); }

/* `items` may be NULL. */
static bool take_shown(Run *run, RunListener *listener, Ids *items) {
    Machine *m = run->machine;
    bool go_on = listener->take(listener, m->shown.items, m->shown.count);
    for (size_t i = 0; i < m->shown.count; i++) {
        if (items)
            shown_items(&run->outputs, m->heap, &m->shown.items[i], items);
        shown_marks(&m->shown.items[i], &run->marks);
    }
    m->shown.count = 0;
    return go_on;
}

static Status run_to_end(Run *run, const RunOptions *options, RunListener *listener, Ids *items) {
    Machine *m = run->machine;
    Scheduler scheduler = scheduler_start(m, options->seed, options->real_time);
    Round round = ROUND_MOVED;
    for (bool go_on = true; go_on && round != ROUND_ENDED && !budget_stopped(m->program->budget);) {
        round = scheduler_round(&scheduler);
        go_on = m->shown.count == 0 || take_shown(run, listener, items);
        if (round == ROUND_SLEEPS)
            nap();
    }
    run->hurried = scheduler.hurried;
    if (round != ROUND_ENDED || budget_stopped(m->program->budget))
        return STATUS_RUNNING;
    return machine_halted(m) ? STATUS_HALTED : STATUS_BLOCKED;
}

static void list_waiting(Run *run) {
    FOR_MEMBERS (member, run->machine->root) {
        const Token *token = member->token;
        if (!token || (token->state != TOKEN_RACING && token->state != TOKEN_SUSPENDED))
            continue;
        SiteCall call = token_call(run->machine, token);
        Waiting waiting = {.span = token->at->origin->span};
        describe_waiting_call(&waiting.text, run->machine->names, call);
        text_format(&waiting.text, " waits for %s",
                    call_class(call) == CLASS_METHOD ? method_awaits(site_of(call.callee))
                                                     : "an answer");
        VEC_PUSH(&run->waiting, waiting);
    }
    VEC_REVERSE(&run->waiting);
}

Run run_program(Program *program, const RunOptions *options, RunListener *listener) {
    Run run = {.machine = machine_new(program, program->goal, options->rules)};
    run.machine->logging = options->keeps_outline;
    Ids items = {0};
    Status status = run_to_end(&run, options, listener,
                               options->keeps_outcome || options->keeps_outline ? &items : NULL);
    if (status == STATUS_BLOCKED)
        list_waiting(&run);
    run.outcome = outcome_of(&run.outputs, &run.machine->names->scratch,
                             (WordList){items.items, items.count}, status);
    VEC_FREE(&items);
    return run;
}

Retraced run_retrace(const Run *run) {
    return find_outcome(run->machine->program, run->machine->options, &run->marks, &run->outputs,
                        &run->outcome, false);
}

void run_free(Run *run) {
    for (size_t i = 0; i < run->waiting.count; i++)
        text_free(&run->waiting.items[i].text);
    VEC_FREE(&run->waiting);
    outputs_free(&run->outputs);
    marks_free(&run->marks);
    machine_free(run->machine);
}
