/* Depth first: a pair is assumed while its challenges are answered. If one has no answer, the pair
 * fails, and takes with it every pair that was accepted meanwhile. */
#include "props/laws/identities/bisimulation.h"

#include "semantics/rules/substitution.h"

enum { MOST_WORK = 1500000, MOST_TRIED = 8, MOST_NESTED = 2000 };

typedef enum { PAIR_UNSEEN, PAIR_ASSUMED, PAIR_FAILED } PairStatus;

typedef struct {
    Schemas *schemas;
    Closeness closeness;
    Rewriter rewriters[2];
    Bisimulation *pairs;
    Keys numbers;
    Ids statuses; /* by number */
    uint32_t spare;
    AnswerEffort effort;
    size_t nested, depth_left;
    size_t heaviest; /* a pair that outgrows the law this far is not coming back to it */
} Search;

/* Whether pairs that are not yet assumed may be taken on. */
typedef enum { KNOWN_PAIRS, NEW_PAIRS } Reach;

static bool related(Search *s, const Term *left, const Term *right, Reach reach);

static bool exhausted(const Search *s) {
    return s->effort.work > MOST_WORK || budget_stopped(s->schemas->rules->program->budget);
}

static uint32_t *status_of(Search *s, const Term *const pair[2]) {
    return ids_at(&s->statuses, keys_intern(&s->numbers, key_pair(pair[0]->id, pair[1]->id)));
}

/* The two sides after the challenge and the run, in the light of what the case assumes. */
static void outcome(Search *s, const Challenge *challenge, const MoveRun *run,
                    const Term *pair[2]) {
    pair[challenge->side] = challenge->move.next;
    pair[!challenge->side] = run->move.next;
    /* The strong lemmas are what shows that a publication can be set beside the rest. */
    bool unfold = s->closeness != MATCH_STRONG;
    for (size_t side = LEFT; side <= RIGHT; side++) {
        s->effort.work += schema_weight(s->schemas, pair[side]);
        if (schema_weight(s->schemas, pair[side]) <= HEAVIEST_SCHEMA)
            pair[side] =
                rewriter_apply(&s->rewriters[side], apply_assumption(s->schemas, pair[side],
                                                                     &challenge->assumed, unfold));
    }
}

static const MoveRun *choose_among(Search *s, const Challenge *challenge, const MoveRuns *runs,
                                   Reach reach) {
    const MoveRun *chosen = NULL;
    Keys tried = {0};
    for (size_t i = 0; i < runs->count && !chosen && !exhausted(s); i++) {
        const Term *pair[2];
        outcome(s, challenge, runs->items[i], pair);
        if (keys_add(&tried, key_pair(pair[LEFT]->id, pair[RIGHT]->id)) &&
            (reach == KNOWN_PAIRS || tried.keys.count <= MOST_TRIED) &&
            related(s, pair[LEFT], pair[RIGHT], reach))
            chosen = runs->items[i];
    }
    keys_free(&tried);
    return chosen;
}

static const MoveRun *choose(Search *s, const Challenge *challenge, const MoveRuns *runs) {
    if (challenge->place == 0)
        return runs->items[0];
    const MoveRun *run = choose_among(s, challenge, runs, KNOWN_PAIRS);
    return run ? run : choose_among(s, challenge, runs, NEW_PAIRS);
}

/* Every challenge gets its candidates first, since most false pairs have one with none. */
static bool answer_all(Search *s, const Term *const pair[2], const Challenges *challenges,
                       Reply *replies) {
    MoveRuns *runs = NEW(MoveRuns, challenges->count + 1);
    bool answered = true;
    for (size_t i = 0; i < challenges->count && answered; i++) {
        const Challenge *c = &challenges->items[i];
        find_answers(s->schemas, pair[!c->side], c, s->closeness, &s->effort, &runs[i]);
        answered = runs[i].count > 0 && !exhausted(s);
    }
    for (size_t i = 0; i < challenges->count && answered; i++) {
        replies[i] = (Reply){challenges->items[i], choose(s, &challenges->items[i], &runs[i])};
        answered = replies[i].run != NULL;
    }
    for (size_t i = 0; i < challenges->count; i++)
        VEC_FREE(&runs[i]);
    free(runs);
    return answered;
}

