/* Z3's models of the resources, held to the engine's; and the merge laws on broken merges. */
#include "explore/counts.h"
#include "props/laws/merges/merge_laws.h"
#include "semantics/values/sequence.h"
#include "support/random.h"
#include "tests/harness.h"

enum { GUARD, REF, CELL, CHANNEL, SEMAPHORE };

typedef struct {
    MergeModel model;
    Heap heap;
    Text claims;
    int64_t position;
    size_t count;
} Comparison;

static const Site takers[] = {SITE_GUARD_CLAIM, SITE_REF_READ, SITE_CELL_READ, SITE_CHANNEL_GET,
                              SITE_SEMAPHORE_ACQUIRE};
static const Site givers[] = {SITE_GUARD_CLAIM, SITE_REF_WRITE, SITE_CELL_WRITE, SITE_CHANNEL_PUT,
                              SITE_SEMAPHORE_RELEASE};

static const char *modelled(const Comparison *c, State q) {
    if (q.maker == SITE_GUARD)
        return format("(state 0 %d 0)", q.claimed);
    Value item = q.contents;
    if (q.maker == SITE_CHANNEL)
        item = c->position >= (int64_t)q.gets && c->position < (int64_t)q.puts
                   ? sequence_get(q.items, c->position - q.gets)
                   : STOP;
    return format("(state %lu %lu %ld)", q.gets, q.puts, is_stop(item) ? 0 : small_of(item));
}

static void claim(Comparison *c, const char *formula) {
    text_format(&c->claims, " %s", formula);
    c->count++;
}

static State first_state(Comparison *c, int64_t argument) {
    Value v = small(argument);
    size_t count = c->model.maker == SITE_SEMAPHORE || (c->model.maker == SITE_REF && argument > 0);
    State q =
        resource_create(&c->heap, (SiteCall){site_value(&c->heap, c->model.maker), &v, count}).next;
    claim(c, format("(initial %s)", modelled(c, q)));
    return q;
}

/* Takes if `value` is 0, and otherwise gives it. */
static Effect operate(Comparison *c, int resource, State q, int64_t value) {
    Value v = small(value),
          site = site_bound(&c->heap, (value ? givers : takers)[resource], SIGNAL);
    return resource_operate(&(Operation){&c->heap, {site, &v, value != 0}, q});
}

static State checked_operation(Comparison *c, int resource, State q, int64_t value) {
    Effect effect = operate(c, resource, q, value);
    const char *result = effect.kind == EFFECT_WRITES
                             ? format("(becomes %s)", modelled(c, effect.next))
                         : effect.kind == EFFECT_READS ? "pass"
                                                       : "fail";
    claim(c, value ? format("(= (give %s %ld) %s)", modelled(c, q), value, result)
                   : format("(= (take %s) %s)", modelled(c, q), result));
    claim(c, format("(= (rank %s) %lu)", modelled(c, q), state_rank(q)));
    return effect.kind == EFFECT_WRITES ? effect.next : q;
}

static void check_merge(Comparison *c, State s, State p, State q) {
    Merge m = state_merge(&c->heap, s, p, q);
    claim(c, format("(= (merge %s %s %s) %s)", modelled(c, s), modelled(c, p), modelled(c, q),
                    m.kind == MERGE_STATE  ? format("(becomes %s)", modelled(c, m.state))
                    : m.kind == MERGE_PASS ? "pass"
                                           : "fail"));
}

static SolverAnswer deny_claims(Comparison *c, Solver *solver) {
    Text query = {0};
    merge_model_define(&query, &c->model);
    text_format(&query, "(assert (= position %ld)) (assert (not (and %s)))", c->position,
                keep(&c->claims));
    return solver_check(solver, "q", keep(&query));
}

typedef VEC(State) States;

