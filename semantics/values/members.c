#include "semantics/values/members.h"

#include <string.h>

enum { NAME, IDENTITY, ARITY };

static bool is_option(Value v) {
    return value_kind(v) == VALUE_DATA && same(value_item(v, IDENTITY), NULL_VALUE);
}

static Value string(Heap *heap, const char *text) { return value_string(heap, chars_of(text)); }

/* A record of the methods from `first` to `last`, bound to a resource and a key within it. */
static Value part_of(Heap *heap, Site first, Site last, Value resource, Value key) {
    Values fields = {0};
    for (Site method = first; method <= last; method++) {
        VEC_PUSH(&fields, string(heap, site_info(method)->name));
        VEC_PUSH(&fields, value_compound(heap, VALUE_SITE, method, (Value[]){resource, key}, 2));
    }
    Value record = value_record(heap, fields.items, fields.count);
    VEC_FREE(&fields);
    return record;
}

Value array_slot(Heap *heap, Value array, Value index) {
    return part_of(heap, SITE_ARRAY_READ, SITE_ARRAY_WRITE, array, index);
}

Value field_of(Heap *heap, Value v, Chars name) {
    if (value_kind(v) == VALUE_RECORD)
        return record_field(v, name);
    if (value_kind(v) != VALUE_RESOURCE)
        return STOP;
    if (resource_maker(v) == SITE_DICTIONARY)
        return part_of(heap, SITE_DICTIONARY_READ, SITE_DICTIONARY_WRITE, v,
                       value_string(heap, name));
    if (resource_maker(v) == SITE_ARRAY) {
        Value fields[] = {string(heap, "read"), site_bound(heap, SITE_CONSTANT, resource_size(v))};
        return strcmp(name.bytes, "length") == 0 ? value_record(heap, fields, COUNT(fields)) : STOP;
    }
    Site method = site_method(resource_maker(v), name);
    return method == SITE_COUNT ? STOP : site_bound(heap, method, v);
}

static bool has_host_methods(Value v) {
    ValueKind kind = value_kind(v);
    return kind == VALUE_STRING || kind == VALUE_CHARACTER || kind == VALUE_INTEGER ||
           kind == VALUE_DECIMAL || kind == VALUE_DOUBLE || is_list(v) || is_option(v);
}

Value member_of(Heap *heap, Value v, Chars name) {
    if (!has_host_methods(v))
        return field_of(heap, v, name);
    if (value_kind(v) == VALUE_STRING && strcmp(name.bytes, site_info(SITE_SPLIT)->name) == 0)
        return site_bound(heap, SITE_SPLIT, v);
    return value_compound(heap, VALUE_SITE, SITE_HOST_METHOD,
                          (Value[]){v, value_string(heap, name)}, 2);
}

Value applied(Value v) {
    return value_kind(v) == VALUE_RECORD ? record_field(v, chars_of("apply")) : STOP;
}

Value constructor_value(Heap *heap, Value name, Value identity, Value arity) {
    Value about[] = {[NAME] = name, [IDENTITY] = identity, [ARITY] = arity};
    Value fields[] = {string(heap, "apply"),
                      value_compound(heap, VALUE_SITE, SITE_CONSTRUCT, about, COUNT(about)),
                      string(heap, "unapply"),
                      value_compound(heap, VALUE_SITE, SITE_DECONSTRUCT, about, COUNT(about))};
    return value_record(heap, fields, COUNT(fields));
}

Value option_constructor(Heap *heap, const char *name) {
    bool some = strcmp(name, "Some") == 0;
    return some || strcmp(name, "None") == 0
               ? constructor_value(heap, string(heap, name), NULL_VALUE, small(some))
               : STOP;
}

Answer construct(Heap *heap, SiteCall call) {
    size_t arity = (size_t)small_of(value_item(call.callee, ARITY));
    if (call.count != arity)
        return arity_error(heap, value_chars(value_item(call.callee, NAME)).bytes, arity, arity,
                           call.count);
    Values items = {0};
    VEC_PUSH(&items, value_item(call.callee, NAME));
    VEC_PUSH(&items, value_item(call.callee, IDENTITY));
    for (size_t i = 0; i < call.count; i++)
        VEC_PUSH(&items, call.arguments[i]);
    Value data = value_compound(heap, VALUE_DATA, 0, items.items, items.count);
    VEC_FREE(&items);
    return answer(data);
}

Answer deconstruct(Heap *heap, SiteCall call) {
    Value v = call.arguments[0];
    if (value_kind(v) != VALUE_DATA || !same(value_item(v, NAME), value_item(call.callee, NAME)) ||
        !same(value_item(v, IDENTITY), value_item(call.callee, IDENTITY)))
        return answer(STOP);
    return answer(let_value(heap, value_items(v) + 2, value_count(v) - 2));
}

Value let_value(Heap *heap, const Value *items, size_t count) {
    if (count < 2)
        return count == 0 ? SIGNAL : items[0];
    return value_tuple(heap, items, count);
}
