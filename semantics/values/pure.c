#include "semantics/values/pure.h"

#include "semantics/syntax/literal.h"
#include "semantics/values/compare.h"
#include "semantics/values/host.h"
#include "semantics/values/json_sites.h"
#include "semantics/values/members.h"
#include "semantics/values/number.h"
#include "semantics/values/opaque.h"
#include "semantics/values/print.h"
#include "semantics/values/remote.h"

#include <string.h>

/* Publishes `v` if the test passes, and otherwise halts. */
static Answer provided(bool test, Value v) { return answer(test ? v : STOP); }

static Value join_text(Heap *heap, Value a, Value b) {
    Text text = {0};
    bool fits = value_print_bare(&text, a) && value_print_bare(&text, b);
    Value joined = fits ? value_string(heap, text_chars(&text)) : value_too_large(heap);
    text_free(&text);
    return joined;
}

static Answer arithmetic(Heap *heap, SiteCall call) {
    Value a = call.arguments[0], b = call.arguments[1];
    Operator op = (Operator)(site_of(call.callee) - SITE_ADD);
    if (is_number(a) && is_number(b))
        return number_apply(heap, op, a, b);
    if (op == OP_ADD && (value_kind(a) == VALUE_STRING || value_kind(b) == VALUE_STRING))
        return answer(join_text(heap, a, b));
    if (op == OP_ADD && value_kind(a) == VALUE_RECORD && value_kind(b) == VALUE_RECORD)
        return answer(record_join(heap, a, b));
    return argument_error(heap, call,
                          op == OP_ADD ? "two numbers, two records or a string" : "numbers",
                          is_number(a) ? b : a);
}

static Answer on_number(Heap *heap, SiteCall call) {
    Value n = call.arguments[0];
    if (!is_number(n))
        return argument_error(heap, call, "a number", n);
    if (site_of(call.callee) == SITE_NEGATE)
        return answer(number_negate(heap, n));
    return number_round(heap, n, site_of(call.callee) == SITE_CEIL ? 1 : -1);
}

static Answer ordering(Heap *heap, SiteCall call) {
    Value a = call.arguments[0], b = call.arguments[1];
    int order = 0;
    if (!value_order(heap, a, b, &order))
        return answer_error(heap, "cannot order %s and %s", value_kind_name(a), value_kind_name(b));
    switch (site_of(call.callee)) {
    case SITE_LESS: return answer(boolean(order < 0));
    case SITE_GREATER: return answer(boolean(order > 0));
    case SITE_AT_MOST: return answer(boolean(order <= 0));
    default: return answer(boolean(order >= 0));
    }
}

static Answer logic(Heap *heap, SiteCall call) {
    for (size_t i = 0; i < site_info(site_of(call.callee))->least; i++)
        if (value_kind(call.arguments[i]) != VALUE_BOOLEAN)
            return argument_error(heap, call, "a boolean", call.arguments[i]);
    bool first = same(call.arguments[0], TRUE_VALUE);
    switch (site_of(call.callee)) {
    case SITE_IFT: return provided(first, SIGNAL);
    case SITE_IFF: return provided(!first, SIGNAL);
    case SITE_NOT: return answer(boolean(!first));
    case SITE_AND: return answer(first ? call.arguments[1] : FALSE_VALUE);
    default: return answer(first ? TRUE_VALUE : call.arguments[1]);
    }
}

static Answer prepend(Heap *heap, SiteCall call) {
    if (!is_list(call.arguments[1]))
        return argument_error(heap, call, "a list as the tail", call.arguments[1]);
    return answer(value_cons(heap, call.arguments[0], call.arguments[1]));
}

static Answer make_record(Heap *heap, SiteCall call) {
    for (size_t i = 0; i < call.count; i += 2)
        if (value_kind(call.arguments[i]) != VALUE_STRING || i + 1 == call.count)
            return argument_error(heap, call, "names, each with a value", call.arguments[i]);
    return answer(value_record(heap, call.arguments, call.count));
}

static Answer match(Heap *heap, SiteCall call) {
    Value v = call.arguments[0];
    switch (site_of(call.callee)) {
    case SITE_MATCH_EQUAL: return provided(value_equal(heap, v, call.arguments[1]), SIGNAL);
    case SITE_MATCH_NIL: return provided(same(v, NIL), SIGNAL);
    case SITE_MATCH_RECORD:
        return provided(value_kind(v) == VALUE_RECORD || value_kind(v) == VALUE_RESOURCE, v);
    case SITE_MATCH_CONS:
        return answer(value_kind(v) == VALUE_CONS ? value_tuple(heap, value_items(v), 2) : STOP);
    case SITE_MATCH_TUPLE:
        return provided(value_kind(v) == VALUE_TUPLE &&
                            same(small((int64_t)value_count(v)), call.arguments[1]),
                        v);
    default:
        if (value_kind(call.arguments[1]) != VALUE_STRING)
            return argument_error(heap, call, "a field's name", call.arguments[1]);
        return answer(field_of(heap, v, value_chars(call.arguments[1])));
    }
}

