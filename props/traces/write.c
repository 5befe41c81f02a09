#include "props/traces/trace.h"

#include "explore/executions/json.h"
#include "explore/executions/narrate.h"
#include "props/traces/step_name.h"
#include "semantics/rules/describe.h"
#include "semantics/values/print.h"

static bool passes_outwards(Rule rule) {
    switch (rule) {
    case RULE_PARL:
    case RULE_PARR:
    case RULE_SEQN:
    case RULE_OTHERN:
    case RULE_PRUNEL:
    case RULE_PRUNEN:
    case RULE_DEFSCOPE:
    case RULE_VERSIONED:
    case RULE_CLOCKED:
    case RULE_HALTCLOCKED:
    case RULE_TRANSN: return true;
    default: return rule <= RULE_HALTVERSIONED || (rule >= RULE_IMAGE && rule <= RULE_CONFLICT);
    }
}

json_t *step_description(const Rules *rules, const Step *step) {
    json_t *description = json_object();
    Text text = {0};
    describe_step(&text, rules, step);
    json_put(description, "label", json_take(&text));
    Ids used = {0};
    derivation_rules(step->derivation, &used);
    for (size_t i = 0; i < used.count; i++)
        if (!passes_outwards((Rule)used.items[i]))
            text_format(&text, "%s%s", text.count > 0 ? " " : "", rule_name((Rule)used.items[i]));
    VEC_FREE(&used);
    json_put(description, "rules", json_take(&text));
    if (step->origin) {
        Position position = span_position(step->origin->span);
        text_format(&text, "%zu:%zu", position.line, position.column);
        json_put(description, "at", json_take(&text));
    }
    return description;
}

json_t *long_step_description(const Rules *rules, const Step *step, Address address,
                              size_t choice) {
    json_t *description = step_description(rules, step);
    if (address.place != NO_PLACE)
        json_put(description, "place", json_count(address.place));
    if (address.call != 0)
        json_put(description, "call", json_count(address.call));
    if (choice > 0)
        json_put(description, "choice", json_count(choice));
    return description;
}

/* Where several possible steps have one description, "choice" says which, counting from 0. */
static json_t *saved_step(Execution *execution, size_t index) {
    size_t choice = 0;
    const Step *step = &execution->steps.items[index];
    if (execution->is_long)
        return long_step_description(execution->rules, step, step_address(execution, index),
                                     execution->stands.items[index].choice);
    json_t *description = step_description(execution->rules, step);
    ArenaMark mark = arena_mark(&execution->rules->scratch);
    Steps choices = {0};
    execution_choices_at(execution, index, &choices);
    for (size_t i = find_choice(&choices, step); i-- > 0 && !execution_cut_off(execution);) {
        json_t *other = choices.items[i].origin == step->origin ||
                                choices.items[i].label.kind == step->label.kind
                            ? step_description(execution->rules, &choices.items[i])
                            : NULL;
        choice += json_equal(other, description) != 0;
        json_decref(other);
    }
    VEC_FREE(&choices);
    arena_rewind(&execution->rules->scratch, mark);
    if (choice > 0)
        json_put(description, "choice", json_count(choice));
    return description;
}

static json_t *saved_sources(const Program *program) {
    json_t *files = json_array();
    for (size_t i = 0; i < program->sources.files.count; i++) {
        const Source *source = program->sources.files.items[i];
        if (source != program->source && !source->built_in && !source->included)
            continue;
        if (source->built_in && !program->uses_library)
            continue;
        json_t *file = json_object();
        json_put(file, "name", json_text(source->name));
        json_put(file, "text", json_chars(source->text));
        if (source->built_in)
            json_put(file, "library", json_true());
        json_add(files, file);
    }
    return files;
}

static json_t *saved_options(const Rules *rules) {
    json_t *options = json_object();
    json_put(options, "repairs", json_repairs(rules->options.repairs));
    json_put(options, "dialect", json_text(dialect_name(rules->program->dialect)));
    json_put(options, "time", json_text(time_name(rules->options.time)));
    json_t *samples = json_array();
    for (size_t i = 0; i < rules->samples.count; i++) {
        Text text = {0};
        value_print(&text, rules->samples.items[i]);
        json_add(samples, json_take(&text));
    }
    json_put(options, "samples", samples);
    if (rules->program->settings.count > 0)
        json_put(options, "defined", json_settings(rules->program));
    return options;
}

static void add_member(Text *out, const char *before, const char *key, json_t *value) {
    text_format(out, "%s\"%s\": ", before, key);
    json_write_line(out, value);
}

/* One step a line, so that a trace can be read, compared, and placed where it was cut off. */
static void add_execution(Text *out, Execution *execution) {
    Outcome outcome = execution_outcome(execution);
    add_member(out, "  {", "outcome", json_outcome(&execution->outputs, &outcome));
    add_member(out, ",\n   ", "length", json_count(execution->steps.count));
    if (execution->is_long)
        add_member(out, ",\n   ", "long", json_true());
    if (execution->loop != NO_LOOP)
        add_member(out, ",\n   ", "loop", json_count(execution->loop));
    text_add(out, ",\n   \"steps\": [");
    for (size_t i = 0; i < execution->steps.count && !execution_cut_off(execution); i++) {
        text_add(out, i > 0 ? ",\n    " : "\n    ");
        json_write_line(out, saved_step(execution, i));
    }
    text_add(out, "]}");
}

void trace_write(Text *out, const Property *property, Execution *const *executions, size_t count) {
    const Rules *rules = executions[0]->rules;
    add_member(out, "{", "format", json_integer(rules->options.format_1 ? 1 : TRACE_FORMAT));
    add_member(out, ",\n ", "kind", json_text("ora-trace"));
    add_member(out, ",\n ", "options", saved_options(rules));
    add_member(out, ",\n ", "property", property ? json_text(property->text) : json_null());
    add_member(out, ",\n ", "files", saved_sources(rules->program));
    text_add(out, ",\n \"executions\": [\n");
    for (size_t i = 0; i < count; i++) {
        text_add(out, i > 0 ? ",\n" : "");
        add_execution(out, executions[i]);
    }
    text_add(out, "]}\n");
}
