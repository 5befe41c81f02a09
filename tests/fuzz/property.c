/* The input is properties, and then, after an empty line, a program with any `--@` lines and OUTPUT
 * blocks. The engines must agree on each verdict, and each counterexample must replay. */
#include "tests/fuzz/fuzz.h"

#include "props/check_program.h"
#include "props/properties/parse.h"
#include "props/traces/trace.h"

#include <string.h>

enum { MOST_STATES = 100, MOST_EVENTS = 30, MOST_CHECKED = 6 };

static const char usual_program[] = "val r = Ref(0)\n"
                                    "atomic(r := 1) >> stop | r? | (\"a\", [2.5])";

static void replay(Trial *trial, const Result *result) {
    if (result->execution_count != executions_needed(result->property))
        return;
    Text text = {0};
    trace_write(&text, result->property, result->executions, result->execution_count);
    Trace trace;
    if (!trace_load(&trace, &trial->budget, text_chars(&text)) && !trace.stopped)
        trial_fail(trial, "the trace for '%s' is refused: %s", result->property->text,
                   text_string(&trace.error));
    trace_free(&trace);
    text_free(&text);
}

static void check(Trial *trial, Program *program, const Properties *properties) {
    Results results[2];
    trial->budget.max_states = MOST_STATES;
    for (EngineKind kind = ENGINE_RULES; kind <= ENGINE_MACHINE; kind++) {
        CheckOptions options = {{trial_rules(trial), .engine = kind}, MOST_EVENTS};
        results[kind] = check_properties(program, &options, properties);
    }
    for (size_t i = 0; i < properties->count && !budget_stopped(&trial->budget); i++) {
        const Result *rules = &results[ENGINE_RULES].items[i],
                     *machine = &results[ENGINE_MACHINE].items[i];
        if (rules->verdict != machine->verdict && rules->verdict != VERDICT_INCOMPLETE &&
            machine->verdict != VERDICT_INCOMPLETE)
            trial_fail(trial, "'%s': %s on the rules, %s on the machine", rules->property->text,
                       verdict_name(rules->verdict), verdict_name(machine->verdict));
        replay(trial, rules);
        replay(trial, machine);
    }
    results_free(&results[ENGINE_RULES]);
    results_free(&results[ENGINE_MACHINE]);
}

void fuzz_property(Trial *trial) {
    Chars input = trial->input;
    const char *gap = memmem(input.bytes, input.length, "\n\n", 2);
    size_t length = gap ? (size_t)(gap - input.bytes) : input.length;
    Program *program = trial_compile(trial, gap ? (Chars){gap + 2, input.length - length - 2}
                                                : chars_of(usual_program));
    Properties properties = {0};
    if (program->goal) {
        parse_properties(program, "p", arena_text(&program->arena, input.bytes, length),
                         &properties);
        annotated_properties(program, &properties);
        trial->accepted = properties.count > 0 && program->sources.errors == 0;
        trial_check_diagnostics(trial, &program->sources, trial->accepted);
    }
    properties.count = MIN(properties.count, MOST_CHECKED);
    if (trial->accepted)
        check(trial, program, &properties);
    VEC_FREE(&properties);
    program_free(program);
}
