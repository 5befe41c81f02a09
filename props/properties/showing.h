/* For the properties that are about one value, or with no operand about errors: where it shows. The
 * caller owns what is returned. */
#pragma once

#include "props/properties/survey.h"

bool items_show(const Property *property, const Outputs *outputs, WordList items);
/* The same for each output of the space. */
bool *outputs_showing(const Survey *survey, const Property *property);
/* For a verdict that rests on the value's never being published. It falls if an opaque answer could
 * be it. */
Judgment unless_opaque(const Survey *survey, const Property *property, Judgment judgment);
