#include "explore/running/task.h"

#include "semantics/machine/collect.h"
#include "semantics/machine/regions.h"

enum {
    YOUNG_ROUNDS = 4,
    MOST_SPLIT_TOKENS = 256, /* bringing more home costs more than it is likely to gain */
    CALLS_BETWEEN_LOOKS = 256,
};

static bool park(Courier *sentry, Token *token, const Function *function) {
    Task *task = OWNER(sentry, Task, sentry);
    Machine *m = task->abroad.m;
    if (function->remote && m->has_slaves && task->rounds > 0) {
        wait_for_home(m, token);
        return true;
    }
    if (!task->probing || (function != task->function && task->prospects->in_debt[function->id]) ||
        !call_is_closed(m))
        return false;
    token->state = TOKEN_PENDING;
    VEC_PUSH(&task->parked, token);
    *(function == task->function ? &task->parked_itself : &task->parked_other) = true;
    return true;
}

Task *task_new(const Scheduler *home, const Prospects *prospects) {
    const Machine *m = home->machine;
    Task *task = NEW(Task, 1);
    task->budget.parent = m->program->budget;
    task->prospects = prospects;
    task->sentry.take_function = park;
    task->abroad.m =
        machine_apart(program_twin(m->program, home->constants, &task->budget), m->dag, m->options);
    task->abroad.m->confined = true;
    task->abroad.m->has_slaves = m->has_slaves;
    add_courier(task->abroad.m, &task->sentry);
    return task;
}

void task_begin(Task *task, Scheduler *home, uint32_t errand, const Function *function) {
    Machine *m = task->abroad.m;
    machine_clear(m);
    abroad_free(&task->abroad);
    task->abroad = abroad_side(m);
    task->budget.stop = STOP_NONE;
    uint64_t seed = home->shuffles ? random_next(&home->random) : 0;
    task->scheduler = scheduler_new(m, home->shuffles ? &seed : NULL, false);
    task->function = function;
    task->errand = errand;
    task->born = home->machine->errands.items[errand].round = scheduler_departure(home);
    task->rounds = 0;
    task->worked = 0;
    task->probing = task->dismissed = false;
    send_abroad(home->machine, errand, &task->abroad);
}

/* Two calls at once are worth two tasks if threads lack work. So they are, in any case, if a
 * function starts another and calls itself at once, as `map` does. */
static bool should_split(const Task *task) {
    bool pays = task->parked_other || !task->prospects->in_debt[task->function->id];
    return task->parked.count > 1 && pays &&
           (task->prospects->hungry || (task->parked_itself && task->parked_other));
}

static bool should_probe(const Task *task, size_t rounds) {
    return task->abroad.m->ready.count < MOST_SPLIT_TOKENS &&
           (rounds < YOUNG_ROUNDS ||
            atomic_load_explicit(&task->prospects->hungry, memory_order_relaxed));
}

/* Returns whether the task goes on. The calls that one round parks are made in the next. */
static bool take_round(Task *task) {
    Machine *m = task->abroad.m;
    Round round = scheduler_round(&task->scheduler);
    bool parked = task->parked.count > 0, splits = parked && should_split(task);
    for (size_t i = 0; i < task->parked.count; i++)
        if (task->parked.items[i]->state == TOKEN_PENDING)
            token_wake(m, task->parked.items[i]);
    task->parked.count = 0;
    task->parked_itself = task->parked_other = false;
    size_t rounds = atomic_load_explicit(&task->rounds, memory_order_relaxed) + !parked;
    atomic_store_explicit(&task->rounds, rounds, memory_order_relaxed);
    task->probing = !parked && should_probe(task, rounds);
    return (parked || round == ROUND_MOVED) && !splits && !m->wants_home && m->shown.count == 0 &&
           !budget_stopped(&task->budget);
}

bool task_work(Task *task, double seconds) {
    const Machine *m = task->abroad.m;
    double began = seconds_now(), now = began;
    bool goes_on = true;
    while (goes_on && now - began < seconds) {
        for (size_t calls = m->calls; goes_on && m->calls - calls < CALLS_BETWEEN_LOOKS;)
            goes_on = take_round(task);
        now = seconds_now();
    }
    task->worked += now - began;
    return !goes_on;
}

void task_free(Task *task) {
    Program *twin = task->abroad.m->program;
    machine_free(task->abroad.m);
    program_free(twin);
    abroad_free(&task->abroad);
    VEC_FREE(&task->parked);
    free(task);
}
