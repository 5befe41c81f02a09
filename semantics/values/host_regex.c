/* The methods of java.lang.String that take a regular expression. */
#include "semantics/values/host.h"

#include "semantics/values/regex.h"
#include "semantics/values/utf16.h"
#include "support/limits.h"

#include <ctype.h>
#include <string.h>

typedef enum { MATCHES, REPLACE_FIRST, REPLACE_ALL, PIECES } Use;

static Chars between(const char *from, const char *below) {
    return (Chars){from, (size_t)(below - from)};
}

static const char *end_of(Chars chars) { return chars.bytes + chars.length; }

/* Reads what follows a `$`: {name}, or as many digits as still name a group. */
static size_t read_group(const Regex *regex, const char **at) {
    const char *close = **at == '{' ? strchr(*at, '}') : NULL;
    if (close) {
        Chars name = between(*at + 1, close);
        *at = close + 1;
        return regex_group_named(regex, name);
    }
    size_t group = SIZE_MAX;
    for (; isdigit((unsigned char)**at); ++*at) {
        size_t longer = (group == SIZE_MAX ? 0 : 10 * group) + (size_t)(**at - '0');
        if (longer > regex_group_count(regex))
            break;
        group = longer;
    }
    return group;
}

/* False if the replacement ends in a backslash, or has a `$` that names no group. */
static bool add_replacement(Text *out, const Regex *regex, Chars replacement) {
    const char *at = replacement.bytes, *end = end_of(replacement);
    while (at < end && out->count <= LIMIT_STRING_BYTES) {
        if (*at == '$') {
            at++;
            size_t group = read_group(regex, &at);
            if (group == SIZE_MAX)
                return false;
            text_add_joined(out, regex_group(regex, group));
            continue;
        }
        if (*at == '\\' && ++at == end)
            return false;
        size_t used = 0;
        text_add_unit(out, chars_next(between(at, end), &used));
        at += used;
    }
    return true;
}

static Answer replace(const HostCall *call, Regex *regex) {
    Chars self = value_chars(call->self);
    const char *copied = self.bytes;
    Text text = {0};
    for (bool more = true; more && text.count <= LIMIT_STRING_BYTES && regex_find(regex);
         more = call->variant == REPLACE_ALL) {
        Chars match = regex_group(regex, 0);
        text_add_joined(&text, between(copied, match.bytes));
        copied = end_of(match);
        if (!add_replacement(&text, regex, value_chars(call->arguments[1]))) {
            text_free(&text);
            return host_refuse(call, "a replacement in which $ names a group and \\ quotes",
                               call->arguments[1]);
        }
    }
    text_add_joined(&text, between(copied, end_of(self)));
    return answer(host_string(call->heap, &text));
}

/* An empty match at the start cuts nothing off. Once there is a cut, empty pieces at the end go. */
static Value pieces(const HostCall *call, Regex *regex) {
    Chars self = value_chars(call->self);
    const char *from = self.bytes;
    Values found = {0};
    while (regex_find(regex)) {
        Chars match = regex_group(regex, 0);
        if (end_of(match) > self.bytes)
            VEC_PUSH(&found, value_string(call->heap, between(from, match.bytes)));
        from = end_of(match);
    }
    VEC_PUSH(&found, value_string(call->heap, between(from, end_of(self))));
    while (self.length > 0 && found.count > 0 && value_count(VEC_LAST(&found)) == 0)
        found.count--;
    Value list = value_list(call->heap, found.items, found.count);
    VEC_FREE(&found);
    return list;
}

static Answer with_regex(const HostCall *call) {
    Answer result = answer(STOP);
    Regex *regex = regex_new(call->heap, value_chars(call->arguments[0]), value_chars(call->self),
                             call->variant == MATCHES, &result);
    if (!regex)
        return result;
    switch ((Use)call->variant) {
    case MATCHES: result = answer(boolean(regex_find(regex))); break;
    case PIECES: result = answer(pieces(call, regex)); break;
    default: result = replace(call, regex);
    }
    regex_free(regex);
    return result;
}

const HostMethod regex_methods[] = {
    {"matches", "s", with_regex, MATCHES},
    {"replaceFirst", "ss", with_regex, REPLACE_FIRST},
    {"replaceAll", "ss", with_regex, REPLACE_ALL},
    {"pieces'", "s", with_regex, PIECES},
    {0},
};
