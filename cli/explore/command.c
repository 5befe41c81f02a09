/* ora explore */
#include "api/answers/exploration.h"
#include "cli/commands.h"
#include "cli/explore/executions.h"
#include "cli/input.h"
#include "cli/places.h"
#include "cli/results.h"
#include "cli/traces.h"
#include "explore/executions/json.h"
#include "explore/executions/narrate.h"
#include "explore/exploration.h"
#include "explore/growth.h"
#include "semantics/syntax/printer.h"
#include "support/escape.h"

/* The text lists no more publishable values than this; the JSON lists all. */
enum { MOST_SHOWN = 40 };

static void write_headline(const Invocation *invocation, Text *out, const Exploration *x) {
    size_t count = x->outcomes.list.count, states = space_states(&x->space);
    if (x->outcomes.infinite)
        text_format(out, "infinitely many outcomes, %zu listed, ", count);
    else
        text_format(out, "%zu outcome%s%s, ", count, plural(count), x->stop ? " so far" : "");
    add_painted(invocation, out, x->stop ? PAINT_YELLOW : PAINT_GREEN,
                x->stop ? "incomplete" : "complete");
    if (x->stop) {
        text_add(out, ": ");
        size_t start = out->count;
        describe_stop(out, x->program, x->stop);
        escape_since(out, start);
    }
    text_add(out, " (");
    describe_setting(out, x->rules, x->program);
    if (x->space.engine->kind == ENGINE_MACHINE &&
        !option_given(&invocation->options, OPTION_ENGINE))
        text_add(out, ", engine: machine");
    text_format(out, "; %zu state%s)\n", states, plural(states));
}

static void write_publishable(Text *out, const Outputs *outputs, const Ids *publishable) {
    text_add(out, publishable->count > 0 ? "publishable: " : "nothing was published");
    for (size_t i = 0; i < MIN(publishable->count, MOST_SHOWN); i++) {
        text_add(out, i > 0 ? ", " : "");
        escape_chars(out, item_text(outputs, publishable->items[i]));
    }
    if (publishable->count > MOST_SHOWN)
        text_format(out, ", and %zu more that --json lists", publishable->count - MOST_SHOWN);
    text_add(out, "\n");
}

static void write_exploration(const Invocation *invocation, Text *out, const Exploration *x) {
    const Outputs *outputs = exploration_outputs(x);
    write_headline(invocation, out, x);
    for (size_t i = 0; i < x->outcomes.list.count; i++) {
        text_add(out, "  ");
        tell_outcome(out, outputs, &x->outcomes.list.items[i]);
        text_add(out, "\n");
    }
    if (x->shape.endless)
        text_add(out, "endless: some execution never ends\n");
    if (x->shape.endless || x->stop)
        write_publishable(out, outputs, &x->outcomes.publishable);
}

static ExitStatus trace_outcome(Invocation *invocation, const Exploration *x) {
    const char *path = option_text(&invocation->options, OPTION_TRACE);
    uint64_t number = option_number(&invocation->options, OPTION_OUTCOME, 1);
    if (number > x->outcomes.list.count) {
        remark(invocation, "ora: error: no trace was written, since there is no outcome %lu",
               (unsigned long)number);
        return x->stop ? EXIT_INCOMPLETE : EXIT_BAD_INPUT;
    }
    if (invocation->budget.stop == STOP_STATES) /* that limit is on the search alone */
        invocation->budget.stop = STOP_NONE;
    Retraced found = exploration_retrace(x, number - 1);
    ExitStatus status = found.execution ? save_trace(invocation, path, NULL, &found.execution, 1)
                                        : retraced_status(found);
    if (!found.execution)
        remark(invocation, "ora: no trace was written: %s", why_not_retraced(found));
    execution_free(found.execution);
    return status;
}

static void report_growth(Invocation *invocation, const Exploration *x,
                          const SearchOptions *options, Text *text, json_t *json) {
    Text lines = {0};
    tell_why_unfinished(&lines, &invocation->grace, x, options);
    if (json)
        json_put(json, "growth", json_lines(text_chars(&lines)));
    else
        add_lines_with_places(text, text_chars(&lines), &x->program->sources);
    text_free(&lines);
}

static ExitStatus explore(Invocation *invocation, Program *program) {
    bool executions = option_given(&invocation->options, OPTION_EXECUTIONS);
    ExploreOptions options = {options_search(&invocation->options),
                              .counts_executions = executions};
    progress_start(invocation, "states", executions ? NULL : engine_advice(&options.search));
    Exploration *x = explore_program(program, &options);
    progress_stop(invocation);

    Text text = {0};
    json_t *json = invocation->json ? json_exploration(x) : NULL;
    if (!json)
        write_exploration(invocation, &text, x);
    if (is_outgrown(x->stop))
        report_growth(invocation, x, &options.search, &text, json);
    bool listed = !executions || report_executions(invocation, x, &text, json);
    if (json)
        json_write(&text, json);
    say(invocation, &text);
    if (!listed && !x->stop)
        remark(invocation, "ora: the list of executions is incomplete: %s",
               stop_reason_text(budget_stopped(program->budget)));

    ExitStatus status = x->stop || !listed ? EXIT_INCOMPLETE : EXIT_HOLDS;
    if (option_given(&invocation->options, OPTION_TRACE))
        status = worse_status(status, trace_outcome(invocation, x));
    exploration_free(x);
    return status;
}

static ExitStatus show_core(Invocation *invocation, const Program *program) {
    Text text = {0};
    print_term(&text, program, program->goal);
    if (invocation->json) {
        json_t *json = json_answer();
        json_put(json, "dialect", json_text(dialect_name(program->dialect)));
        json_put(json, "core", json_take(&text));
        say_json(invocation, json);
    } else {
        text_add(&text, "\n");
        say(invocation, &text);
    }
    return EXIT_HOLDS;
}

ExitStatus command_explore(Invocation *invocation) {
    if (option_given(&invocation->options, OPTION_EXECUTIONS) &&
        options_search(&invocation->options).engine == ENGINE_MACHINE)
        return refuse(
            invocation, EXIT_BAD_INPUT,
            "--executions counts the steps of the rules, so it cannot use --engine machine");
    if (option_given(&invocation->options, OPTION_OUTCOME) &&
        !option_given(&invocation->options, OPTION_TRACE))
        return refuse(invocation, EXIT_BAD_INPUT,
                      "--outcome chooses what --trace FILE saves, so it needs that");
    Program *program = read_only_program(invocation);
    if (!program)
        return EXIT_BAD_INPUT;
    ExitStatus status = option_given(&invocation->options, OPTION_CORE)
                            ? show_core(invocation, program)
                            : explore(invocation, program);
    program_free(program);
    return status;
}
