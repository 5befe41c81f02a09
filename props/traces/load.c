#include "props/traces/trace.h"

#include "explore/executions/json.h"
#include "props/properties/parse.h"
#include "props/traces/sections.h"
#include "props/traces/step_name.h"
#include "semantics/syntax/literal.h"
#include "support/encoding.h"

#include <string.h>

PRINTF_LIKE(2) static bool refuse(Trace *trace, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&trace->error, format, arguments);
    va_end(arguments);
    return false;
}

/* Empty unless it is a string with no NUL, since a NUL would hide what follows it. */
static const char *string_of(const json_t *value) {
    const char *string = json_string_value(value);
    return string && strlen(string) == json_string_length(value) ? string : "";
}

static const char *string_at(const json_t *object, const char *key) {
    return string_of(json_object_get(object, key));
}

static bool load_options(Trace *trace, const json_t *options, Dialect *dialect) {
    const json_t *repairs = json_object_get(options, "repairs");
    for (size_t i = 0; i < json_array_size(repairs); i++) {
        const char *name = string_of(json_array_get(repairs, i));
        Repair repair = 0;
        while (repair < REPAIR_COUNT && strcmp(name, repair_name(repair)) != 0)
            repair++;
        if (repair == REPAIR_COUNT)
            return refuse(trace, "it names a repair that this release does not have");
        trace->options.repairs |= 1U << repair;
    }
    const json_t *settings = json_object_get(options, "defined");
    for (size_t i = 0; i < json_array_size(settings); i++)
        program_add_setting(trace->program, string_of(json_array_get(settings, i)));
    const char *time = string_at(options, "time");
    trace->options.time = strcmp(time, "any") == 0 ? TIME_ANY : TIME_CLOCK;
    *dialect = strcmp(string_at(options, "dialect"), "orc2") == 0 ? DIALECT_ORC2 : DIALECT_ORA;
    return (json_is_array(repairs) &&
            (trace->options.time == TIME_ANY || strcmp(time, "clock") == 0) &&
            strcmp(string_at(options, "dialect"), dialect_name(*dialect)) == 0) ||
           refuse(trace, "its options are missing or damaged");
}

static bool load_program(Trace *trace, const json_t *root) {
    Sources *sources = &trace->program->sources;
    const json_t *files = json_object_get(root, "files");
    const Source *main = NULL;
    Dialect dialect = DIALECT_ORA;
    sources->sealed = true;
    for (size_t i = 0; i < json_array_size(files); i++) {
        const json_t *file = json_array_get(files, i), *text = json_object_get(file, "text");
        if (!json_is_string(text))
            return refuse(trace, "one of its files has no text");
        Source *source =
            sources_add(sources, string_at(file, "name"),
                        (Chars){json_string_value(text), json_string_length(text)}, (Span){0});
        if (source)
            source->built_in = json_is_true(json_object_get(file, "library"));
        main = i == 0 ? source : main;
    }
    if (!load_options(trace, json_object_get(root, "options"), &dialect))
        return false;
    if (!program_compile(trace->program, main, dialect))
        return refuse(trace, "its program is missing or does not compile");
    if (!json_is_null(json_object_get(root, "property")))
        parse_properties(trace->program, "<property>", string_at(root, "property"),
                         &trace->properties);
    return (sources->errors == 0 && trace->properties.count <= 1) ||
           refuse(trace, "its property is missing or damaged");
}

static bool take_step(Execution *execution, const json_t *saved) {
    const json_t *number = json_object_get(saved, "choice");
    json_int_t choice = number && !json_is_integer(number) ? -1 : json_integer_value(number);
    Steps choices = {0};
    execution_choices(execution, &choices);
    bool taken = false;
    for (size_t i = 0; i < choices.count && !taken && choice >= 0; i++) {
        json_t *description = step_description(execution->rules, &choices.items[i]);
        if (number)
            json_put(description, "choice", json_deep_copy(number));
        taken = json_equal(description, saved) && choice-- == 0;
        if (taken)
            VEC_PUSH(&execution->steps, choices.items[i]);
        json_decref(description);
    }
    VEC_FREE(&choices);
    return taken;
}

static uint32_t number_at(const json_t *object, const char *key, uint32_t otherwise) {
    const json_t *number = json_object_get(object, key);
    return json_is_integer(number) ? (uint32_t)json_integer_value(number) : otherwise;
}

