#include "tests/semantics/steps.h"

#include "explore/reduce/normal_terms.h"
#include "semantics/rules/describe.h"

enum { MOST_CONFIGURATIONS = 20000 };

const char *steps_of(const char *text, Setup setup) {
    Budget budget = {0};
    Program *program = compile(&budget, text, setup.dialect);
    RulesEngine *engine = rules_engine_new(program, setup.rules, REDUCE_NONE);
    VEC(Configuration) queue = {0};
    Keys states = {0}, seen = {0};
    Texts lines = {0};
    Text all = {0};
    VEC_PUSH(&queue, initial_configuration(engine->rules));
    for (size_t i = 0; i < queue.count; i++) {
        Steps steps = {0};
        all_steps(engine->rules, queue.items[i], &steps);
        for (size_t j = 0; j < steps.count; j++) {
            Text line = {0};
            describe_step(&line, engine->rules, &steps.items[j]);
            text_add(&line, ": ");
            derivation_print(&line, steps.items[j].derivation);
            size_t known = lines.texts.count;
            if (texts_intern(&lines, text_chars(&line)) > known)
                text_format(&all, "%s,\n", text_string(&line));
            text_free(&line);
            uint32_t state = keys_intern(&states, forget(&engine->forgetter, steps.items[j].next));
            if (keys_add(&seen,
                         key_pair(state, sorted(&engine->reducer, steps.items[j].next.term)->id)))
                VEC_PUSH(&queue, steps.items[j].next);
        }
        VEC_FREE(&steps);
    }
    ck_assert_uint_lt(queue.count, MOST_CONFIGURATIONS);
    VEC_FREE(&queue);
    keys_free(&states);
    keys_free(&seen);
    texts_free(&lines);
    engine_free(&engine->engine);
    program_free(program);
    return keep(&all);
}

bool fires(Rule rule, const char *text, Setup setup) {
    return strstr(steps_of(text, setup), format(" %s,", rule_name(rule))) != NULL;
}
