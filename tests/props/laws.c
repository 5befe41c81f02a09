/* Identities: how they are read, and the verdicts that they get. */
#include "props/laws/identities/identities.h"
#include "props/laws/identities/sides.h"
#include "props/laws/identities/statement.h"
#include "props/laws/texts.h"
#include "support/random.h"
#include "tests/harness.h"

typedef struct {
    Budget budget;
    Solver *solver;
    Prover *prover;
    LawFile *file;
} Bench;

static Bench *bench_with(const char *lemmas, SolverOptions options) {
    Bench *b = NEW(Bench, 1);
    b->solver = solver_new(&b->budget, options);
    b->prover = prover_new(&b->budget, b->solver, lemmas);
    b->file = law_file_new(&b->budget);
    return b;
}

static Bench *bench(void) { return bench_with(law_texts()->lemmas, (SolverOptions){0}); }

static void bench_free(Bench *b) {
    law_file_free(b->file);
    prover_free(b->prover);
    solver_free(b->solver);
    free(b);
}

static const Law *law_of(Bench *b, const char *text) {
    ck_assert_msg(law_file_read_text(b->file, "law", chars_of(text), true), "%s", text);
    return &VEC_LAST(&b->file->laws);
}

/* "verdict: bindings: behaviour or reason" */
static const char *judged(Bench *b, const char *text) {
    LawFinding finding = judge_identity(b->prover, b->file, law_of(b, text), 0);
    Text out = {0};
    text_add(&out, finding.failed ? "failed" : law_verdict_name(finding.verdict));
    for (size_t i = 0; i < finding.witness.count; i++)
        text_format(&out, "%s%s = %s", i > 0 ? ", " : ": ", finding.witness.bindings[i].name,
                    finding.witness.bindings[i].text);
    if (finding.reason || finding.witness.behaviour)
        text_format(&out, ": %s", finding.reason ? finding.reason : finding.witness.behaviour);
    finding_free(&finding);
    return keep(&out);
}

static ProofStatus proof_of(Bench *b, const char *text) {
    return prover_prove(b->prover, b->file, law_of(b, text)).status;
}

static const char *const true_laws[] = {
    "(f | stop) >x> g == f >x> g",
    "(stop ; f) | g == g | f",
    "(signal | f) ; g == signal | f",
    "(val x = 1 # f) == 1 >x> f",
    "f >x> (x ; g) == f",
    "f >x> (y <y< x) == f",
    "f << (g >> signal) == f << g",
    "x <x< (f >> signal) == (x <x< f) >> signal",
    "x <x< (f >y> (y | y)) == x <x< f",
    "x <x< (1 | 1) == 1",
    "(f >> 1 ; 1) == (f ; signal) >> 1",
    "(f <x< g) <x< h == (f <x< g) | (stop << h) where x notin g",
    "((f >z> h) <x< g) <y< k == ((f >z> h) <y< k) <x< g where y notin g, x notin k",
    "M(x) <x< N() == N() >x> M(x)",
    "M(f) == M(x) <x< f",
    "M(stop) == stop",
    "f >x> (x.a | x()) == f >y> (y() | y.a)",
    "f >(a, b)> (a | b) == f >(a, b)> (b | a)",
    "if b then f else g == if b then f | stop else stop ; g",
    "(def d(x) = f # d(1)) == 1 >x> f where d notin f",
    "g >x> (def d() = f # d()) == g >x> f where d notin f",
    "(def a() = M() >> a() # a()) == (def b() = M() >> M() >> b() # b())",
    "(def a() = f >> a() # a()) == f >> (def a() = f >> a() # a()) where a notin f",
    "(def a(0) = 1 def a(n) if (n) = b() def b() = 2 # b() :: Integer) == 2",
    "(def a() = 1 def b() = f # b()) == (def a() = 1 # f) where b notin f",
    "lambda(x) = x == lambda(y) = y",
};

TEST(true_laws_are_proved) {
    Bench *b = bench();
    for (size_t i = 0; i < COUNT(true_laws); i++)
        ck_assert_msg(strcmp(judged(b, true_laws[i]), "proved") == 0, "%s", true_laws[i]);
    bench_free(b);
}

