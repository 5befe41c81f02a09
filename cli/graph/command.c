/* ora graph */
#include "cli/commands.h"

#include "api/answers/json.h"
#include "cli/graph/output.h"
#include "cli/input.h"
#include "cli/results.h"
#include "cli/traces.h"
#include "explore/executions/json.h"
#include "explore/exploration.h"
#include "graphs/dag.h"
#include "graphs/gallery.h"
#include "graphs/states.h"
#include "props/properties/parse.h"

/* Where the state graph stops, if --max-states does not say. */
enum { MOST_STATES = 10000 };

static View chosen_view(const Destination *d) {
    return (View)option_number(&d->invocation->options, OPTION_VIEW, VIEW_OPERATIONS);
}

static Picture chosen_picture(const Destination *d) {
    const Options *options = &d->invocation->options;
    return (Picture){chosen_view(d), option_given(options, OPTION_VERBOSE),
                     option_number(options, OPTION_EDGES, 0) == 1};
}

static ExitStatus note_count(Destination *d, size_t count, StopReason stop) {
    json_put(d->answer, "count", json_count(count));
    json_put_stop(d->answer, stop);
    return stop ? EXIT_INCOMPLETE : EXIT_HOLDS;
}

static json_t *about_outcome(const Outputs *outputs, const Outcome *outcome) {
    json_t *about = json_object();
    json_put(about, "outcome", json_outcome(outputs, outcome));
    return about;
}

static void remark_incomplete(Destination *d, const Program *program, StopReason stop) {
    Text why = {0};
    describe_stop(&why, program, stop);
    remark(d->invocation, "ora: incomplete: %s", text_string(&why));
    text_free(&why);
}

/* "ora: 3 distinct graphs; the first is drawn, and -o DIR/ draws them all" */
static void say_count(Destination *d, const Program *program, size_t count, const char *kind,
                      StopReason stop) {
    if (d->invocation->write_error != 0)
        return;
    Text line = {0};
    text_format(&line, "ora: %s%zu %sgraph%s", stop && count > 0 ? "at least " : "", count, kind,
                plural(count));
    if (d->folder && d->written > 0)
        text_format(&line, "; wrote %zu to %s", d->written, d->path);
    else if (d->written > 0 && count > 1)
        text_add(&line, "; the first is drawn, and -o DIR/ draws them all");
    else if (d->written > count)
        text_format(&line, ", since no execution %s; the start of one is drawn",
                    stop ? "was seen to end" : "ends");
    remark(d->invocation, "%s", text_string(&line));
    if (stop)
        remark_incomplete(d, program, stop);
    text_free(&line);
}

/* ---- Finished executions ---- */

static void put_exhibit(Destination *d, Gallery *gallery, const Exhibit *exhibit) {
    Drawing drawing = gallery_draw(gallery, exhibit);
    destination_put(d, &drawing,
                    about_outcome(&gallery->engine->engine.outputs, &exhibit->outcome));
}

static ExitStatus graph_gallery(Destination *d, Program *program, const Outputs *outputs,
                                const Outcome *outcome) {
    const Options *options = &d->invocation->options;
    GalleryQuestion question = {chosen_picture(d), options_search(options),
                                option_number(options, OPTION_MAX_EVENTS, 0), outputs, outcome};
    progress_start(d->invocation, "states", "Ctrl-C draws what has been found");
    Gallery gallery = gallery_collect(program, &question);
    progress_stop(d->invocation);
    size_t count = gallery.exhibits.count;
    ExitStatus status = note_count(d, count, gallery.stop);
    json_put(d->answer, "states", json_count(gallery.states));
    for (size_t i = 0; i < count && destination_wants(d); i++)
        put_exhibit(d, &gallery, &gallery.exhibits.items[i]);
    if (count == 0 && !d->folder && !outcome && gallery.has_beginning)
        put_exhibit(d, &gallery, &gallery.beginning);
    say_count(d, program, count, "distinct ", gallery.stop);
    if (gallery.stop == STOP_EVENTS) {
        json_put(d->answer, "max_events", json_count(gallery.max_events));
        remark(d->invocation, "ora: the bound was %zu events", gallery.max_events);
    }
    gallery_free(&gallery);
    return status;
}

/* ---- Violations and traces ---- */

static void put_executions(Destination *d, Execution *const *executions, size_t count,
                           const Property *violated) {
    for (size_t i = 0; i < count && destination_wants(d); i++) {
        Drawing drawing;
        Text error = {0};
        if (draw_found(executions[i], chosen_picture(d), violated, &drawing, &error)) {
            Outcome outcome = execution_outcome(executions[i]);
            json_t *about = about_outcome(&executions[i]->outputs, &outcome);
            if (violated)
                json_put(about, "property", json_text(violated->text));
            destination_put(d, &drawing, about);
        } else {
            destination_fail(d, EXIT_INCOMPLETE, "%s", text_string(&error));
            drawing_free(&drawing);
        }
        text_free(&error);
    }
}

