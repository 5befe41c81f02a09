/* Comment lines that were meant to say what an external site answers, and have no effect. */
#include "semantics/syntax/comment.h"
#include "semantics/syntax/lexer.h"
#include "semantics/syntax/literal.h"
#include "semantics/syntax/translating.h"
#include "support/suggest.h"

#include <string.h>

/* The external site whose name is nearest to the word. */
static Suggestion nearest_site(Translator *t, Span word) {
    Suggestion nearest = {.wanted =
                              arena_text(&t->arena, span_text(word).bytes, span_text(word).length)};
    for (size_t i = 0; i < t->program->externals.count && !span_is_empty(word); i++) {
        const char *name = value_chars(value_item(t->program->externals.items[i], 0)).bytes;
        if (strcmp(name, nearest.wanted) == 0)
            return (Suggestion){nearest.wanted, name, 0};
        suggestion_offer(&nearest, name);
    }
    return nearest;
}

static bool is_exact(Suggestion site) { return site.best && site.distance == 0; }

static bool is_answer_list(Program *program, Span list) {
    Text text = {0};
    text_format(&text, "[%.*s\n]", (int)span_text(list).length, span_text(list).bytes);
    Heap heap = {.budget = program->budget};
    bool is_one =
        value_kind(read_literal(&heap, text_chars(&text), LITERALS_ANSWERS)) == VALUE_CONS;
    heap_free(&heap);
    text_free(&text);
    return is_one;
}

/* `rest` follows the site's name. */
static bool lists_answers(Program *program, Span rest, Suggestion site) {
    take_comment_text(&rest, ":");
    if (site.best && is_answer_list(program, rest))
        return true;
    Span verb = take_comment_word(&rest);
    take_comment_text(&rest, ":");
    bool answers = take_comment_text(&verb, "answer") && span_text(verb).length <= 1;
    return (answers && is_exact(site)) || ((answers || site.best) && is_answer_list(program, rest));
}

static void warn_if_repeated(Program *program, size_t index, const char *name) {
    Span line = program->comments.items[index];
    for (size_t i = 0; i < index; i++) {
        Span earlier = program->comments.items[i];
        if (earlier.source == line.source && is_answers_line(earlier) &&
            answers_for(earlier, name, &(Chars){0})) {
            report_warning(&program->sources, line,
                           "this line has no effect, since line %zu gives the answers of %s; list "
                           "them all there",
                           span_position(earlier).line, name);
            return;
        }
    }
}

static void warn(Program *program, Span line, Suggestion site) {
    if (is_exact(site))
        report_warning(&program->sources, line,
                       "this line has no effect; it should start with '--! %s answers'", site.best);
    else
        report_warning(&program->sources, line,
                       "this line names no external site of the program, so it has no effect; %s "
                       "'--! %s answers'",
                       site.best ? "did you mean"
                                 : "after 'import site M', such a line starts with",
                       site.best ? site.best : "M");
}

static void check_answers_line(Translator *t, size_t index) {
    Span comment = t->program->comments.items[index], lines = comment;
    Span rest = after_mark(take_comment_line(&lines));
    Suggestion site = nearest_site(t, take_comment_word(&rest));
    Chars text = span_text(comment);
    if (is_exact(site) && answers_for(comment, site.best, &(Chars){0}))
        warn_if_repeated(t->program, index, site.best);
    else if (is_exact(site) || memmem(text.bytes, text.length, "answers", strlen("answers")) ||
             lists_answers(t->program, rest, site))
        warn(t->program, comment, site);
}

static void check_other_comment(Translator *t, Span comment) {
    for (Span lines = comment; !span_is_empty(lines);) {
        Span line = take_comment_line(&lines), rest = after_mark(line);
        if (span_is_empty(rest))
            continue;
        Suggestion site = nearest_site(t, take_comment_word(&rest));
        if (lists_answers(t->program, rest, site))
            warn(t->program, line, site);
    }
}

void check_answers_lines(Translator *t) {
    for (size_t i = t->program->host.lines; i < t->program->comments.count; i++) {
        if (check_remote_line(t, t->program->comments.items[i]))
            continue;
        if (is_answers_line(t->program->comments.items[i]))
            check_answers_line(t, i);
        else
            check_other_comment(t, t->program->comments.items[i]);
    }
}
