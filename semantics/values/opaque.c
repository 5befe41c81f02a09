#include "semantics/values/opaque.h"

#include "semantics/values/print.h"

/* What a call could not know, and what it wanted to compare that with. */
typedef struct {
    Value opaque, other;
} Doubt;

static bool is_opaque(Value v) { return value_kind(v) == VALUE_OPAQUE; }

Value first_opaque(Value v) {
    while (holds_opaque(v) && !is_opaque(v)) {
        size_t i = 0;
        while (!holds_opaque(value_item(v, i)))
            i++;
        v = value_item(v, i);
    }
    return is_opaque(v) ? v : STOP;
}

static bool have_one_shape(Value a, Value b) {
    return is_boxed(a) && value_kind(a) == value_kind(b) && kind_has_items(value_kind(a)) &&
           value_tag(a) == value_tag(b) && value_count(a) == value_count(b);
}

/* There is none if the two differ where neither is opaque. Numbers that are built differently may
 * still be equal, so they settle nothing. */
static Doubt doubt_of_equality(Value a, Value b) {
    Doubt doubt = {STOP, STOP};
    Values pending = {0};
    bool differ = false;
    VEC_PUSH(&pending, b);
    VEC_PUSH(&pending, a);
    for (size_t visits = 0; pending.count > 0 && !differ && visits < 1024; visits++) {
        Value x = VEC_POP(&pending), y = VEC_POP(&pending);
        if (is_opaque(x) || is_opaque(y)) {
            if (is_stop(doubt.opaque))
                doubt = is_opaque(x) ? (Doubt){x, y} : (Doubt){y, x};
        } else if (!holds_opaque(x) && !holds_opaque(y)) {
            differ = !same(x, y) && !is_inexact(x) && !is_inexact(y);
        } else if (!(differ = !have_one_shape(x, y))) {
            for (size_t i = value_count(x); i-- > 0;) {
                VEC_PUSH(&pending, value_item(y, i));
                VEC_PUSH(&pending, value_item(x, i));
            }
        }
    }
    VEC_FREE(&pending);
    if (is_stop(doubt.opaque))
        doubt.opaque = first_opaque(holds_opaque(a) ? a : b);
    return differ ? (Doubt){STOP, STOP} : doubt;
}

static Doubt first_doubt(SiteCall call, bool (*matters)(Value v)) {
    for (size_t i = 0; i <= call.count; i++) {
        Value v = i < call.count ? call.arguments[i] : call.callee;
        if (matters(v))
            return (Doubt){first_opaque(v), STOP};
    }
    return (Doubt){STOP, STOP};
}

static Doubt doubt_of(SiteCall call, Answer w) {
    if (value_kind(call.callee) != VALUE_SITE || !call_fits(call))
        return value_kind(call.callee) == VALUE_SITE ? (Doubt){STOP, STOP}
                                                     : first_doubt(call, is_opaque);
    switch (site_of(call.callee)) {
    case SITE_EQUAL:
    case SITE_UNEQUAL:
    case SITE_MATCH_EQUAL: return doubt_of_equality(call.arguments[0], call.arguments[1]);
    case SITE_PREPEND:
    case SITE_CONS:
    case SITE_TUPLE:
    case SITE_LIST:
    case SITE_RECORD:
    case SITE_LET:
    case SITE_CONSTRUCT:
    case SITE_RESULT:
    case SITE_GATHER: return (Doubt){STOP, STOP}; /* but for what they refuse */
    case SITE_ADD:
        return first_doubt(call, value_kind(w.value) == VALUE_STRING ? holds_opaque : is_opaque);
    case SITE_WRITE:
    case SITE_WRITE_JSON:
    case SITE_HOST_METHOD: return first_doubt(call, holds_opaque);
    default: return first_doubt(call, is_opaque);
    }
}

static Answer with_doubt(Heap *heap, Doubt doubt, Answer w) {
    if (is_stop(doubt.opaque))
        return w;
    const Object *none = NULL;
    atomic_compare_exchange_strong(&heap->guess, &none,
                                   value_pair(heap, doubt.opaque, doubt.other).object);
    if (!is_stop(w.error))
        w.error = value_bytes(heap, VALUE_STRING, 1, value_chars(w.error));
    return w;
}

Answer note_guess(Heap *heap, SiteCall call, Answer w) {
    Answer noted = with_doubt(heap, doubt_of(call, w), w);
    if (is_site(call.callee, SITE_ERROR) && !is_stop(w.error)) /* it fails whatever it is given */
        noted.error = value_string(heap, value_chars(w.error));
    return noted;
}

Answer note_refusal(Heap *heap, Value given, Answer error) {
    return with_doubt(heap, (Doubt){is_opaque(given) ? given : STOP, STOP}, error);
}

static bool is_literal(Value v) { return !is_stop(v) && value_kind(v) <= VALUE_STRING; }

void describe_unknown(Text *out, Value opaque, Value other) {
    const char *site = value_chars(value_item(opaque, 0)).bytes;
    text_format(out,
                "the result depends on what %s answers, so list its answers in a line such as: "
                "--! %s answers ",
                site, site);
    if (value_kind(other) == VALUE_BOOLEAN) {
        text_add(out, "true, false");
    } else if (is_literal(other)) {
        value_print_brief(out, other);
        text_add(out, value_kind(other) == VALUE_STRING ? ", \"something else\"" : ", null");
    } else {
        text_add(out, "1, \"two\"");
    }
}

void describe_guess(Text *out, const Heap *heap) {
    Value guess = {.object = heap->guess};
    describe_unknown(out, value_item(guess, 0), value_item(guess, 1));
}
