/* What the properties that look at states share. Nothing here keeps memory. */
#pragma once

#include "props/properties/showing.h"
#include "props/properties/survey.h"

/* For one that nothing has violated. It holds if the space is complete, but for executions that
 * never bind its names. Those get a warning; and if there are no others, an error. */
Judgment holds_once_bound(Survey *survey, const Property *property);