/* A number that is out of range does not match the description that is made from it. */
static bool take_long_step(Execution *execution, const json_t *saved) {
    Address address = {number_at(saved, "place", NO_PLACE), number_at(saved, "call", 0)};
    uint32_t choice = number_at(saved, "choice", 0);
    Window w = window_after(execution, execution->steps.count);
    Steps choices = {0};
    steps_from(execution, &w, address, &choices);
    json_t *description =
        choice < choices.count
            ? long_step_description(execution->rules, &choices.items[choice], address, choice)
            : NULL;
    bool taken = description && json_equal(description, saved);
    if (taken)
        take_in_window(execution, w, choices.items[choice]);
    json_decref(description);
    VEC_FREE(&choices);
    return taken;
}

static bool take_steps(Trace *trace, Execution *execution, Chars steps) {
    bool taken = true;
    while (taken && has_next_item(steps)) {
        json_t *step = take_item(&steps);
        trace->damaged = !step;
        taken = step && !budget_stopped(trace->program->budget) &&
                (execution->is_long ? take_long_step : take_step)(execution, step);
        if (step && !taken)
            refuse(trace, "step %zu (%.80s, by %.80s) is not a step that the rules allow there",
                   execution->steps.count + 1, string_at(step, "label"), string_at(step, "rules"));
        json_decref(step);
    }
    return taken;
}

/* Release 0.1.0 cut a value in an error short at its first NUL. */
static void allow_cut_errors(json_t *actual, const json_t *saved) {
    json_t *errors = json_object_get(actual, "errors");
    for (size_t i = 0; i < json_array_size(errors); i++) {
        const json_t *whole = json_array_get(errors, i),
                     *cut = json_array_get(json_object_get(saved, "errors"), i);
        if (*string_of(whole) == '\0' && *string_of(cut) != '\0' &&
            chars_start_with(chars_of(string_of(cut)), json_string_value(whole)))
            json_array_set_new(errors, i, json_deep_copy(cut));
    }
}

static bool check_ending(Trace *trace, Execution *execution, const json_t *saved) {
    size_t count = execution->steps.count;
    json_int_t length = json_integer_value(json_object_get(saved, "length"));
    if (length != (json_int_t)count)
        return refuse(trace, "step %zu %s: the execution should have %lld steps",
                      MIN(count, (size_t)length) + 1,
                      length > (json_int_t)count ? "is missing" : "is one too many", length);
    const json_t *loop = json_object_get(saved, "loop");
    execution->loop = loop ? (size_t)json_integer_value(loop) : NO_LOOP;
    if (loop && (!json_is_integer(loop) || execution->loop >= count)) {
        execution->loop = NO_LOOP;
        return refuse(trace, "its loop starts at no step");
    }
    Outcome outcome = execution_outcome(execution);
    json_t *actual = json_outcome(&execution->outputs, &outcome);
    allow_cut_errors(actual, json_object_get(saved, "outcome"));
    bool agrees = json_equal(actual, json_object_get(saved, "outcome"));
    json_decref(actual);
    return agrees ||
           refuse(trace,
                  "after step %zu, the last, the outcome is not the one that the trace states",
                  count);
}

static void load_samples(Rules *rules, const json_t *samples) {
    for (size_t i = 0; i < json_array_size(samples); i++) {
        const char *text = string_of(json_array_get(samples, i));
        Value v = *text ? read_literal(rules->heap, chars_of(text), LITERALS_PLAIN) : STOP;
        if (!is_stop(v))
            VEC_PUSH(&rules->samples, v);
    }
}

static bool load_execution(Trace *trace, const json_t *saved, const json_t *options, Chars steps) {
    bool is_long = !trace->options.format_1 && json_is_true(json_object_get(saved, "long"));
    if (is_long && trace->properties.count > 0 && is_claim(trace->properties.items))
        return refuse(trace, "a claim needs the causes that a long execution lacks");
    Execution *execution = trace->executions[trace->count++] =
        is_long ? execution_new_long(trace->program, trace->options, USUAL_SLACK)
                : execution_new(trace->program, trace->options);
    load_samples(execution->rules, json_object_get(options, "samples"));
    if (!json_is_array(json_object_get(saved, "steps")))
        return refuse(trace, "step 1 is missing: an execution has no steps");
    return take_steps(trace, execution, steps) && check_ending(trace, execution, saved);
}

