#include "props/properties/showing.h"

bool items_show(const Property *property, const Outputs *outputs, WordList items) {
    for (size_t i = 0; i < items.count; i++) {
        ItemKind kind = item_kind(items.items[i]);
        if (property->type->operand == OPERAND_NONE
                ? is_sure_error(outputs, items.items[i])
                : kind == ITEM_PUBLISHED &&
                      is_value(property->value, item_text(outputs, items.items[i])))
            return true;
    }
    return false;
}

bool *outputs_showing(const Survey *survey, const Property *property) {
    const Outputs *outputs = outputs_of(survey);
    bool *showing = NEW(bool, outputs->lists.lists.count + 1);
    for (Output output = 1; output <= outputs->lists.lists.count; output++)
        showing[output] = items_show(property, outputs, output_items(outputs, output));
    return showing;
}

Judgment unless_opaque(const Survey *survey, const Property *property, Judgment judgment) {
    const Outputs *outputs = outputs_of(survey);
    for (size_t i = 0; i < outputs->unknowns.count; i++) {
        if (!may_be_value(property->value,
                          item_text(outputs, key_low(outputs->unsure.keys.items[i]))))
            continue;
        judgment_free(&judgment);
        judgment = (Judgment){.verdict = VERDICT_INCOMPLETE, .stop = STOP_OPAQUE};
        describe_unknown(&judgment.reason, outputs->unknowns.items[i], STOP);
        break;
    }
    return judgment;
}