/* Every state within `depth` operations. Each side gives a value of its own. */
static States reach(Comparison *c, int resource, State from, int depth, int64_t value) {
    States all = {0};
    VEC_PUSH(&all, from);
    for (size_t start = 0, end = 1; depth-- > 0; start = end, end = all.count)
        for (size_t i = 2 * start; i < 2 * end; i++) {
            State q = all.items[i / 2];
            q = checked_operation(c, resource, q, i % 2 ? value + (int64_t)q.puts : 0);
            bool seen = false;
            for (size_t j = 0; j < all.count; j++)
                seen = seen || state_equal(all.items[j], q);
            if (!seen) {
                claim(c, format("(reachable %s %s)", modelled(c, from), modelled(c, q)));
                VEC_PUSH(&all, q);
            }
        }
    return all;
}

static void claim_small_states(Comparison *c, int resource) {
    for (int64_t argument = 0; argument <= (resource == REF || resource == SEMAPHORE); argument++) {
        States branches = reach(c, resource, first_state(c, argument), 3, 10);
        for (size_t b = 0; b < branches.count; b++) {
            States parents = reach(c, resource, branches.items[b], 2, 20),
                   children = reach(c, resource, branches.items[b], 2, 30);
            for (size_t i = 0; i < parents.count * children.count; i++)
                check_merge(c, branches.items[b], parents.items[i % parents.count],
                            children.items[i / parents.count]);
            VEC_FREE(&parents);
            VEC_FREE(&children);
        }
        VEC_FREE(&branches);
    }
}

TEST_TIMES(the_model_is_the_engine_on_every_small_state, MERGE_MODEL_COUNT) {
    Budget budget = {0};
    Solver *solver = solver_new(&budget, (SolverOptions){0});
    Comparison c = {merge_model(row), .heap.budget = &budget};
    for (; c.position < (row == CHANNEL ? 5 : 1); c.position++) {
        claim_small_states(&c, row);
        ck_assert_int_eq(deny_claims(&c, solver), SOLVER_UNSAT);
    }
    ck_assert_uint_gt(c.count, 20);
    heap_free(&c.heap);
    solver_free(solver);
}

/* A run that may only take, only give, do both or do nothing. */
static State wander(Comparison *c, int resource, State q, Random *random, size_t kinds) {
    for (size_t n = random_below(random, 150); n > 0; n--) {
        size_t kind = 1 + !random_one_in(random, 3);
        Effect effect =
            operate(c, resource, q, kind == 2 ? 1 + (int64_t)random_below(random, 1000) : 0);
        q = (kinds & kind) && effect.kind == EFFECT_WRITES ? effect.next : q;
    }
    return q;
}

TEST_TIMES(the_model_is_the_engine_on_random_large_states, MERGE_MODEL_COUNT) {
    Budget budget = {0};
    Solver *solver = solver_new(&budget, (SolverOptions){0});
    Random random = {row};
    Comparison c = {merge_model(row), .heap.budget = &budget};
    for (size_t query = 0; query < 8; query++) {
        uint64_t base = row == GUARD || row == CELL ? 0 : random_next(&random) >> 8;
        c.position = (int64_t)(base + random_below(&random, 120));
        for (size_t n = 0; n < 32; n++) {
            State s = wander(&c, row, first_state(&c, 1), &random, n < 4 ? 0 : 3);
            s = state_lowered(s, -base);
            State p = wander(&c, row, s, &random, n % 4),
                  q = wander(&c, row, s, &random, n / 4 % 4);
            claim(&c, format("(reachable %s %s)", modelled(&c, s), modelled(&c, p)));
            check_merge(&c, s, p, q);
            checked_operation(&c, row, p, n % 2 == 1);
        }
        ck_assert_int_eq(deny_claims(&c, solver), SOLVER_UNSAT);
    }
    heap_free(&c.heap);
    solver_free(solver);
}

static const char *replaced(const char *text, const char *from, const char *to) {
    const char *at = strstr(text, from);
    ck_assert_msg(at, "%s", from);
    return format("%.*s%s%s", (int)(at - text), text, to, at + strlen(from));
}

