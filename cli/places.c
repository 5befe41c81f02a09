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
    add_lines_in_file(out, lines, sources, NULL);
}

void add_lines_in_file(Text *out, Chars lines, const Sources *sources, const Source *known) {
    Text named = {0};
    for (size_t i = 0; i < lines.length;) {
        Chars name = {lines.bytes + i,
                      name_at((Chars){lines.bytes + i, lines.length - i}, sources)};
        bool is_known = known && name.length > 0 && (i == 0 || lines.bytes[i - 1] == ' ') &&
                        chars_equal(name, chars_of(known->name));
        if (name.length == 0)
            text_add_byte(&named, lines.bytes[i]);
        else if (!is_known)
            escape_chars(&named, name);
        i += MAX(name.length, 1) + is_known;
    }
    escape_lines(out, text_chars(&named), false);
    text_free(&named);
}
