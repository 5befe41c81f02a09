#include "support/markup.h"

void markup_escape(Text *out, Chars text, MarkupPlace place) {
    for (size_t offset = 0; offset < text.length;) {
        uint32_t c = chars_next(text, &offset);
        bool blank = c == '\n' || c == '\t' || c == '\r';
        if (c == '<' || c == '>' || c == '&')
            text_add(out, c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
        else if (c == '\r' || (place == MARKUP_ATTRIBUTE && (blank || c == '"' || c == '\'')))
            text_format(out, "&#%u;", c);
        else if ((c < ' ' && !blank) || (c >= 0xD800 && c < 0xE000) || c == 0xFFFE || c == 0xFFFF)
            text_add_code_point(out, 0xFFFD);
        else
            text_add_code_point(out, c);
    }
}
