#include "tests/semantics/rows.h"

#include <ctype.h>
#include <stdio.h>

static const char *without_positions(const char *found) {
    Text text = {0};
    while (*found) {
        int length = 0;
        if (text.count > 0 && found[-1] == ' ')
            (void)sscanf(found, "%*[^: ]:%*d:%*d: %n", &length);
        if (length == 0)
            text_add_byte(&text, *found);
        found += MAX(length, 1);
    }
    return keep(&text);
}

void assert_row(Row row, Dialect dialect) {
    const char *found = without_positions(outcomes(row.program, (Setup){.dialect = dialect}));
    ck_assert_msg(strcmp(found, row.outcomes) == 0, "%.1000s\n  in %s has  %.1000s\n  and not  %s",
                  row.program, dialect_name(dialect), found, row.outcomes);
}

static bool continues_name(char c) { return isalnum((unsigned char)c) || c == '_' || c == '\''; }

bool mentions(const char *text, const char *name) {
    for (const char *at = strstr(text, name); at; at = strstr(at + 1, name))
        if ((at == text || *name == '.' || !(continues_name(at[-1]) || at[-1] == '.')) &&
            !continues_name(at[strlen(name)]))
            return true;
    return false;
}

bool rows_mention(const Row *rows, size_t count, const char *name, const char *other) {
    for (size_t i = 0; i < count; i++)
        if (mentions(rows[i].program, name) && mentions(rows[i].program, other))
            return true;
    return false;
}

bool is_documented(const char *heading, const char *name) {
    FILE *file = fopen("docs/library.md", "r");
    ck_assert(file);
    bool found = false, within = !heading;
    for (char line[1000]; !found && fgets(line, sizeof line, file);) {
        if (heading && *line == '#')
            within = mentions(line, heading);
        char *end = strstr(line, " | ");
        if (within && *line == '|' && end) {
            *end = '\0';
            found = mentions(line, name);
        }
    }
    ck_assert_int_eq(fclose(file), 0);
    return found;
}
