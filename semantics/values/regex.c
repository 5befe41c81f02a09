#include "semantics/values/regex.h"

#include "support/limits.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <ctype.h>
#include <pcre2.h>
#include <string.h>

/* PCRE2_ERROR_MAX_VAR_LOOKBEHIND_EXCEEDED, for which older headers have no name. */
enum { LOOKBEHIND_VARIES = 200 };

struct Regex {
    Budget *budget;
    Text pattern; /* as PCRE2 has it */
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

/* The value of a \uXXXX at `at`, or -1. */
static long escaped_unit(const char *at) {
    char digits[5] = {0};
    if (at[0] != '\\' || at[1] != 'u')
        return -1;
    memcpy(digits, at + 2, strnlen(at + 2, 4));
    return strspn(digits, "0123456789abcdefABCDEF") == 4 ? strtol(digits, NULL, 16) : -1;
}

/* As in Java, the escapes of a surrogate pair are one character. Gives how many bytes it used. */
static size_t translate_units(Text *out, const char *at) {
    long first = escaped_unit(at), second = escaped_unit(at + 6);
    bool pair = first >= 0xD800 && first < 0xDC00 && second >= 0xDC00 && second < 0xE000;
    text_format(out, "\\x{%lx}",
                pair ? 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00) : first);
    return pair ? 12 : 6;
}

/* `at` is a backslash, with `left` bytes and then NUL from there on. Gives how many it used. */
static size_t translate_escape(Text *out, const char *at, size_t left, bool in_class) {
    if (escaped_unit(at) >= 0)
        return translate_units(out, at);
    for (size_t i = 0; (at[1] == 'p' || at[1] == 'P') && i < COUNT(posix_classes); i++) {
        size_t length = strlen(posix_classes[i][0]);
        if (strncmp(at + 2, posix_classes[i][0], length) == 0) {
            text_format(out, "%s[:%s%s:]%s", in_class ? "" : "[", at[1] == 'P' ? "^" : "",
                        posix_classes[i][1], in_class ? "" : "]");
            return 2 + length;
        }
    }
    size_t used = MIN(left, at[1] == 'c' ? 3U : 2U);
    if (left > 2 && strchr("pPx", at[1]) && at[2] == '{')
        used = MIN(left, strcspn(at, "}") + 1);
    if (at[1] == 'Q') {
        const char *end = memmem(at, left, "\\E", 2);
        used = end ? (size_t)(end - at) + 2 : left;
    }
    text_add_chars(out, (Chars){at, used});
    return used;
}

typedef enum { TRANSLATED, ONLY_JAVA, BAD_BRACE, BAD_HEXADECIMAL } Translation;

/* Each is set from where the pattern first has it. */
typedef struct {
    bool comments, ignores_case;
    bool odd_repeat; /* a count, or a repeated anchor: Java takes these after nothing at all */
} Seen;

static bool names_a_case(const char *at) {
    return strchr("pP", at[1]) && at[1] != '\0' && strncmp(at + 2, "{L", 2) == 0 &&
           strspn(at + 4, "ult") == 1 && at[5] == '}';
}

/* Releases of PCRE2 differ on what else they take after \x, and on \p{Lu} after (?i). */
static Translation check_escape(const char *at, const Seen *seen) {
    static const char hexadecimal[] = "0123456789abcdefABCDEF";
    if (seen->ignores_case && names_a_case(at))
        return ONLY_JAVA;
    if ((at[1] == 'N' || at[1] == 'b') && at[2] == '{' && !isdigit((unsigned char)at[3]))
        return ONLY_JAVA;
    if (at[1] != 'x')
        return TRANSLATED;
    size_t digits = strspn(at + (at[2] == '{' ? 3 : 2), hexadecimal);
    bool good = at[2] == '{' ? digits > 0 && at[3 + digits] == '}' : digits >= 2;
    return good ? TRANSLATED : BAD_HEXADECIMAL;
}

