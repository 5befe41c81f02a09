/* Gives each target its kept inputs, in the variant that libFuzzer would and in its opposite.
 * Those named refused-* must be refused. */
#include "tests/harness.h"

#include "support/file.h"
#include "tests/fuzz/fuzz.h"

#include <glob.h>

static const struct {
    const char *name;
    FuzzTarget *target;
} targets[] = {{"program", fuzz_program},
               {"property", fuzz_property},
               {"law", fuzz_law},
               {"trace", fuzz_trace}};

/* Whether either variant accepts it. */
static bool replay(int row, const char *path) {
    Text input = {0};
    ck_assert_int_eq(file_read(path, SIZE_MAX, &input), 0);
    bool accepted = false;
    for (unsigned flip = 0; flip < 2; flip++) {
        unsigned variant = (flip ? ~input.count : input.count) % FUZZ_VARIANTS;
        Trial trial = {text_chars(&input), variant, .seconds = 10};
        trial_run(&trial, targets[row].target);
        ck_assert_msg(trial.fault.count == 0, "%s, variant %u: %.3000s", path, variant,
                      text_string(&trial.fault));
        accepted = accepted || trial.accepted;
    }
    text_free(&input);
    return accepted;
}

TEST_TABLE(kept_inputs_show_no_fault, targets) {
    glob_t found;
    ck_assert_int_eq(glob(format("tests/fuzz/inputs/%s/*", targets[row].name), 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        bool accepted = replay(row, path);
        ck_assert_msg(accepted == !strstr(path, "/refused-"), "%s is %s", path,
                      accepted ? "accepted" : "refused");
    }
    globfree(&found);
}

static void refuse_in_silence(Trial *trial) {
    trial_check_diagnostics(trial, &(Sources){0}, false);
}

TEST(a_fault_is_reported) {
    Trial trial = {.seconds = 10};
    trial_run(&trial, refuse_in_silence);
    ck_assert_str_eq(keep(&trial.fault), "refused in silence\n\n");
}

TEST(a_trial_is_stopped_in_time) {
    Trial trial = {chars_of("def f(n) = f(n + 1) # f(0)"), .seconds = 0};
    trial_run(&trial, fuzz_program);
    ck_assert_int_eq(budget_stopped(&trial.budget), STOP_TIMEOUT);
    ck_assert_uint_eq(trial.fault.count, 0);
}
