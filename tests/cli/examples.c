/* Each example states its outcomes in comment lines, which must be what the tool finds. */
#include "tests/harness.h"

#include "support/file.h"

#include <glob.h>

/* Returns whether the example has the heading. */
static bool check_statement(const char *path, const char *heading, const char *options) {
    Text source = {0};
    ck_assert_int_eq(file_read(path, SIZE_MAX, &source), 0);
    if (!strstr(keep(&source), format("-- %s:\n", heading)))
        return false;
    const char *stated =
        shell("sed -n '/^-- %s:$/,/^-- [^ ]\\|^$/s/^-- //p' $ROOT/%s | grep '^  '", heading, path)
            .out;
    Ran ran = shell("(cd $ROOT; ora explore %s %s) >found && sed '1d; s/^[^ ]/  &/' found", options,
                    path);
    ck_assert_msg(ran.status == 0, "%s: status %d %s", path, ran.status, ran.err);
    ck_assert_msg(strcmp(ran.out, stated) == 0, "%s states\n%sbut has\n%s", path, stated, ran.out);
    return true;
}

TEST(examples_have_the_outcomes_that_they_state) {
    glob_t found;
    ck_assert_int_eq(glob("examples/*.or[ac]", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        int statements = check_statement(path, "Outcomes", "");
        statements += check_statement(path, "Outcomes with --rules repaired", "--rules repaired");
        statements += check_statement(path, "Outcomes with --time any", "--time any");
        ck_assert_msg(statements > 0, "%s states no outcomes", path);
    }
    globfree(&found);
}

TEST(only_the_faulty_atomic_timeout_can_commit_twice) {
    const char *check = "cd $ROOT/examples; ora check --time any";
    assert_ran(format("%s atomic-timeout-faulty.ora", check), 1, "violated", "");
    assert_ran(format("%s atomic-timeout.ora", check), 0, "holds", "");
}

TEST(the_locks_on_a_cell_keep_the_invariant_and_are_needed) {
    const char *check = "ora check $ROOT/examples/models/cell-locks.ora";
    assert_ran(check, 0, "3 hold, 0 violated", "");
    assert_ran(format("%s -D locking=false", check), 1, "tokens)): violated", "");
}

static const struct {
    const char *name, *says;
} hosts[] = {
    {"first-value", "the cheapest is tea, at 3\nno offers"},
    {"every-value", "alarm at level 85\nalarm at level 96\nalarm at level 81\n"},
    {"race", "2305843009213693951: too late"},
    {"check-then-run", "this run leaves 3"},
};

TEST_TABLE(the_hosts_do_what_they_say, hosts) {
    assert_ran(format("cc $ROOT/examples/host/%s.c $(pkg-config --cflags --libs ora) && ./a.out",
                      hosts[row].name),
               0, hosts[row].says, "");
}
