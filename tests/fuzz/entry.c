/* What libFuzzer calls. It is built once for each target. */
#include "tests/fuzz/fuzz.h"

#include <stdio.h>

#ifndef FUZZ_TARGET
#define FUZZ_TARGET fuzz_program
#endif

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Trial trial = {{(const char *)data, size}, size % FUZZ_VARIANTS, .seconds = 0.3};
    trial_run(&trial, FUZZ_TARGET);
    if (trial.fault.count > 0) {
        (void)fprintf(stderr, "fault in variant %u: %s", trial.variant, text_string(&trial.fault));
        abort();
    }
    return 0;
}
