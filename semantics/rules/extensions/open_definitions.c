#include "semantics/rules/extensions/open_definitions.h"

const Term *open_definition(Rules *rules, const Function *function, const Term *const *parameters) {
    Value *responses = ARENA_NEW(&rules->scratch, Value, function->free_variables);
    Stamp n = NO_STAMP;
    for (size_t i = 0; i < function->free_variables; i++) {
        if (parameters[i]->kind != TERM_RESPONSE)
            return term_make(
                rules->terms,
                &(Term){.kind = TERM_OPEN, .function = function, .count = function->free_variables},
                parameters);
        responses[i] = parameters[i]->value;
        n = stamp_max(rules, n, parameters[i]->stamp);
    }
    return term_response(rules->terms,
                         value_compound(rules->heap, VALUE_CLOSURE, function->id, responses,
                                        function->free_variables),
                         n);
}

const Term *into_open(Rules *rules, Openings *openings, const Term *open, Substituter *apply,
                      const Substitution *s, uint32_t depth) {
    uint32_t number = keys_intern(&openings->met, key_pair(open->id, depth));
    if (number == openings->results.count) {
        VEC_PUSH(&openings->results, NULL);
        const Term **parameters = ARENA_NEW(&rules->scratch, const Term *, open->count);
        for (size_t i = 0; i < open->count; i++)
            parameters[i] = apply(s, open->parts[i], depth);
        openings->results.items[number] = open_definition(rules, open->function, parameters);
    }
    return openings->results.items[number];
}

void openings_free(Openings *openings) {
    keys_free(&openings->met);
    VEC_FREE(&openings->results);
}
