#include "cli/places.h"

#include "support/escape.h"

#include <string.h>

void add_diagnostic(Text *out, const Diagnostic *diagnostic, bool colour) {
    Text name = {0}, message = {0};
    Diagnostic shown = *diagnostic;
    Source source;
    if (shown.span.source) {
        source = *shown.span.source;
        escape_string(&name, source.name);
        source.name = text_string(&name);
        shown.span.source = &source;
    }
    escape_string(&message, shown.message);
    shown.message = text_string(&message);
    size_t start = out->count;
    diagnostic_format(out, &shown, colour);
    for (size_t i = start; colour && i < out->count; i++) /* the excerpt has no ESC */
        if (out->items[i] == '\033')
            out->items[i] = OWN_ESCAPE;
    text_free(&name);
    text_free(&message);
}

/* The length of the longest name with which a place starts here, or 0. */
static size_t name_at(Chars rest, const Sources *sources) {
    size_t longest = 0;
    for (size_t i = 0; i < sources->files.count; i++) {
        const char *name = sources->files.items[i]->name;
        if (*name != *rest.bytes || !chars_start_with(rest, name))
            continue;
        size_t length = strlen(name);
        if (length < rest.length && rest.bytes[length] == ':')
            longest = MAX(longest, length);
    }
    return longest;
}

void add_lines_with_places(Text *out, Chars lines, const Sources *sources) {
    Text named = {0};
    for (size_t i = 0; i < lines.length;) {
        size_t length = name_at((Chars){lines.bytes + i, lines.length - i}, sources);
        if (length > 0)
            escape_chars(&named, (Chars){lines.bytes + i, length});
        else
            text_add_byte(&named, lines.bytes[i]);
        i += MAX(length, 1);
    }
    escape_lines(out, text_chars(&named), false);
    text_free(&named);
}
