#include "semantics/values/site.h"

#include "semantics/values/opaque.h"
#include "semantics/values/print.h"

#include <string.h>

#define OPERATOR(name, count)                                                                      \
    { name, CLASS_PURE, count, count, SITE_NAMED | SITE_SURPLUS, SITE_COUNT, NULL }
#define NAMED(name, class, least, most)                                                            \
    { name, class, least, most, SITE_NAMED, SITE_COUNT, NULL }
#define PURE(name, count) NAMED(name, CLASS_PURE, count, count)
#define MAKER(id, name, least, most, flags, awaits, type)                                          \
    [SITE_##id] = {name,                                                                           \
                   CLASS_MAKER,                                                                    \
                   least,                                                                          \
                   most,                                                                           \
                   (flags)&SITE_IMPORTED ? (flags) : SITE_NAMED | (flags),                         \
                   SITE_COUNT,                                                                     \
                   awaits},
#define METHOD(maker, id, name, count, flags, awaits)                                              \
    [SITE_##maker##_##                                                                             \
        id] = {name, CLASS_METHOD, count, count, SITE_SURPLUS | (flags), SITE_##maker, awaits},
#define FORWARD(maker, id, name, count)                                                            \
    [SITE_##maker##_##id] = {name, CLASS_FORWARD, count, count, SITE_SURPLUS, SITE_##maker, NULL},

const SiteInfo site_table[SITE_COUNT] = {
    [SITE_ADD] = OPERATOR("(+)", 2),
    [SITE_SUBTRACT] = OPERATOR("(-)", 2),
    [SITE_MULTIPLY] = OPERATOR("(*)", 2),
    [SITE_DIVIDE] = OPERATOR("(/)", 2),
    [SITE_REMAINDER] = OPERATOR("(%)", 2),
    [SITE_POWER] = OPERATOR("(**)", 2),
    [SITE_NEGATE] = OPERATOR("(0-)", 1),
    [SITE_EQUAL] = PURE("(=)", 2),
    [SITE_UNEQUAL] = PURE("(/=)", 2),
    [SITE_LESS] = OPERATOR("(<:)", 2),
    [SITE_GREATER] = OPERATOR("(:>)", 2),
    [SITE_AT_MOST] = OPERATOR("(<=)", 2),
    [SITE_AT_LEAST] = OPERATOR("(>=)", 2),
    [SITE_AND] = OPERATOR("(&&)", 2),
    [SITE_OR] = OPERATOR("(||)", 2),
    [SITE_NOT] = PURE("(~)", 1),
    [SITE_PREPEND] = PURE("(:)", 2),

    [SITE_IFT] = PURE("Ift", 1),
    [SITE_IFF] = PURE("Iff", 1),
    [SITE_TUPLE] = NAMED("Tuple", CLASS_PURE, 0, ANY_COUNT),
    [SITE_CONS] = PURE("Cons", 2),
    [SITE_NIL] = PURE("Nil", 0),
    [SITE_LIST] = NAMED("List", CLASS_PURE, 0, ANY_COUNT),
    [SITE_RECORD] = NAMED("Record", CLASS_PURE, 0, ANY_COUNT),
    [SITE_MATCH_EQUAL] = PURE("MatchEqual", 2),
    [SITE_MATCH_TUPLE] = PURE("MatchTuple", 2),
    [SITE_MATCH_CONS] = PURE("MatchCons", 1),
    [SITE_MATCH_NIL] = PURE("MatchNil", 1),
    [SITE_MATCH_RECORD] = PURE("MatchRecord", 1),
    [SITE_MATCH_FIELD] = PURE("MatchField", 2),

    [SITE_LET] = NAMED("Let", CLASS_PURE, 0, ANY_COUNT),
    [SITE_ERROR] = PURE("Error", 1),
    [SITE_ASSERT] = NAMED("Assert", CLASS_PURE, 1, 2),
    [SITE_WRITE] = PURE("Write", 1),
    [SITE_FLOOR] = PURE("Floor", 1),
    [SITE_CEIL] = PURE("Ceil", 1),

    [SITE_READ] = PURE("Read", 1),
    [SITE_READ_JSON] = PURE("ReadJSON", 1),
    [SITE_WRITE_JSON] = PURE("WriteJSON", 1),
    [SITE_RESULT] = PURE("Result'", 2),
    [SITE_TIME_ORDER] = PURE("IntegerTimeOrder", 2),
    [SITE_CHECK_ORDER] = PURE("CheckTimeOrder", 1),
    [SITE_GATHER] = PURE("Gather'", 1),

    [SITE_CONSTRUCT] = {"apply", CLASS_PURE, 0, ANY_COUNT, 0, SITE_COUNT, NULL},
    [SITE_DECONSTRUCT] = {"unapply", CLASS_PURE, 1, 1, 0, SITE_COUNT, NULL},
    [SITE_CONSTANT] = {"read", CLASS_PURE, 0, 0, 0, SITE_COUNT, NULL},
    [SITE_HOST_METHOD] = {"method", CLASS_PURE, 0, ANY_COUNT, 0, SITE_COUNT, NULL},

    [SITE_PERMITS] = {"permits", CLASS_CLOCK, 1, 1, 0, SITE_COUNT, NULL},
    [SITE_ITEMS] = {"items", CLASS_CLOCK, 1, 1, 0, SITE_COUNT, NULL},

    [SITE_ABORT] = NAMED("Abort", CLASS_ABORT, 0, 0),
    [SITE_PRINT] = NAMED("Print", CLASS_PRINT, 1, 1),
    [SITE_PRINTLN] = NAMED("Println", CLASS_PRINT, 1, 1),
    [SITE_RANDOM] = NAMED("Random", CLASS_CHANCE, 0, 1),
    [SITE_URANDOM] = NAMED("URandom", CLASS_CHANCE, 0, 0),
    [SITE_UUID] = NAMED("UUID", CLASS_CHANCE, 0, 0),
    [SITE_RWAIT] = NAMED("Rwait", CLASS_TIMER, 1, 1),
    [SITE_RTIME] = NAMED("Rtime", CLASS_CLOCK, 0, 0),
    [SITE_VCLOCK] = NAMED("Vclock", CLASS_PURE, 1, 1),
    [SITE_VAWAIT] = NAMED("Vawait", CLASS_VIRTUAL, 1, 1),
    [SITE_VTIME] = NAMED("Vtime", CLASS_VIRTUAL, 0, 0),
    [SITE_SPAWN] = NAMED("Spawn'", CLASS_SPAWN, 1, 1),
    [SITE_SPREAD] = NAMED("Spread'", CLASS_FORWARD, 2, 2),
    [SITE_GATHERED] = {"<site>", CLASS_FORWARD, 0, ANY_COUNT, 0, SITE_COUNT, NULL},
    [SITE_SPLIT] = {"split", CLASS_FORWARD, 1, 1, 0, SITE_COUNT, NULL},
    [SITE_EXTERNAL] = {"external", CLASS_EXTERNAL, 0, ANY_COUNT, 0, SITE_COUNT, NULL},

    RESOURCE_TABLE(MAKER, METHOD, FORWARD)};

Site site_named(const char *name) {
    Site site = 0;
    while (site < SITE_COUNT &&
           !((site_table[site].flags & SITE_NAMED) && strcmp(site_table[site].name, name) == 0))
        site++;
    return site;
}

Site site_method(Site maker, Chars name) {
    for (Site site = maker + 1; site < SITE_COUNT && site_table[site].maker == maker; site++)
        if (strcmp(site_table[site].name, name.bytes) == 0)
            return site;
    return SITE_COUNT;
}

Value site_value(Heap *heap, Site site) { return value_compound(heap, VALUE_SITE, site, NULL, 0); }

Value site_bound(Heap *heap, Site site, Value to) {
    return value_compound(heap, VALUE_SITE, site, &to, 1);
}

const char *public_name(const char *name) {
    static const struct {
        const char *private, *public;
    } names[] = {{"offer'", "put"},       {"accepted'", "put"},       {"drained'", "close"},
                 {"addList'", "addAll"},  {"keepList'", "removeAll"}, {"pieces'", "split"},
                 {"units'", "characters"}};
    for (size_t i = 0; i < COUNT(names); i++)
        if (strcmp(names[i].private, name) == 0)
            return names[i].public;
    return name;
}

void site_print(Text *out, Value site) {
    const SiteInfo *info = &site_table[site_of(site)];
    if (site_of(site) == SITE_EXTERNAL || site_of(site) == SITE_HOST_METHOD) {
        text_add_chars(out, value_chars(value_item(site, site_of(site) == SITE_HOST_METHOD)));
        return;
    }
    if (site_of(site) == SITE_CONSTRUCT || site_of(site) == SITE_DECONSTRUCT)
        text_format(out, "%s.", value_chars(value_item(site, 0)).bytes);
    else if (info->maker != SITE_COUNT)
        text_format(out, "%s.", site_table[info->maker].name);
    text_add(out, public_name(info->name));
}

Answer arity_error(Heap *heap, const char *name, size_t least, size_t most, size_t given) {
    if (least == most)
        return answer_error(heap, "%s takes %zu argument%s, not %zu", name, least, plural(least),
                            given);
    return answer_error(heap, "%s takes %zu or %zu arguments, not %zu", name, least, most, given);
}

Answer answer_refusal(Heap *heap, const char *name, const char *wanted, Value given) {
    Text message = {0};
    text_format(&message, "%s takes %s, not ", name, wanted);
    value_print_brief(&message, given);
    Answer error = {STOP, value_string(heap, text_chars(&message))};
    text_free(&message);
    return error;
}

Answer argument_error(Heap *heap, SiteCall call, const char *wanted, Value given) {
    Text name = {0};
    site_print(&name, call.callee);
    Answer error = answer_refusal(heap, text_string(&name), wanted, given);
    text_free(&name);
    return note_refusal(heap, given, error);
}

const char *method_awaits(Site method) {
    return site_table[method].awaits ? site_table[method].awaits
                                     : site_table[site_table[method].maker].awaits;
}
