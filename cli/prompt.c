#include "cli/prompt.h"

#include "semantics/values/chance.h"
#include "support/encoding.h"
#include "support/limits.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

struct Question {
    ora_request *request; /* NULL once it has been pruned */
    Text text;            /* until it has been shown */
    Question *next;
};

static void *ask(void *data, ora_request *request, const ora_value *arguments, size_t count) {
    Prompter *prompter = data;
    Question *question = NEW(Question, 1);
    question->request = request;
    if (count > 0 && arguments[0].kind == ORA_STRING) {
        text_add_chars(&question->text, (Chars){arguments[0].text, arguments[0].count});
        text_add(&question->text, " ");
    }
    *(prompter->first ? &prompter->last->next : &prompter->first) = question;
    prompter->last = question;
    return question;
}

static void withdraw(void *job) {
    Question *question = job;
    ora_answer(question->request, NULL);
    question->request = NULL;
}

static void drop_first(Prompter *prompter) {
    Question *question = prompter->first;
    prompter->first = question->next;
    text_free(&question->text);
    free(question);
}

static Chars unread(Prompter *prompter) {
    return (Chars){text_chars(&prompter->input).bytes + prompter->taken,
                   prompter->input.count - prompter->taken};
}

/* False if nothing is there yet. Input that cannot be read has ended. */
static bool read_more(Prompter *prompter) {
    Text *input = &prompter->input;
    if (poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, 0) <= 0)
        return false;
    Chars rest = unread(prompter);
    memmove(input->items, rest.bytes, rest.length);
    input->count = rest.length;
    prompter->taken = 0;
    VEC_RESERVE(input, CHUNK);
    ssize_t count = read(STDIN_FILENO, input->items + input->count, CHUNK);
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return false;
    input->count += (size_t)MAX(count, 0);
    prompter->ended = count <= 0;
    return true;
}

static void give_line(ora_request *request, Chars line) {
    Text text = {0};
    line.length -= line.length > 0 && line.bytes[line.length - 1] == '\r';
    if (decode_text(line, &text))
        ora_answer(request, &(ora_value){ORA_STRING, .count = text.count, .text = text.items});
    else
        ora_fail(request, "Prompt read a line that is not text");
    text_free(&text);
}

/* False if its line has not come yet. */
static bool answer_first(Prompter *prompter) {
    Chars rest = unread(prompter);
    const char *end;
    while (!(end = memchr(rest.bytes, '\n', rest.length)) && !prompter->ended &&
           rest.length <= LIMIT_STRING_BYTES) {
        if (!read_more(prompter))
            return false;
        rest = unread(prompter);
    }
    size_t length = end ? (size_t)(end - rest.bytes) : rest.length;
    prompter->taken += length + (end != NULL);
    if (length > LIMIT_STRING_BYTES)
        budget_stop(&prompter->invocation->budget, STOP_VALUE_SIZE);
    if (rest.length == 0 || length > LIMIT_STRING_BYTES)
        ora_answer(prompter->first->request, NULL);
    else
        give_line(prompter->first->request, (Chars){rest.bytes, length});
    return true;
}

/* One answer at a time, so that a call that it prunes takes no line. */
static void attend(void *data) {
    Prompter *prompter = data;
    while (prompter->first && !prompter->first->request)
        drop_first(prompter);
    if (!prompter->first)
        return;
    if (prompter->first->text.count > 0 && isatty(STDIN_FILENO))
        write_stream(prompter->invocation, STDERR_FILENO, &prompter->first->text);
    if (answer_first(prompter)) {
        prompter->answered++;
        drop_first(prompter);
    }
}

Hosting prompter_begin(Prompter *prompter, Invocation *invocation, const Program *program) {
    *prompter = (Prompter){.invocation = invocation};
    for (size_t i = 0; i < program->prompts.count; i++)
        if (!external_is_narrowed(program->prompts.items[i]))
            VEC_PUSH(&prompter->sites, (ora_site){external_name(program->prompts.items[i]), ask,
                                                  withdraw, .data = prompter});
    VEC_PUSH(&prompter->sites, (ora_site){0});
    return (Hosting){prompter->sites.items, .poll = attend, .data = prompter};
}

void prompter_free(Prompter *prompter) {
    while (prompter->first)
        drop_first(prompter);
    VEC_FREE(&prompter->sites);
    text_free(&prompter->input);
}