static const struct {
    const char *law, *witness;
} false_laws[] = {
    {"signal >> f == signal >> g", "f = 1, g = stop: only the left side can do !1"},
    {"f >> g == g >> f", "f = F(), g = stop: only the left side can do F_k1()"},
    {"f | (g ; h) == (f | g) ; h", "only the left side can do !5"},
    {"f <x< (g | h) == (f <x< g) | (f <x< h)", "can do !1, then halt"},
    {"f <x< stop == f", "f = x: only the left side can halt"},
    {"f ; f == f", "F_k1(), then k1?stop, then F_k2()"},
    {"N() >> (stop << (M() | 1)) == N() >> M() >> stop", "N_k1(), then k1?\"a\", then halt"},
    {"x >> N() <x< (M() | 1) == x >> N() <x< (M() >> stop ; 1)", "left side can do N_k1()"},
    {"(def d() = f # d()) <x< M() == (def d() = f | stop >> x # d()) <x< M() where d notin f",
     "only the left side"},
    {"M() == N()", "M_k1()"},
    {"stop == (def d() = d() # d())", "only the left side can halt"},
    {"M() >x> M() >y> x == M() >x> M() >y> y", "k2?\"b\""},
    {"M() >x> x(stop) == M() >> stop", "k1?<function>"},
    {"M() >> (x <x< (1 | 2)) == (M() >> x) <x< (1 | 2)",
     "only the right side can do M_k1() to reach a state that cannot do"},
    {"(M() >> x) <x< (1 | 2) == (y >> M() >> y) <y< (1 | 2)", "!2) and (can do"},
    {"(def d() = 1 | d() # d()) == 1", "can do !1, then !1"},
    {"(def d() = f # d()) == f", "f = d: only the left side can do !<function>"},
    {"(def d() = f # d()) <x< g == f <x< g where d notin f", "f = 1 | x"},
    {"(M(f, stop) ; h) <y< g == ((stop << f) ; h) <y< g", "f = y"},
    {"lambda(x) = x == lambda(x) = 1", "followed by >c> c(101), only the left side can do !101"},
    {"if true then f else g == f", "Ift_k1(true)"},
    {"a >> b >> c >> d >> e >> f >> g == a >> b >> c >> d >> e >> g >> f", "e = 9, f = F()"},
    {"atomic (M()) (1) == atomic (N()) (1)", "init t1, then M_k1() in t1"},
    {"atomic (1) (2) == atomic (1) (3)", "init t1, then abort t1, then !2"},
    {"atomic (1) (2) == atomic (3) (2)", "init t1, then commit t1, then !1"},
};

/* The search for a counterexample comes first, and would hide a false proof. */
TEST(false_laws_are_refuted_and_have_no_proof) {
    Bench *b = bench();
    for (size_t i = 0; i < COUNT(false_laws); i++) {
        const char *verdict = judged(b, false_laws[i].law);
        assert_contains(verdict, "refuted: ");
        assert_contains(verdict, false_laws[i].witness);
        ck_assert_msg(proof_of(b, false_laws[i].law) == PROOF_NOT_FOUND, "%s", false_laws[i].law);
    }
    bench_free(b);
}

TEST(every_side_condition_of_the_built_in_laws_is_needed) {
    Bench *b = bench();
    size_t dropped = 0;
    ck_assert(law_file_read_text(b->file, "laws", chars_of(law_texts()->identities), false));
    for (size_t i = 0, count = b->file->laws.count; i < count; i++) {
        const char *law = b->file->laws.items[i].statement, *where = strstr(law, " where ");
        if (!where)
            continue;
        const char *comma = strchr(where, ',');
        const char *weaker[] = {format("%.*s", (int)((comma ? comma : where) - law), law),
                                comma ? format("%.*s where%s", (int)(where - law), law, comma + 1)
                                      : NULL};
        for (size_t j = 0; j < 2 && weaker[j]; j++, dropped++) {
            assert_contains(judged(b, weaker[j]), "refuted");
            ck_assert_int_eq(proof_of(b, weaker[j]), PROOF_NOT_FOUND);
        }
    }
    ck_assert_uint_ge(dropped, 10);
    bench_free(b);
}

