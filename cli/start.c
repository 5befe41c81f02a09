#include "cli/start.h"

#include "cli/about/completion.h"
#include "cli/about/help.h"
#include "cli/about/manual.h"
#include "cli/about/version.h"
#include "cli/allocator.h"
#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/guard.h"
#include "cli/watchdog.h"

#include <gmp.h>

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static CommandFunction *const functions[COMMAND_COUNT] = {
    [COMMAND_EXPLORE] = command_explore, [COMMAND_CHECK] = command_check,
    [COMMAND_GRAPH] = command_graph,     [COMMAND_LAWS] = command_laws,
    [COMMAND_HUNT] = command_hunt,       [COMMAND_STEP] = command_step,
    [COMMAND_RUN] = command_run,         [COMMAND_REPLAY] = command_replay,
    [COMMAND_REPORT] = command_report,   [COMMAND_PROVE] = command_prove,
};

static void (*const descriptions[ABOUT_COUNT])(Text *out) = {
    [ABOUT_VERSION] = version_text,
    [ABOUT_MANUAL] = manual_text,
    [ABOUT_COMPLETION] = completion_text,
};

static void write_raw(int descriptor, const char *text) {
    if (write(descriptor, text, strlen(text)) < 0)
        _exit(EXIT_FAILED);
}

static void out_of_memory(void) {
    write_raw(STDERR_FILENO, "ora: error: out of memory\n");
    _exit(EXIT_FAILED);
}

static void out_of_memory_json(void) {
    write_raw(
        STDOUT_FILENO,
        "{\"format\": 1, \"complete\": false, \"error\": {\"message\": \"out of memory\"}}\n");
    out_of_memory();
}

static void *allocate(size_t size) { return memory_resize(NULL, size, 1); }

static void *reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return memory_resize(block, size, 1);
}

static void install_handlers(bool json) {
    memory_on_failure(json ? out_of_memory_json : out_of_memory);
    mp_set_memory_functions(allocate, reallocate, NULL);
    json_set_alloc_funcs(allocate, free);
    /* A closed pipe or a full quota is then a failed write, with its exit status. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

static ExitStatus dispatch(Invocation *invocation) {
    const Options *options = &invocation->options;
    Text text = {0};
    if (options->about != ABOUT_COUNT) {
        descriptions[options->about](&text);
    } else if (option_given(options, OPTION_HELP)) {
        help_text(&text, options->command);
    } else if (options->command == COMMAND_COUNT) {
        help_text(&text, COMMAND_COUNT);
        remark_lines(invocation, &text);
        return refuse(invocation, EXIT_BAD_INPUT, "no command given");
    } else if (!guard_options(invocation)) {
        return EXIT_BAD_INPUT;
    } else {
        invocation->budget.max_states = option_number(options, OPTION_MAX_STATES, 0);
        return run_watched(invocation, functions[options->command]);
    }
    say(invocation, &text);
    return EXIT_HOLDS;
}

/* A reader that closes the pipe, as `head` does, has had all that it wants. */
static ExitStatus output_failed(Invocation *invocation) {
    if (invocation->write_error != EPIPE)
        remark(invocation, "ora: error: cannot write to standard output: %s",
               strerror(invocation->write_error));
    return EXIT_FAILED;
}

void start_up(Invocation *invocation, int argc, char **argv, Text *error) {
    *invocation = (Invocation){.progress.lock = PTHREAD_MUTEX_INITIALIZER,
                               .grace.lock = PTHREAD_MUTEX_INITIALIZER,
                               .rescue.lock = PTHREAD_MUTEX_INITIALIZER,
                               .colour = wants_colour(STDOUT_FILENO),
                               .output_is_terminal = isatty(STDOUT_FILENO)};
    memory_on_failure(out_of_memory);
    allocator_guard();
    (void)options_parse(&invocation->options, argc, argv, error);
    invocation->json = option_given(&invocation->options, OPTION_JSON);
    install_handlers(invocation->json);
}

ExitStatus carry_out(Invocation *invocation, Text *error) {
    ExitStatus status = error->count == 0
                            ? dispatch(invocation)
                            : refuse(invocation, EXIT_BAD_INPUT, "%s", text_string(error));
    return invocation->write_error != 0 ? output_failed(invocation) : status;
}

void wind_up(Invocation *invocation, Text *error) {
    text_free(error);
    VEC_FREE(&invocation->inputs);
    options_free(&invocation->options);
}
