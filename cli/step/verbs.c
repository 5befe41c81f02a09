#include "cli/step/verbs.h"

#include "cli/claim_names.h"
#include "cli/graph/render.h"
#include "cli/guard.h"
#include "cli/saving.h"
#include "cli/step/queries.h"
#include "cli/step/show.h"
#include "cli/traces.h"
#include "explore/executions/long/walk.h"
#include "explore/executions/narrate.h"
#include "explore/executions/story/listing.h"
#include "support/escape.h"
#include "support/file.h"
#include "support/suggest.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* So that a command ends on a program that does not. */
enum { MOST_STEPS = 1000, HELP_WIDTH = 24 };

#define BLANKS " \t\r"

typedef struct {
    Stepping *stepping;
    const char *argument; /* the rest of the line, trimmed */
    Reply *reply;
} Request;

PRINTF_LIKE(2) static bool fail(const Request *request, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&request->reply->error, format, arguments);
    va_end(arguments);
    request->reply->status = EXIT_BAD_INPUT;
    return false;
}

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* `number` is left alone if there is no argument. */
static bool read_number(const Request *request, size_t *number) {
    if (*request->argument == '\0')
        return true;
    char *end = NULL;
    errno = 0;
    *number = strtoul(request->argument, &end, 10);
    return (is_digit(*request->argument) && *end == '\0' && errno == 0) ||
           fail(request, "'%.60s' is not a whole number", request->argument);
}

static bool is_choice(const Request *request, size_t number) {
    size_t count = request->stepping->at.choices.count;
    if (count == 0)
        return fail(request, "the execution has ended; 'undo' goes back");
    return (number >= 1 && number <= count) ||
           fail(request, "there is no step %zu: the last is %zu", number, count);
}

static bool is_stopped(const Request *request) {
    return budget_stopped(request->stepping->at.program->budget) != STOP_NONE;
}

/* ---- Moving ---- */

static void arrive(const Request *request, size_t from) {
    stepper_mark(&request->stepping->at);
    if (is_stopped(request))
        return;
    show_progress_since(&request->reply->output, request->stepping, from);
    show_position(&request->reply->output, request->stepping, false);
}

static void choose(const Request *request) {
    Stepping *stepping = request->stepping;
    size_t number = 1, from = stepper_position(&stepping->at);
    if (!read_number(request, &number) || !is_choice(request, number))
        return;
    stepper_take(&stepping->at, stepping->at.choices.items[number - 1]);
    arrive(request, from);
}

static void advance(const Request *request, bool through_races) {
    Stepping *stepping = request->stepping;
    size_t most = MOST_STEPS, from = stepper_position(&stepping->at), taken = 0;
    if (!read_number(request, &most))
        return;
    for (; taken < most && stepping->at.choices.count > 0 && !is_stopped(request); taken++) {
        Step step = stepping->at.choices.items[0];
        if (!find_forced_step(&stepping->at, &step) && !through_races)
            break;
        stepper_take(&stepping->at, step);
    }
    arrive(request, from);
    if (taken == most && stepping->at.choices.count > 0)
        text_format(&request->reply->output, "Stopped after %zu step%s; give a number for more.\n",
                    most, plural(most));
}

static void run_to_race(const Request *request) { advance(request, false); }

static void finish(const Request *request) { advance(request, true); }

static void go(const Request *request, size_t position) {
    stepper_go(&request->stepping->at, position);
    show_position(&request->reply->output, request->stepping, false);
}

static void move_by_stops(const Request *request, size_t (*next)(const Stepper *, size_t),
                          const char *verb) {
    size_t times = 1, from = stepper_position(&request->stepping->at), to = from;
    if (!read_number(request, &times))
        return;
    for (size_t i = 0; i < MIN(times, request->stepping->at.path.count); i++)
        to = next(&request->stepping->at, to);
    if (to == from)
        fail(request, "there is nothing to %s", verb);
    else
        go(request, to);
}

static void undo(const Request *request) { move_by_stops(request, stop_before, "undo"); }

static void redo(const Request *request) { move_by_stops(request, stop_after, "redo"); }

static void go_to(const Request *request) {
    size_t position = 0, length = request->stepping->at.path.count;
    if (!read_number(request, &position))
        return;
    if (position > length)
        fail(request, "the path has only %zu step%s", length, plural(length));
    else
        go(request, position);
}

/* ---- Looking ---- */

static void show(const Request *request) {
    show_position(&request->reply->output, request->stepping, true);
}

