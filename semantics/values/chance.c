#include "semantics/values/chance.h"

#include "semantics/values/number.h"
#include "semantics/values/print.h"
#include "support/limits.h"

enum { SAMPLES = 3 };
enum { NAME, MAY_NOT_ANSWER, IS_NARROWED, FIRST_ANSWER };

/* The n of Random(n). 0 if there is no argument, and negative for a bad one. */
static int64_t range_of(SiteCall call) {
    if (call.count == 0)
        return 0;
    Value n = call.arguments[0];
    return is_small(n) && small_of(n) > 0 && small_of(n) <= INT32_MAX ? small_of(n) : -1;
}

size_t chance_count(SiteCall call, bool *sampled) {
    int64_t range = range_of(call);
    if (range < 0)
        return 1;
    if (range > 0 && range <= LIMIT_CHOICES)
        return (size_t)range;
    *sampled = true;
    return SAMPLES;
}

static Value uuid(Heap *heap, Random *random) {
    uint64_t a = random_next(random), b = random_next(random);
    Text text = {0};
    text_format(&text, "%08x-%04x-4%03x-%04x-%012lx", key_high(a), key_low(a) >> 16,
                key_low(a) & 0xFFF, 0x8000 | (unsigned)(b >> 50),
                (unsigned long)(b & 0xFFFFFFFFFFFFULL));
    Value string = value_string(heap, text_chars(&text));
    text_free(&text);
    return string;
}

Answer chance_draw(Heap *heap, SiteCall call, Random *random) {
    int64_t range = range_of(call);
    if (range < 0)
        return argument_error(heap, call, "an integer from 1 up to 2 ** 31", call.arguments[0]);
    if (is_site(call.callee, SITE_UUID))
        return answer(uuid(heap, random));
    if (is_site(call.callee, SITE_URANDOM))
        return answer(
            decimal_from_double(heap, (double)(random_next(random) >> 11) / (double)(1ULL << 53)));
    return answer(small(range > 0 ? (int64_t)random_below(random, (size_t)range)
                                  : (int32_t)key_low(random_next(random))));
}

Answer chance_answer(Heap *heap, SiteCall call, size_t index) {
    int64_t range = range_of(call);
    if (range > 0 && range <= LIMIT_CHOICES)
        return answer(small((int64_t)index));
    return chance_draw(heap, call, &(Random){.seed = index});
}

bool chance_allows(SiteCall call, Value v) {
    enum { UUID_LENGTH = 36 };
    if (is_site(call.callee, SITE_UUID))
        return value_kind(v) == VALUE_STRING && value_chars(v).length == UUID_LENGTH;
    if (is_site(call.callee, SITE_URANDOM))
        return value_kind(v) == VALUE_DECIMAL && number_to_double(v) >= 0 &&
               number_to_double(v) < 1;
    int64_t range = range_of(call);
    return is_small(v) && small_of(v) >= (range > 0 ? 0 : INT32_MIN) &&
           small_of(v) <= (range > 0 ? range - 1 : INT32_MAX);
}

Value external_site(Heap *heap, const char *name, const Values *answers, bool may_not_answer) {
    Values items = {0};
    VEC_PUSH(&items, value_string(heap, chars_of(name)));
    VEC_PUSH(&items, boolean(may_not_answer || !answers));
    VEC_PUSH(&items, boolean(answers != NULL));
    for (size_t i = 0; answers && i < answers->count; i++)
        VEC_PUSH(&items, answers->items[i]);
    Value site = value_compound(heap, VALUE_SITE, SITE_EXTERNAL, items.items, items.count);
    VEC_FREE(&items);
    return site;
}

bool external_is_narrowed(Value site) { return same(value_item(site, IS_NARROWED), TRUE_VALUE); }

const char *external_name(Value site) { return value_chars(value_item(site, NAME)).bytes; }

size_t external_count(Value site) {
    return external_is_narrowed(site) ? value_count(site) - FIRST_ANSWER : 2;
}

Value external_answer(Heap *heap, SiteCall call, size_t index) {
    if (external_is_narrowed(call.callee))
        return value_item(call.callee, FIRST_ANSWER + index);
    if (index > 0)
        return STOP;
    Values items = {0};
    VEC_PUSH(&items, value_item(call.callee, NAME));
    for (size_t i = 0; i < call.count; i++)
        VEC_PUSH(&items, call.arguments[i]);
    Value opaque = value_compound(heap, VALUE_OPAQUE, 0, items.items, items.count);
    VEC_FREE(&items);
    return opaque;
}

bool external_may_not_answer(Value site) {
    return same(value_item(site, MAY_NOT_ANSWER), TRUE_VALUE);
}

void external_print_answers(Text *out, Value site) {
    if (!external_is_narrowed(site))
        return;
    text_format(out, "--! %s answers ", value_chars(value_item(site, NAME)).bytes);
    for (size_t i = FIRST_ANSWER; i < value_count(site); i++) {
        text_add(out, i > FIRST_ANSWER ? ", " : "");
        value_print(out, value_item(site, i));
    }
    text_add(out, !external_may_not_answer(site)     ? "\n"
                  : value_count(site) > FIRST_ANSWER ? ", never\n"
                                                     : "never\n");
}

Answer spawn_refusal(Heap *heap) {
    return answer_error(
        heap, "a class, its methods and the sites of MakeSite cannot be called inside atomic");
}
