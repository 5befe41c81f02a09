/* Random laws: the prover and the engine must never disagree. The right side is the left with a few
 * tempting changes, some sound and some not, so that many laws are true and many nearly so. */
#include "props/laws/identities/prover.h"
#include "props/laws/identities/refuter.h"
#include "props/laws/texts.h"
#include "tests/harness.h"

#include <stdio.h>

typedef struct Expression {
    const char *text; /* a leaf, or a format with its two parts */
    const struct Expression *left, *right;
} Expression;

typedef struct {
    Arena arena;
    Random random;
    bool functions, transactions;
} Maker;

static const char *const leaves[] = {"f", "g",      "h",   "f", "g", "stop", "stop",
                                     "1", "signal", "M()", "x", "y", "M(x)", "x()"};
static const char *const forms[] = {
    "(%s | %s)", "(%s | %s)", "(%s ; %s)", "(%s ; %s)", "(%s >> %s)", "(%s >x> %s)", "(%s >y> %s)",
    "(%s << %s)", "(%s <x< %s)", "(%s <y< %s)",
    /* These only now and then */
    "(def d() = %s # d() | %s)", "(def d(x) = %s # d(%s))", "(def x() = %s # %s)", "M(%s, %s)",
    "(if %s then %s else stop)", "(%s >(x, y)> %s)"};
enum { PLAIN_FORMS = 10 };

static const Expression *make(Maker *m, const char *text, const Expression *left,
                              const Expression *right) {
    return arena_copy(&m->arena, &(Expression){text, left, right}, 1, sizeof(Expression));
}

static const char *any_form(Maker *m) {
    if (m->transactions && random_one_in(&m->random, 3))
        return random_one_in(&m->random, 6) ? "(%s ++ %s)" : "(atomic (%s) (%s))";
    return forms[random_below(&m->random, m->functions ? COUNT(forms) : PLAIN_FORMS)];
}

static const Expression *any(Maker *m, size_t depth) {
    if (depth == 0 || random_one_in(&m->random, 4))
        return make(m, leaves[random_below(&m->random, COUNT(leaves))], NULL, NULL);
    const Expression *left = any(m, depth - 1);
    const Expression *right = any(m, depth - 1);
    return make(m, any_form(m), left, right);
}

static const Expression *change_top(Maker *m, const Expression *e) {
    const Expression *l = e->left, *r = e->right, *leaf = any(m, 0);
    const char *form = any_form(m);
    size_t choice = random_below(&m->random, l ? 11 : 2);
    if (choice == 2)
        return make(m, e->text, r, l);
    if (choice == 3)
        return make(m, form, l, r);
    if (choice == 4 || choice == 5)
        return choice == 4 ? l : r;
    if (choice == 6 && l->left)
        return make(m, l->text, l->left, make(m, e->text, l->right, r));
    if (choice == 7 && r->left)
        return make(m, r->text, make(m, e->text, l, r->left), r->right);
    if (choice == 8 && l->left)
        return make(m, l->text, make(m, e->text, l->left, r), l->right);
    if (choice == 9 && l->left)
        return make(m, l->text, make(m, e->text, l->left, r), make(m, e->text, l->right, r));
    if (choice == 10 && r->left)
        return make(m, r->text, make(m, e->text, l, r->left), make(m, e->text, l, r->right));
    return choice % 2 ? make(m, form, e, leaf) : make(m, form, leaf, e);
}

static const Expression *change(Maker *m, const Expression *e) {
    if (!e->left || !random_one_in(&m->random, 3))
        return change_top(m, e);
    return random_one_in(&m->random, 2) ? make(m, e->text, change(m, e->left), e->right)
                                        : make(m, e->text, e->left, change(m, e->right));
}

static const char *spell(const Expression *e) {
    return e->left ? format(e->text, spell(e->left), spell(e->right)) : e->text;
}

/* Side conditions are drawn after reading, when it is known which would mean something. */
static const char *add_random_law(LawFile *file, uint64_t seed) {
    Maker m = {.random = {seed}, .functions = seed % 4 == 0, .transactions = seed % 5 < 2};
    const Expression *left = any(&m, 2 + seed % 3 / 2), *right = change(&m, left);
    if (random_one_in(&m.random, 4))
        right = change(&m, right);
    const char *text = format("%s == %s", spell(left), spell(right)), *word = " where";
    ck_assert_msg(law_file_read_text(file, "law", chars_of(text), true), "%s", text);
    Law *law = &VEC_LAST(&file->laws);
    for (size_t i = 0; i < law->placeholders.count; i++) {
        LawNames *variables = &law->placeholders.items[i].variables;
        for (size_t j = variables->count; j-- > 0;)
            if (random_one_in(&m.random, 2)) {
                text = format("%s%s %s notin %s", text, word, variables->items[j],
                              law->placeholders.items[i].name);
                word = ",";
                variables->items[j] = VEC_LAST(variables), variables->count--;
            }
    }
    arena_free(&m.arena);
    return text;
}

TEST(no_proved_random_law_has_a_counterexample) {
    Budget budget = {0};
    Solver *solver = solver_new(&budget, (SolverOptions){0});
    Prover *prover = prover_new(&budget, solver, law_texts()->lemmas);
    size_t laws = setting("LAWS", 300), first = setting("FIRST_LAW", 0),
           effort = setting("EFFORT", 1);
    size_t proved = 0, refuted = 0;
    for (size_t seed = first; seed < first + laws; seed++) {
        LawFile *file = law_file_new(&budget);
        const char *text = add_random_law(file, seed);
        Proof proof = prover_prove(prover, file, &file->laws.items[0]);
        ck_assert_msg(proof.status <= PROOF_NOT_FOUND, "%s: %s", text, proof.message);
        LawFinding finding = {0};
        Refuter refuter = refuter_new(file, &file->laws.items[0], &finding, seed, 300 * effort);
        bool differs = refute_in_order(&refuter, 30 * effort, 2000 * effort) ||
                       refute_at_random(&refuter, 30 * effort, 4000 * effort);
        ck_assert_msg(!differs || proof.status != PROOF_CHECKED, "%s is proved, but %s", text,
                      finding.witness.behaviour);
        if (!differs && proof.status != PROOF_CHECKED && setting("SHOW_OPEN", 0))
            (void)fprintf(stderr, "%s\n", text);
        proved += proof.status == PROOF_CHECKED;
        refuted += differs;
        refuter_free(&refuter);
        finding_free(&finding);
        law_file_free(file);
    }
    ck_assert_uint_ge(proved, laws / 8);
    ck_assert_uint_ge(refuted, laws / 8);
    ck_assert_uint_ge(proved + refuted, laws * 9 / 10);
    if (setting("SHOW_OPEN", 0))
        (void)fprintf(stderr, "%zu proved, %zu refuted, of %zu\n", proved, refuted, laws);
    prover_free(prover);
    solver_free(solver);
}
