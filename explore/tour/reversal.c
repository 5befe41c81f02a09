#include "explore/tour/reversal.h"

static void add_level(Bits to, Bits with, size_t level) {
    bits_add(to, level);
    for (size_t i = 0; i < with.count; i++)
        to.words[i] |= with.words[i];
}

/* A return within a transaction reaches what is outside only through its end. */
static void add_cause(const Walk *walk, Name k, Path path, Bits levels) {
    if (k >= walk->answers.count)
        return;
    const Rules *rules = walk->reducer->rules;
    Answered answer = walk->answers.items[k];
    WordList inner = path_names(rules, answer.path), own = path_names(rules, path);
    size_t common = 0;
    while (common < inner.count && common < own.count && inner.items[common] == own.items[common])
        common++;
    if (common < inner.count) {
        bits_add(levels, walk->ended_at.items[inner.items[common]]);
        return;
    }
    for (size_t i = 0; i < answer.levels.count; i++)
        levels.words[i] |= answer.levels.words[i];
}

/* With room for the level at this depth. */
static Bits levels_of_causes(const Walk *walk, Causes causes, Path path, size_t depth) {
    Rules *rules = walk->reducer->rules;
    Bits levels = bits_new(&rules->scratch, depth);
    WordList handles = words_get(&rules->causes, causes);
    for (size_t i = 0; i < handles.count; i++)
        add_cause(walk, handles.items[i], path, levels);
    return levels;
}

/* A name is looked up only as a cause, so only if the present execution has given it anew. */
void note_answers(Walk *walk, const Trail *trail) {
    size_t depth = walk->levels.count - 1;
    VEC(const Step *) steps = {0};
    for (; trail != walk_level(walk, 0)->reached.trail; trail = trail->earlier)
        VEC_PUSH(&steps, &trail->step);
    while (steps.count > 0) {
        const Step *step = VEC_POP(&steps);
        Label label = step->label;
        if (label.kind == LABEL_COMMIT || label.kind == LABEL_ABORT)
            *ids_at(&walk->ended_at, path_last(walk->reducer->rules, label.path)) = (uint32_t)depth;
        if (step_rule(step) != RULE_ENVPROCESS)
            continue;
        while (walk->answers.count <= label.handle)
            VEC_PUSH(&walk->answers, (Answered){0});
        Bits levels = levels_of_causes(walk, step->call->causes, label.path, depth);
        bits_add(levels, depth);
        walk->answers.items[label.handle] = (Answered){label.path, levels};
    }
    VEC_FREE(&steps);
}

/* Some of the levels that the move needs, from which the others follow. */
static Bits needed_levels(const Walk *walk, Later later) {
    const Pending *pending = later.pending;
    Bits levels = levels_of_causes(walk, pending->causes, pending->path, later.depth);
    if (pending->born > 0 && pending->kind != PENDING_HALT) /* another `stop` might have done */
        bits_add(levels, pending->born - 1);
    return levels;
}

/* The index that a move had at an earlier depth. */
static uint32_t index_at(const Walk *walk, size_t depth, uint32_t pending, size_t earlier) {
    for (; depth > earlier && pending != NO_PENDING; depth--)
        pending = walk->levels.items[depth].prospect.items[pending].earlier;
    return pending;
}

static void demand_one_of(Walk *walk, size_t depth, const Ids *moves) {
    const Level *level = &walk->levels.items[depth];
    for (size_t i = 0; i < moves->count; i++)
        if (level->prospect.items[moves->items[i]].asleep)
            return;
    forks_demand(walk->forks, walk->thread, level->fork, moves);
}

void demand_move(Walk *walk, size_t depth, uint32_t pending) {
    demand_one_of(walk, depth, &(Ids){&pending, 1, 0});
}

/* Adds the moves after `first`, and not following it, that could be made in its place. Those that
 * are `wanted` come in front. */
static void add_initials(const Walk *walk, size_t first, size_t end, Bits wanted, Ids *out) {
    for (size_t depth = first + 1; depth < end; depth++) {
        const Level *level = &walk->levels.items[depth];
        if (bits_next(level->follows, first) != SIZE_MAX)
            continue;
        VEC_PUSH(out, index_at(walk, depth, level->taken, first));
        if (has_level(wanted, depth) && out->count > 1)
            memory_reverse(out->items, out->count, sizeof *out->items);
    }
}

/* `follows` has all that the later move follows after `first`. */
static void reverse(Walk *walk, size_t first, Later later, Bits follows) {
    Ids initials = {0};
    add_initials(walk, first, later.depth, follows, &initials);
    bool is_initial = bits_next(follows, first) == SIZE_MAX;
    uint32_t own = is_initial ? index_at(walk, later.depth, later.index, first) : NO_PENDING;
    if (is_initial) {
        VEC_PUSH(&initials, own);
        VEC_REVERSE(&initials);
    }
    /* Otherwise only the first move lets it be made. */
    if (!is_initial || (own != NO_PENDING && walk->levels.items[first].prospect.items[own].enabled))
        demand_one_of(walk, first, &initials);
    VEC_FREE(&initials);
}

static void find_order(Walk *walk, Later later, bool reverses, Level *out) {
    Arena *arena = &walk->reducer->rules->scratch;
    Bits needs = bits_new(arena, later.depth), follows = bits_new(arena, later.depth);
    Bits needed = needed_levels(walk, later);
    for (size_t depth = later.depth; depth-- > 0;) {
        if (!bits_has(needed, depth) || bits_has(needs, depth))
            continue;
        add_level(needs, walk->levels.items[depth].needs, depth);
        add_level(follows, walk->levels.items[depth].follows, depth);
    }
    for (size_t depth = later.depth; depth-- > 0;) {
        const Level *level = &walk->levels.items[depth];
        if (bits_has(follows, depth) ||
            !impacts_clash(level_taken(level)->impact, later.pending->impact))
            continue;
        if (reverses)
            reverse(walk, depth, later, follows);
        add_level(follows, level->follows, depth);
    }
    out->needs = needs;
    out->follows = follows;
}

void order_move(Walk *walk, size_t depth, bool reverses) {
    Level *level = &walk->levels.items[depth];
    find_order(walk, (Later){depth, level_taken(level), level->taken}, reverses, level);
}

void reverse_races_of(Walk *walk, Later later) { find_order(walk, later, true, &(Level){0}); }
