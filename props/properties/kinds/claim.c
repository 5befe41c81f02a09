/* Any of chapter 8's claims. props/claims/ decides them. */
#include "props/claims/violation.h"
#include "props/properties/table.h"

static Evidence weigh(const Property *property, const Exhibits *exhibits) {
    return evidence_if(final_violation(exhibits->executions[0], property->claim).found);
}

const PropertyType claim_property = {.weigh = weigh};
