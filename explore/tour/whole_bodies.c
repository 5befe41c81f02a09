/* The guide for which a transaction is two moves: its begin with its body, and its end. */
#include "explore/reduce/races.h"
#include "explore/tour/body.h"

#include "explore/tour/stability.h"
#include "semantics/rules/commit.h"

enum { USED_IN_BODY = 1, CALLED_BESIDE = 2 };

static void refuse_unless(Tourist *t, bool premise) {
    if (!premise)
        tour_end(t->tour, TOUR_PREMISE_FAILED);
}

/* Its abort would only bring back the configuration in which it had not begun. */
static bool lingers(const Tourist *t, const Pending *pending) {
    return pending->kind == PENDING_END && pending->in_conflict && !t->tour->options->exact &&
           only_retries(t->tour->program, pending->at);
}

static bool conflicts_are_stable(Rules *rules, Environment environment, Path path) {
    Ids resources = participants(rules, environment, path);
    bool stable = true;
    for (size_t i = 0; i < resources.count; i++)
        stable = stable && has_stable_conflicts(rules->resources.items[resources.items[i]].maker);
    VEC_FREE(&resources);
    return stable;
}

/* Whether nothing is lost by its never ending in the middle of its body. */
static bool can_wait_for_body(const Tourist *t, Environment environment, const Pending *end) {
    Rules *rules = t->reducer.rules;
    bool exact = t->tour->options->exact;
    if (!end->body_halted || end->abort_called)
        return false;
    if (!exact && only_retries(rules->program, end->at))
        return true;
    return (conflicts_are_stable(rules, environment, end->path) && !(exact && end->in_conflict)) ||
           !can_be_cut(rules, environment, end->path);
}

/* Versions say nothing here, so a commit clashes with every body that reads what it writes. */
static void forget_versions(Rules *rules, Impact *impact) {
    Touch *touches = arena_copy(&rules->scratch, impact->items, impact->count, sizeof(Touch));
    for (size_t i = 0; i < impact->count; i++)
        touches[i].version = touches[i].writes ? 0 : ANY_VERSION;
    impact->items = touches;
}

static void survey(Guide *guide, Walk *walk, Level *level) {
    (void)walk;
    Tourist *t = (Tourist *)guide;
    Prospect *prospect = &level->prospect;
    for (Pending *p = prospect->items; p < prospect->items + prospect->count; p++) {
        p->enabled = p->enabled && !lingers(t, p);
        if (p->kind == PENDING_END)
            refuse_unless(t, can_wait_for_body(t, level->reached.to.environment, p));
    }
    survey_steps(t, level);
    for (Pending *p = prospect->items; p < prospect->items + prospect->count; p++)
        forget_versions(t->reducer.rules, &p->impact);
}

static void prepare(Guide *guide, Walk *walk, const Level *level, Pending *pending, Moves *ways) {
    (void)walk;
    if (pending->kind == PENDING_BEGIN)
        prepare_body((Tourist *)guide, level, pending, ways);
    else
        prepare_step((Tourist *)guide, level, pending, ways);
}

/* ---- The premise ---- */

static void note_use(Tourist *t, Name resource, unsigned char use) {
    atomic_uchar *uses = &t->tour->uses[t->reducer.rules->resources.items[resource].origin->id];
    if (!(*uses & use))
        *uses |= use;
    refuse_unless(t, *uses != (USED_IN_BODY | CALLED_BESIDE));
}

static void note_begin(Tourist *t, const Walk *walk, const Level *begin) {
    Impact body = level_taken(begin)->impact;
    for (size_t i = 0; i < body.count; i++)
        if (key_low(body.items[i].place) == key_low(place_at(PLACE_NODE, 0, ROOT)))
            note_use(t, key_high(body.items[i].place), USED_IN_BODY);
    for (const Level *level = walk->levels.items; level < begin; level++)
        if (calls_method(level_taken(level)) &&
            !has_level(begin->needs, (size_t)(level - walk->levels.items)))
            note_use(t, method_resource(level_taken(level)->call->site), CALLED_BESIDE);
}

/* Whether the call had to wait for the end of each transaction so far. A body that calls Abort ends
 * with its begin. */
static bool follows_every_end(const Walk *walk, const Level *call) {
    size_t running = 0;
    for (const Level *level = walk->levels.items; level < call; level++) {
        bool needed = has_level(call->needs, (size_t)(level - walk->levels.items));
        for (const Trail *t = level[1].reached.trail; t != level->reached.trail; t = t->earlier) {
            Label label = t->step.label;
            if (path_names(walk->reducer->rules, label.path).count != 1)
                continue;
            running += label.kind == LABEL_INIT;
            running -= needed && (label.kind == LABEL_COMMIT || label.kind == LABEL_ABORT);
        }
    }
    return running == 0;
}

static bool kills_transaction(const Level *level) {
    const Pending *kill = level_taken(level);
    for (const Pending *p = level->prospect.items;
         p < level->prospect.items + level->prospect.count; p++)
        if (p->kind == PENDING_END &&
            places_contain(p->around, kill->around.items[kill->around.count - 1]))
            return true;
    return false;
}

static void moved(Guide *guide, Walk *walk) {
    Tourist *t = (Tourist *)guide;
    const Level *level = walk_level(walk, 1);
    const Pending *taken = level_taken(level);
    if (taken->kind == PENDING_BEGIN)
        note_begin(t, walk, level);
    else if (calls_method(taken) && !follows_every_end(walk, level))
        note_use(t, method_resource(taken->call->site), CALLED_BESIDE);
    else if (taken->kind == PENDING_KILL && t->tour->options->exact)
        refuse_unless(t, !kills_transaction(level));
    else if (taken->kind == PENDING_END && !taken->in_conflict)
        refuse_unless(t, commit_is_unseen(t->reducer.rules, level->reached.to, taken->at));
    tell_move(t, walk);
}

static void ended(Guide *guide, Walk *walk) {
    const Prospect *prospect = &walk_level(walk, 0)->prospect;
    bool is_whole = true;
    for (size_t i = 0; i < prospect->count; i++)
        is_whole = is_whole && !lingers((Tourist *)guide, &prospect->items[i]);
    tell_end((Tourist *)guide, is_whole);
}

Guide whole_bodies_guide(void) { return (Guide){survey, prepare, moved, ended}; }