static bool load_executions(Trace *trace, const json_t *root, const Sections *sections) {
    const json_t *executions = json_object_get(root, "executions");
    if (json_array_size(executions) < 1 || json_array_size(executions) > COUNT(trace->executions))
        return refuse(trace, "it must hold one or two executions");
    for (size_t i = 0; i < json_array_size(executions); i++)
        if (!load_execution(trace, json_array_get(executions, i), json_object_get(root, "options"),
                            i < sections->lists.count ? sections->lists.items[i] : (Chars){0}))
            return false;
    const Property *property = trace->properties.items;
    if (!property)
        return trace->executions[0]->loop == NO_LOOP ||
               refuse(trace, "it has a loop but no property");
    Evidence evidence = property->negated == property->type->shown_if_it_holds
                            ? weigh_evidence(property, trace->executions, trace->count)
                            : EVIDENCE_REFUSED;
    trace->stopped = evidence == EVIDENCE_UNSETTLED;
    return evidence == EVIDENCE_CONFIRMED ||
           refuse(trace, "after step %zu, the last, '%s' is not violated",
                  trace->executions[0]->steps.count, property->text);
}

/* Counts the whole steps of the last execution before the place where parsing failed. */
static bool refuse_damaged(Trace *trace, Chars text, const json_error_t *error) {
    size_t whole = 0;
    bool in_steps = false;
    for (const char *at = text.bytes; at < text.bytes + MIN((size_t)error->position, text.length);
         at++) {
        if (strncmp(at, "\"steps\":", 8) == 0 && (at == text.bytes || at[-1] != '\\')) {
            whole = 0;
            in_steps = true;
        }
        whole += *at == '}' && (at[1] == ',' || at[1] == ']' || at[1] == '\n');
    }
    if (in_steps)
        refuse(trace, "it is cut off or damaged at step %zu", whole + 1);
    else
        refuse(trace, "it is not JSON, or is cut off before its first step");
    return refuse(trace, " (line %d, column %d: %s)", error->line, error->column, error->text);
}

static bool load(Trace *trace, const json_t *root, const Sections *sections) {
    const json_t *format = json_object_get(root, "format");
    if (json_integer_value(format) > TRACE_FORMAT)
        return refuse(
            trace,
            "it has format %lld, which a later release wrote; this one reads up to format %d",
            json_integer_value(format), TRACE_FORMAT);
    if (json_integer_value(format) < 1 || strcmp(string_at(root, "kind"), "ora-trace") != 0)
        return refuse(trace, "it is not a trace");
    trace->program->format_1 = trace->options.format_1 = json_integer_value(format) == 1;
    return load_program(trace, root) && load_executions(trace, root, sections);
}

typedef struct {
    Chars rest;
    const Budget *budget;
} Feed;

/* Parsed JSON can be many times the size of its text, so the text ends early at a stop. */
static size_t feed(void *buffer, size_t room, void *data) {
    Feed *from = data;
    size_t count = budget_stopped(from->budget) ? 0 : MIN(room, from->rest.length);
    memory_copy(buffer, from->rest.bytes, count, 1);
    from->rest = (Chars){from->rest.bytes + count, from->rest.length - count};
    return count;
}

static json_t *parse(Chars text, const Budget *budget, json_error_t *error) {
    return json_load_callback(feed, &(Feed){text, budget}, JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES,
                              error);
}

static bool load_text(Trace *trace, Chars text) {
    json_error_t error;
    Sections sections = sections_of(text);
    json_t *root = parse(text_chars(&sections.rest), trace->program->budget, &error);
    trace->damaged = !root;
    bool loaded = root && load(trace, root, &sections);
    json_decref(root);
    sections_free(&sections);
    if (trace->damaged) { /* the whole text is parsed for the place of the error */
        json_decref(parse(text, trace->program->budget, &error));
        refuse_damaged(trace, text, &error);
    }
    return loaded;
}

bool trace_load(Trace *trace, Budget *budget, Chars bytes) {
    *trace = (Trace){.program = program_new(budget)};
    Text text = {0};
    bool loaded = decode_text(bytes, &text) ? load_text(trace, text_chars(&text))
                                            : refuse(trace, "it is not a text file");
    trace->stopped = trace->stopped || (!loaded && budget_stopped(budget));
    text_free(&text);
    return loaded;
}

void trace_free(Trace *trace) {
    for (size_t i = 0; i < trace->count; i++)
        execution_free(trace->executions[i]);
    VEC_FREE(&trace->properties);
    text_free(&trace->error);
    program_free(trace->program);
}
