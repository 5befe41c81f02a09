#include "api/options/options.h"

#include "support/escape.h"
#include "support/system.h"

#include <errno.h>
#include <math.h>
#include <string.h>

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

bool option_take(Options *options, Option option, const char *text, Text *error) {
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

static bool take_named(Options *options, const char *word, uint64_t allowed, Text *error) {
    word += strncmp(word, "--", 2) == 0 ? 2 : 0;
    size_t length = strcspn(word, "=");
    const char *text = word[length] == '=' ? word + length + 1 : NULL;
    for (Option option = 0; option < OPTION_COUNT; option++) {
        const OptionInfo *info = option_info(option);
        if (!(allowed >> option & 1) || !chars_equal(chars_of(info->name), (Chars){word, length}))
            continue;
        if ((info->takes == TAKES_NOTHING) == !text)
            return option_take(options, option, text, error);
        text_format(error, "the option %s takes %s", info->name,
                    text ? "no value" : "a value after =");
        return false;
    }
    text_format(error, "there is no option '%.*s' here; there are", (int)length, word);
    for (Option option = 0, count = 0; option < OPTION_COUNT; option++)
        if (allowed >> option & 1)
            text_format(error, "%s %s", count++ > 0 ? "," : "", option_info(option)->name);
    return false;
}

bool options_take_all(Options *options, const char *const *words, uint64_t allowed, Text *error) {
    for (; words && *words; words++)
        if (!take_named(options, *words, allowed, error))
            return false;
    return true;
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

enum { MOST_JOBS = 256 };

size_t options_run_jobs(const Options *options) {
    return MIN(option_number(options, OPTION_JOBS, 1), MOST_JOBS);
}

SearchOptions options_search(const Options *options) {
    enum { BYTES_FOR_A_JOB = 512 << 20 };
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

CheckOptions check_options(const Options *options) {
    return (CheckOptions){options_search(options), option_number(options, OPTION_MAX_EVENTS, 0),
                          option_given(options, OPTION_TIME)};
}

double memory_limit(const Options *options) {
    enum { MB = 1 << 20, DEFAULT_MB = 4096 };
    return MB * (double)option_number(options, OPTION_MAX_MEMORY,
                                      MIN(DEFAULT_MB, memory_available() / MB / 2));
}
