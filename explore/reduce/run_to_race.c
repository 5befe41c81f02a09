#include "explore/reduce/run_to_race.h"

#include "explore/reduce/normal_terms.h"
#include "explore/reduce/safe_steps.h"
#include "explore/reduce/thread_cache.h"

enum { MOST_SWEEPS = 64, MOST_GROWTH = 4096, MOST_STEPS = 2048, STEPS_IN_A_TURN = 32 };

static void take_safe(Reducer *reducer, Move *move, const Focus *at) {
    Steps steps = {0};
    steps_at(reducer->rules, move->to, at, &steps);
    const Event *call = steps.count == 0
                            ? find_event(move->to.environment, EVENT_CALL, at->term->name)
                            : NULL; /* a timer that is due */
    if (steps.count > 0)
        *move = move_after(reducer, *move, steps.items[0]);
    if (steps.count > 0 && steps.items[0].label.kind == LABEL_CALL &&
        term_call_class(at->term) != CLASS_EXTERNAL)
        call = move->to.environment;
    if (call) {
        steps.count = 0;
        steps_of_call(reducer->rules, move->to, call, &steps);
        *move = move_after(reducer, *move, steps.items[0]);
    }
    VEC_FREE(&steps);
    move->to.term = tidy(reducer, move->to.term);
}

/* ---- Step by step, with every step in the trail ---- */

/* The first safe focus after skipping some, or the last if there are not so many. */
static const Focus *find_safe(Reducer *reducer, Configuration configuration, size_t skip,
                              size_t *count) {
    const Focus *found = NULL;
    *count = 0;
    FOR_ACTIVE (at, reducer->rules, configuration.term) {
        if (is_safe(reducer, configuration, at)) {
            found = at;
            if ((*count)++ == skip)
                break;
        }
    }
    return found;
}

/* It stops early if every thread has had a turn, and nothing has come of it. */
static bool settle_stepwise(Reducer *reducer, Move *move) {
    size_t taken = 0, count = 0, turn = 0;
    Configuration round_began = {0};
    for (; taken < MOST_STEPS && !reducer_stopped(reducer); taken++) {
        bool others_turn = taken >= STEPS_IN_A_TURN && taken / STEPS_IN_A_TURN % 2 == 1;
        if (others_turn && turn == 0 && round_began.term == move->to.term &&
            round_began.environment == move->to.environment)
            break;
        round_began = others_turn && turn == 0 ? move->to : round_began;
        const Focus *at = find_safe(reducer, move->to, others_turn ? turn : 0, &count);
        if (!at)
            break;
        if (others_turn)
            turn = count > turn ? count : 0;
        take_safe(reducer, move, at);
    }
    return taken > 0;
}

/* ---- In sweeps, with local steps remembered ---- */

/* Whether a place could have a safe step that is not local. Each such step uses up its place and
 * starts no other, so draining them ends. */
static bool may_drain(const Term *term) {
    if (!has_all_values(term))
        return term_is_value(term) || term->kind == TERM_HANDLE;
    SiteClass class = term_call_class(term);
    return class != CLASS_METHOD && class != CLASS_PRINT && class != CLASS_FORWARD;
}

static bool is_inert(Reducer *reducer, const Term *term) {
    if (!facts_of(reducer, term)->surveyed) {
        bool inert = !may_drain(term);
        for (size_t i = 0; i < term_active_parts(term) && inert; i++)
            inert = is_inert(reducer, term->parts[i]);
        facts_of(reducer, term)->surveyed = true;
        facts_of(reducer, term)->inert = inert;
    }
    return facts_of(reducer, term)->inert;
}

static const Focus *find_drainable(Reducer *reducer, Configuration configuration) {
    Rules *rules = reducer->rules;
    for (const Focus *at = focus_on(rules, configuration.term); at;) {
        bool taken_in = term_is_value(at->term) && publication_boundary(at);
        if (!taken_in && may_drain(at->term) && is_safe(reducer, configuration, at))
            return at;
        at = is_inert(reducer, at->term) ? focus_skip(rules, at) : focus_next(rules, at);
    }
    return NULL;
}

static bool drain(Reducer *reducer, Move *move) {
    const Trail *before = move->trail;
    for (const Focus *at; !reducer_stopped(reducer) && (at = find_drainable(reducer, move->to));)
        take_safe(reducer, move, at);
    return move->trail != before;
}

static bool settle_in_sweeps(Reducer *reducer, Move *move) {
    const Term *landmark = move->to.term;
    size_t most_size = landmark->size + MOST_GROWTH;
    bool moved = drain(reducer, move);
    for (size_t sweep = 1; sweep <= MOST_SWEEPS && !reducer_stopped(reducer); sweep++) {
        const Term *before = move->to.term;
        move->to.term = calm(reducer, before);
        if (facts_of(reducer, before)->quiet)
            break;
        moved = true;
        drain(reducer, move);
        if (move->to.term == landmark || move->to.term->size > most_size)
            break;
        if ((sweep & (sweep - 1)) == 0) /* Brent's way to notice a loop */
            landmark = move->to.term;
    }
    return moved;
}

bool settle(Reducer *reducer, Move *move) {
    move->to.term = tidy(reducer, move->to.term);
    return reducer->keeping == KEEP_STATE ? settle_in_sweeps(reducer, move)
                                          : settle_stepwise(reducer, move);
}
