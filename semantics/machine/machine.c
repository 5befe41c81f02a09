#include "semantics/machine/machine.h"

#include "semantics/machine/regions.h"

static Machine *empty_machine(Program *program, RuleOptions options, Dag *dag, Rules *names) {
    Machine *m = NEW(Machine, 1);
    *m = (Machine){.program = program,
                   .heap = &program->heap,
                   .dag = dag,
                   .options = options,
                   .names = names,
                   .original = m,
                   .tokens.size = sizeof(Token),
                   .regions.size = sizeof(Region),
                   .contexts.size = sizeof(Context),
                   .frames.size = sizeof(Frame),
                   .waiters.size = sizeof(Waiter),
                   .definitions.size = sizeof(Definition),
                   .nodes.size = sizeof(Transaction)};
    machine_clear(m);
    return m;
}

Machine *machine_new(Program *program, const Term *goal, RuleOptions options) {
    return empty_machine(program, options, dag_compile(program, goal), rules_new(program, options));
}

Machine *machine_twin(Machine *original) {
    Machine *m =
        empty_machine(original->program, original->options, original->dag, original->names);
    m->original = original;
    return m;
}

Machine *machine_apart(Program *twin, Dag *dag, RuleOptions options) {
    return empty_machine(twin, options, dag, rules_new(twin, options));
}

void machine_each_pool(Machine *m, void (*action)(Pool *pool)) {
    Pool *pools[] = {&m->tokens,  &m->regions,     &m->contexts, &m->frames,
                     &m->waiters, &m->definitions, &m->nodes};
    for (size_t i = 0; i < COUNT(pools); i++)
        action(pools[i]);
}

void machine_clear(Machine *m) {
    machine_each_pool(m, pool_reset);
    for (size_t i = 0; i < m->resources.count; i++)
        m->resources.items[i].alive = false;
    m->ready.count = m->yielded.count = m->racing.count = m->timers.count = 0;
    m->transactions.count = m->shown.count = m->first_free.count = 0;
    m->errands.count = m->dismissed.count = m->spare_errands.count = m->working = m->hosted = 0;
    m->alarm = m->kept = STOP;
    m->wants_home = false;
    m->now = small(0);
    m->outside = pool_take(&m->nodes);
    *m->outside = (Transaction){.holders = 1};
    m->root = region_new(m, NULL, NULL, m->outside);
}

void machine_start(Machine *m) {
    Token *first = token_new(m, &(Token){.transaction = m->outside}, m->root);
    VEC_PUSH(&m->ready, first);
    token_fork(m, first, m->dag->goal);
}

void machine_free(Machine *m) {
    machine_each_pool(m, pool_free);
    for (size_t i = 0; i < m->resources.count; i++) {
        VEC_FREE(&m->resources.items[i].entries);
        VEC_FREE(&m->resources.items[i].boundaries);
    }
    VEC_FREE(&m->resources);
    VEC_FREE(&m->transactions);
    VEC_FREE(&m->first_free);
    VEC_FREE(&m->ready);
    VEC_FREE(&m->yielded);
    VEC_FREE(&m->racing);
    VEC_FREE(&m->timers);
    VEC_FREE(&m->shown);
    VEC_FREE(&m->slots);
    VEC_FREE(&m->values);
    VEC_FREE(&m->errands);
    VEC_FREE(&m->dismissed);
    VEC_FREE(&m->spare_errands);
    if (m->original == m)
        rules_free(m->names);
    if (m->original == m && !m->program->is_twin)
        dag_free(m->dag);
    free(m);
}
