/* 8.1.5: relevance by content, held to its definition. */
#include "tests/harness.h"

#include "explore/executions/execution.h"
#include "props/claims/relevance.h"
#include "support/random.h"

static Execution *random_execution(Program *program, Random *random) {
    Execution *execution = execution_new(program, (RuleOptions){0});
    Steps steps = {0};
    for (execution_choices(execution, &steps); steps.count > 0;
         execution_choices(execution, &steps)) {
        VEC_PUSH(&execution->steps, steps.items[random_below(random, steps.count)]);
        steps.count = 0;
    }
    VEC_FREE(&steps);
    return execution;
}

static const char *const programs[] = {
    "Guard() >g> (g() | atomic (g()) (0) | g())",
    "Ref() >r> (r := 1 | atomic (r := 2 >> r := 3) (0) >> r? | r?)",
    "Cell() >c> (c := 1 | atomic (c := 2) (0) | c?)",
    "Channel() >c> (c.put(1) >> c.get() | atomic (c.put(2) >> c.put(3) >> c.get()) (0))",
    "Semaphore(1) >s> (s.acquire() >> s.release() | atomic (s.release() >> s.acquire()) (0))",
};

TEST_TABLE(a_direct_cause_is_relevant, programs) {
    Budget budget = {0};
    Program *program = compile(&budget, programs[row], DIALECT_ORA);
    size_t pairs = 0;
    for (uint64_t seed = 0; seed < 20; seed++) {
        Execution *execution = random_execution(program, &(Random){.seed = seed});
        History h = history_of(execution->rules, execution_end(execution).environment);
        for (size_t y = 0; y < h.count; y++) {
            FOR_BITS (x, h.external[y]) {
                ck_assert_msg(relevant_by_content(&h, h.events[x], h.events[y]),
                              "seed %zu: event %zu (kind %d) causes %zu (kind %d)", (size_t)seed, x,
                              h.events[x]->kind, y, h.events[y]->kind);
                pairs++;
            }
        }
        execution_free(execution);
    }
    ck_assert_uint_gt(pairs, 100);
    program_free(program);
}

TEST(a_state_is_relevant_only_to_what_its_content_could_cause) {
    Budget budget = {0};
    Program *program =
        compile(&budget, "Ref(0) >r> r.write >w> w(1) >> w(2) >> r.read()", DIALECT_ORA);
    Execution *execution = random_execution(program, &(Random){0});
    Environment environment = execution_end(execution).environment;
    History h = history_of(execution->rules, environment);
    const Event *holding[3] = {0}, *read = environment;
    FOR_EVENTS (e, environment)
        if (e->kind == EVENT_STATE)
            holding[small_of(e->state.contents)] = e;
    ck_assert(relevant_by_content(&h, holding[2], read));
    ck_assert(!relevant_by_content(&h, holding[1], read));
    ck_assert(!relevant_by_content(&h, holding[0], holding[2]));
    ck_assert(!relevant_by_content(&h, holding[2], holding[1]));
    ck_assert(!relevant_by_content(&h, holding[1]->call, holding[2]));
    ck_assert(!relevant_by_content(&h, read->call, holding[2]));
    execution_free(execution);
    program_free(program);
}