static ExitStatus graph_results(Destination *d, Program *program, const Results *results) {
    ExitStatus status = EXIT_HOLDS;
    StopReason stop = STOP_NONE;
    size_t count = 0;
    for (size_t i = 0; i < results->count; i++) {
        const Result *result = &results->items[i];
        Text verdict = {0};
        write_verdict(&(Invocation){0}, &verdict, program, result);
        remark(d->invocation, "ora: %s: %s%s", result->property->text, text_string(&verdict),
               result->execution_count == 0 ? "; there is no execution to draw" : "");
        text_free(&verdict);
        put_executions(d, result->executions, result->execution_count, result->property);
        count += result->execution_count;
        stop = stop ? stop : result->stop;
        status = worse_status(status, result_status(result));
    }
    json_put(d->answer, "results", json_results(d->invocation, program, results));
    note_count(d, count, stop);
    if (count > 0)
        say_count(d, program, count, "", STOP_NONE);
    return status;
}

static ExitStatus graph_violations(Destination *d, Program *program) {
    const Options *options = &d->invocation->options;
    const Strings *asked = &options->values[OPTION_PROPERTY].texts;
    size_t shown = program->sources.diagnostics.count;
    Properties properties = {0};
    for (size_t i = 0; i < asked->count; i++)
        parse_properties(program, "<property>", asked->items[i], &properties);
    Results results = program->sources.errors == 0
                          ? decide_watched(d->invocation, program, &properties)
                          : (Results){0};
    show_diagnostics(d->invocation, &program->sources, shown);
    ExitStatus status = EXIT_BAD_INPUT;
    if (program->sources.errors == 0) {
        show_watched(d->invocation, program, &results);
        status = graph_results(d, program, &results);
    } else {
        json_decref(d->answer);
        d->answer =
            json_failure(program->sources.diagnostics.items, program->sources.diagnostics.count);
        d->folder = false;
    }
    results_free(&results);
    VEC_FREE(&properties);
    return status;
}

/* The option that chooses what to draw of a program, or NULL if none does. */
static const char *selection(const Destination *d) {
    if (option_given(&d->invocation->options, OPTION_PROPERTY))
        return "--property";
    if (option_given(&d->invocation->options, OPTION_OUTCOME))
        return "--outcome";
    if (chosen_view(d) >= VIEW_STATES)
        return chosen_view(d) == VIEW_DAG ? "--view dag" : "--view states";
    return NULL;
}

static ExitStatus graph_trace(Destination *d, Input *input) {
    const char *path = input->path;
    if (selection(d))
        destination_fail(d, EXIT_BAD_INPUT, "%s needs a program, and %s is a trace", selection(d),
                         path);
    else if (!options_fit_trace(&d->invocation->options, path, &d->error))
        d->status = EXIT_BAD_INPUT;
    if (d->status != EXIT_HOLDS)
        return d->status;
    Trace trace;
    ExitStatus status = open_trace(d->invocation, input, &trace);
    if (status == EXIT_HOLDS) {
        json_put_setting(d->answer, trace.options, trace.program);
        note_count(d, trace.count, STOP_NONE);
        put_executions(d, trace.executions, trace.count,
                       trace.properties.count > 0 ? trace.properties.items : NULL);
        say_count(d, trace.program, trace.count, "", STOP_NONE);
    } else {
        destination_fail(d, status, "%s", text_string(&trace.error));
    }
    trace_free(&trace);
    return status;
}

/* ---- Outcomes ---- */

static void put_lanes(Destination *d, Retraced found) {
    if (found.execution)
        put_executions(d, &found.execution, 1, NULL);
    else
        destination_fail(d, retraced_status(found), "no execution is drawn: %s",
                         why_not_retraced(found));
    execution_free(found.execution);
}

static Retraced retrace_within_grace(Destination *d, const Exploration *x, size_t index) {
    Showing showing;
    showing_begin(&showing, &d->invocation->grace, x->program);
    Retraced found =
        index < x->outcomes.list.count ? exploration_retrace(x, index) : exploration_beginning(x);
    showing_end(&showing);
    return found;
}

/* One execution for each of `count` outcomes. */
static ExitStatus graph_lanes(Destination *d, const Exploration *x, size_t first, size_t count) {
    ExitStatus status = note_count(d, count, x->stop);
    json_put(d->answer, "states", json_count(space_states(&x->space)));
    for (size_t i = first; i < first + (d->folder ? count : 1) && destination_wants(d); i++)
        put_lanes(d, retrace_within_grace(d, x, i));
    say_count(d, x->program, count, "", x->stop);
    return status;
}

