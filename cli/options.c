#include "cli/options.h"

#include "support/escape.h"
#include "support/suggest.h"
#include "support/system.h"

#include <errno.h>
#include <getopt.h>
#include <math.h>
#include <string.h>

enum { FIRST_LONG = 256, FIRST_ABOUT = FIRST_LONG + OPTION_COUNT, OPERAND = 1 };

static bool refuse(Text *error, const char *what, const Suggestion *suggestion,
                   const char *dashes) {
    text_format(error, "unknown %s '%s%s'", what, dashes, suggestion->wanted);
    if (suggestion->best)
        text_format(error, "; did you mean '%s%s'?", dashes, suggestion->best);
    return false;
}

static bool parse_choice(const OptionInfo *info, const char *text, OptionValue *value,
                         Text *error) {
    const char *choice = info->argument;
    for (unsigned place = 0; *choice != '\0'; place++) {
        size_t length = strcspn(choice, "|");
        if (chars_equal((Chars){choice, length}, chars_of(text))) {
            value->number = place;
            value->chosen |= 1U << place;
            return true;
        }
        choice += length + (choice[length] == '|');
    }
    text_format(error, "--%s takes %s, not '%s'", info->name, info->argument, text);
    return false;
}

static bool parse_number(const OptionInfo *info, const char *text, OptionValue *value,
                         Text *error) {
    char *end = NULL;
    errno = 0;
    value->number = strtoull(text, &end, 10);
    uint64_t least = info->takes == TAKES_COUNT;
    if (*text >= '0' && *text <= '9' && *end == '\0' && errno == 0 && value->number >= least)
        return true;
    text_format(error, "--%s takes a whole number from %d, not '%s'", info->name, (int)least, text);
    return false;
}

static bool parse_seconds(const OptionInfo *info, const char *text, OptionValue *value,
                          Text *error) {
    char *end = NULL;
    value->seconds = strtod(text, &end);
    if (end != text && *end == '\0' && value->seconds > 0 && isfinite(value->seconds))
        return true;
    text_format(error, "--%s takes a number of seconds above 0, not '%s'", info->name, text);
    return false;
}

static bool take_option(Options *options, Option option, const char *text, Text *error) {
    const OptionInfo *info = option_info(option);
    OptionValue *value = &options->values[option];
    value->given = true;
    if (!text)
        return true;
    VEC_PUSH(&value->texts, text);
    switch (info->takes) {
    case TAKES_CHOICE: return parse_choice(info, text, value, error);
    case TAKES_COUNT:
    case TAKES_NUMBER:
    case TAKES_OPTIONAL_NUMBER: return parse_number(info, text, value, error);
    case TAKES_SECONDS: return parse_seconds(info, text, value, error);
    default: return true;
    }
}

static bool take_operand(Options *options, const char *word, Text *error) {
    if (options->command != COMMAND_COUNT) {
        VEC_PUSH(&options->operands, word);
        return true;
    }
    if (strcmp(word, "help") == 0)
        return take_option(options, OPTION_HELP, NULL, error);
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
            return take_option(options, option, optarg, error);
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

void options_free(Options *options) {
    VEC_FREE(&options->operands);
    for (Option option = 0; option < OPTION_COUNT; option++)
        VEC_FREE(&options->values[option].texts);
}

const char *option_text(const Options *options, Option option) {
    const Strings *texts = &options->values[option].texts;
    return texts->count > 0 ? VEC_LAST(texts) : NULL;
}

uint64_t option_number(const Options *options, Option option, uint64_t otherwise) {
    return option_text(options, option) ? options->values[option].number : otherwise;
}

RuleOptions options_rules(const Options *options) {
    unsigned all = option_number(options, OPTION_RULES, 0) == 1 ? ALL_REPAIRS : NO_REPAIRS;
    return (RuleOptions){.repairs = all | options->values[OPTION_REPAIR].chosen,
                         .time = (TimeModel)option_number(options, OPTION_TIME, TIME_CLOCK)};
}

Dialect options_dialect(const Options *options) {
    return option_given(options, OPTION_DIALECT)
               ? (Dialect)(DIALECT_ORA + option_number(options, OPTION_DIALECT, 0))
               : DIALECT_AUTO;
}

Reduction options_reduction(const Options *options) {
    return (Reduction)option_number(options, OPTION_REDUCE, REDUCE_FULL);
}

SearchOptions options_search(const Options *options) {
    enum { MOST_JOBS = 256, BYTES_FOR_A_JOB = 512 << 20 };
    size_t room = address_space_limit() / BYTES_FOR_A_JOB,
           cores = option_given(options, OPTION_JOBS) ? option_number(options, OPTION_JOBS, 1)
                                                      : MAX(1, MIN(cores_available(), room));
    bool varies = option_given(options, OPTION_JOBS) || option_given(options, OPTION_ENGINE);
    cores = MIN(cores, MOST_JOBS);
    return (SearchOptions){options_rules(options), options_reduction(options),
                           (EngineKind)option_number(options, OPTION_ENGINE, ENGINE_CHOSEN),
                           varies ? cores : 1, .cores = cores};
}

void describe_setting(Text *out, RuleOptions options, const Program *program) {
    text_format(out, "rules: %s", options.repairs == ALL_REPAIRS ? "repaired" : "printed");
    for (Repair repair = 0; repair < REPAIR_COUNT && options.repairs != ALL_REPAIRS; repair++)
        if (repaired(options, repair))
            text_format(out, " + %s", repair_name(repair));
    if (program)
        text_format(out, ", dialect: %s", dialect_name(program->dialect));
    for (size_t i = 0; program && i < program->settings.count; i++) {
        text_add(out, ", ");
        escape_string(out, program->settings.items[i]);
    }
    if (options.time == TIME_ANY || (program && program_has_timers(program)))
        text_format(out, ", time: %s", time_name(options.time));
}

const char *engine_advice(const SearchOptions *options) {
    return options->engine == ENGINE_RULES ? "--engine machine is faster" : NULL;
}