static Answer write_value(Heap *heap, Value v) {
    Text text = {0};
    Value written =
        value_print(&text, v) ? value_string(heap, text_chars(&text)) : value_too_large(heap);
    text_free(&text);
    return answer(written);
}

static Answer read_value(Heap *heap, SiteCall call) {
    Value text = call.arguments[0];
    Value v = value_kind(text) == VALUE_STRING
                  ? read_literal(heap, value_chars(text), LITERALS_PLAIN)
                  : STOP;
    return is_stop(v)
               ? argument_error(heap, call,
                                "the text of a literal, or of a tuple, list or record of them",
                                text)
               : answer(v);
}

static Answer order_of_time(Heap *heap, SiteCall call) {
    const Value *v = call.arguments;
    if (site_of(call.callee) != SITE_TIME_ORDER)
        return is_site(v[0], SITE_TIME_ORDER)
                   ? answer(SIGNAL)
                   : answer_error(heap, "Vclock takes IntegerTimeOrder as its order");
    if (value_kind(v[0]) != VALUE_INTEGER || value_kind(v[1]) != VALUE_INTEGER)
        return argument_error(heap, call, "integers", v[value_kind(v[0]) == VALUE_INTEGER]);
    return answer(small(number_compare(heap, v[0], v[1])));
}

static Answer assertion(Heap *heap, SiteCall call) {
    if (same(call.arguments[0], TRUE_VALUE))
        return answer(SIGNAL);
    if (!same(call.arguments[0], FALSE_VALUE))
        return argument_error(heap, call, "a boolean", call.arguments[0]);
    Value message =
        value_string(heap, chars_of(call.count == 1 ? "assertion failed" : "assertion failed: "));
    return (Answer){STOP, call.count == 1 ? message : join_text(heap, message, call.arguments[1])};
}

static Answer builtin(Heap *heap, SiteCall call) {
    const Value *v = call.arguments;
    switch (site_of(call.callee)) {
    case SITE_ADD:
    case SITE_SUBTRACT:
    case SITE_MULTIPLY:
    case SITE_DIVIDE:
    case SITE_REMAINDER:
    case SITE_POWER: return arithmetic(heap, call);
    case SITE_NEGATE:
    case SITE_FLOOR:
    case SITE_CEIL: return on_number(heap, call);
    case SITE_EQUAL: return answer(boolean(value_equal(heap, v[0], v[1])));
    case SITE_UNEQUAL: return answer(boolean(!value_equal(heap, v[0], v[1])));
    case SITE_LESS:
    case SITE_GREATER:
    case SITE_AT_MOST:
    case SITE_AT_LEAST: return ordering(heap, call);
    case SITE_AND:
    case SITE_OR:
    case SITE_NOT:
    case SITE_IFT:
    case SITE_IFF: return logic(heap, call);
    case SITE_PREPEND:
    case SITE_CONS: return prepend(heap, call);
    case SITE_NIL:
    case SITE_LIST: return answer(value_list(heap, v, call.count));
    case SITE_TUPLE: return answer(value_tuple(heap, v, call.count));
    case SITE_RECORD: return make_record(heap, call);
    case SITE_LET: return answer(let_value(heap, v, call.count));
    case SITE_READ: return read_value(heap, call);
    case SITE_READ_JSON: return read_json(heap, call);
    case SITE_WRITE_JSON: return write_json(heap, call);
    case SITE_RESULT: return remote_result(heap, call);
    case SITE_TIME_ORDER:
    case SITE_CHECK_ORDER:
    case SITE_VCLOCK: return order_of_time(heap, call);
    case SITE_GATHER: return answer(site_bound(heap, SITE_GATHERED, v[0]));
    case SITE_CONSTRUCT: return construct(heap, call);
    case SITE_DECONSTRUCT: return deconstruct(heap, call);
    case SITE_CONSTANT: return answer(value_item(call.callee, 0));
    case SITE_HOST_METHOD: return host_call(heap, call);
    case SITE_ASSERT: return assertion(heap, call);
    case SITE_WRITE: return write_value(heap, v[0]);
    case SITE_ERROR:
        return value_kind(v[0]) == VALUE_STRING ? (Answer){STOP, v[0]}
                                                : argument_error(heap, call, "a string", v[0]);
    default: return match(heap, call);
    }
}

