
#include "explore/tour/reversal.h"

static bool is_over(const Walk *walk) {
    return walk->forks->over || reducer_stopped(walk->reducer);
}

static Level *push_level(Walk *walk, Move reached) {
    VEC_PUSH(&walk->levels, (Level){.reached = reached,
                                    .prospect = list_pendings(walk->reducer->rules, walk->names,
                                                              reached.to, walk->scope)});
    Level *level = walk_level(walk, 0);
    walk->guide->survey(walk->guide, walk, level);
    return level;
}

static void keep_so_far(const Walk *walk, Level *level) {
    level->mark = arena_mark(&walk->reducer->rules->scratch);
}

static void prepare(Walk *walk, Level *level, Pending *pending) {
    if (pending->prepared)
        return;
    Moves ways = {0};
    walk->guide->prepare(walk->guide, walk, level, pending, &ways);
    pending->prepared = true;
    pending->way_count = ways.count;
    ARENA_ADOPT(&walk->reducer->rules->scratch, pending->ways, &ways);
    keep_so_far(walk, level);
}

/* A move sleeps from where it has a branch before this one, until one that clashes is made. */
static void carry_over(Level *now, const Level *before, const Ids *order, uint32_t depth) {
    match_pendings(&now->prospect, &before->prospect, before->taken);
    for (Pending *p = now->prospect.items; p < now->prospect.items + now->prospect.count; p++) {
        const Pending *old = p->earlier != NO_PENDING ? &before->prospect.items[p->earlier] : NULL;
        p->born = old ? old->born : depth;
        p->asleep = old && (old->asleep || ids_contain(order, p->earlier)) &&
                    !impacts_clash(old->impact, level_taken(before)->impact);
        p->impact = p->asleep ? old->impact : p->impact;
    }
}

/* The last move of `order` is the one to make. False if the walk is over. */
static bool make_move(Walk *walk, const Ids *order, uint32_t way, bool reverses) {
    size_t depth = walk->levels.count - 1;
    Level *level = walk_level(walk, 0);
    if (!walk->keeps_scratch)
        arena_rewind(&walk->reducer->rules->scratch, level->mark);
    for (size_t i = 0; i < order->count; i++)
        prepare(walk, level, &level->prospect.items[order->items[i]]);
    level->taken = VEC_LAST(order);
    level->way = way;
    if (is_over(walk) || way >= level_taken(level)->way_count)
        return false;
    Move next = level_taken(level)->ways[way];
    order_move(walk, depth, reverses);
    note_answers(walk, next.trail);
    level = push_level(walk, next);
    carry_over(level, level - 1, order, (uint32_t)depth + 1);
    keep_so_far(walk, level);
    return !is_over(walk);
}

void walk_retake(Walk *walk, uint32_t pending, uint32_t way) {
    make_move(walk, &(Ids){&pending, 1, 0}, way, false);
}

/* What the last move took away, or left blocked, is never made, so no later race would show it.
 * That includes an abort whose conflict has ended. */
static void demand_the_unmade(Walk *walk) {
    size_t depth = walk->levels.count - 1;
    const Level *now = walk_level(walk, 0), *before = now - 1;
    bool *stays = ARENA_NEW(&walk->reducer->rules->scratch, bool, before->prospect.count);
    for (uint32_t i = 0; i < now->prospect.count; i++) {
        const Pending *p = &now->prospect.items[i];
        if (p->enabled && p->earlier != NO_PENDING)
            stays[p->earlier] = p->in_conflict || !before->prospect.items[p->earlier].in_conflict;
        if (!p->enabled && (p->kind != PENDING_END || p->body_halted))
            reverse_races_of(walk, (Later){depth, p, i});
    }
    bool was_to_wake = false; /* any other move might have led to its waking */
    for (uint32_t i = 0; i < before->prospect.count; i++)
        was_to_wake = was_to_wake || (before->prospect.items[i].asleep && !stays[i]);
    for (uint32_t i = 0; i < before->prospect.count; i++)
        if (before->prospect.items[i].enabled && (was_to_wake || !stays[i]))
            demand_move(walk, depth - 1, i);
}

static Prospect prospect_after(const Walk *walk, const Trail *trail) {
    return list_pendings(walk->reducer->rules, walk->names, trail->step.next, walk->scope);
}

