/* ora run */
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/json.h"
#include "cli/results.h"
#include "cli/traces.h"
#include "explore/outcome_json.h"
#include "explore/shown.h"
#include "explore/witness.h"
#include "semantics/machine/races.h"
#include "semantics/machine/scheduler.h"
#include "semantics/rules/describe.h"
#include "semantics/values/print.h"
#include "support/escape.h"

#include <time.h>
#include <unistd.h>

enum { MOST_WAITING_SHOWN = 20 };

typedef struct {
    Invocation *invocation;
    Machine *machine;
    Scheduler scheduler;
    bool keeps_items; /* for JSON, or for a trace */
    Outputs outputs;
    Ids items;
    Marks marks;
    Text text; /* not yet written */
} Run;

static void tell(Run *run, Severity severity, const Origin *origin, Text *message) {
    say_verbatim(run->invocation, &run->text);
    escape_since(message, 0); /* it may hold a NUL */
    remark_diagnostic(
        run->invocation,
        &(Diagnostic){.severity = severity, .span = origin->span, .message = text_string(message)});
    text_free(message);
}

static void write_shown(Run *run, const Shown *shown) {
    Text text = {0};
    if (shown->kind == SHOWN_PUBLISHED) {
        if (value_print(&text, shown->value)) {
            escape_since(&text, 0);
            text_add(&text, "\n");
        } else {
            value_too_large(run->machine->heap);
            text.count = 0;
        }
    } else if ((shown->kind == SHOWN_PRINTED && !is_stop(shown->value)) ||
               shown->kind == SHOWN_ERROR) {
        text_add_chars(&text, value_chars(shown->value));
    }
    if (shown->kind == SHOWN_ERROR)
        tell(run, SEVERITY_ERROR, shown->origin, &text);
    else if (!run->invocation->json)
        text_add_valid(&run->text, text_chars(&text));
    text_free(&text);
}

static void take_shown(Run *run) {
    Machine *m = run->machine;
    for (size_t i = 0; i < m->shown.count; i++) {
        write_shown(run, &m->shown.items[i]);
        if (run->keeps_items)
            shown_items(&run->outputs, m->heap, &m->shown.items[i], &run->items);
        shown_marks(&m->shown.items[i], &run->marks);
    }
    m->shown.count = 0;
    if (run->text.count > 0)
        say_verbatim(run->invocation, &run->text);
}

/* In short naps, so that Ctrl-C is not kept waiting. */
static void nap(void) { nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL); }

static bool run_to_end(Run *run) {
    Round round = ROUND_MOVED;
    while (round != ROUND_ENDED && !budget_stopped(&run->invocation->budget) &&
           run->invocation->write_error == 0) {
        round = scheduler_round(&run->scheduler);
        if (run->machine->shown.count > 0)
            take_shown(run);
        if (round == ROUND_SLEEPS)
            nap();
    }
    return round == ROUND_ENDED && !budget_stopped(&run->invocation->budget);
}

static json_t *report_deadlock(Run *run) {
    Machine *m = run->machine;
    TokenList waiting = {0};
    FOR_MEMBERS (member, m->root)
        if (member->token &&
            (member->token->state == TOKEN_RACING || member->token->state == TOKEN_SUSPENDED))
            VEC_PUSH(&waiting, member->token);
    VEC_REVERSE(&waiting);
    remark(run->invocation, "ora: deadlock: nothing can move, and %zu call%s waiting",
           waiting.count, waiting.count == 1 ? " is" : "s are");
    json_t *list = json_array();
    for (size_t i = 0; i < waiting.count; i++) {
        SiteCall call = token_call(m, waiting.items[i]);
        Text text = {0}, place = {0};
        describe_waiting_call(&text, m->names, call);
        text_format(&text, " waits for %s",
                    call_class(call) == CLASS_METHOD ? method_awaits(site_of(call.callee))
                                                     : "an answer");
        span_format(&place, waiting.items[i]->at->origin->span);
        text_add(&place, ": ");
        escape_chars(&place, text_chars(&text));
        if (i < MOST_WAITING_SHOWN)
            remark(run->invocation, "%s", text_string(&place));
        json_t *entry = json_object();
        json_put(entry, "text", json_take(&text));
        json_put_span(entry, waiting.items[i]->at->origin->span);
        json_add(list, entry);
        text_free(&place);
    }
    VEC_FREE(&waiting);
    return list;
}