static const struct {
    const char *law;
    bool is_true;
} transactional[] = {
    {"atomic f g == atomic f g", true},
    {"atomic (f | g) h == atomic (g | f) h", true},
    {"(atomic f g) | stop == atomic f g", true},
    {"f ++ g ++ h == h ++ f ++ g", true},
    {"atomic (f | stop) == atomic f", true},
    {"atomic (atomic (signal >> f) g) (h ; stop) == atomic (atomic f g) h", true},
    {"atomic (f | g) h <x< k == atomic (g | f) h <x< k", true},
    {"atomic (stop >> f) h <x< k == atomic stop h <x< k where x notin f", true},
    /* A body waits for its variables, even for those that it could do without. */
    {"atomic (stop >> f) h <x< k == atomic stop h <x< k", false},
    {"atomic (stop >> x) h <x< k == atomic stop h <x< k", false},
    {"atomic (def d() = stop >> f # 1) g <x< h == atomic 1 g <x< h", false},
    {"(f ; atomic (f) (1)) <x< M() == (f ; atomic (stop) (1)) <x< M()", false},
    {"atomic (def d() = f # 1) g <x< M() == atomic (stop >> x | 1) g <x< M()", false},
    {"atomic (M() >y> f) g | stop >x> f == atomic (M() >y> (f <y< stop)) g | stop >x> f", false},
    {"atomic f g == atomic f h", false},
    {"atomic f g >x> h == atomic (f >x> h) (g >x> h)", false},
    {"atomic (f | atomic g stop) stop == atomic (g | atomic f stop) stop", false},
    {"atomic (f >> stop) stop | g == atomic (g >> stop) stop | f", false},
};

TEST_TABLE(a_law_about_transactions_is_proved_if_it_is_true, transactional) {
    Bench *b = bench();
    const char *law = transactional[row].law;
    ck_assert_int_eq(proof_of(b, law),
                     transactional[row].is_true ? PROOF_CHECKED : PROOF_NOT_FOUND);
    assert_contains(judged(b, law), transactional[row].is_true ? "proved" : "refuted");
    bench_free(b);
}

TEST(a_true_law_with_no_proof_is_bounded) {
    Bench *b = bench();
    b->budget.max_states = 30;
    const char *verdict = judged(b, "lambda() = f | g == lambda() = g | f");
    assert_contains(verdict, "bounded: no proof was found, and no counterexample in");
    assert_contains(verdict, "of up to 30 states");
    bench_free(b);
}

TEST(a_virtual_clock_is_not_taken_to_block) {
    Bench *b = bench();
    assert_contains(judged(b, "Vtime() >> 1 == Vtime() >> 2"), "bounded");
    assert_contains(judged(b, "Vtime() >> stop == stop"), "bounded");
    assert_contains(judged(b, "Vclock(IntegerTimeOrder) >> 1 == 2"), "refuted");
    assert_contains(judged(b, "Vawait(1) | stop == Vawait(1)"), "proved");
    bench_free(b);
}

TEST(a_search_that_is_cut_short_refutes_nothing) {
    Bench *b = bench();
    b->budget.max_states = 6;
    const char *law = "M() >> M() >> M() >> 1 == M() >> M() >> M() >> 2";
    assert_contains(judged(b, law), "bounded");
    b->budget.max_states = 0;
    assert_contains(judged(b, law), "refuted");
    bench_free(b);
}

TEST(a_solver_that_gives_up_proves_nothing) {
    Bench *b = bench_with(law_texts()->lemmas, (SolverOptions){.effort = 1});
    assert_contains(judged(b, "f | g == g | f"), "unknown: Z3");
    assert_contains(judged(b, "f | f == f"), "refuted");
    bench_free(b);
}

TEST(a_stopped_budget_gives_unknown) {
    Bench *b = bench();
    budget_stop(&b->budget, STOP_TIMEOUT);
    assert_contains(judged(b, "f | f == f"), "unknown");
    ck_assert_int_eq(solver_check(b->solver, "q", "(assert false)"), SOLVER_GAVE_UP);
    bench_free(b);
}

