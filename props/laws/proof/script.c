#include "props/laws/proof/script.h"

#include <string.h>

/* Reads one command, or up to the end. Returns its length, with the comments before it. */
static size_t read_command(Script *script, const char *text, Ids *symbols) {
    size_t at = 0, depth = 0;
    while (text[at] != '\0') {
        size_t length = strcspn(text + at, text[at] == ';' ? "\n" : "() \n;");
        if (length > 0 && text[at] != ';')
            VEC_PUSH(symbols, texts_intern(&script->symbols, (Chars){text + at, length}));
        depth += text[at] == '(';
        if (text[at] == ')' && --depth == 0)
            return at + 1;
        at += MAX(length, 1);
    }
    return at;
}

void script_add(Script *script, const char *source) {
    for (const char *text = source; *text != '\0';) {
        ScriptCommand command = {.source = source};
        command.text = (Chars){text, read_command(script, text, &command.mentions)};
        text += command.text.length;
        if (command.mentions.count > 1) {
            command.name = command.mentions.items[1];
            ids_make_set(&command.mentions);
            VEC_PUSH(&script->commands, command);
        } else {
            VEC_FREE(&command.mentions);
        }
    }
}

void script_free(Script *script) {
    for (size_t i = 0; i < script->commands.count; i++)
        VEC_FREE(&script->commands.items[i].mentions);
    VEC_FREE(&script->commands);
    texts_free(&script->symbols);
}

static void add_all(Keys *needed, const Ids *symbols) {
    for (size_t i = 0; i < symbols->count; i++)
        keys_add(needed, symbols->items[i]);
}

void script_query(Script *script, const char *assertions, Text *out) {
    Keys needed = {0};
    Ids symbols = {0}, chosen = {0};
    for (const char *text = assertions; *text != '\0';)
        text += read_command(script, text, &symbols);
    add_all(&needed, &symbols);
    for (size_t i = script->commands.count; i-- > 0;) {
        if (keys_contain(&needed, script->commands.items[i].name)) {
            add_all(&needed, &script->commands.items[i].mentions);
            VEC_PUSH(&chosen, (uint32_t)i);
        }
    }
    while (chosen.count > 0)
        text_add_chars(out, script->commands.items[VEC_POP(&chosen)].text);
    text_format(out, "\n\n%s", assertions);
    keys_free(&needed);
    VEC_FREE(&symbols);
    VEC_FREE(&chosen);
}
