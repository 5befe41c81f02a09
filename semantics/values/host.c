/* Finds the method that a call means, and checks its arguments. */
#include "semantics/values/host.h"

#include "semantics/values/compare.h"
#include "semantics/values/number.h"
#include "semantics/values/print.h"
#include "support/suggest.h"

#include <string.h>

enum { MOST_TABLES = 3, LAST_CODE_POINT = 0x10FFFF };

Answer host_refuse(const HostCall *call, const char *wanted, Value given) {
    return answer_refusal(call->heap, public_name(call->name), wanted, given);
}

Value host_string(Heap *heap, Text *text) {
    Value string = value_string(heap, text_chars(text));
    text_free(text);
    return string;
}

static Answer equals(const HostCall *call) {
    return answer(boolean(value_equal(call->heap, call->self, call->arguments[0])));
}

static Answer to_string(const HostCall *call) {
    Text text = {0};
    bool fits = value_print_bare(&text, call->self);
    Value string = host_string(call->heap, &text);
    return answer(fits ? string : value_too_large(call->heap));
}

const HostMethod common_methods[] = {
    {"equals", "v", equals, 0},
    {"toString", "", to_string, 0},
    {0},
};

typedef struct {
    const HostMethod *items[MOST_TABLES + 1]; /* ends with NULL */
} Tables;

static Tables tables_of(Value self) {
    switch (value_kind(self)) {
    case VALUE_STRING: return (Tables){{string_methods, regex_methods, common_methods}};
    case VALUE_CHARACTER: return (Tables){{character_methods, common_methods}};
    case VALUE_INTEGER: return (Tables){{number_methods, integer_methods, common_methods}};
    case VALUE_DECIMAL:
    case VALUE_DOUBLE: return (Tables){{number_methods, common_methods}};
    case VALUE_DATA: return (Tables){{option_methods, common_methods}};
    default: return (Tables){{list_methods, common_methods}};
    }
}

static bool is_between(Value v, int64_t least, int64_t most) {
    return is_small(v) && small_of(v) >= least && small_of(v) <= most;
}

/* What the parameter wants, or NULL if `v` is that. */
static const char *misfit(char parameter, Value v) {
    bool text = value_kind(v) == VALUE_STRING || value_kind(v) == VALUE_CHARACTER;
    switch (parameter) {
    case 'i': return is_between(v, INT32_MIN, INT32_MAX) ? NULL : "a 32-bit integer";
    case 'z': return value_kind(v) == VALUE_INTEGER ? NULL : "an integer";
    case 'n': return is_number(v) ? NULL : "a number";
    case 's': return value_kind(v) == VALUE_STRING ? NULL : "a string";
    case 't': return text ? NULL : "a string or a character";
    case 'u':
        return text || is_between(v, 0, LAST_CODE_POINT) ? NULL
                                                         : "a string, a character or a code point";
    default: return NULL;
    }
}

static Answer run_method(HostCall call, const HostMethod *method) {
    for (size_t i = 0; i < call.count; i++) {
        const char *wanted = misfit(method->parameters[i], call.arguments[i]);
        if (wanted)
            return host_refuse(&call, wanted, call.arguments[i]);
    }
    call.variant = method->variant;
    return method->run(&call);
}

static Answer no_such_method(const HostCall *call, const Tables *tables) {
    Suggestion suggestion = {.wanted = call->name};
    for (const HostMethod *const *table = tables->items; *table; table++)
        for (const HostMethod *method = *table; method->name; method++)
            if (!strchr(method->name, '\''))
                suggestion_offer(&suggestion, method->name);
    const char *kind =
        value_kind(call->self) == VALUE_DATA ? "an option" : value_kind_name(call->self);
    if (strchr(call->name, '\'')) /* the library's text functions call these */
        return answer_error(call->heap, "expected a string, not %s", kind);
    if (!suggestion.best)
        return answer_error(call->heap, "%s has no method named %s", kind, call->name);
    return answer_error(call->heap, "%s has no method named %s; did you mean %s?", kind, call->name,
                        suggestion.best);
}

Answer host_call(Heap *heap, SiteCall call) {
    HostCall host = {.heap = heap,
                     .name = value_chars(value_item(call.callee, 1)).bytes,
                     .self = value_item(call.callee, 0),
                     .arguments = call.arguments,
                     .count = call.count};
    Tables tables = tables_of(host.self);
    size_t least = SIZE_MAX, most = 0;
    for (const HostMethod *const *table = tables.items; *table; table++) {
        for (const HostMethod *method = *table; method->name; method++) {
            if (strcmp(method->name, host.name) != 0)
                continue;
            size_t count = strlen(method->parameters);
            if (count == call.count)
                return run_method(host, method);
            least = MIN(least, count);
            most = MAX(most, count);
        }
    }
    if (least > most)
        return no_such_method(&host, &tables);
    if (most - least > 1)
        return answer_error(heap, "%s cannot take %zu arguments", host.name, call.count);
    return arity_error(heap, host.name, least, most, call.count);
}
