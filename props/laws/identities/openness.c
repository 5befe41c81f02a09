#include "props/laws/identities/openness.h"

typedef VEC(Argument) ArgumentList;

static void find_open(const Term *term, uint32_t depth, ArgumentList *out) {
    for (size_t i = 0; i < term->count && term->free > depth; i++) {
        if (is_hole(term) && term->parts[i]->free > depth)
            VEC_PUSH(out, (Argument){term->parts[CALLEE]->value, i});
        find_open(term->parts[i], depth + term_binds(term, i), out);
    }
}

Arguments open_arguments(Schemas *schemas, const Term *term) {
    ArgumentList list = {0};
    find_open(term, 0, &list);
    Arguments arguments = {.count = list.count};
    ARENA_ADOPT(&schemas->rules->scratch, arguments.items, &list);
    return arguments;
}

static bool is_among(Arguments arguments, const Term *hole, size_t place) {
    for (size_t i = 0; i < arguments.count; i++)
        if (same(arguments.items[i].callee, hole->parts[CALLEE]->value) &&
            arguments.items[i].place == place)
            return true;
    return false;
}

const Term *without_arguments(Schemas *schemas, const Term *term, Arguments unused) {
    const Term *result = term;
    for (size_t i = 0; i < term->count && unused.count > 0; i++)
        result = term_with_part(schemas->rules->terms, result, i,
                                is_hole(term) && is_among(unused, term, i)
                                    ? schema_value(schemas, STOP)
                                    : without_arguments(schemas, term->parts[i], unused));
    return result;
}
