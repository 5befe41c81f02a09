/* ora run */
#include "api/answers/json.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/results.h"
#include "cli/traces.h"
#include "explore/executions/json.h"

#include "api/runs.h"
#include "cli/prompt.h"
#include "explore/running/ranks/master.h"

#include "semantics/values/print.h"
#include "support/escape.h"

enum { MOST_WAITING_SHOWN = 20 };

typedef struct {
    Invocation *invocation;
    Heap *heap;
    Text text; /* not yet written */
} Writer;

static void tell(Writer *writer, Severity severity, const Origin *origin, Text *message) {
    say_verbatim(writer->invocation, &writer->text);
    escape_since(message, 0); /* it may hold a NUL */
    remark_diagnostic(
        writer->invocation,
        &(Diagnostic){.severity = severity, .span = origin->span, .message = text_string(message)});
    text_free(message);
}

static void write_shown(Writer *writer, const Shown *shown) {
    Text text = {0};
    if (shown->kind == SHOWN_PUBLISHED) {
        if (value_print(&text, shown->value)) {
            escape_since(&text, 0);
            text_add(&text, "\n");
        } else {
            value_too_large(writer->heap);
            text.count = 0;
        }
    } else if ((shown->kind == SHOWN_PRINTED && !is_stop(shown->value)) ||
               shown->kind == SHOWN_ERROR) {
        text_add_chars(&text, value_chars(shown->value));
    }
    if (shown->kind == SHOWN_ERROR)
        tell(writer, SEVERITY_ERROR, shown->origin, &text);
    else if (!writer->invocation->json)
        text_add_valid(&writer->text, text_chars(&text));
    text_free(&text);
}

/* It writes what has come, in one piece, before the run works or waits again. */
static void write_run(Invocation *invocation, Heap *heap, ora_run *run) {
    Writer writer = {invocation, .heap = heap};
    while (invocation->write_error == 0 && ora_next(run, NULL) <= ORA_ERROR) {
        write_shown(&writer, run_told(run));
        if (writer.text.count > 0 && !run_has_more(run))
            say_verbatim(invocation, &writer.text);
    }
    text_free(&writer.text);
}

static json_t *report_deadlock(Invocation *invocation, Run *run, const Master *master) {
    WaitingCalls calls = {0};
    list_waiting_calls(run->machine, &calls);
    master_list_waiting(master, &calls);
    remark(invocation, "ora: deadlock: nothing can move, and %zu call%s waiting", calls.count,
           calls.count == 1 ? " is" : "s are");
    json_t *list = json_array();
    for (size_t i = 0; i < calls.count; i++) {
        const Waiting *waiting = &calls.items[i];
        Chars text = {waiting->text.items, waiting->text.count};
        Text line = {0};
        span_format(&line, waiting->origin->span);
        text_add(&line, ": ");
        escape_chars(&line, text);
        if (i < MOST_WAITING_SHOWN)
            remark(invocation, "%s", text_string(&line));
        json_t *entry = json_object();
        json_put(entry, "text", json_chars(text));
        json_put_span(entry, waiting->origin->span);
        json_add(list, entry);
        text_free(&line);
    }
    waiting_free(&calls);
    return list;
}

/* NULL if the rules can follow the run. */
static const char *why_no_trace(const Run *run, const Prompter *prompter) {
    if (run->status == STATUS_RUNNING)
        return "the run did not end";
    if (prompter->answered > 0)
        return "a trace cannot hold the input; list it in a line '--! Prompt answers ...'";
    return run->scheduler.hurried
               ? "the clock moved during a busy loop, which the rules do not allow"
               : NULL;
}

static ExitStatus trace_run(Invocation *invocation, Run *run, const Prompter *prompter) {
    const char *obstacle = why_no_trace(run, prompter);
    Retraced found = obstacle ? (Retraced){0} : run_retrace(run);
    Execution *execution = found.execution;
    ExitStatus status =
        execution ? save_trace(invocation, option_text(&invocation->options, OPTION_TRACE), NULL,
                               &execution, 1)
                  : retraced_status(found);
    if (!execution)
        remark(invocation, "ora: no trace was written: %s",
               obstacle ? obstacle : why_not_retraced(found));
    execution_free(execution);
    return status;
}

static ExitStatus conclude(Invocation *invocation, Run *run, const Master *master) {
    bool ended = run->status != STATUS_RUNNING, blocked = run->status == STATUS_BLOCKED;
    StopReason stop = budget_stopped(&invocation->budget);
    if (!ended && stop)
        remark(invocation, "ora: incomplete: %s", stop_reason_text(stop));
    json_t *waiting = blocked ? report_deadlock(invocation, run, master) : json_array(),
           *json = json_answer();
    json_put(json, "complete", json_boolean(ended));
    if (!ended)
        json_put(json, "stopped", json_text(stop_reason_name(stop)));
    json_put_setting(json, run->machine->options, run->machine->program);
    Outcome outcome = run_outcome(run);
    json_put(json, "outcome", json_outcome(&run->outputs, &outcome));
    if (invocation->post)
        json_put(json, "remote_calls", json_count(master_calls(master)));
    json_put(json, "waiting", waiting);
    if (invocation->json)
        say_json(invocation, json);
    else
        json_decref(json);
    return !ended ? EXIT_INCOMPLETE : blocked ? EXIT_VIOLATED : EXIT_HOLDS;
}

/* A trace needs the order of all the steps, so its run stays on one thread. */
static ExitStatus run_program(Invocation *invocation, Program *program) {
    const Options *options = &invocation->options;
    bool traced = option_given(options, OPTION_TRACE);
    RunOptions how = {
        option_given(options, OPTION_SEED) ? &options->values[OPTION_SEED].number : NULL,
        option_given(options, OPTION_REAL_TIME), .jobs = traced ? 1 : options_run_jobs(options),
        .keeps_outcome = invocation->json, .keeps_outline = traced};
    Prompter prompter;
    ora_run *run = run_of_goal(program, options_rules(options), &how,
                               prompter_begin(&prompter, invocation, program));
    Master *master = master_new(run_within(run), traced ? NULL : invocation->post,
                                (size_t)MIN(memory_limit(options) * SEARCH_SHARE, 1e18));
    write_run(invocation, &program->heap, run);
    ExitStatus status = conclude(invocation, run_within(run), master);
    if (traced)
        status = worse_status(status, trace_run(invocation, run_within(run), &prompter));
    master_free(master);
    ora_end(run);
    prompter_free(&prompter);
    return status;
}

ExitStatus command_run(Invocation *invocation) {
    const Options *options = &invocation->options;
    if (option_given(options, OPTION_ENGINE) && options_search(options).engine == ENGINE_RULES)
        return refuse(invocation, EXIT_BAD_INPUT,
                      "'ora run' uses the machine; 'ora step' follows one execution on the rules");
    Program *program = read_only_program(invocation);
    if (!program)
        return EXIT_BAD_INPUT;
    ExitStatus status = run_program(invocation, program);
    program_free(program);
    return status;
}