/* Outcomes have the numbers that `ora explore` gives them, so its search comes first. */
static ExitStatus graph_outcomes(Destination *d, Program *program) {
    const Options *options = &d->invocation->options;
    uint64_t number = option_number(options, OPTION_OUTCOME, 1);
    progress_start(d->invocation, "states", NULL);
    Exploration *x =
        explore_program(program, &(ExploreOptions){options_search(options), .apart = true});
    progress_stop(d->invocation);
    const Outcomes *outcomes = &x->outcomes;
    ExitStatus status = x->stop ? EXIT_INCOMPLETE : EXIT_BAD_INPUT;
    if (!option_given(options, OPTION_OUTCOME))
        status = graph_lanes(d, x, 0, outcomes->list.count);
    else if (number > outcomes->list.count)
        destination_fail(d, status, "there is no outcome %lu: 'ora explore' lists %zu%s%s",
                         (unsigned long)number, outcomes->list.count,
                         x->stop ? ", and is incomplete: " : "",
                         x->stop ? stop_reason_text(x->stop) : "");
    else if (chosen_view(d) == VIEW_LANES)
        status = graph_lanes(d, x, number - 1, 1);
    else
        status =
            graph_gallery(d, program, exploration_outputs(x), &outcomes->list.items[number - 1]);
    exploration_free(x);
    return status;
}

/* ---- Whole programs ---- */

static ExitStatus graph_dag(Destination *d, const Program *program) {
    Drawing drawing = draw_dag(program);
    ExitStatus status = note_count(d, 1, STOP_NONE);
    destination_put(d, &drawing, json_object());
    return status;
}

static ExitStatus graph_states(Destination *d, Program *program) {
    SearchOptions search = options_search(&d->invocation->options);
    if (program->budget->max_states == 0)
        program->budget->max_states = MOST_STATES;
    progress_start(d->invocation, "states", NULL);
    StateGraph graph = draw_states(program, &search);
    progress_stop(d->invocation);
    json_put(d->answer, "states", json_count(graph.states));
    ExitStatus status = note_count(d, 1, graph.stop);
    destination_put(d, &graph.drawing, json_object());
    if (d->invocation->write_error != 0)
        return status;
    remark(d->invocation, "ora: 1 graph, of %zu state%s", graph.states, plural(graph.states));
    if (graph.stop)
        remark_incomplete(d, program, graph.stop);
    return status;
}

/* The program has a budget of its own, so that a limit on the search does not stop the layout. */
static ExitStatus graph_program(Destination *d, Program *program) {
    const Options *options = &d->invocation->options;
    Budget budget = search_budget(program);
    program_enter_budget(program, &budget);
    json_put_setting(d->answer, options_rules(options), program);
    ExitStatus status = chosen_view(d) == VIEW_STATES            ? graph_states(d, program)
                        : chosen_view(d) == VIEW_DAG             ? graph_dag(d, program)
                        : option_given(options, OPTION_PROPERTY) ? graph_violations(d, program)
                        : option_given(options, OPTION_OUTCOME) || chosen_view(d) == VIEW_LANES
                            ? graph_outcomes(d, program)
                            : graph_gallery(d, program, NULL, NULL);
    program_leave_budget(program);
    return status;
}

ExitStatus command_graph(Invocation *invocation) {
    const Options *options = &invocation->options;
    int selections = option_given(options, OPTION_PROPERTY) +
                     option_given(options, OPTION_OUTCOME) +
                     (option_number(options, OPTION_VIEW, 0) >= VIEW_STATES);
    if (selections > 1)
        return refuse(
            invocation, EXIT_BAD_INPUT,
            "-p, --outcome and --view states or dag each choose what to draw, so give only one");
    if (option_number(options, OPTION_VIEW, 0) == VIEW_STATES &&
        options_search(options).engine == ENGINE_MACHINE)
        return refuse(
            invocation, EXIT_BAD_INPUT,
            "--view states draws the steps of the rules, so it cannot use --engine machine");
    View view = (View)option_number(options, OPTION_VIEW, VIEW_OPERATIONS);
    if (option_number(options, OPTION_EDGES, 0) == 1 && view != VIEW_OPERATIONS &&
        view != VIEW_LANES)
        return refuse(invocation, EXIT_BAD_INPUT,
                      "--edges herd is for --view operations and --view lanes");
    Destination d;
    if (!destination_open(&d, invocation))
        return EXIT_BAD_INPUT;
    Input input = {0};
    bool read = input_read_only(invocation, &input), trace = input_is_trace(&input);
    Program *program = read && !trace ? compile_only_program(invocation, &input) : NULL;
    if (!program && !trace) {
        json_decref(d.answer);
        return EXIT_BAD_INPUT;
    }
    ExitStatus status = trace ? graph_trace(&d, &input) : graph_program(&d, program);
    input_free(&input);
    program_free(program);
    return destination_close(&d, status);
}