/* In a recursion, one that has the step's origin may only lie around the one that it ends. */
static bool outlives_step(const Walk *walk, const Trail *trail, const Pruning *pruning,
                          Prospect around[2]) {
    if (!trail->earlier)
        return false;
    if (!around[0].prunings) {
        around[0] = prospect_after(walk, trail->earlier);
        around[1] = prospect_after(walk, trail);
    }
    size_t count = prunings_at(&around[0], pruning->place);
    return count > 0 && count == prunings_at(&around[1], pruning->place);
}

static void reverse_quiet_kill(Walk *walk, const Trail *t) {
    size_t depth = walk->levels.count - 1, met = 0;
    const Prospect *now = &walk_level(walk, 0)->prospect, *before = &walk_level(walk, 1)->prospect;
    Prospect around[2] = {0};
    for (size_t i = 0; i < before->pruning_count; i++)
        met += before->prunings[i].prune->origin == t->step.origin;
    for (const Pruning *p = before->prunings; p < before->prunings + before->pruning_count; p++) {
        if (p->prune->origin != t->step.origin || !pruning_has_changed(before, now, p) ||
            (met > 1 && outlives_step(walk, t, p, around)))
            continue;
        Touch kill = writing(p->place);
        Pending pending = {.path = p->path,
                           .causes = t->step.pruned_after,
                           .born = (uint32_t)depth,
                           .impact = {&kill, 1, false}};
        reverse_races_of(walk, (Later){depth, &pending, NO_PENDING});
    }
}

/* A pruning that ended by a safe step had nothing left to kill. Earlier it might have had. */
static void reverse_quiet_kills(Walk *walk) {
    for (const Trail *t = walk_level(walk, 0)->reached.trail;
         t != walk_level(walk, 1)->reached.trail; t = t->earlier)
        if (!is_stop(t->step.pruned_by))
            reverse_quiet_kill(walk, t);
}

/* It stays with the thread that it is on, which leaves fewer moves asleep for nothing. */
static void go_on(Walk *walk) {
    const Prospect *prospect = &walk_level(walk, 0)->prospect;
    uint32_t best = NO_PENDING;
    bool ended = true;
    for (uint32_t i = 0; i < prospect->count; i++) {
        const Pending *p = &prospect->items[i];
        ended = ended && !p->enabled;
        if (p->enabled && !p->asleep &&
            (best == NO_PENDING || p->born > prospect->items[best].born))
            best = i;
    }
    if (best != NO_PENDING)
        demand_move(walk, walk->levels.count - 1, best);
    else if (ended)
        walk->guide->ended(walk->guide, walk);
}

void walk_begin(Walk *walk, Move start, Fork *root) {
    Level *level = push_level(walk, start);
    keep_so_far(walk, level);
    level->fork = root ? root : fork_new(walk->forks, (Branch){0});
    if (root)
        fork_hold(walk->forks, root);
    else if (!is_over(walk))
        go_on(walk);
}

static void pop_level(Walk *walk) { fork_release(walk->forks, VEC_POP(&walk->levels).fork); }

static bool take_branch(Walk *walk, Branch branch, bool reverses) {
    Ids order = {0};
    forks_order(walk->forks, branch, &order);
    bool made = make_move(walk, &order, branch.way, reverses);
    VEC_FREE(&order);
    return made;
}

/* Back to where the ways part, and then down the forks that other walks have made. */
static bool go_to(Walk *walk, Fork *fork) {
    VEC(Fork *) down = {0};
    for (; fork->depth >= walk->levels.count || walk->levels.items[fork->depth].fork != fork;
         fork = fork->from.fork)
        VEC_PUSH(&down, fork);
    while (walk->levels.count > fork->depth + 1)
        pop_level(walk);
    while (down.count > 0 && take_branch(walk, VEC_LAST(&down)->from, false))
        fork_hold(walk->forks, walk_level(walk, 0)->fork = VEC_POP(&down));
    bool arrived = down.count == 0;
    VEC_FREE(&down);
    return arrived;
}

void walk_take(Walk *walk, Branch branch) {
    if (!go_to(walk, branch.fork) || !take_branch(walk, branch, true))
        return;
    Level *level = walk_level(walk, 0);
    level->fork = fork_new(walk->forks, branch);
    if (branch.way == 0)
        forks_add_ways(walk->forks, walk->thread, branch, level_taken(level - 1)->way_count);
    demand_the_unmade(walk);
    reverse_quiet_kills(walk);
    walk->guide->moved(walk->guide, walk);
    go_on(walk);
}

void walk_free(Walk *walk) {
    while (walk->levels.count > 0)
        pop_level(walk);
    VEC_FREE(&walk->levels);
    VEC_FREE(&walk->answers);
    VEC_FREE(&walk->ended_at);
}
