/* The kinds of property, in the order in which the help lists them. The table is static. */
#pragma once

#include "props/properties/property.h"

// clang-format off
#define PROPERTY_TABLE(ROW) \
    ROW(deadlock_free_property) \
    ROW(terminates_property) \
    ROW(error_free_property) \
    ROW(deterministic_property) \
    ROW(output_property) \
    ROW(possible_property) \
    ROW(never_property) \
    ROW(always_property) \
    ROW(live_property) \
    ROW(outcomes_property) \
    ROW(invariant_property) \
    ROW(ltl_property)
// clang-format on

#define DECLARE_PROPERTY(type) extern const PropertyType type;
PROPERTY_TABLE(DECLARE_PROPERTY)
extern const PropertyType fair_terminates_property;
/* All of chapter 8's claims, and serializable. */
extern const PropertyType claim_property;

/* FAIRNESS_NONE unless the word is `fair` or `strongly-fair`. */
Fairness fairness_named(Chars word);
/* The words that start a property, the claims first. Each sets the property's type and claim. */
size_t keyword_count(void);
const char *keyword_at(size_t index, Property *property);
/* "deadlock-free, terminates, ...; possible V, ...; the claims consistency, ...; not P" */
void list_properties(Text *out);
