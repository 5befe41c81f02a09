/* Faults planted in the rules. The test binary's linker puts these in front of the real functions,
 * so the product has no trace of them. */
#pragma once

#include "semantics/syntax/term.h"

typedef enum {
    FAULT_NONE,
    FAULT_SNAPSHOT_SEES_TOO_MUCH,
    FAULT_COMMIT_IGNORES_CONFLICT,
    FAULT_VERSION_DROPPED,
    FAULT_STALE_READ,
    FAULT_MACHINE_MISREADS,
    FAULT_COUNT
} Fault;

void plant_fault(Fault fault);
/* Receiving this call's response becomes a move of its own, which a test can pass over. 0 is none.
 */
void single_out_response(Name k);
