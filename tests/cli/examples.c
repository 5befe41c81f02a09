/* Each example states its outcomes in comment lines, which must be what the tool finds. */
#include "tests/harness.h"

#include <glob.h>

static void check_statement(const char *path, const char *heading, const char *options) {
    const char *stated =
        shell("sed -n '/^-- %s:$/,/^-- [^ ]\\|^$/s/^-- //p' $ROOT/%s | grep '^  '", heading, path)
            .out;
    if (!*stated)
        return;
    Ran ran = shell("cd $ROOT; ora explore %s %s", options, path);
    ck_assert_msg(ran.status == 0, "%s: status %d %s", path, ran.status, ran.err);
    write_file("found", ran.out);
    const char *found = shell("sed '1d; s/^[^ ]/  &/' found").out;
    ck_assert_msg(strcmp(found, stated) == 0, "%s states\n%sbut has\n%s", path, stated, found);
}

TEST(examples_have_the_outcomes_that_they_state) {
    glob_t found;
    ck_assert_int_eq(glob("examples/*.or[ac]", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        ck_assert_msg(shell("grep -q '^-- Outcomes' $ROOT/%s", path).status == 0,
                      "%s states no outcomes", path);
        check_statement(path, "Outcomes", "");
        check_statement(path, "Outcomes with --rules repaired", "--rules repaired");
        check_statement(path, "Outcomes with --time any", "--time any");
    }
    globfree(&found);
}

TEST(only_the_faulty_atomic_timeout_can_commit_twice) {
    const char *check = "cd $ROOT/examples; ora check --time any";
    assert_ran(format("%s atomic-timeout-faulty.ora", check), 1, "violated", "");
    assert_ran(format("%s atomic-timeout.ora", check), 0, "holds", "");
}
