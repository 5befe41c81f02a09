#include "explore/executions/json.h"

#include "semantics/rules/describe.h"

#include <string.h>

json_t *json_items(const Outputs *outputs, WordList items) {
    json_t *list = json_array();
    for (size_t i = 0; i < items.count; i++)
        json_add(list, json_chars(item_text(outputs, items.items[i])));
    return list;
}

json_t *json_lines(Chars text) {
    json_t *lines = json_array();
    for (size_t start = 0; start < text.length;) {
        const char *end = memchr(text.bytes + start, '\n', text.length - start);
        size_t length = end ? (size_t)(end - text.bytes) - start : text.length - start;
        json_add(lines, json_chars((Chars){text.bytes + start, length}));
        start += length + 1;
    }
    return lines;
}

json_t *json_outcome(const Outputs *outputs, const Outcome *outcome) {
    WordList printed = outcome->items[ITEM_PRINTED];
    Chars text = printed.count > 0 ? item_text(outputs, printed.items[0]) : chars_of("");
    json_t *object = json_object();
    json_put(object, "published", json_items(outputs, outcome->items[ITEM_PUBLISHED]));
    json_put(object, "printed", json_lines(text));
    if (text.length > 0 && text.bytes[text.length - 1] != '\n')
        json_put(object, "last_line_open", json_true());
    json_put(object, "errors", json_items(outputs, outcome->items[ITEM_ERROR]));
    if (outcome->items[ITEM_CALL].count > 0)
        json_put(object, "calls", json_items(outputs, outcome->items[ITEM_CALL]));
    json_put(object, "status", json_text(status_name(outcome->status)));
    return object;
}

json_t *json_step(const Rules *rules, const Step *step) {
    json_t *object = json_object(), *names = json_array();
    Text label = {0};
    describe_step(&label, rules, step);
    json_put(object, "label", json_take(&label));
    Ids used = {0};
    derivation_rules(step->derivation, &used);
    for (size_t i = 0; i < used.count; i++)
        json_add(names, json_text(rule_name((Rule)used.items[i])));
    VEC_FREE(&used);
    json_put(object, "rules", names);
    if (step->origin)
        json_put_span(object, step->origin->span);
    return object;
}

json_t *json_repairs(unsigned repairs) {
    json_t *names = json_array();
    for (Repair repair = 0; repair < REPAIR_COUNT; repair++)
        if (repairs >> repair & 1)
            json_add(names, json_text(repair_name(repair)));
    return names;
}

json_t *json_settings(const Program *program) {
    json_t *list = json_array();
    for (size_t i = 0; i < program->settings.count; i++)
        json_add(list, json_text(program->settings.items[i]));
    return list;
}
