/* ora step */
#include "api/answers/json.h"
#include "cli/claim_names.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/step/input.h"
#include "cli/step/queries.h"
#include "cli/step/show.h"
#include "cli/step/verbs.h"
#include "cli/traces.h"
#include "support/escape.h"

#include <string.h>
#include <unistd.h>

typedef struct {
    Stepping stepping;
    bool typed, edits; /* the input is a terminal; and so is the output */
    size_t line;
    ExitStatus status;
    json_t *errors;
} Dialogue;

/* What was worked out after the budget stopped may be wrong, so it is not shown. */
static void put(Dialogue *dialogue, Text *text) {
    Invocation *invocation = dialogue->stepping.invocation;
    if (!invocation->json && !budget_stopped(&invocation->budget))
        say(invocation, text);
    text_free(text);
}

/* A slip at the keyboard is not the program's fault, but one in a script is. */
static void complain(Dialogue *dialogue, Reply *reply) {
    Invocation *invocation = dialogue->stepping.invocation;
    if (!dialogue->typed || reply->status != EXIT_BAD_INPUT)
        dialogue->status = worse_status(dialogue->status, reply->status);
    if (reply->error.count == 0)
        return;
    if (dialogue->typed)
        remark(invocation, "error: %s", text_string(&reply->error));
    else
        remark(invocation, "<stdin>:%zu:1: error: %s", dialogue->line, text_string(&reply->error));
    json_t *error = json_object();
    json_put(error, "file", json_text("<stdin>"));
    json_put(error, "line", json_count(dialogue->line));
    json_put(error, "column", json_count(1));
    json_put(error, "message", json_take(&reply->error));
    json_add(dialogue->errors, error);
}

static Reply reply_to(Dialogue *dialogue, Text *line) {
    Text text = {0};
    if (line->count > LONGEST_COMMAND || strlen(text_string(line)) != line->count) {
        text_add(&text, "this line is too long, or is not text");
        return (Reply){.error = text, .status = EXIT_BAD_INPUT};
    }
    if (!dialogue->edits && line->count > 0) { /* so that the output reads as a dialogue */
        text_add(&text, STEP_PROMPT);
        escape_chars(&text, (Chars){line->items, line->count - (VEC_LAST(line) == '\r')});
        text_add(&text, "\n");
        put(dialogue, &text);
    }
    return obey(&dialogue->stepping, text_string(line));
}

static void converse(Dialogue *dialogue) {
    Invocation *invocation = dialogue->stepping.invocation;
    Reader *reader = reader_new(&invocation->budget, dialogue->edits);
    Text text = {0};
    introduce(&text, &dialogue->stepping);
    put(dialogue, &text);
    bool quits = false;
    while (!quits && invocation->write_error == 0 && read_command(reader, &text)) {
        dialogue->line++;
        Reply reply = reply_to(dialogue, &text);
        put(dialogue, &reply.output);
        complain(dialogue, &reply);
        quits = reply.quits;
    }
    reader_free(reader);
    text.count = 0;
    text_add(&text, dialogue->edits && !quits ? "\n" : "");
    say(invocation, &text);
}

static ExitStatus conclude(Dialogue *dialogue) {
    Stepping *stepping = &dialogue->stepping;
    Invocation *invocation = stepping->invocation;
    bool violated = option_given(&invocation->options, OPTION_PROPERTY) &&
                    (violated_here(stepping) != 0 || violates_invariant(stepping));
    json_t *json = invocation->json ? json_position(stepping) : json_object();
    StopReason stop = budget_stopped(&invocation->budget);
    if (stop) {
        remark(invocation, "ora: incomplete: %s", stop_reason_text(stop));
        json_put(json, "stopped", json_text(stop_reason_name(stop)));
    }
    json_put(json, "complete", json_boolean(!stop && dialogue->status == EXIT_HOLDS));
    if (json_array_size(dialogue->errors) > 0)
        json_put(json, "error", json_deep_copy(json_array_get(dialogue->errors, 0)));
    json_put(json, "errors", dialogue->errors);
    if (invocation->json)
        say_json(invocation, json);
    else
        json_decref(json);
    return worse_status(dialogue->status, violated ? EXIT_VIOLATED
                                          : stop   ? EXIT_INCOMPLETE
                                                   : EXIT_HOLDS);
}

static bool read_step_claims(const Strings *asked, Claims *claims, Text *error) {
    *claims = asked->count == 0 ? CHAPTER_8_CLAIMS : 0;
    for (size_t i = 0; i < asked->count; i++)
        if (!asks_invariant(asked->items[i]) && !add_claim(asked->items[i], claims, error))
            return false;
    return true;
}

/* An error is left in `error`, unless it has been reported. */
static ExitStatus open_stepper(Stepping *stepping, Text *error) {
    const Options *options = &stepping->invocation->options;
    if (!read_step_claims(&options->values[OPTION_PROPERTY].texts, &stepping->claims, error))
        return EXIT_BAD_INPUT;
    Input input;
    if (!input_read_only(stepping->invocation, &input))
        return EXIT_BAD_INPUT;
    if (input_is_trace(&input)) {
        ExitStatus status = options_fit_trace(options, input.path, error)
                                ? load_trace(stepping, &input, error)
                                : EXIT_BAD_INPUT;
        input_free(&input);
        return status;
    }
    Program *program = compile_only_program(stepping->invocation, &input);
    RuleOptions rules = options_rules(options);
    if (program && program_has_timers(program) && option_given(options, OPTION_PROPERTY) &&
        (stepping->claims & CHAPTER_8_CLAIMS) && !option_given(options, OPTION_TIME))
        rules.time = TIME_ANY; /* as for any claim that is asked for by name */
    if (program)
        stepper_start(&stepping->at, program, execution_new(program, rules));
    return program ? EXIT_HOLDS : EXIT_BAD_INPUT;
}

ExitStatus command_step(Invocation *invocation) {
    Dialogue dialogue = {.stepping = {.invocation = invocation}, .typed = isatty(STDIN_FILENO)};
    dialogue.edits = dialogue.typed && isatty(STDOUT_FILENO) && !invocation->json;
    Text error = {0};
    ExitStatus status = open_stepper(&dialogue.stepping, &error);
    if (status == EXIT_HOLDS && !read_invariants(&dialogue.stepping))
        status = refuse(invocation, EXIT_BAD_INPUT, "an invariant of -p cannot be read");
    if (status == EXIT_HOLDS) {
        dialogue.errors = json_array();
        converse(&dialogue);
        status = conclude(&dialogue);
    } else if (error.count > 0) {
        refuse(invocation, status, "%s", text_string(&error));
    }
    text_free(&error);
    VEC_FREE(&dialogue.stepping.invariants);
    stepper_free(&dialogue.stepping.at);
    return status;
}