/* Java has {n}, {n,} and {n,m}, and refuses any other brace. PCRE2 takes {,m} and { n } for text
 * up to 10.42, and for counts after. */
static bool is_count(const char *at) {
    size_t digits = strspn(at + 1, "0123456789");
    at += 1 + digits;
    if (*at == ',')
        at += 1 + strspn(at + 1, "0123456789");
    return digits > 0 && *at == '}';
}

/* Whether a group such as (?ix) starts here, with this letter. */
static bool sets_flag(const char *at, char flag) {
    return at[0] == '(' && at[1] == '?' && memchr(at + 2, flag, strspn(at + 2, "idmsuxU"));
}

static void notice(Seen *seen, const char *at) {
    const char *after_anchor = *at == '^' || *at == '$'                      ? at + 1
                               : *at == '\\' && strspn(at + 1, "bBAGZz") > 0 ? at + 2
                                                                             : "";
    seen->comments = seen->comments || sets_flag(at, 'x');
    seen->ignores_case = seen->ignores_case || sets_flag(at, 'i');
    seen->odd_repeat = seen->odd_repeat || *at == '{' || strspn(after_anchor, "?*+") > 0;
}

/* Only Java has a class within a class, and `&&` in one: PCRE2 would take them for characters. */
static Translation translate(Text *out, Chars pattern, Seen *seen) {
    const char *class_start = NULL; /* the open class's first member, which may be `]` */
    for (size_t i = 0; i < pattern.length;) {
        const char *at = pattern.bytes + i;
        if (!class_start)
            notice(seen, at);
        if (*at == '\\') {
            if (check_escape(at, seen) != TRANSLATED)
                return check_escape(at, seen);
            i += translate_escape(out, at, pattern.length - i, class_start != NULL);
            continue;
        }
        if (class_start && (*at == '[' || (*at == '&' && at[1] == '&')))
            return ONLY_JAVA;
        if (!class_start && *at == '{' && !is_count(at))
            return BAD_BRACE;
        if (*at == '[')
            class_start = at + (at[1] == '^' ? 2 : 1);
        else if (*at == ']' && at != class_start)
            class_start = NULL;
        if (at == class_start && (*at == ':' || *at == '.' || *at == '='))
            text_add_byte(out, '\\'); /* or it could open one of POSIX's brackets */
        text_add_byte(out, *at);
        i++;
    }
    return TRANSLATED;
}

/* Java may take the pattern, so the program must not go on as if its call had failed. */
static Answer give_up(Heap *heap) {
    budget_stop(heap->budget, STOP_REGEX);
    return answer(STOP);
}

/* After (?x), Java skips blanks and comments even within a count or an escape. */
static Answer refuse(Heap *heap, Translation fault, bool comments) {
    if (fault == ONLY_JAVA || comments)
        return give_up(heap);
    return answer_error(heap, "bad regular expression: %s",
                        fault == BAD_BRACE
                            ? "a count is {n}, {n,} or {n,m}, and a plain brace is \\{"
                            : "\\x takes two hexadecimal digits, or a code point in braces");
}

static bool is_past_a_limit(int status) {
    switch (status) {
    case PCRE2_ERROR_QUANTIFIER_TOO_BIG:
    case PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP:
    case PCRE2_ERROR_PATTERN_TOO_LARGE:
    case PCRE2_ERROR_LOOKBEHIND_TOO_COMPLICATED:
    case PCRE2_ERROR_SUBPATTERN_NAME_TOO_LONG:
    case PCRE2_ERROR_TOO_MANY_NAMED_SUBPATTERNS:
    case PCRE2_ERROR_QUERY_BARJX_NEST_TOO_DEEP:
    case PCRE2_ERROR_PATTERN_TOO_COMPLICATED:
    case PCRE2_ERROR_LOOKBEHIND_TOO_LONG:
    case PCRE2_ERROR_LOOKBEHIND_NOT_FIXED_LENGTH:
    case LOOKBEHIND_VARIES:
    case PCRE2_ERROR_TOO_MANY_CAPTURES: return true;
    default: return false;
    }
}

