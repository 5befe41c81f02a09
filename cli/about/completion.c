/* The tables become shell functions, which completion.bash consults. */
#include "cli/about/completion.h"

#include "api/options/options.h"

static const char driver[] = {
#include "cli/about/completion.bash.inc"
};

static void add_commands(Text *out) {
    text_add(out, "_ora_commands() {\n    echo");
    for (Command command = 0; command < COMMAND_COUNT; command++)
        text_format(out, " %s", command_info(command)->name);
    text_add(out, "\n}\n\n_ora_takes_files() {\n    case $1 in\n");
    for (Command command = 0; command < COMMAND_COUNT; command++)
        if (*command_info(command)->operands == '\0')
            text_format(out, "    %s) return 1 ;;\n", command_info(command)->name);
    text_add(out, "    esac\n}\n\n");
}

static void add_options(Text *out) {
    text_add(out, "_ora_options() {\n    case $1 in\n");
    for (Command command = 0; command < COMMAND_COUNT; command++) {
        text_format(out, "    %s) echo", command_info(command)->name);
        for (Option option = 0; option < OPTION_COUNT; option++)
            if (option_applies(option, command))
                text_format(out, " --%s", option_info(option)->name);
        text_add(out, " ;;\n");
    }
    text_format(out, "    *) echo --%s", option_info(OPTION_HELP)->name);
    for (About about = 0; about < ABOUT_COUNT; about++)
        text_format(out, " --%s", about_info(about)->name);
    text_add(out, " ;;\n    esac\n}\n\n");
}

static void add_argument(Text *out, const OptionInfo *info) {
    text_format(out, "    --%s", info->name);
    if (info->letter)
        text_format(out, " | -%c", info->letter);
    if (info->takes == TAKES_CHOICE) {
        text_add(out, ") echo choice ");
        for (const char *at = info->argument; *at != '\0'; at++)
            text_format(out, "%c", *at == '|' ? ' ' : *at);
    } else {
        text_add(out, info->takes == TAKES_FILE ? ") echo file" : ") echo text");
    }
    text_add(out, " ;;\n");
}

/* What the word after an option is. An optional argument is never a word of its own. */
static void add_arguments(Text *out) {
    text_add(out, "_ora_argument() {\n    case $1 in\n");
    for (Option option = 0; option < OPTION_COUNT; option++) {
        const OptionInfo *info = option_info(option);
        if (info->takes != TAKES_NOTHING && info->takes != TAKES_OPTIONAL_NUMBER)
            add_argument(out, info);
    }
    text_add(out, "    esac\n}\n\n");
}

void completion_text(Text *out) {
    text_add(out, "# Completion of ora for bash, as 'ora --completion' writes it.\n\n");
    add_commands(out);
    add_options(out);
    add_arguments(out);
    text_add(out, driver);
}