static ExitStatus trace_run(Run *run, const Outcome *outcome) {
    Machine *m = run->machine;
    bool possible = outcome->status != STATUS_RUNNING && !run->scheduler.hurried;
    Retraced found = possible
                         ? find_outcome(m->program, m->options, &run->marks, &run->outputs, outcome)
                         : (Retraced){0};
    Execution *execution = found.execution;
    ExitStatus status = execution ? save_trace(run->invocation,
                                               option_text(&run->invocation->options, OPTION_TRACE),
                                               NULL, &execution, 1)
                                  : retraced_status(found);
    if (!execution)
        remark(run->invocation, "ora: no trace was written: %s",
               outcome->status == STATUS_RUNNING ? "the run did not end"
               : possible                        ? why_not_retraced(found)
                          : "the clock moved during a busy loop, which the rules do not allow");
    execution_free(execution);
    return status;
}

static ExitStatus conclude(Run *run, bool ended) {
    Invocation *invocation = run->invocation;
    Machine *m = run->machine;
    Status status = !ended ? STATUS_RUNNING : machine_halted(m) ? STATUS_HALTED : STATUS_BLOCKED;
    StopReason stop = budget_stopped(&invocation->budget);
    if (!ended && stop)
        remark(invocation, "ora: incomplete: %s", stop_reason_text(stop));
    json_t *waiting = status == STATUS_BLOCKED ? report_deadlock(run) : json_array(),
           *json = json_answer();
    Outcome outcome = outcome_of(&run->outputs, &m->names->scratch,
                                 (WordList){run->items.items, run->items.count}, status);
    json_put(json, "complete", json_boolean(ended));
    if (!ended)
        json_put(json, "stopped", json_text(stop_reason_name(stop)));
    json_put_setting(json, m->options, m->program);
    json_put(json, "outcome", json_outcome(&run->outputs, &outcome));
    json_put(json, "waiting", waiting);
    if (invocation->json)
        say_json(invocation, json);
    else
        json_decref(json);
    ExitStatus result = !ended                     ? EXIT_INCOMPLETE
                        : status == STATUS_BLOCKED ? EXIT_VIOLATED
                                                   : EXIT_HOLDS;
    return m->logging ? worse_status(result, trace_run(run, &outcome)) : result;
}

ExitStatus command_run(Invocation *invocation) {
    const Options *options = &invocation->options;
    if (option_given(options, OPTION_ENGINE) && options_search(options).engine == ENGINE_RULES)
        return refuse(invocation, EXIT_BAD_INPUT,
                      "'ora run' uses the machine; 'ora step' follows one execution on the rules");
    Program *program = read_only_program(invocation);
    if (!program)
        return EXIT_BAD_INPUT;
    Run run = {invocation, .machine = machine_new(program, options_rules(options))};
    run.machine->logging = option_given(options, OPTION_TRACE);
    run.keeps_items = run.machine->logging || invocation->json;
    uint64_t seed = option_number(options, OPTION_SEED, 0);
    run.scheduler = scheduler_start(run.machine, option_given(options, OPTION_SEED) ? &seed : NULL,
                                    option_given(options, OPTION_REAL_TIME));
    ExitStatus status = conclude(&run, run_to_end(&run));
    outputs_free(&run.outputs);
    VEC_FREE(&run.items);
    marks_free(&run.marks);
    text_free(&run.text);
    machine_free(run.machine);
    program_free(program);
    return status;
}