TEST(a_malformed_query_is_a_failure) {
    Bench *b = bench();
    ck_assert_int_eq(solver_check(b->solver, "q", "(assert false) (assert oops)"), SOLVER_FAILED);
    assert_contains(solver_message(b->solver), "oops");
    ck_assert_int_eq(solver_check(b->solver, "q", "(assert true)"), SOLVER_SAT);
    bench_free(b);
}

static const char *const bad_lemmas[] = {
    "law bad: f() | f() == f()",
    "law bad: f() == signal >> f()", /* true, but it adds an internal step */
};

TEST_TABLE(a_lemma_must_be_true_and_add_no_step, bad_lemmas) {
    Bench *b = bench_with(format("%s%s", law_texts()->lemmas, bad_lemmas[row]), (SolverOptions){0});
    ck_assert_str_eq(judged(b, "f == f"), "failed: the lemma bad has no proof");
    bench_free(b);
}

/* The lemma `f ; stop == f` is bent into `f ; g == f`. The law is one that the simplest instances
 * do not refute, so it reaches the prover. */
TEST(the_engine_catches_a_false_proof) {
    Bench *b = bench();
    ck_assert_int_eq(proof_of(b, "f == f"), PROOF_CHECKED);
    Lemma *lemma = &b->prover->lemmas.list.items[0];
    while (lemma->from->kind != TERM_OTHERWISE || !term_is_stop(lemma->from->parts[RIGHT]))
        lemma++;
    const Term *any =
        term_call(&b->prover->patterns, NULL,
                  (const Term *[]){term_response(
                      &b->prover->patterns, unknown_value(&b->file->program->heap, 1), NO_STAMP)},
                  1);
    lemma->from = term_with_part(&b->prover->patterns, lemma->from, RIGHT, any);
    const char *verdict = judged(b, "a >> b >> c >> (stop << d ; e) == a >> b >> c >> (stop << d)"
                                    " | (stop >> p >> q >> r)");
    assert_contains(verdict, "failed: ");
    assert_contains(verdict, "the engine refutes a law that was proved");
    bench_free(b);
}

static SolverAnswer check(Bench *b, Schemas *schemas, const Bisimulation *pairs) {
    Text query = {0};
    text_add(&query, law_texts()->rules);
    state_bisimulation(schemas, &query, pairs);
    return solver_check(b->solver, "q", keep(&query));
}

TEST(z3_rejects_a_bisimulation_that_lacks_any_reply_or_has_a_wrong_side) {
    Bench *b = bench();
    Sides sides = sides_open(b->file, law_of(b, "f ; (g ; h) == (f ; g) ; h"), NULL);
    Schemas schemas = {sides.rules};
    Bisimulation pairs = {0};
    ck_assert(find_bisimulation(&schemas, &(Lemmas){0}, MATCH_WEAK, sides.terms, &pairs));
    ck_assert_int_eq(check(b, &schemas, &pairs), SOLVER_UNSAT);
    SchemaPair *pair = &pairs.items[0];
    Reply *replies = (Reply *)pair->replies;
    ck_assert_uint_eq(pair->count, 6);
    for (size_t i = 0; i < pair->count; i++) {
        Reply kept = replies[i];
        replies[i] = replies[(i + 1) % pair->count];
        ck_assert_int_eq(check(b, &schemas, &pairs), SOLVER_SAT);
        replies[i] = kept;
    }
    pair->sides[RIGHT] = pair->sides[RIGHT]->parts[LEFT];
    ck_assert_int_eq(check(b, &schemas, &pairs), SOLVER_SAT);
    VEC_FREE(&pairs);
    schemas_free(&schemas);
    sides_close(&sides);
    bench_free(b);
}

