#include "props/properties/table.h"

#define ADDRESS(type) &(type),

static const PropertyType *const types[] = {PROPERTY_TABLE(ADDRESS)};

Fairness fairness_named(Chars word) {
    return chars_equal(word, chars_of("fair"))            ? FAIRNESS_WEAK
           : chars_equal(word, chars_of("strongly-fair")) ? FAIRNESS_STRONG
                                                          : FAIRNESS_NONE;
}

size_t keyword_count(void) { return CLAIM_COUNT + COUNT(types); }

const char *keyword_at(size_t index, Property *property) {
    property->claim = index < CLAIM_COUNT ? (Claim)index : CLAIM_COUNT;
    property->type = index < CLAIM_COUNT ? &claim_property : types[index - CLAIM_COUNT];
    return index < CLAIM_COUNT ? claim_name(property->claim) : property->type->keyword;
}

void list_properties(Text *out) {
    static const char *const operands[] = {[OPERAND_NONE] = "",
                                           [OPERAND_VALUE] = " V",
                                           [OPERAND_MULTISETS] = " [1], [2, 3]",
                                           [OPERAND_EXPRESSION] = " E",
                                           [OPERAND_FORMULA] = " F"};
    for (size_t i = 0; i < COUNT(types); i++)
        text_format(out, "%s%s%s", types[i]->keyword, operands[types[i]->operand],
                    i + 1 < COUNT(types) && types[i + 1]->operand == types[i]->operand ? ", "
                                                                                       : "; ");
    text_format(out, "fair P or strongly-fair P, for terminates and ltl; %s; ",
                claim_name(CLAIM_SERIALIZABLE));
    for (Claim claim = 0; claim < CLAIM_SERIALIZABLE; claim++)
        text_format(out, "%s%s", claim == 0 ? "the claims " : ", ", claim_name(claim));
    text_add(out, "; not P");
}
