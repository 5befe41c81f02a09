#include "cli/arguments.h"

#include "support/suggest.h"

#include <getopt.h>
#include <string.h>

enum { FIRST_LONG = 256, FIRST_ABOUT = FIRST_LONG + OPTION_COUNT, OPERAND = 1 };

static bool refuse(Text *error, const char *what, const Suggestion *suggestion,
                   const char *dashes) {
    text_format(error, "unknown %s '%s%s'", what, dashes, suggestion->wanted);
    if (suggestion->best)
        text_format(error, "; did you mean '%s%s'?", dashes, suggestion->best);
    return false;
}

static bool take_operand(Options *options, const char *word, Text *error) {
    if (options->command != COMMAND_COUNT) {
        VEC_PUSH(&options->operands, word);
        return true;
    }
    if (strcmp(word, "help") == 0)
        return option_take(options, OPTION_HELP, NULL, error);
    Suggestion suggestion = {.wanted = word};
    for (Command command = 0; command < COMMAND_COUNT; command++) {
        suggestion_offer(&suggestion, command_info(command)->name);
        if (strcmp(command_info(command)->name, word) == 0)
            options->command = command;
    }
    return options->command != COMMAND_COUNT || refuse(error, "command", &suggestion, "");
}

static bool refuse_option(const char *word, int code, Text *error) {
    if (code == ':') {
        text_format(error, "%s needs an argument", word);
        return false;
    }
    if (optopt >= FIRST_LONG) {
        text_format(error, "%s: this option takes no argument", word);
        return false;
    }
    if (optopt != 0)
        return refuse(error, "option", &(Suggestion){.wanted = (char[]){(char)optopt, '\0'}}, "-");
    Text name = {0};
    text_add_chars(&name, (Chars){word + 2, strcspn(word + 2, "=")});
    Suggestion suggestion = {.wanted = text_string(&name)};
    for (Option option = 0; option < OPTION_COUNT; option++)
        suggestion_offer(&suggestion, option_info(option)->name);
    for (About about = 0; about < ABOUT_COUNT; about++)
        suggestion_offer(&suggestion, about_info(about)->name);
    refuse(error, "option", &suggestion, "--");
    text_free(&name);
    return false;
}

static void describe_to_getopt(struct option *longs, Text *letters) {
    text_add(letters, "-:");
    for (Option option = 0; option < OPTION_COUNT; option++) {
        const OptionInfo *info = option_info(option);
        int argument =
            info->takes == TAKES_OPTIONAL_NUMBER ? optional_argument : info->takes != TAKES_NOTHING;
        longs[option] = (struct option){info->name, argument, NULL, FIRST_LONG + (int)option};
        if (info->letter)
            text_format(letters, "%c%s", info->letter, argument ? ":" : "");
    }
    for (About about = 0; about < ABOUT_COUNT; about++)
        longs[OPTION_COUNT + about] =
            (struct option){about_info(about)->name, no_argument, NULL, FIRST_ABOUT + (int)about};
}

static bool take(Options *options, int code, const char *word, Text *error) {
    if (code == OPERAND)
        return take_operand(options, optarg, error);
    if (code >= FIRST_ABOUT) {
        options->about = (About)(code - FIRST_ABOUT);
        return true;
    }
    for (Option option = 0; option < OPTION_COUNT; option++)
        if (code == FIRST_LONG + (int)option || code == option_info(option)->letter)
            return option_take(options, option, optarg, error);
    return refuse_option(word, code, error);
}

static bool check_applicable(const Options *options, Text *error) {
    for (Option option = 0; option < OPTION_COUNT && options->command != COMMAND_COUNT; option++) {
        if (option_given(options, option) && !option_applies(option, options->command)) {
            text_format(error, "'ora %s' has no option --%s", command_info(options->command)->name,
                        option_info(option)->name);
            return false;
        }
    }
    return true;
}

bool options_parse(Options *options, int argc, char **argv, Text *error) {
    struct option longs[OPTION_COUNT + ABOUT_COUNT + 1] = {0};
    Text letters = {0}, later_errors = {0};
    describe_to_getopt(longs, &letters);
    *options = (Options){.command = COMMAND_COUNT, .about = ABOUT_COUNT};
    /* After an error the rest is still read, since --json says how to report it. */
    bool good = true;
    for (int code; (code = getopt_long(argc, argv, text_string(&letters), longs, NULL)) != -1;)
        good = take(options, code, argv[optind - 1], good ? error : &later_errors) && good;
    for (; optind < argc && good; optind++)
        good = take_operand(options, argv[optind], error);
    text_free(&letters);
    text_free(&later_errors);
    return good && check_applicable(options, error);
}