static void environment(const Request *request) {
    show_environment(&request->reply->output, request->stepping);
}

static void derivation(const Request *request) {
    const Stepping *stepping = request->stepping;
    const Steps *taken = &stepping->at.execution->steps;
    size_t number = 0;
    if (*request->argument == '\0' && taken->count == 0)
        fail(request, "no step has been taken; 'derivation N' shows one that could be");
    else if (*request->argument == '\0')
        show_derivation(&request->reply->output, stepping, &VEC_LAST(taken));
    else if (read_number(request, &number) && is_choice(request, number))
        show_derivation(&request->reply->output, stepping, &stepping->at.choices.items[number - 1]);
}

static void history(const Request *request) {
    if (stepper_position(&request->stepping->at) == 0)
        text_add(&request->reply->output, "No step has been taken.\n");
    tell_execution(&request->reply->output, request->stepping->at.execution, true, "");
}

static void claims(const Request *request) {
    Claims asked = *request->argument == '\0' ? request->stepping->claims : 0;
    if (asked || add_claim(request->argument, &asked, &request->reply->error))
        show_claims(&request->reply->output, request->stepping, asked);
    else
        request->reply->status = EXIT_BAD_INPUT;
}

static void evaluate_here(const Request *request) {
    if (!show_evaluation(&request->reply->output, request->stepping, request->argument,
                         &request->reply->error))
        request->reply->status = EXIT_BAD_INPUT;
}

/* ---- Files ---- */

static bool may_write(const Request *request, const char *path) {
    const Invocation *invocation = request->stepping->invocation;
    const char *victim = endangered_by(invocation, path);
    if (victim)
        return fail(request, "that would write over %s, which is %s", path, victim);
    return !invocation->json || stream_of_path(path) != STDOUT_FILENO ||
           fail(request, "standard output holds the JSON, so this needs a file");
}

static void report_written(const Request *request, ExitStatus status, const char *path) {
    request->reply->status = status;
    if (status != EXIT_HOLDS || stream_of_path(path) >= 0)
        return;
    text_add(&request->reply->output, "wrote ");
    escape_string(&request->reply->output, path);
    text_add(&request->reply->output, "\n");
}

static void graph(const Request *request) {
    static const char *const views[] = {[VIEW_OPERATIONS] = "operations",
                                        [VIEW_EVENTS] = "events",
                                        [VIEW_TRANSACTIONS] = "transactions",
                                        [VIEW_LANES] = "lanes"};
    const char *path = request->argument;
    Chars word = {path, strcspn(path, BLANKS)};
    View view = VIEW_OPERATIONS;
    for (View named = 0; named < COUNT(views); named++) {
        if (chars_equal(word, chars_of(views[named]))) {
            view = named;
            path += word.length + strspn(path + word.length, BLANKS);
        }
    }
    Stepping *stepping = request->stepping;
    if (*path == '\0')
        fail(request, "'graph' needs a FILE after the view");
    else if (may_write(request, path))
        report_written(
            request, save_execution_graph(stepping->invocation, stepping->at.execution, view, path),
            path);
}

static void save(const Request *request) {
    Stepping *stepping = request->stepping;
    if (may_write(request, request->argument))
        report_written(
            request,
            save_trace(stepping->invocation, request->argument, NULL, &stepping->at.execution, 1),
            request->argument);
}

/* The stepper needs every event. False if the budget stops first. */
static bool adopt(Stepping *stepping, Trace *trace) {
    if (trace->executions[0]->is_long) {
        Execution *full = execution_in_full(trace->executions[0]);
        if (!full)
            return false;
        execution_free(trace->executions[0]);
        trace->executions[0] = full;
    }
    stepper_start(&stepping->at, trace->program, trace->executions[0]);
    trace->program = NULL;
    trace->executions[0] = NULL;
    if (trace->count > 1) /* it must not outlive the program */
        execution_free(trace->executions[--trace->count]);
    return true;
}

ExitStatus load_trace(Stepping *stepping, Input *input, Text *error) {
    Trace trace;
    ExitStatus status = open_trace(stepping->invocation, input, &trace);
    if (status != EXIT_HOLDS) {
        text_add_chars(error, text_chars(&trace.error));
    } else if (!adopt(stepping, &trace)) {
        text_add(error, "the trace is too long to step through within the limits");
        status = EXIT_INCOMPLETE;
    }
    trace_free(&trace);
    return status;
}

