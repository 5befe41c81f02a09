/* ora run */
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/json.h"
#include "cli/results.h"
#include "cli/traces.h"
#include "explore/executions/json.h"

#include "explore/run.h"

#include "semantics/values/print.h"
#include "support/escape.h"

enum { MOST_WAITING_SHOWN = 20 };

typedef struct {
    RunListener listener;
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

static bool take_shown(RunListener *listener, const Shown *shown, size_t count) {
    Writer *writer = (Writer *)listener;
    for (size_t i = 0; i < count; i++)
        write_shown(writer, &shown[i]);
    if (writer->text.count > 0)
        say_verbatim(writer->invocation, &writer->text);
    return writer->invocation->write_error == 0;
}

static json_t *report_deadlock(Invocation *invocation, const Run *run) {
    remark(invocation, "ora: deadlock: nothing can move, and %zu call%s waiting",
           run->waiting.count, run->waiting.count == 1 ? " is" : "s are");
    json_t *list = json_array();
    for (size_t i = 0; i < run->waiting.count; i++) {
        const Waiting *waiting = &run->waiting.items[i];
        Chars text = {waiting->text.items, waiting->text.count};
        Text line = {0};
        span_format(&line, waiting->span);
        text_add(&line, ": ");
        escape_chars(&line, text);
        if (i < MOST_WAITING_SHOWN)
            remark(invocation, "%s", text_string(&line));
        json_t *entry = json_object();
        json_put(entry, "text", json_chars(text));
        json_put_span(entry, waiting->span);
        json_add(list, entry);
        text_free(&line);
    }
    return list;
}

static ExitStatus trace_run(Invocation *invocation, const Run *run) {
    bool ended = run->outcome.status != STATUS_RUNNING;
    Retraced found = ended && !run->hurried ? run_retrace(run) : (Retraced){0};
    Execution *execution = found.execution;
    ExitStatus status =
        execution ? save_trace(invocation, option_text(&invocation->options, OPTION_TRACE), NULL,
                               &execution, 1)
                  : retraced_status(found);
    if (!execution)
        remark(invocation, "ora: no trace was written: %s",
               !ended ? "the run did not end"
               : !run->hurried
                   ? why_not_retraced(found)
                   : "the clock moved during a busy loop, which the rules do not allow");
    execution_free(execution);
    return status;
}

static ExitStatus conclude(Invocation *invocation, const Run *run) {
    bool ended = run->outcome.status != STATUS_RUNNING,
         blocked = run->outcome.status == STATUS_BLOCKED;
    StopReason stop = budget_stopped(&invocation->budget);
    if (!ended && stop)
        remark(invocation, "ora: incomplete: %s", stop_reason_text(stop));
    json_t *waiting = blocked ? report_deadlock(invocation, run) : json_array(),
           *json = json_answer();
    json_put(json, "complete", json_boolean(ended));
    if (!ended)
        json_put(json, "stopped", json_text(stop_reason_name(stop)));
    json_put_setting(json, run->machine->options, run->machine->program);
    json_put(json, "outcome", json_outcome(&run->outputs, &run->outcome));
    json_put(json, "waiting", waiting);
    if (invocation->json)
        say_json(invocation, json);
    else
        json_decref(json);
    ExitStatus status = !ended ? EXIT_INCOMPLETE : blocked ? EXIT_VIOLATED : EXIT_HOLDS;
    return option_given(&invocation->options, OPTION_TRACE)
               ? worse_status(status, trace_run(invocation, run))
               : status;
}

ExitStatus command_run(Invocation *invocation) {
    const Options *options = &invocation->options;
    if (option_given(options, OPTION_ENGINE) && options_search(options).engine == ENGINE_RULES)
        return refuse(invocation, EXIT_BAD_INPUT,
                      "'ora run' uses the machine; 'ora step' follows one execution on the rules");
    Program *program = read_only_program(invocation);
    if (!program)
        return EXIT_BAD_INPUT;
    uint64_t seed = option_number(options, OPTION_SEED, 0);
    RunOptions how = {options_rules(options), option_given(options, OPTION_SEED) ? &seed : NULL,
                      option_given(options, OPTION_REAL_TIME), .keeps_outcome = invocation->json,
                      .keeps_outline = option_given(options, OPTION_TRACE)};
    Writer writer = {{take_shown}, invocation, .heap = &program->heap};
    Run run = run_program(program, &how, &writer.listener);
    ExitStatus status = conclude(invocation, &run);
    text_free(&writer.text);
    run_free(&run);
    program_free(program);
    return status;
}
