#include "explore/running/run.h"

#include "explore/machine/reports.h"
#include "semantics/machine/errands.h"
#include "semantics/machine/races.h"
#include "semantics/rules/describe.h"

enum { ROUNDS_BETWEEN_LOOKS = 4096 };

/* A stop of the budget, or a line of input, need not ring the bell. */
#define LONGEST_NAP 0.01

void run_begin(Run *run, Machine *machine, const RunOptions *options) {
    *run = (Run){machine, scheduler_new(machine, options->seed, options->real_time), NEW_BELL,
                 .status = STATUS_RUNNING,
                 .keeps_items = options->keeps_outcome || options->keeps_outline};
    run->deadline = options->seconds > 0 ? run->scheduler.started + options->seconds : 0;
    machine->logging = options->keeps_outline;
    machine->couriers = NULL;
    if (options->jobs > 1)
        run->team = team_new(&run->scheduler, &run->bell, options->jobs, options->eager);
}

/* Returns whether an errand has brought anything. */
static bool attend_couriers(Run *run, Round round) {
    Machine *m = run->machine;
    if (m->dismissed.count > 0)
        dismiss_killed(m);
    if (!bell_heard(&run->bell) && round != ROUND_SLEEPS &&
        ++run->rounds % ROUNDS_BETWEEN_LOOKS != 0)
        return false;
    bool delivered = false;
    for (Courier *c = m->couriers; c; c = c->next)
        delivered =
            c->deliver(c, &run->scheduler, round == ROUND_SLEEPS && !delivered) || delivered;
    return scheduler_follow_errands(&run->scheduler) || delivered;
}

void run_heed_deadline(Run *run, double now) {
    if (run->deadline > 0 && now >= run->deadline)
        budget_stop(run->machine->program->budget, STOP_TIMEOUT);
}

static void nap(Run *run) {
    double seconds = MIN(scheduler_sleep(&run->scheduler), LONGEST_NAP);
    bell_wait(&run->bell,
              run->deadline > 0 ? MIN(seconds, run->deadline - seconds_now()) : seconds);
}

static void keep_shown(Run *run) {
    Machine *m = run->machine;
    for (size_t i = 0; i < m->shown.count; i++) {
        shown_items(&run->outputs, m->heap, &m->shown.items[i], &run->items);
        shown_marks(&m->shown.items[i], &run->marks);
    }
}

bool run_advance(Run *run) {
    Machine *m = run->machine;
    const Budget *budget = m->program->budget;
    m->shown.count = 0;
    while (m->shown.count == 0 && run->status == STATUS_RUNNING && !budget_stopped(budget)) {
        Round round = scheduler_round(&run->scheduler);
        bool delivered = m->couriers && attend_couriers(run, round);
        if (round == ROUND_ENDED && !delivered && !budget_stopped(budget))
            run->status = machine_halted(m) ? STATUS_HALTED : STATUS_BLOCKED;
        else if (round == ROUND_SLEEPS && !delivered)
            nap(run);
        if (run->deadline > 0)
            run_heed_deadline(run, round == ROUND_SLEEPS ? seconds_now() : seconds_roughly());
    }
    if (run->keeps_items)
        keep_shown(run);
    return m->shown.count > 0;
}

Outcome run_outcome(Run *run) {
    return outcome_of(&run->outputs, &run->machine->names->scratch,
                      (WordList){run->items.items, run->items.count}, run->status);
}

void list_waiting_calls(Machine *m, WaitingCalls *out) {
    size_t first = out->count;
    FOR_MEMBERS (member, m->root) {
        const Token *token = member->token;
        if (!token || (token->state != TOKEN_RACING && token->state != TOKEN_SUSPENDED))
            continue;
        SiteCall call = token_call(m, token);
        Waiting waiting = {.origin = token->at->origin};
        describe_waiting_call(&waiting.text, m->names, call);
        text_format(&waiting.text, " waits for %s",
                    call_class(call) == CLASS_METHOD ? method_awaits(site_of(call.callee))
                                                     : "an answer");
        VEC_PUSH(out, waiting);
    }
    if (out->count > first)
        memory_reverse(out->items + first, out->count - first, sizeof(Waiting));
}

void waiting_free(WaitingCalls *calls) {
    for (size_t i = 0; i < calls->count; i++)
        text_free(&calls->items[i].text);
    VEC_FREE(calls);
}

Retraced run_retrace(Run *run) {
    Outcome outcome = run_outcome(run);
    return find_outcome(run->machine->program, run->machine->options, &run->marks, &run->outputs,
                        &outcome, false);
}

void run_free(Run *run) {
    dismiss_all(run->machine);
    team_free(run->team);
    bell_free(&run->bell);
    VEC_FREE(&run->items);
    outputs_free(&run->outputs);
    marks_free(&run->marks);
}
