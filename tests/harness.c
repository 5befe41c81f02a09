#include "tests/harness.h"

#include "explore/search/search.h"
#include "support/file.h"
#include "tests/props/planted.h"

#include <ftw.h>
#include <stdio.h>
#include <sys/wait.h>

extern const Registration *const first_test[] __asm__("__start_ora_tests");
extern const Registration *const end_of_tests[] __asm__("__stop_ora_tests");

/* Check's fixtures take no argument, so these cannot be passed to them. */
static Arena strings;
static char *folder;

const char *keep(Text *text) {
    const char *kept = arena_string(&strings, text_string(text));
    text_free(text);
    return kept;
}

const char *format(const char *pattern, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, pattern);
    text_vformat(&text, pattern, arguments);
    va_end(arguments);
    return keep(&text);
}

size_t setting(const char *variable, size_t otherwise) {
    const char *value = getenv(variable);
    if (value)
        return strtoul(value, NULL, 10);
    bool scales =
        otherwise >= 200 && (strcmp(variable, "PROGRAMS") == 0 || strcmp(variable, "LAWS") == 0);
    return scales ? otherwise * setting("PERCENT", 100) / 100 : otherwise;
}

const char *diagnostics_of(const Sources *sources) {
    Text text = {0};
    for (size_t i = 0; i < sources->diagnostics.count; i++)
        diagnostic_format(&text, &sources->diagnostics.items[i], false);
    return keep(&text);
}

void assert_diagnostic(const char *text, Dialect dialect, const char *part) {
    Budget budget = {0};
    Program *program = program_new(&budget);
    bool compiled = program_compile_text(program, "t", text, dialect);
    assert_contains(diagnostics_of(&program->sources), part);
    ck_assert(compiled == (strstr(part, "warning") != NULL));
    program_free(program);
}

Program *compile(Budget *budget, const char *text, Dialect dialect) {
    Program *program = program_new(budget);
    if (!program_compile_text(program, "t", text, dialect))
        ck_abort_msg("%.1500s\n%.1500s", text, diagnostics_of(&program->sources));
    return program;
}

Found search(Engine *engine) {
    Space space;
    space_explore(&space, engine);
    engine = space.engine;
    Shape shape = space_shape(&space);
    Outcomes all = gather_outcomes(&space, &shape);
    Text list = {0}, publishable = {0};
    for (size_t i = 0; i < all.list.count; i++) {
        text_add(&list, i > 0 ? " / " : "");
        outcome_print(&list, &engine->outputs, &all.list.items[i]);
    }
    for (size_t i = 0; i < all.publishable.count; i++)
        text_format(&publishable, "%s%s", i > 0 ? " " : "",
                    item_text(&engine->outputs, all.publishable.items[i]).bytes);
    Found found = {keep(&list),  keep(&publishable),       shape.endless,
                   all.infinite, space_incomplete(&space), space_states(&space)};
    outcomes_free(&all);
    shape_free(&shape);
    space_free(&space);
    engine_free(engine);
    return found;
}

Found explore(const char *text, Setup setup) {
    Budget budget = {.max_states = setup.max_states ? setup.max_states : 500000};
    Program *program = compile(&budget, text, setup.dialect);
    Found found = search(engine_new(
        program, &(SearchOptions){setup.rules, setup.reduction, setup.engine, setup.jobs}));
    program_free(program);
    return found;
}

const char *outcomes(const char *text, Setup setup) {
    Found found = explore(text, setup);
    ck_assert_msg(!found.stop, "%s\n%s", text, stop_reason_text(found.stop));
    setup.engine = ENGINE_MACHINE;
    Found machine = explore(text, setup);
    ck_assert_msg(!machine.stop && strcmp(machine.outcomes, found.outcomes) == 0,
                  "%.900s\nrules: %.900s\nmachine: %.900s", text, found.outcomes, machine.outcomes);
    return found.outcomes;
}

static const char *in_folder(const char *name) {
    if (!folder) {
        folder = memory_string(
            format("%s/ora-test-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp"));
        ck_assert(mkdtemp(folder));
    }
    return format("%s/%s", folder, name);
}

void write_file(const char *name, const char *text) {
    ck_assert_int_eq(file_write(in_folder(name), chars_of(text)), 0);
}

const char *read_file(const char *name) {
    Text text = {0};
    ck_assert_msg(file_read(in_folder(name), SIZE_MAX, &text) == 0, "cannot read %s", name);
    return keep(&text);
}

Ran shell(const char *pattern, ...) {
    Text command = {0};
    text_format(&command,
                "ROOT=$PWD; export PKG_CONFIG_PATH=$(dirname \"${ORA:-$PWD/build/ora}\"); "
                "PATH=$PKG_CONFIG_PATH:$PATH; cd '%s'; exec "
                "</dev/null >.out 2>.err\n",
                in_folder("."));
    va_list arguments;
    va_start(arguments, pattern);
    text_vformat(&command, pattern, arguments);
    va_end(arguments);
    int status = system(keep(&command)); // NOLINT(cert-env33-c): running commands is the point
    return (Ran){WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(".out"),
                 read_file(".err")};
}

void assert_ran(const char *command, int status, const char *out, const char *err) {
    Ran ran = shell("%s", command);
    ck_assert_msg(ran.status == status && strstr(ran.out, out) && strstr(ran.err, err),
                  "%s\nstatus %d\n%.1500s\n%.1000s", command, ran.status, ran.out, ran.err);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void clean_up(void) {
    if (folder)
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    free(folder);
    folder = NULL;
    arena_free(&strings);
    plant_fault(FAULT_NONE);
}

/* PERCENT=50 takes every other row of a long table. */
static bool is_taken(int row, int rows) {
    size_t percent = rows < 16 ? 100 : setting("PERCENT", 100);
    return (size_t)row * percent / 100 != (size_t)(row + 1) * percent / 100;
}

/* SHARDS=N and SHARD=I run a part of the tests, so that several processes can share them out. */
int main(void) {
    /* Open MPI would refuse root, and more ranks than cores. */
    setenv("OMPI_ALLOW_RUN_AS_ROOT", "1", true);
    setenv("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1", true);
    setenv("OMPI_MCA_rmaps_base_oversubscribe", "1", true);
    setenv("PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe", true);
    size_t shards = MAX(setting("SHARDS", 1), 1), shard = setting("SHARD", 0);
    Suite *suite = suite_create("ora");
    TCase *file = NULL;
    size_t taken = 0;
    for (const Registration *const *entry = first_test; entry < end_of_tests; entry++) {
        if (!file || strcmp((*entry)->test.file, entry[-1]->test.file) != 0) {
            file = tcase_create((*entry)->test.file);
            tcase_set_timeout(file, 30);
            tcase_add_checked_fixture(file, NULL, clean_up);
            suite_add_tcase(suite, file);
        }
        for (int row = 0; row < (*entry)->rows; row++)
            if (is_taken(row, (*entry)->rows) && taken++ % shards == shard)
                tcase_add_loop_test(file, &(*entry)->test, row, row + 1);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner), run = srunner_ntests_run(runner);
    srunner_free(runner);
    return failed > 0 || (run == 0 && shards == 1);
}
