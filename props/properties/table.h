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
    ROW(outcomes_property)
// clang-format on

#define DECLARE_PROPERTY(type) extern const PropertyType type;
PROPERTY_TABLE(DECLARE_PROPERTY)
/* All of chapter 8's claims. */
extern const PropertyType claim_property;

/* The words that start a property, the claims first. Each sets the property's type and claim. */
size_t keyword_count(void);
const char *keyword_at(size_t index, Property *property);
/* "deadlock-free, terminates, ...; possible V, ...; the claims consistency, ...; not P" */
void list_properties(Text *out);