static const struct {
    const char *text, *message;
} bad_files[] = {
    {"", "1:1: error: there is no law here"},
    {"f == f", "1:1: error: expected 'law NAME:'"},
    {"law", "expected the law's name"},
    {"not law: f == f", "1:8: error: expected the law's name"},
    {"law a f == f", "1:7: error: expected ':' after"},
    {"law a: f", "1:9: error: expected '=='"},
    {"law a: f = g", "expected '=='"},
    {"law a: == f", "1:8: error: expected an expression"},
    {"law a: f ==\nlaw b: f == f", "1:12: error: expected an expression"},
    {"law a: f | == f", "1:11: error: expected an expression"},
    {"law a: f g == f", "1:10: error: expected an operator"},
    {"law a: f == f == f", "1:15: error: expected 'where' or the end"},
    {"law a: f == f !", "1:15: error: the character !"},
    {"law a: f == f where", "expected a variable"},
    {"law a: f <x< g == f where x in f", "expected 'notin'"},
    {"law a: f <x< g == f where x notin", "expected the name of an expression"},
    {"law a: f <x< g == f where x notin f y", "expected ','"},
    {"law a: f <x< g == f where y notin f", "1:27: error: this law binds no variable 'y'"},
    {"law a: f <x< g == f where x notin h", "1:35: error: 'h' stands for no expression"},
    {"law a: M() <x< g == g where x notin M", "'M' stands for no expression"},
    {"law a: f >(x, x)> g == f", "is bound twice"},
    {"law a: include \"x\" f == f", "cannot include"},
    {"law a: f == f\nlaw a: x >x> f == f !", "2:21: error"},
};

static const char *diagnostics(const char *text) {
    Budget budget = {0};
    LawFile *file = law_file_new(&budget);
    Text out = {0};
    text_add(&out, law_file_read_text(file, "l", chars_of(text), false) ? "read " : "refused ");
    text_add(&out, diagnostics_of(&file->program->sources));
    law_file_free(file);
    return keep(&out);
}

TEST(bad_files_are_refused_at_the_right_place) {
    for (size_t i = 0; i < COUNT(bad_files); i++) {
        assert_contains(diagnostics(bad_files[i].text), "refused ");
        assert_contains(diagnostics(bad_files[i].text), bad_files[i].message);
    }
    Text text = {0};
    text_add(&text, "law a: f == f");
    for (size_t i = 0; i < LIMIT_LAW_TOKENS; i++)
        text_add(&text, " | f");
    assert_contains(diagnostics(keep(&text)), "at most 1000 tokens");
}

TEST(doubtful_laws_get_warnings) {
    assert_contains(diagnostics("law a: x >x> x == x"), "read l:1:8: warning: 'x' is a variable");
    assert_contains(diagnostics("law a: f == f\nlaw a: g == g"), "read l:2:5: warning: an earlier");
}

TEST(a_name_may_use_the_variables_bound_around_any_of_its_occurrences) {
    Bench *b = bench();
    const Law *law = law_of(b, "not law a-1.b:\n  (f <x< g) >(y, _)> h -- comment\n"
                               "  == (val z = k # def d(a) = g # M(f)) where a notin g");
    ck_assert_str_eq(law->name, "a-1.b");
    ck_assert_int_eq(law->expected, LAW_REFUTED);
    assert_contains(law->statement, ">(y, _)> h == (val");
    Text text = {0};
    for (size_t i = 0; i < law->placeholders.count; i++) {
        const Placeholder *p = &law->placeholders.items[i];
        text_format(&text, " %s%s:", p->name, p->is_operand ? "*" : "");
        for (size_t j = 0; j < p->variables.count; j++)
            text_add(&text, p->variables.items[j]);
    }
    ck_assert_str_eq(keep(&text), " f*:xdz g:dz h:y k:");
    bench_free(b);
}

/* Any prefix of a good file, and the same with one byte changed, is read or refused. */
TEST(damaged_files_do_no_harm) {
    const char *good = "not law a-b: (def d(x) = f # d(1)) >[y]> g ≫ h == M() where y notin g\n"
                       "bounded law c: atomic f == {. a = f .}";
    Random random = {1};
    size_t read = 0;
    for (size_t i = 0; i < 3000; i++) {
        char *text =
            (char *)format("%.*s", (int)(i % 2 ? strlen(good) : i % strlen(good) + 1), good);
        text[random_below(&random, strlen(text))] = good[random_below(&random, strlen(good))];
        const char *said = diagnostics(text);
        read += said[2] == 'a';
        ck_assert(said[2] == 'a' || strstr(said, "error: "));
    }
    ck_assert_uint_gt(read, 100);
}
