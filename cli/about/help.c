#include "cli/about/help.h"

#include "props/properties/table.h"

#include <string.h>

enum { WIDTH = 80, HELP_COLUMN = 28 };

/* Fills lines from the column that `out` has reached. */
static void wrap(Text *out, const char *words, size_t column, size_t indent) {
    while (*words != '\0') {
        size_t length = strcspn(words, " ");
        if (column > indent && column + 1 + length > WIDTH) {
            text_format(out, "\n%*s", (int)indent, "");
            column = indent;
        }
        text_format(out, "%s%.*s", column > indent ? " " : "", (int)length, words);
        column += length + (column > indent);
        words += length + (words[length] == ' ');
    }
    text_add(out, "\n");
}

static void option_help(Text *out, const OptionInfo *info) {
    size_t start = out->count;
    if (info->letter)
        text_format(out, "  -%c, --%s", info->letter, info->name);
    else
        text_format(out, "  --%s", info->name);
    if (info->argument)
        text_format(out, info->takes == TAKES_OPTIONAL_NUMBER ? "[=%s]" : " %s", info->argument);
    size_t column = out->count - start;
    if (column + 2 > HELP_COLUMN) {
        text_add(out, "\n");
        column = 0;
    }
    text_format(out, "%*s", (int)(HELP_COLUMN - column), "");
    wrap(out, info->help, HELP_COLUMN, HELP_COLUMN);
}

static void overview(Text *out) {
    text_add(out, "ora: the executable semantics of Orc and Ora\n\nusage: ora COMMAND [OPTION...] "
                  "[FILE...]\n\n");
    for (Command command = 0; command < COMMAND_COUNT; command++)
        text_format(out, "  %-10s%s\n", command_info(command)->name,
                    command_info(command)->summary);
    text_add(out,
             "\n'ora COMMAND --help' lists a command's options, and 'ora --version' the versions.\n"
             "FILE may be - for standard input. Try: ora explore -e 'x <x< (1 | 2)'\n");
}

const char *status_meaning(ExitStatus status) {
    static const char *const meanings[] = {[EXIT_HOLDS] = "complete, and all holds",
                                           [EXIT_VIOLATED] = "something is violated or refuted",
                                           [EXIT_BAD_INPUT] = "bad usage or a bad program",
                                           [EXIT_INCOMPLETE] = "incomplete",
                                           [EXIT_FAILED] = "the tool failed"};
    return meanings[status];
}

static void statuses_help(Text *out) {
    Text line = {0};
    text_add(&line, "Exit status:");
    for (ExitStatus status = EXIT_HOLDS; status <= EXIT_FAILED; status++)
        text_format(&line, " %d %s%s", (int)status, status_meaning(status),
                    status == EXIT_FAILED ? "." : ";");
    wrap(out, text_string(&line), 0, 0);
    text_free(&line);
}

void describe_command(Text *out, Command command) {
    text_add(out, command_info(command)->description);
    if (command == COMMAND_CHECK) {
        list_properties(out);
        text_add(out, ".");
    }
}

void help_text(Text *out, Command command) {
    if (command == COMMAND_COUNT) {
        overview(out);
    } else {
        text_format(out, "usage: ora %s [OPTION...] %s\n\n", command_info(command)->name,
                    command_info(command)->operands);
        Text description = {0};
        describe_command(&description, command);
        wrap(out, text_string(&description), 0, 0);
        text_free(&description);
        text_add(out, "\n");
        for (Option option = 0; option < OPTION_COUNT; option++)
            if (option_applies(option, command))
                option_help(out, option_info(option));
    }
    text_add(out, "\n");
    statuses_help(out);
}