static bool take_on(Search *s, const Term *const pair[2]) {
    size_t index = s->pairs->count;
    ArenaMark mark = arena_mark(&s->schemas->rules->scratch);
    Challenges challenges = {0};
    bool holds = find_challenges(s->schemas, pair[LEFT], LEFT, &challenges) &&
                 find_challenges(s->schemas, pair[RIGHT], RIGHT, &challenges);
    Reply *replies = ARENA_NEW(&s->schemas->rules->scratch, Reply, challenges.count);
    VEC_PUSH(s->pairs, (SchemaPair){{pair[LEFT], pair[RIGHT]}, replies, challenges.count});
    *status_of(s, pair) = PAIR_ASSUMED;
    s->depth_left--;
    holds = holds && answer_all(s, pair, &challenges, replies);
    s->depth_left++;
    while (!holds && s->pairs->count > index)
        *status_of(s, VEC_POP(s->pairs).sides) = PAIR_UNSEEN;
    if (!holds) {
        *status_of(s, pair) = PAIR_FAILED;
        arena_rewind(&s->schemas->rules->scratch, mark);
    }
    VEC_FREE(&challenges);
    return holds;
}

static bool as_pair(Search *s, const Term *left, const Term *right, Reach reach) {
    const Term *pair[] = {left, right};
    schema_renumber(s->schemas, pair);
    if (*status_of(s, pair) != PAIR_UNSEEN || reach == KNOWN_PAIRS)
        return *status_of(s, pair) == PAIR_ASSUMED;
    s->effort.cut = s->effort.cut || s->depth_left == 0;
    return s->depth_left > 0 && take_on(s, pair);
}

static bool cancel_common(TermList *left, TermList *right) {
    size_t before = left->count;
    for (size_t i = left->count; i-- > 0;) {
        size_t j = 0;
        while (j < right->count && right->items[j] != left->items[i])
            j++;
        if (j < right->count) {
            left->items[i] = VEC_LAST(left), left->count--;
            right->items[j] = VEC_LAST(right), right->count--;
        }
    }
    return left->count < before;
}

/* Settles on the first two branches that are related, and goes on with the rest. */
static bool pair_off(Search *s, const TermList *left, const TermList *right, Reach reach) {
    for (size_t i = 0; i < left->count; i++)
        for (size_t j = 0; j < right->count; j++)
            if (related(s, left->items[i], right->items[j], reach))
                return related(s, schema_join_others(s->schemas, left, i),
                               schema_join_others(s->schemas, right, j), reach);
    return false;
}

static bool by_branches(Search *s, const Term *left, const Term *right, Reach reach) {
    TermList a = {0}, b = {0};
    schema_branches(left, &a);
    schema_branches(right, &b);
    bool holds = cancel_common(&a, &b)
                     ? related(s, schema_join(s->schemas, &a), schema_join(s->schemas, &b), reach)
                     : a.count + b.count > 2 && pair_off(s, &a, &b, reach);
    VEC_FREE(&a);
    VEC_FREE(&b);
    return holds;
}

/* A transaction's body is compared only once it is closed. */
static bool by_transaction(Search *s, const Term *left, const Term *right, Reach reach) {
    bool holds =
        left->name == right->name && (left->parts[BODY] == right->parts[BODY] ||
                                      (takes_equals(left, BODY) && takes_equals(right, BODY)));
    for (size_t i = 0; i < left->count && holds; i++)
        holds = related(s, left->parts[i], right->parts[i], reach);
    return holds;
}

/* The left part of a pruning runs while its variable is still open, so it must be the same. */
static bool by_parts(Search *s, const Term *left, const Term *right, Reach reach) {
    Rules *rules = s->schemas->rules;
    if (left->kind == right->kind && (left->kind == TERM_ATOMIC || left->kind == TERM_TRANS))
        return by_transaction(s, left, right, reach);
    if (left->kind != right->kind ||
        (left->kind != TERM_SEQ && left->kind != TERM_OTHERWISE && left->kind != TERM_PRUNE))
        return false;
    const Term *a = left->parts[RIGHT], *b = right->parts[RIGHT];
    if (left->kind == TERM_PRUNE)
        return left->parts[LEFT] == right->parts[LEFT] && related(s, a, b, reach);
    if (left->kind == TERM_SEQ) {
        const Term *v = schema_value(s->schemas, unknown_value(rules->heap, s->spare++));
        a = substitute(rules, a, &v, 1);
        b = substitute(rules, b, &v, 1);
    }
    return related(s, left->parts[LEFT], right->parts[LEFT], reach) && related(s, a, b, reach);
}