void introduce(Text *out, Stepping *stepping) {
    escape_string(out, stepping->at.program->source->name);
    text_add(out, " (");
    describe_setting(out, stepping->at.execution->rules->options, stepping->at.program);
    text_add(out, "); 'help' lists the commands\n");
    show_position(out, stepping, false);
}

static void load(const Request *request) {
    if (is_standard_input(request->argument)) {
        fail(request, "standard input holds the commands, so 'load' needs a file");
        return;
    }
    Input input = input_read(request->stepping->invocation, request->argument);
    request->reply->status = load_trace(request->stepping, &input, &request->reply->error);
    if (request->reply->status != EXIT_HOLDS)
        return;
    note_input(request->stepping->invocation, request->argument);
    read_invariants(request->stepping);
    introduce(&request->reply->output, request->stepping);
}

/* ---- The table ---- */

static void quit(const Request *request) { request->reply->quits = true; }

static void help(const Request *request);

/* An argument in brackets may be left out. A prefix stands for the first command that has it. */
static const struct {
    const char *name, *argument;
    void (*run)(const Request *request);
    const char *help;
} commands[] = {
    {"step", "[N]", choose, "take step N of the list, or the first; N alone will do"},
    {"run", "[MOST]", run_to_race, "take the steps that decide nothing, up to the next race"},
    {"finish", "[MOST]", finish, "run to the end, taking the first side of each race"},
    {"undo", "[N]", undo, "take back the last command that moved, or the last N"},
    {"redo", "[N]", redo, "go forward again"},
    {"goto", "N", go_to, "stand after the first N steps of the path"},
    {"show", "", show, "show the position again, with nothing left out"},
    {"environment", "", environment, "list the events, as ⟨content, path, version⟩"},
    {"eval", "E", evaluate_here,
     "evaluate an expression as an invariant would, and change nothing"},
    {"derivation", "[N]", derivation,
     "show the derivation of step N of the list, or of the last taken"},
    {"help", "", help, "list the commands; any start of a name will do"},
    {"history", "", history, "list the steps taken"},
    {"claims", "[CLAIM]", claims, "state the claims, and explain those that are violated here"},
    {"graph", "[VIEW] FILE", graph, "draw the graph so far: operations, events or transactions"},
    {"save", "FILE", save, "save the steps taken, as a trace"},
    {"load", "FILE", load, "go to the end of a trace, with its program and its rules"},
    {"quit", "", quit, "leave; so does Ctrl-D"},
};

static void help(const Request *request) {
    Text *out = &request->reply->output;
    for (size_t i = 0; i < COUNT(commands); i++) {
        size_t start = out->count;
        text_format(out, "  %s %s", commands[i].name, commands[i].argument);
        text_pad(out, start, HELP_WIDTH);
        text_format(out, "%s\n", commands[i].help);
    }
}

static void run_command(const Request *request, size_t index) {
    const char *name = commands[index].name, *wanted = commands[index].argument;
    if (*wanted == '\0' && *request->argument != '\0')
        fail(request, "'%s' takes no argument", name);
    else if (*wanted != '\0' && wanted[strlen(wanted) - 1] != ']' && *request->argument == '\0')
        fail(request, "usage: %s %s", name, wanted);
    else
        commands[index].run(request);
}

static void dispatch(const Request *request, const char *word) {
    Suggestion suggestion = {.wanted = word};
    for (size_t i = 0; i < COUNT(commands); i++) {
        if (strncmp(commands[i].name, word, strlen(word)) == 0) {
            run_command(request, i);
            return;
        }
        suggestion_offer(&suggestion, commands[i].name);
    }
    fail(request, "unknown command '%.60s'; ", word);
    if (suggestion.best)
        fail(request, "did you mean '%s'?", suggestion.best);
    else
        fail(request, "'help' lists them");
}

Reply obey(Stepping *stepping, const char *line) {
    Reply reply = {0};
    char *word = memory_string(line + strspn(line, BLANKS));
    for (size_t end = strlen(word); end > 0 && strchr(BLANKS, word[end - 1]); end--)
        word[end - 1] = '\0';
    if (is_digit(*word)) {
        choose(&(Request){stepping, word, &reply});
    } else if (*word != '\0' && *word != '#') {
        char *end = word + strcspn(word, BLANKS), *argument = end + strspn(end, BLANKS);
        *end = '\0';
        dispatch(&(Request){stepping, argument, &reply}, word);
    }
    free(word);
    return reply;
}