/* Strings are WTF-8, which PCRE2 reads once it allows surrogates and is told not to check. */
static pcre2_code *compile(Heap *heap, Chars pattern, bool whole, Seen seen, Answer *error) {
    pcre2_compile_context *context = pcre2_compile_context_create(NULL);
    pcre2_set_newline(context, PCRE2_NEWLINE_ANYCRLF);
    pcre2_set_compile_extra_options(context, PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);
#if PCRE2_MAJOR > 10 || PCRE2_MINOR >= 43
    pcre2_set_max_varlookbehind(context, 0); /* so that no verdict depends on the release */
#endif
    uint32_t options = PCRE2_UTF | PCRE2_NO_UTF_CHECK | PCRE2_NEVER_BACKSLASH_C |
                       PCRE2_AUTO_CALLOUT | (whole ? PCRE2_ANCHORED | PCRE2_ENDANCHORED : 0);
    int status = 0;
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)pattern.bytes, pattern.length, options, &status,
                                     &(size_t){0}, context);
    pcre2_compile_context_free(context);
    if (!code && (is_past_a_limit(status) ||
                  (status == PCRE2_ERROR_QUANTIFIER_INVALID && seen.odd_repeat))) {
        *error = give_up(heap);
    } else if (!code) {
        PCRE2_UCHAR message[256];
        pcre2_get_error_message(status, message, sizeof message);
        *error = answer_error(heap, "bad regular expression: %s", (const char *)message);
    }
    return code;
}

/* PCRE2 finds the start and the end of a line between CR and LF, where Java finds neither. */
static bool splits_line_end(const Regex *regex, const pcre2_callout_block *block) {
    size_t at = block->current_position;
    if (at == 0 || at == regex->subject.length || block->subject[at - 1] != '\r' ||
        block->subject[at] != '\n')
        return false;
    const char *item = regex->pattern.items + block->pattern_position;
    return *item == '^' || *item == '$' || (*item == '\\' && item[1] == 'Z');
}

/* Called before each item of the pattern, which fails if this gives 1. PCRE2 counts its steps
 * afresh at each position, so its limit alone does not bound the time. */
static int before_item(pcre2_callout_block *block, void *data) {
    const Regex *regex = data;
    return budget_stopped(regex->budget) ? PCRE2_ERROR_CALLOUT : splits_line_end(regex, block);
}

Regex *regex_new(Heap *heap, Chars pattern, Chars subject, bool whole, Answer *error) {
    Text translated = {0};
    pcre2_code *code = NULL;
    /* Unless a pattern names CR or LF, PCRE2 tries no match between the two. This names one, and
     * ends in an item that takes no quantifier. */
    text_add(&translated, "\\n{0}(?-i)");
    Seen seen = {0};
    Translation translation = translate(&translated, pattern, &seen);
    if (translation == TRANSLATED)
        code = compile(heap, text_chars(&translated), whole, seen, error);
    else
        *error = refuse(heap, translation, seen.comments);
    if (!code) {
        text_free(&translated);
        return NULL;
    }
    Regex *regex = NEW(Regex, 1);
    *regex = (Regex){.budget = heap->budget,
                     .pattern = translated,
                     .subject = subject,
                     .code = code,
                     .limits = pcre2_match_context_create(NULL),
                     .match = pcre2_match_data_create_from_pattern(code, NULL)};
    pcre2_set_match_limit(regex->limits, LIMIT_REGEX_STEPS);
    pcre2_set_heap_limit(regex->limits, LIMIT_REGEX_KILOBYTES);
    pcre2_set_callout(regex->limits, before_item, regex);
    return regex;
}

void regex_free(Regex *regex) {
    pcre2_match_data_free(regex->match);
    pcre2_match_context_free(regex->limits);
    pcre2_code_free(regex->code);
    text_free(&regex->pattern);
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