static bool by_generalising(Search *s, const Term *left, const Term *right, bool gathers,
                            Reach reach) {
    const Term *pair[] = {left, right};
    s->effort.work += left->depth * schema_weight(s->schemas, left) / 4;
    schema_generalise(s->schemas, pair, gathers, &s->spare);
    return pair[LEFT] != left && as_pair(s, pair[LEFT], pair[RIGHT], reach);
}

static bool by_context(Search *s, const Term *left, const Term *right, Reach reach) {
    return s->rewriters[LEFT].lemmas->par_is_multiset &&
           (by_branches(s, left, right, reach) || by_parts(s, left, right, reach) ||
            by_generalising(s, left, right, true, reach) ||
            by_generalising(s, left, right, false, reach));
}

static bool related(Search *s, const Term *left, const Term *right, Reach reach) {
    left = rewriter_apply(&s->rewriters[LEFT], left);
    right = rewriter_apply(&s->rewriters[RIGHT], right);
    if (left == right)
        return true;
    uint32_t weight = schema_weight(s->schemas, left) + schema_weight(s->schemas, right);
    s->effort.work += weight;
    if (weight > s->heaviest || s->nested > MOST_NESTED || exhausted(s))
        return false;
    s->nested++;
    bool holds = as_pair(s, left, right, KNOWN_PAIRS) || by_context(s, left, right, reach) ||
                 (reach == NEW_PAIRS && as_pair(s, left, right, reach));
    s->nested--;
    return holds;
}

/* Widens the search until its limits are no longer what stops it. */
static bool deepen(Search *s, const Term *const sides[2], bool as_written) {
    static const struct {
        size_t depth, runs;
    } rounds[] = {{2, 8}, {4, 12}, {8, 24}, {16, 48}, {200, 48}, {200, 400}};
    s->effort.cut = true;
    s->effort.work = 0;
    for (size_t i = 0; i < COUNT(rounds) && s->effort.cut && !exhausted(s); i++) {
        s->effort.cut = false;
        s->depth_left = rounds[i].depth;
        s->effort.most_runs = rounds[i].runs;
        s->pairs->count = 0;
        VEC_FREE(&s->statuses);
        if (as_written ? as_pair(s, sides[LEFT], sides[RIGHT], NEW_PAIRS)
                       : related(s, sides[LEFT], sides[RIGHT], NEW_PAIRS))
            return true;
    }
    return false;
}

bool find_bisimulation(Schemas *schemas, const Lemmas *lemmas, Closeness closeness,
                       const Term *const sides[2], Bisimulation *out) {
    Search s = {.schemas = schemas, .closeness = closeness, .pairs = out, .spare = FIRST_SPARE};
    /* Taking steps off the right of an expansion would hide that it has more than the left. */
    s.rewriters[LEFT] = (Rewriter){schemas, lemmas, .loosest = MIN(closeness, MATCH_EXPANSION)};
    s.rewriters[RIGHT] = (Rewriter){
        schemas, lemmas, .loosest = closeness == MATCH_WEAK ? MATCH_EXPANSION : MATCH_STRONG};
    size_t weight = schema_weight(schemas, sides[LEFT]) + schema_weight(schemas, sides[RIGHT]);
    s.heaviest = MIN(8 * weight + 200, HEAVIEST_SCHEMA);
    bool found = (weight <= HEAVIEST_SCHEMA && deepen(&s, sides, true)) || deepen(&s, sides, false);
    rewriter_free(&s.rewriters[LEFT]);
    rewriter_free(&s.rewriters[RIGHT]);
    keys_free(&s.numbers);
    VEC_FREE(&s.statuses);
    return found;
}
