#include "cli/about/manual.h"

#include "cli/about/help.h"

#include <ctype.h>

/* Text that roff must show as it is, so that what is copied from the page can be typed. */
static void add_literal(Text *out, const char *text) {
    if (*text == '.')
        text_add(out, "\\&");
    for (; *text != '\0'; text++) {
        switch (*text) {
        case '\\': text_add(out, "\\e"); break;
        case '-': text_add(out, "\\-"); break;
        case '\'': text_add(out, "\\(aq"); break;
        case '"': text_add(out, "\\(dq"); break;
        case '`': text_add(out, "\\(ga"); break;
        case '^': text_add(out, "\\(ha"); break;
        case '~': text_add(out, "\\(ti"); break;
        default: text_add_byte(out, *text);
        }
    }
}

static void add_between(Text *out, const char *before, const char *text, const char *after) {
    text_add(out, before);
    add_literal(out, text);
    text_add(out, after);
}

/* The tables hold clauses, which the help shows as they are. */
static void add_sentence(Text *out, const char *clause) {
    size_t start = out->count;
    add_between(out, "", clause, ".\n");
    out->items[start] = (char)toupper((unsigned char)out->items[start]);
}

static void add_synopsis(Text *out) {
    text_add(out, ".SH SYNOPSIS\n.nf\n");
    for (Command command = 0; command < COMMAND_COUNT; command++) {
        const CommandInfo *info = command_info(command);
        add_between(out, "\\fBora ", info->name, "\\fR [\\fIOPTION\\fR...]");
        if (*info->operands != '\0')
            add_between(out, " \\fI", info->operands, "\\fR");
        text_add(out, "\n");
    }
    for (About about = 0; about < ABOUT_COUNT; about++)
        add_between(out, "\\fBora \\-\\-", about_info(about)->name, "\\fR\n");
    text_add(out, ".fi\n");
}

static void add_commands(Text *out) {
    text_add(out, ".SH COMMANDS\n");
    for (Command command = 0; command < COMMAND_COUNT; command++) {
        add_between(out, ".TP\n\\fB", command_info(command)->name, "\\fR\n");
        add_sentence(out, command_info(command)->summary);
        Text description = {0};
        describe_command(&description, command);
        add_between(out, "", text_string(&description), "\n");
        text_free(&description);
    }
}

static void add_commands_of(Text *out, Option option) {
    size_t count = 0;
    for (Command command = 0; command < COMMAND_COUNT; command++)
        count += option_applies(option, command);
    if (count == COMMAND_COUNT)
        return;
    bool most = count + 3 >= COMMAND_COUNT;
    const char *before = most ? ".br\nNot for \\fB" : ".br\nFor \\fB";
    for (Command command = 0; command < COMMAND_COUNT; command++) {
        if (option_applies(option, command) != most) {
            add_between(out, before, command_info(command)->name, "\\fR");
            before = ", \\fB";
        }
    }
    text_add(out, ".\n");
}

static void add_option(Text *out, const OptionInfo *info) {
    text_add(out, ".TP\n");
    if (info->letter)
        text_format(out, "\\fB\\-%c\\fR, ", info->letter);
    add_between(out, "\\fB\\-\\-", info->name, "\\fR");
    if (info->takes == TAKES_OPTIONAL_NUMBER)
        add_between(out, "[=\\fI", info->argument, "\\fR]");
    else if (info->argument)
        add_between(out, info->takes == TAKES_CHOICE ? " \\fB" : " \\fI", info->argument, "\\fR");
    text_add(out, "\n");
    add_sentence(out, info->help);
}

static void add_options(Text *out) {
    text_add(out, ".SH OPTIONS\n");
    for (Option option = 0; option < OPTION_COUNT; option++) {
        add_option(out, option_info(option));
        add_commands_of(out, option);
    }
    for (About about = 0; about < ABOUT_COUNT; about++)
        add_option(out, about_info(about));
}

static void add_statuses(Text *out) {
    text_add(out, ".SH EXIT STATUS\n");
    for (ExitStatus status = EXIT_HOLDS; status <= EXIT_FAILED; status++) {
        text_format(out, ".TP\n.B %d\n", (int)status);
        add_sentence(out, status_meaning(status));
    }
}

static const char description[] =
    ".SH DESCRIPTION\n"
    ".B ora\n"
    "runs the rules of the Orc orchestration language and of Ora, its extension with\n"
    "transactions, as David Kitchin's dissertation\n"
    ".I Orchestration and Atomicity\n"
    "(2013) prints them.\n"
    "A search that a limit cuts short says that it is incomplete.\n"
    ".PP\n"
    "Options may come before or after the files.\n"
    "A \\fIFILE\\fR may be \\fB\\-\\fR, for standard input.\n"
    "An output may be \\fB\\-\\fR, for standard output, but not an input or an existing program.\n";

static const char ending[] =
    ".SH ENVIRONMENT\n"
    ".TP\n"
    ".B NO_COLOR\n"
    "If it is set and not empty, nothing is coloured.\n"
    "Colour is used only on a terminal, and not if \\fBTERM\\fR is \\fBdumb\\fR.\n"
    ".SH EXAMPLES\n"
    "List the outcomes of a race:\n"
    ".IP\n"
    "ora explore \\-e \\(aqx <x< (1 | 2)\\(aq\n"
    ".PP\n"
    "Save an execution that deadlocks, and go through it rule by rule:\n"
    ".IP\n"
    "ora check \\-e \\(aqCell()?\\(aq \\-p deadlock\\-free \\-\\-trace stuck.json\n"
    ".br\n"
    "ora replay stuck.json\n"
    ".SH SEE ALSO\n"
    "The full manual and the examples are installed in\n"
    ".IR share/doc/ora ,\n"
    "under the same prefix as the program.\n";

void manual_text(Text *out) {
    text_format(out, ".TH ORA 1 \"\" \"ora %s\" \"User Commands\"\n.nh\n.ad l\n", ORA_VERSION);
    text_add(out, ".SH NAME\nora \\- the executable semantics of Orc and Ora\n");
    add_synopsis(out);
    text_add(out, description);
    add_commands(out);
    add_options(out);
    add_statuses(out);
    text_add(out, ending);
}
