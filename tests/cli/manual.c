/* Runs the commands that the manual shows, and compares their output.
 *
 * An indented block after a line that ends in "`NAME`:" is saved as that file, unless it starts
 * with "$ ". In one that does, each "$ " line is a command, and the lines up to the next are both
 * of its streams. There a line "..." stands for any number of lines. */
#include "tests/harness.h"

#include "support/file.h"

#define INDENT "    "

static bool starts(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static const char *next_line(const char *text) {
    const char *end = strchrnul(text, '\n');
    return *end ? end + 1 : end;
}

static bool matches(const char *shown, const char *found) {
    if (!*shown)
        return !*found;
    if (starts(shown + strspn(shown, " "), "...\n"))
        return matches(next_line(shown), found) || (*found && matches(shown, next_line(found)));
    return strncmp(shown, found, (size_t)(next_line(shown) - shown)) == 0 &&
           matches(next_line(shown), next_line(found));
}

/* Moves `at` past the block, and returns it without its indentation. */
static const char *take_block(const char **at) {
    Text block = {0};
    for (; starts(*at, INDENT) || starts(*at, "\n" INDENT); *at = next_line(*at)) {
        const char *line = **at == '\n' ? *at : *at + strlen(INDENT);
        text_add_chars(&block, (Chars){line, (size_t)(next_line(line) - line)});
    }
    return keep(&block);
}

typedef struct {
    size_t commands;
    int status;             /* of the last, for `echo $?` */
    const char *difference; /* the first */
} Reading;

static void run_session(Reading *reading, const char *block) {
    while (*block && !reading->difference) {
        const char *output = next_line(block), *end = output;
        while (*end && !starts(end, "$ "))
            end = next_line(end);
        const char *command = format("%.*s", (int)(output - block - 2), block + 2);
        Ran ran = shell("exec 2>&1; (exit %d); %s", reading->status, command);
        if (!matches(format("%.*s", (int)(end - output), output), ran.out))
            reading->difference = format("$ %s%.3000s", command, ran.out);
        reading->status = ran.status;
        reading->commands++;
        block = end;
    }
}

static void save_if_named(const char *line, const char *block) {
    const char *end = next_line(line);
    if (end - line < 4 || !starts(end - 3, "`:\n"))
        return;
    const char *quote = memrchr(line, '`', (size_t)(end - 3 - line));
    write_file(format("%.*s", (int)(end - 4 - quote), quote + 1), block);
}

static Reading follow(const char *page) {
    Reading reading = {0};
    for (const char *at = page; *at;) {
        const char *line = at;
        at = next_line(at);
        if (!starts(at, "\n" INDENT))
            continue;
        at++;
        const char *block = take_block(&at);
        if (starts(block, "$ "))
            run_session(&reading, block);
        else
            save_if_named(line, block);
    }
    return reading;
}

static const char *const pages[] = {"tutorial",  "commands", "properties", "modelling",
                                    "traces",    "time",     "ci",         "counterexamples",
                                    "embedding", "running"};

TEST_TABLE(the_manual_shows_what_its_commands_print, pages) {
    Text page = {0};
    ck_assert_int_eq(file_read(format("docs/%s.md", pages[row]), SIZE_MAX, &page), 0);
    shell("cp -R \"$ROOT/examples\" .");
    unsetenv("MAKEFLAGS"); /* a page's `make` is no part of the one that runs the tests */
    unsetenv("MAKELEVEL");
    const char *text = keep(&page);
    Reading reading = follow(text);
    ck_assert_msg(!reading.difference, "docs/%s.md should show:\n%s", pages[row],
                  reading.difference);
    size_t prompts = 0;
    for (const char *at = text; (at = strstr(at, "\n" INDENT "$ ")); at++)
        prompts++;
    ck_assert_uint_gt(prompts, 0);
    ck_assert_uint_eq(reading.commands, prompts);
}

static const struct {
    const char *session;
    bool right;
} sessions[] = {
    {"$ cat a\n    1\n\n    2\n    $ false\n    $ echo $?\n    1\n", true},
    {"$ cat a\n    ...\n    2\n", true},
    {"$ cat a\n    ...\n    1\n", false},
    {"$ cat a\n    1\n", false},
    {"$ cat a\n    1\n\n    2\n    3\n", false},
    {"$ cat b\n", false},
};

TEST_TABLE(a_page_that_is_wrong_is_noticed, sessions) {
    const char *page = format("As `a`:\n\n    1\n\n    2\n\nThen\n\n    %s", sessions[row].session);
    ck_assert((follow(page).difference == NULL) == sessions[row].right);
}
