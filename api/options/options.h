/* The options of the command, of which the library takes some. Each command and each option is
 * declared once, in a table from which the parsers, the help, the manual page and the completion
 * are made. An Options borrows its strings, and owns its lists. */
#pragma once

#include "props/check_program.h"

typedef enum {
    COMMAND_EXPLORE,
    COMMAND_CHECK,
    COMMAND_GRAPH,
    COMMAND_LAWS,
    COMMAND_PROVE,
    COMMAND_HUNT,
    COMMAND_RUN,
    COMMAND_STEP,
    COMMAND_REPLAY,
    COMMAND_REPORT,
    COMMAND_COUNT
} Command;

typedef enum {
    OPTION_TEXT,
    OPTION_DEFINE,
    OPTION_PROPERTY,
    OPTION_VERBOSE,
    OPTION_JUNIT,
    OPTION_TRACE,
    OPTION_OUTCOME,
    OPTION_CORE,
    OPTION_EXECUTIONS,
    OPTION_SEED,
    OPTION_REAL_TIME,
    OPTION_OUTPUT,
    OPTION_FORMAT,
    OPTION_VIEW,
    OPTION_EDGES,
    OPTION_PROGRAMS,
    OPTION_SIZE,
    OPTION_ENUMERATE,
    OPTION_COMPARE,
    OPTION_KEEP_GOING,
    OPTION_SHARD,
    OPTION_JOBS,
    OPTION_SMT2,
    OPTION_ENGINE,
    OPTION_RULES,
    OPTION_REPAIR,
    OPTION_DIALECT,
    OPTION_TIME,
    OPTION_REDUCE,
    OPTION_MAX_STATES,
    OPTION_MAX_EVENTS,
    OPTION_MAX_MEMORY,
    OPTION_TIMEOUT,
    OPTION_JSON,
    OPTION_HELP,
    OPTION_COUNT
} Option;

/* The options that describe the tool itself, and need no command. */
typedef enum { ABOUT_VERSION, ABOUT_MANUAL, ABOUT_COMPLETION, ABOUT_COUNT } About;

typedef enum {
    TAKES_NOTHING,
    TAKES_TEXT,
    TAKES_FILE, /* or a folder, to write: see cli/guard.h */
    TAKES_CHOICE,
    TAKES_COUNT,  /* a whole number from 1 */
    TAKES_NUMBER, /* a whole number from 0 */
    TAKES_OPTIONAL_NUMBER,
    TAKES_SECONDS,
} ArgumentKind;

typedef struct {
    const char *name;
    char letter;
    ArgumentKind takes;
    const char *argument; /* its name, or the choices with | between them */
    unsigned commands;    /* one bit for each */
    const char *help;
} OptionInfo;

typedef struct {
    const char *name, *operands, *summary, *description;
} CommandInfo;

const OptionInfo *option_info(Option option);
const OptionInfo *about_info(About about);
const CommandInfo *command_info(Command command);
static inline bool option_applies(Option option, Command command) {
    return (option_info(option)->commands >> command & 1) != 0;
}

typedef VEC(const char *) Strings;

typedef struct {
    bool given;
    Strings texts;   /* every argument given, in order */
    uint64_t number; /* of the last: a number, or the place of a choice */
    double seconds;
    unsigned chosen; /* one bit for each choice ever given */
} OptionValue;

typedef struct {
    Command command; /* COMMAND_COUNT if there is none */
    About about;     /* ABOUT_COUNT if there is none */
    Strings operands;
    OptionValue values[OPTION_COUNT];
} Options;

/* Both are false, with a message in `error`, on bad usage. `text` is NULL if there is no argument.
 */
bool option_take(Options *options, Option option, const char *text, Text *error);
/* Each word is NAME or NAME=VALUE, and NULL ends them. `allowed` has a bit for each Option. */
bool options_take_all(Options *options, const char *const *words, uint64_t allowed, Text *error);
void options_free(Options *options);

static inline bool option_given(const Options *options, Option option) {
    return options->values[option].given;
}
/* NULL if it was not given. */
const char *option_text(const Options *options, Option option);
uint64_t option_number(const Options *options, Option option, uint64_t otherwise);

RuleOptions options_rules(const Options *options);
Dialect options_dialect(const Options *options);
Reduction options_reduction(const Options *options);
SearchOptions options_search(const Options *options);
size_t options_run_jobs(const Options *options);
CheckOptions check_options(const Options *options);
/* In bytes. A search may use this share of it, since showing what was found takes memory too. */
#define SEARCH_SHARE 0.85
double memory_limit(const Options *options);

/* "rules: printed, dialect: ora" */
void describe_setting(Text *out, RuleOptions options, const Program *program);
/* For the progress line; NULL if there is none. */
const char *engine_advice(const SearchOptions *options);
