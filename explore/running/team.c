#include "explore/running/team.h"

#include "explore/running/task.h"
#include "semantics/machine/calls.h"
#include "semantics/machine/collect.h"
#include "support/system.h"

enum {
    FEW_TASKS = 2, /* for each thread */
    MOST_TASKS = 32,
    MOST_SKIPPED = 1 << 16,
    HEAVIEST_KEPT = 1 << 14, /* of a task's machine, to be used again */
};

/* In seconds. */
#define SLICE 0.004
#define WAKING 0.00002
#define MOST_CREDIT 0.01
#define MOST_OUTLAY 0.05
#define SHORTEST_CALL 0.0000002

/* What sending a function's calls away has gained lately. While it is in debt, ever more of them
 * stay at home between those that are tried. */
typedef struct {
    double debt;   /* from 0, up to MOST_CREDIT while it is still in credit */
    double outlay; /* on sending the tasks that are away */
    size_t gap, skip;
} Account;

typedef struct {
    Task *first, *last;
} Queue;

struct Team {
    Courier courier;
    Scheduler *home;
    Bell *bell;
    bool eager;
    size_t size, busy; /* threads; tasks that are not spare */
    VEC(pthread_t) threads;
    Account *accounts; /* by function */
    VEC(Task *) by_errand, spare;
    Prospects prospects;

    pthread_mutex_t lock; /* over the rest */
    pthread_cond_t has_work;
    Queue waiting, over;
    bool leaving;
};

static void enqueue(Queue *queue, Task *task) {
    task->next = NULL;
    *(queue->first ? &queue->last->next : &queue->first) = task;
    queue->last = task;
}

static Task *dequeue(Queue *queue) {
    Task *task = queue->first;
    queue->first = task ? task->next : NULL;
    return task;
}

