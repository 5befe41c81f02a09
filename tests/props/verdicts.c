#include "tests/props/verdicts.h"

#include "props/check_program.h"
#include "props/properties/parse.h"
#include "props/traces/trace.h"
#include "tests/harness.h"

static void assert_replays(const Result *result) {
    Text text = {0};
    trace_write(&text, result->property, result->executions, result->execution_count);
    Budget budget = {0};
    Trace trace;
    ck_assert_msg(trace_load(&trace, &budget, text_chars(&text)), "%s\n%.2000s",
                  text_string(&trace.error), text_string(&text));
    trace_free(&trace);
    text_free(&text);
}

const char *verdicts_of(const char *text, const char *properties, SearchOptions search,
                        size_t max_states) {
    Budget budget = {.max_states = max_states};
    Program *program = compile(&budget, text, DIALECT_ORA);
    Properties list = {0};
    parse_properties(program, "p", properties, &list);
    ck_assert_uint_eq(program->sources.errors, 0);
    Results results = check_properties(program, &(CheckOptions){search, 0}, &list);
    Text letters = {0};
    for (size_t i = 0; i < results.count; i++) {
        const Result *result = &results.items[i];
        text_add(&letters, result->execution_count > 0 ? "V"
                           : result->vacuous           ? "?"
                                             : (const char *[]){"h", "v", "i"}[result->verdict]);
        assert_lacks(text_string(&results.items[i].explanation), "No execution is shown");
        ck_assert_int_ne(result->stop, STOP_FAULT);
        if (result->execution_count > 0)
            assert_replays(result);
    }
    results_free(&results);
    VEC_FREE(&list);
    program_free(program);
    return keep(&letters);
}

const char *agreed_verdicts(const char *text, const char *properties) {
    enum { MOST_STATES = 20000, MOST_UNREDUCED = 1500 };
    const char *verdicts = verdicts_of(text, properties, (SearchOptions){0}, MOST_STATES);
    for (size_t jobs = 1; jobs <= 2; jobs++)
        ck_assert_str_eq(
            verdicts_of(
                text, properties,
                (SearchOptions){.engine = ENGINE_MACHINE, .jobs = jobs, .audited = jobs - 1},
                MOST_STATES),
            verdicts);
    const char *unreduced =
        verdicts_of(text, properties, (SearchOptions){.reduction = REDUCE_NONE}, MOST_UNREDUCED);
    for (size_t i = 0; verdicts[i] != '\0'; i++)
        ck_assert_msg(unreduced[i] == 'i' || unreduced[i] == verdicts[i], "%s, but unreduced %s",
                      verdicts, unreduced);
    return verdicts;
}
