#include "cli/step/input.h"

#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

enum { POLL_MILLISECONDS = 50, REMEMBERED_LINES = 1000, CONTROL_C = 3 };

struct Reader {
    Budget *budget;
    EditLine *editor; /* NULL for plain lines */
    History *history;
    locale_t locale; /* the user's, for the editor alone */
    char buffer[4096];
    size_t next, end;
};

static bool read_byte(Reader *reader, char *byte) {
    while (reader->next == reader->end) {
        if (budget_stopped(reader->budget))
            return false;
        if (poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        ssize_t got = read(STDIN_FILENO, reader->buffer, sizeof reader->buffer);
        if (got == 0 || (got < 0 && errno != EINTR && errno != EAGAIN))
            return false;
        reader->next = 0;
        reader->end = (size_t)MAX(got, 0);
    }
    *byte = reader->buffer[reader->next++];
    return !budget_stopped(reader->budget);
}

/* ---- On a terminal ---- */

/* libedit would wait in read(), where no limit can reach it. Ctrl-C comes here as a character: it
 * clears a line that has text, and otherwise interrupts. */
static int read_character(EditLine *editor, wchar_t *character) {
    Reader *reader = NULL;
    el_get(editor, EL_CLIENTDATA, &reader);
    mbstate_t state = {0};
    for (char byte; read_byte(reader, &byte);) {
        const LineInfoW *line = el_wline(editor);
        if (byte == CONTROL_C && line->lastchar == line->buffer) {
            budget_stop(reader->budget, STOP_INTERRUPT);
            break;
        }
        size_t length = mbrtowc(character, &byte, 1, &state);
        if (length <= 1)
            return 1;
        if (length == (size_t)-1)
            state = (mbstate_t){0};
    }
    return 0;
}

static const char *prompt(EditLine *editor) {
    (void)editor;
    return STEP_PROMPT;
}

static void start_editor(Reader *reader) {
    reader->editor = el_init("ora", stdin, stdout, stderr);
    reader->history = history_init();
    if (!reader->editor || !reader->history)
        memory_fail();
    history(reader->history, &(HistEvent){0}, H_SETSIZE, REMEMBERED_LINES);
    history(reader->history, &(HistEvent){0}, H_SETUNIQUE, 1);
    el_set(reader->editor, EL_CLIENTDATA, reader);
    el_set(reader->editor, EL_EDITOR, "emacs");
    el_set(reader->editor, EL_PROMPT, prompt);
    el_set(reader->editor, EL_HIST, history, reader->history);
    el_set(reader->editor, EL_GETCFN, read_character);
    el_set(reader->editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(reader->editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_source(reader->editor, NULL);
    el_set(reader->editor, EL_SETTY, "-d", "-intr", NULL);
    el_set(reader->editor, EL_BIND, "^C", "em-kill-line", NULL);
}

static bool edit_line(Reader *reader, Text *line) {
    int count = 0;
    el_resize(reader->editor);
    const char *typed = el_gets(reader->editor, &count);
    if (!typed || count <= 0 || budget_stopped(reader->budget))
        return false;
    text_add_chars(line, (Chars){typed, strcspn(typed, "\n")});
    if (line->count > 0)
        history(reader->history, &(HistEvent){0}, H_ENTER, text_string(line));
    return true;
}

/* ---- Either way ---- */

Reader *reader_new(Budget *budget, bool edits) {
    Reader *reader = NEW(Reader, 1);
    reader->budget = budget;
    if (edits) {
        reader->locale = newlocale(LC_CTYPE_MASK, "", (locale_t)0);
        locale_t before = uselocale(reader->locale);
        start_editor(reader);
        uselocale(before);
    }
    return reader;
}

void reader_free(Reader *reader) {
    if (reader->editor) {
        el_end(reader->editor);
        history_end(reader->history);
    }
    if (reader->locale)
        freelocale(reader->locale);
    free(reader);
}

bool read_command(Reader *reader, Text *line) {
    line->count = 0;
    if (reader->editor) {
        locale_t before = uselocale(reader->locale);
        bool got = edit_line(reader, line);
        uselocale(before);
        return got;
    }
    for (char byte; read_byte(reader, &byte);) {
        if (byte == '\n')
            return true;
        if (line->count <= LONGEST_COMMAND)
            text_add_byte(line, byte);
    }
    return line->count > 0 && !budget_stopped(reader->budget);
}