/* `subject`, written out, and then the complaint. */
static Answer error_about(Heap *heap, Value subject, const char *complaint, const char *detail) {
    Text text = {0};
    value_print_brief(&text, subject);
    text_format(&text, " %s%s", complaint, detail);
    Answer error = {STOP, value_string(heap, text_chars(&text))};
    text_free(&text);
    return error;
}

/* Before Orc 2, the methods that never wait ended in "nb". */
static Answer select_field(Heap *heap, Value v, Chars name) {
    Value field = member_of(heap, v, name);
    if (!is_stop(field))
        return answer(field);
    if (public_name(name.bytes) != name.bytes) /* only the text functions can get here */
        return answer_error(heap, "expected a string, not %s", value_kind_name(v));
    Text today = {0}, detail = {0};
    text_add_chars(&detail, name);
    if (name.length > 2 && strcmp(name.bytes + name.length - 2, "nb") == 0) {
        text_format(&today, "%.*sD", (int)name.length - 2, name.bytes);
        if (!is_stop(field_of(heap, v, text_chars(&today))))
            text_format(&detail, "; it is now spelt %s", text_string(&today));
    }
    Answer error = error_about(heap, v, "has no field or method named ", text_string(&detail));
    text_free(&today);
    text_free(&detail);
    return error;
}

static Answer index_tuple(Heap *heap, SiteCall call) {
    if (call.count != 1 || value_kind(call.arguments[0]) != VALUE_INTEGER)
        return error_about(heap, call.callee, "is a tuple, and takes one integer as an index", "");
    Value index = call.arguments[0];
    if (!is_small(index) || small_of(index) < 0 ||
        (size_t)small_of(index) >= value_count(call.callee))
        return error_about(heap, index, "is out of range as the tuple's index", "");
    return answer(value_item(call.callee, (size_t)small_of(index)));
}

static Answer wrong_count(Heap *heap, SiteCall call) {
    const SiteInfo *info = site_info(site_of(call.callee));
    Text name = {0};
    site_print(&name, call.callee);
    Answer error = arity_error(heap, text_string(&name), info->least, info->most, call.count);
    text_free(&name);
    return error;
}

static Answer compute(Heap *heap, SiteCall call) {
    if (call.count == 1 && value_kind(call.arguments[0]) == VALUE_FIELD)
        return select_field(heap, call.callee, value_chars(call.arguments[0]));
    if (value_kind(call.callee) == VALUE_RESOURCE && resource_maker(call.callee) == SITE_ARRAY) {
        bool indexed = call.count == 1 && value_kind(call.arguments[0]) == VALUE_INTEGER;
        return indexed ? answer(array_slot(heap, call.callee, call.arguments[0]))
                       : answer_error(heap, "an array takes one integer as an index");
    }
    if (value_kind(call.callee) == VALUE_RECORD &&
        is_site(record_field(call.callee, chars_of("read")), SITE_CONSTANT))
        return answer_error(heap, "an array's length is no method; it is written a.length?");
    switch (value_kind(call.callee)) {
    case VALUE_SITE: return call_fits(call) ? builtin(heap, call) : wrong_count(heap, call);
    case VALUE_TUPLE: return index_tuple(heap, call);
    default:
        return error_about(heap, call.callee, "cannot be called: it is ",
                           value_kind_name(call.callee));
    }
}

/* Most calls count or compare. STOP if this one needs more. */
static Value on_small_integers(Site site, int64_t a, int64_t b) {
    switch (site) {
    case SITE_ADD: return a + b >= SMALL_MIN && a + b <= SMALL_MAX ? small(a + b) : STOP;
    case SITE_SUBTRACT: return a - b >= SMALL_MIN && a - b <= SMALL_MAX ? small(a - b) : STOP;
    case SITE_EQUAL: return boolean(a == b);
    case SITE_LESS: return boolean(a < b);
    case SITE_GREATER: return boolean(a > b);
    default: return STOP;
    }
}

Answer pure_call(Heap *heap, SiteCall call) {
    if (call.count == 2 && is_small(call.arguments[0]) && is_small(call.arguments[1]) &&
        value_kind(call.callee) == VALUE_SITE) {
        Value v = on_small_integers(site_of(call.callee), small_of(call.arguments[0]),
                                    small_of(call.arguments[1]));
        if (!is_stop(v))
            return answer(v);
    }
    bool may_guess = holds_opaque(call.callee);
    for (size_t i = 0; i < call.count; i++)
        may_guess |= holds_opaque(call.arguments[i]);
    return may_guess ? note_guess(heap, call, compute(heap, call)) : compute(heap, call);
}