static void *work(void *argument) {
    Team *team = argument;
    pthread_mutex_lock(&team->lock);
    while (!team->leaving) {
        Task *task = dequeue(&team->waiting);
        if (!task) {
            pthread_cond_wait(&team->has_work, &team->lock);
            continue;
        }
        pthread_mutex_unlock(&team->lock);
        bool over = task_work(task, SLICE);
        pthread_mutex_lock(&team->lock);
        enqueue(over ? &team->over : &team->waiting, task);
        if (over)
            bell_ring(team->bell);
    }
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

static void count_busy(Team *team, size_t busy) {
    team->busy = busy;
    team->prospects.hungry = busy < FEW_TASKS * team->size;
    if (team->threads.count < MIN(busy, team->size))
        VEC_PUSH(&team->threads, start_thread(work, team));
}

static void send(Team *team, Token *token, const Function *function) {
    Machine *m = team->home->machine;
    Task *task =
        team->spare.count > 0 ? VEC_POP(&team->spare) : task_new(team->home, &team->prospects);
    double began = seconds_now();
    keep_call(m, token);
    task_begin(task, team->home, errand_begin(m, token, &team->courier), function);
    task->cost = seconds_now() - began;
    team->accounts[function->id].outlay += task->cost;
    while (team->by_errand.count <= task->errand)
        VEC_PUSH(&team->by_errand, NULL);
    team->by_errand.items[task->errand] = task;
    count_busy(team, team->busy + 1);
    pthread_mutex_lock(&team->lock);
    enqueue(&team->waiting, task);
    pthread_cond_signal(&team->has_work);
    pthread_mutex_unlock(&team->lock);
}

static bool take_function(Courier *courier, Token *token, const Function *function) {
    Team *team = OWNER(courier, Team, courier);
    Account *account = &team->accounts[function->id];
    if (account->skip > 0) {
        account->skip--;
        return false;
    }
    if (team->busy >= (account->outlay > MOST_OUTLAY ? FEW_TASKS : MOST_TASKS) * team->size ||
        !call_is_closed(team->home->machine))
        return false;
    account->skip = account->gap;
    send(team, token, function);
    return true;
}

static void dismiss(Courier *courier, uint32_t errand) {
    Team *team = OWNER(courier, Team, courier);
    Task *task = team->by_errand.items[errand];
    team->by_errand.items[errand] = NULL;
    task->dismissed = true;
    budget_stop(&task->budget, STOP_EARLY);
}

/* A task pays if it works for some times as long as it took to send and to bring home. If it had
 * much to copy, the gap is long enough to make the next try a small part of the time. */
static void settle(Team *team, const Task *task, double bringing) {
    enum { RETURN_WANTED = 4, PARTS = 20 };
    Account *account = &team->accounts[task->function->id];
    double copying = task->cost + bringing,
           debt = account->debt + RETURN_WANTED * (WAKING + copying) - task->worked;
    bool in_debt = debt > MOST_CREDIT && !team->eager;
    account->outlay -= task->cost;
    account->debt = MAX(0, MIN(debt, 2 * MOST_CREDIT));
    size_t gap = MAX(MIN(2 * account->gap + 1, MOST_SKIPPED),
                     copying > WAKING * PARTS ? (size_t)(copying * PARTS / SHORTEST_CALL) : 0);
    account->skip = account->gap = in_debt ? gap : 0;
    team->prospects.in_debt[task->function->id] = in_debt;
}

static void take_back(Team *team, Task *task) {
    Machine *m = team->home->machine;
    double began = seconds_now();
    if (!task->dismissed && budget_stopped(&task->budget)) {
        budget_stop(m->program->budget, budget_stopped(&task->budget));
        errand_end(m, task->errand, STOP, 0);
    } else if (!task->dismissed) {
        bring_home(m, task->errand, &task->abroad);
    }
    if (!task->dismissed) {
        team->by_errand.items[task->errand] = NULL;
        scheduler_return(team->home, task->born + task->rounds);
    }
    settle(team, task, seconds_now() - began);
    count_busy(team, team->busy - 1);
    if (machine_weight(task->abroad.m) > HEAVIEST_KEPT + task->scheduler.constants)
        task_free(task);
    else
        VEC_PUSH(&team->spare, task);
}

static bool deliver(Courier *courier, Scheduler *home, bool idle) {
    (void)idle;
    Team *team = OWNER(courier, Team, courier);
    pthread_mutex_lock(&team->lock);
    Queue over = team->over;
    team->over.first = NULL;
    pthread_mutex_unlock(&team->lock);
    bool any = over.first != NULL;
    for (Task *task; (task = dequeue(&over));)
        take_back(team, task);
    for (size_t i = 0; i < team->by_errand.count; i++) {
        const Task *task = team->by_errand.items[i];
        if (task)
            home->machine->errands.items[i].round = task->born + task->rounds;
    }
    return any;
}

Team *team_new(Scheduler *home, Bell *bell, size_t threads, bool eager) {
    Team *team = NEW(Team, 1);
    *team = (Team){{take_function, .dismiss = dismiss, .deliver = deliver},
                   home,
                   bell,
                   eager,
                   threads,
                   .accounts = NEW(Account, home->machine->program->functions.count),
                   .prospects.in_debt = NEW(atomic_bool, home->machine->program->functions.count),
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .has_work = PTHREAD_COND_INITIALIZER};
    add_courier(home->machine, &team->courier);
    return team;
}

void team_free(Team *team) {
    if (!team)
        return;
    pthread_mutex_lock(&team->lock);
    team->leaving = true;
    pthread_cond_broadcast(&team->has_work);
    pthread_mutex_unlock(&team->lock);
    for (size_t i = 0; i < team->threads.count; i++)
        pthread_join(team->threads.items[i], NULL);
    for (Task *task; (task = dequeue(&team->waiting)) || (task = dequeue(&team->over));)
        task_free(task);
    while (team->spare.count > 0)
        task_free(VEC_POP(&team->spare));
    VEC_FREE(&team->threads);
    VEC_FREE(&team->by_errand);
    VEC_FREE(&team->spare);
    free(team->accounts);
    free(team->prospects.in_debt);
    pthread_cond_destroy(&team->has_work);
    pthread_mutex_destroy(&team->lock);
    free(team);
}