/* The laws that are not proved, and the last of their counterexamples. */
static const char *unproved(MergeModel model, SolverOptions options) {
    Budget budget = {0};
    Solver *solver = solver_new(&budget, options);
    Text out = {0};
    for (size_t i = 0; i < merge_law_count(); i++) {
        LawFinding finding = judge_merge_law(solver, &budget, &model, i);
        if (finding.verdict != LAW_PROVED)
            text_format(&out, "%s %s", finding.name,
                        finding.failed ? "failed" : law_verdict_name(finding.verdict));
        for (size_t j = 0; j < finding.witness.count; j++)
            text_format(&out, " %s", finding.witness.bindings[j].text);
        text_add(&out, finding.verdict != LAW_PROVED ? "\n" : "");
        finding_free(&finding);
    }
    solver_free(solver);
    return keep(&out);
}

static Merge always_passes(Heap *heap, State s, State p, State c) {
    (void)heap, (void)s, (void)p, (void)c;
    return MERGE_PASSES;
}

TEST_TIMES(a_merge_that_always_passes_is_refuted, MERGE_MODEL_COUNT) {
    MergeModel model = merge_model(row);
    const char **text = row == REF || row == CELL ? &model.shared : &model.model;
    *text = replaced(*text, "(define-fun merge (",
                     "(define-fun merge ((s State) (p State) (c State)) Result pass)"
                     "(define-fun unused (");
    assert_contains(unproved(model, (SolverOptions){0}), "-legal-state failed");
    model.merge = always_passes;
    const char *verdicts = unproved(model, (SolverOptions){0});
    assert_contains(verdicts, "-legal-state refuted");
    assert_contains(verdicts, "-conservation refuted");
    assert_contains(verdicts, "-prose-agrees refuted");
    assert_lacks(verdicts, "-identity");
    assert_lacks(verdicts, "failed");
}

static Merge keeps_what_was_got(Heap *heap, State s, State p, State c) {
    Merge m = state_merge(heap, s, p, c);
    if (m.kind == MERGE_STATE)
        m.state = p.puts > s.puts ? p : c;
    return m;
}

TEST(a_channel_that_doubles_an_item_is_refuted_and_differs_from_the_engine) {
    MergeModel model = merge_model(CHANNEL);
    model.model =
        replaced(model.model, "(gets getter) (puts putter)", "(gets putter) (puts putter)");
    model.merge = keeps_what_was_got;
    assert_contains(unproved(model, (SolverOptions){0}), "channel-conservation refuted CHANNEL([");

    Budget budget = {0};
    Solver *solver = solver_new(&budget, (SolverOptions){0});
    Comparison c = {model, .heap.budget = &budget};
    claim_small_states(&c, CHANNEL);
    ck_assert_int_eq(deny_claims(&c, solver), SOLVER_SAT);
    heap_free(&c.heap);
    solver_free(solver);
}

static const struct {
    int resource;
    const char *from, *to, *law;
} faults[] = {
    {SEMAPHORE, "(no-fewer s q)", "(same-counts s q)", "semaphore-reachable"},
    {SEMAPHORE, "(same-counts p s) ", "", "semaphore-identity"},
    {CHANNEL, "(put-and-got c p)", "fail", "channel-symmetry"},
    {CHANNEL, "(channel (item putter)", "(channel (item getter)", "channel-conservation"},
    {SEMAPHORE, "(acquires c)) (acquires s))", "(acquires c)) (releases c))", "siblings-commute"},
    {SEMAPHORE, "(becomes (both s p c))", "(becomes p)", "semaphore-descent"},
    {CHANNEL, "(channel (item putter)", "(channel (+ 1 (item putter))", "channel-no-new-values"},
};

TEST_TABLE(each_law_can_fail, faults) {
    MergeModel model = merge_model(faults[row].resource);
    assert_lacks(unproved(model, (SolverOptions){0}), faults[row].law);
    model.model = replaced(model.model, faults[row].from, faults[row].to);
    assert_contains(unproved(model, (SolverOptions){0}), faults[row].law);
}

TEST(a_solver_that_gives_up_decides_no_merge_law) {
    const char *verdicts = unproved(merge_model(SEMAPHORE), (SolverOptions){.effort = 1});
    assert_contains(verdicts, "semaphore-conservation unknown");
    assert_contains(verdicts, "semaphore-stable-conflict unknown");
    assert_lacks(verdicts, "refuted");
}
