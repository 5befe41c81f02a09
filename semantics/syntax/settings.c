/* -D NAME=LITERAL */
#include "semantics/syntax/literal.h"
#include "semantics/syntax/translating.h"
#include "support/suggest.h"

#include <string.h>

/* A copy whose parts may be changed. */
static const Node **open_up(Translator *t, const Node **place) {
    Node *copy = arena_copy(&t->arena, *place, 1, sizeof(Node));
    const Node **parts = arena_copy(&t->arena, copy->parts, copy->count, sizeof(Node *));
    copy->parts = parts;
    *place = copy;
    return parts;
}

/* Where the right side of the first outermost `val` with that name is, or NULL. */
static const Node **find_val(Translator *t, const Node **tree, Suggestion *suggestion) {
    while ((*tree)->kind == NODE_BLOCK) {
        size_t last = (*tree)->count - 1;
        const Node **parts = open_up(t, tree);
        for (size_t i = 0; i < last; i++) {
            const char *name = parts[i]->kind == NODE_VAL ? pattern_name(parts[i]->parts[0]) : NULL;
            if (name && strcmp(name, suggestion->wanted) == 0)
                return open_up(t, &parts[i]) + 1;
            if (name)
                suggestion_offer(suggestion, name);
        }
        tree = &parts[last];
    }
    return NULL;
}

static void apply_setting(Translator *t, const Node **tree, const char *setting) {
    Program *program = t->program;
    size_t length = strcspn(setting, "=");
    Value value = setting[length] == '='
                      ? read_literal(&program->heap, chars_of(setting + length + 1), LITERALS_PLAIN)
                      : STOP;
    Suggestion suggestion = {.wanted = arena_text(&t->arena, setting, length)};
    const Node **right = is_stop(value) ? NULL : find_val(t, tree, &suggestion);
    if (right)
        *right =
            arena_copy(&t->arena, &(Node){NODE_LITERAL, .span = (*right)->span, .value = value}, 1,
                       sizeof(Node));
    else if (is_stop(value))
        report_error(&program->sources, (Span){0},
                     "-D takes NAME=LITERAL, such as N=4 or 'who=\"a\"', not '%s'", setting);
    else
        report_error(&program->sources, (Span){0}, "-D %s: %s has no outermost 'val %s'%s%s%s",
                     setting, program->source->name, suggestion.wanted,
                     suggestion.best ? "; did you mean '" : "",
                     suggestion.best ? suggestion.best : "", suggestion.best ? "'?" : "");
}

const Node *with_settings(Translator *t, const Node *tree) {
    for (size_t i = 0; i < t->program->settings.count; i++)
        apply_setting(t, &tree, t->program->settings.items[i]);
    return tree;
}
