#include "semantics/values/regex.h"

#include "support/limits.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <string.h>

struct Regex {
    Budget *budget;
    Chars subject;
    size_t next; /* where the next search starts */
    pcre2_code *code;
    pcre2_match_context *limits;
    pcre2_match_data *match;
};

/* Java's \p{Name} for these is the POSIX class, in ASCII. */
static const char *const posix_classes[][2] = {
    {"{Lower}", "lower"}, {"{Upper}", "upper"}, {"{ASCII}", "ascii"}, {"{Alpha}", "alpha"},
    {"{Digit}", "digit"}, {"{Alnum}", "alnum"}, {"{Punct}", "punct"}, {"{Graph}", "graph"},
    {"{Print}", "print"}, {"{Blank}", "blank"}, {"{Cntrl}", "cntrl"}, {"{XDigit}", "xdigit"},
    {"{Space}", "space"}};

/* `at` is a backslash, with `left` bytes and then NUL from there on. Gives how many it used. */
static size_t translate_escape(Text *out, const char *at, size_t left, bool in_class) {
    if (at[1] == 'u' && strspn(at + 2, "0123456789abcdefABCDEF") >= 4) {
        text_format(out, "\\x{%.4s}", at + 2);
        return 6;
    }
    for (size_t i = 0; (at[1] == 'p' || at[1] == 'P') && i < COUNT(posix_classes); i++) {
        size_t length = strlen(posix_classes[i][0]);
        if (strncmp(at + 2, posix_classes[i][0], length) == 0) {
            text_format(out, "%s[:%s%s:]%s", in_class ? "" : "[", at[1] == 'P' ? "^" : "",
                        posix_classes[i][1], in_class ? "" : "]");
            return 2 + length;
        }
    }
    size_t used = MIN(left, 2);
    if (at[1] == 'Q') {
        const char *end = memmem(at, left, "\\E", 2);
        used = end ? (size_t)(end - at) + 2 : left;
    }
    text_add_chars(out, (Chars){at, used});
    return used;
}

/* False at a class within a class, or at `&&` in one, which PCRE2 would take for plain characters.
 */
static bool translate(Text *out, Chars pattern) {
    const char *class_start = NULL; /* the open class's first member, which may be `]` */
    for (size_t i = 0; i < pattern.length;) {
        const char *at = pattern.bytes + i;
        if (*at == '\\') {
            i += translate_escape(out, at, pattern.length - i, class_start != NULL);
            continue;
        }
        if (class_start && (*at == '[' || (*at == '&' && at[1] == '&')))
            return false;
        if (*at == '[')
            class_start = at + (at[1] == '^' ? 2 : 1);
        else if (*at == ']' && at != class_start)
            class_start = NULL;
        if (at == class_start && (*at == ':' || *at == '.' || *at == '='))
            text_add_byte(out, '\\'); /* or it could open one of POSIX's brackets */
        text_add_byte(out, *at);
        i++;
    }
    return true;
}

/* Strings are WTF-8, which PCRE2 reads once it allows surrogates and is told not to check. */
static pcre2_code *compile(Heap *heap, Chars pattern, bool whole, Answer *error) {
    pcre2_compile_context *context = pcre2_compile_context_create(NULL);
    pcre2_set_newline(context, PCRE2_NEWLINE_ANYCRLF);
    pcre2_set_compile_extra_options(context, PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);
    uint32_t options = PCRE2_UTF | PCRE2_NO_UTF_CHECK | PCRE2_NEVER_BACKSLASH_C |
                       PCRE2_AUTO_CALLOUT | (whole ? PCRE2_ANCHORED | PCRE2_ENDANCHORED : 0);
    int status = 0;
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)pattern.bytes, pattern.length, options, &status,
                                     &(size_t){0}, context);
    pcre2_compile_context_free(context);
    if (!code) {
        PCRE2_UCHAR message[256];
        pcre2_get_error_message(status, message, sizeof message);
        *error = answer_error(heap, "bad regular expression: %s", (const char *)message);
    }
    return code;
}

/* PCRE2 counts its steps afresh at each position, so its limit alone does not bound the time. */
static int poll_budget(pcre2_callout_block *block, void *budget) {
    (void)block;
    return budget_stopped(budget) ? PCRE2_ERROR_CALLOUT : 0;
}

Regex *regex_new(Heap *heap, Chars pattern, Chars subject, bool whole, Answer *error) {
    Text translated = {0};
    pcre2_code *code = NULL;
    if (translate(&translated, pattern))
        code = compile(heap, text_chars(&translated), whole, error);
    else
        *error = answer_error(heap, "a regular expression's class cannot hold a class or &&");
    text_free(&translated);
    if (!code)
        return NULL;
    Regex *regex = NEW(Regex, 1);
    *regex = (Regex){.budget = heap->budget,
                     .subject = subject,
                     .code = code,
                     .limits = pcre2_match_context_create(NULL),
                     .match = pcre2_match_data_create_from_pattern(code, NULL)};
    pcre2_set_match_limit(regex->limits, LIMIT_REGEX_STEPS);
    pcre2_set_heap_limit(regex->limits, LIMIT_REGEX_KILOBYTES);
    pcre2_set_callout(regex->limits, poll_budget, heap->budget);
    return regex;
}

void regex_free(Regex *regex) {
    pcre2_match_data_free(regex->match);
    pcre2_match_context_free(regex->limits);
    pcre2_code_free(regex->code);
    free(regex);
}

bool regex_find(Regex *regex) {
    Chars subject = regex->subject;
    if (regex->next > subject.length)
        return false;
    int status = pcre2_match(regex->code, (PCRE2_SPTR)subject.bytes, subject.length, regex->next,
                             PCRE2_NO_UTF_CHECK, regex->match, regex->limits);
    if (status < 0) {
        if (status != PCRE2_ERROR_NOMATCH && !budget_stopped(regex->budget))
            budget_stop(regex->budget, STOP_REGEX);
        return false;
    }
    const size_t *bounds = pcre2_get_ovector_pointer(regex->match);
    regex->next = bounds[1];
    if (bounds[0] == bounds[1] && bounds[1] == subject.length)
        regex->next++;
    else if (bounds[0] == bounds[1])
        chars_next(subject, &regex->next);
    return true;
}

Chars regex_group(const Regex *regex, size_t group) {
    const size_t *bounds = pcre2_get_ovector_pointer(regex->match) + 2 * group;
    return bounds[0] == PCRE2_UNSET
               ? chars_of("")
               : (Chars){regex->subject.bytes + bounds[0], bounds[1] - bounds[0]};
}

size_t regex_group_count(const Regex *regex) { return pcre2_get_ovector_count(regex->match) - 1; }

size_t regex_group_named(const Regex *regex, Chars name) {
    Text text = {0};
    text_add_chars(&text, name);
    int group = pcre2_substring_number_from_name(regex->code, (PCRE2_SPTR)text_string(&text));
    text_free(&text);
    return group < 0 ? SIZE_MAX : (size_t)group;
}
