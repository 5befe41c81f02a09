/* What the prover trusts, held to the engine on the states of random executions: Z3's statement of
 * the rules, and the facts about expressions that it assumes of every hole. */
#include "props/laws/identities/difference.h"
#include "props/laws/identities/instances.h"
#include "props/laws/identities/sides.h"
#include "props/laws/identities/statement.h"
#include "props/laws/solver.h"
#include "props/laws/texts.h"
#include "semantics/rules/substitution.h"
#include "tests/harness.h"

/* The right sides only let the names use x, which is unbound on the left. */
static const char frames[] =
    "law a: (f <y< g) >z> h ; k == (f | g | h | k) <x< stop\n"
    "law b: (def d(z) = f # d(g) | h | (def e() = y # stop(1))) <y< k == (f | g | h | k) <x< stop\n"
    "law c: (f >y> (y.a | y(1, y) | M(y) | g)) ; (z(2) <z< h) == (f | g | h) <x< stop\n"
    "law d: atomic (f | atomic (M() >> g) (1)) (h) <y< 2 == (f | g | h) <x< stop where x notin f, "
    "x notin g\n";

typedef struct {
    LawFile *file;
    Sides sides;
    Schemas schemas;
    Random random;
    Keys rules_used;
    Solver *solver;
    const char *rules;
    size_t findings;
} Trial;

static Value fresh_value(Trial *t) { return unknown_value(t->sides.rules->heap, FRESH_VALUE); }

/* `handle` is for a call or a transaction, and `response` for a return. With STOP there, a
 * transaction aborts. */
static bool engine_step(Rules *rules, const Focus *at, Name handle, Value response,
                        Transition *out) {
    Transitions own = {0};
    if (can_call_site(at->term))
        VEC_PUSH(&own, site_call(rules, at->term, handle));
    else if (at->term->kind == TERM_HANDLE)
        VEC_PUSH(&own, site_return(rules, at->term, response, NO_STAMP));
    else if (can_begin(at->term))
        VEC_PUSH(&own, trans_begin(rules, at->term, handle));
    else if (at->term->kind == TERM_TRANS && is_stop(response))
        VEC_PUSH(&own, trans_abort(rules, at->term, NO_STAMP));
    else if (at->term->kind == TERM_TRANS && halted(rules, at->term->parts[BODY]))
        VEC_PUSH(&own, trans_commit(rules, at->term, halted(rules, at->term->parts[BODY]), 0));
    else
        own_transitions(rules, at->term, &own);
    ck_assert(own.count <= 1);
    bool steps = own.count == 1;
    if (steps)
        *out = lift(rules, at, own.items[0]);
    VEC_FREE(&own);
    return steps;
}

typedef void Check(Trial *t, const Term *term);

static void walk(Trial *t, const Term *term, Check *check) {
    Rules *rules = t->sides.rules;
    for (Name k = 1; k < 12; k++) {
        check(t, term);
        TermList nexts = {0};
        Transition step;
        FOR_ACTIVE (at, rules, term)
            if (engine_step(rules, at, k, random_one_in(&t->random, 3) ? STOP : small(k), &step))
                VEC_PUSH(&nexts, step.next);
        term = nexts.count > 0 ? nexts.items[random_below(&t->random, nexts.count)] : NULL;
        VEC_FREE(&nexts);
        if (!term)
            return;
    }
}

static void on_random_states(Trial *t, size_t executions, Check *check) {
    Budget budget = {0};
    t->file = law_file_new(&budget);
    t->solver = solver_new(&budget, (SolverOptions){0});
    ck_assert(law_file_read_text(t->file, "frames", chars_of(frames), false));
    for (size_t n = 0; n < executions; n++) {
        const Law *law = &t->file->laws.items[n % t->file->laws.count];
        Arena arena = {0};
        const Node *trees[4];
        for (size_t i = 0; i < law->placeholders.count; i++)
            trees[i] =
                random_instance(t->file, &arena, &t->random, instances_for(t->file, &arena, law, i))
                    .tree;
        t->sides = sides_open(t->file, law, trees);
        t->schemas = (Schemas){t->sides.rules};
        walk(t, t->sides.terms[LEFT], check);
        schemas_free(&t->schemas);
        sides_close(&t->sides);
        arena_free(&arena);
    }
    solver_free(t->solver);
    law_file_free(t->file);
}

static void state_call(Trial *t, Statement *s, Text *out, const Label *label) {
    TermList call = {0};
    VEC_PUSH(&call, schema_value(&t->schemas, label->value));
    for (size_t i = 0; i < value_count(label->arguments); i++)
        VEC_PUSH(&call, schema_value(&t->schemas, value_item(label->arguments, i)));
    text_format(out, " (calls %u", label->handle);
    state_term(s, out, term_call(t->sides.rules->terms, NULL, call.items, call.count));
    text_add(out, ")");
    VEC_FREE(&call);
}

static void state_label(Trial *t, Statement *s, Text *out, const Label *label) {
    static const char *const names[] = {
        [LABEL_INIT] = "inits", [LABEL_COMMIT] = "commits", [LABEL_ABORT] = "aborts"};
    WordList path = path_names(t->sides.rules, label->path);
    size_t hosts = path.count - (label->kind >= LABEL_INIT);
    text_add(out, label->kind == LABEL_PUBLISH ? " (publication" : " (quiet");
    for (size_t i = 0; i < hosts; i++)
        text_format(out, " (within %u", path.items[i]);
    if (label->kind >= LABEL_INIT) {
        text_format(out, " (%s %u)", names[label->kind], path.items[hosts]);
    } else if (label->kind == LABEL_CALL) {
        state_call(t, s, out, label);
    } else if (label->kind == LABEL_TAU) {
        text_add(out, " tau");
    } else {
        text_add(out, label->kind == LABEL_RETURN ? format(" (returns %u", label->handle) : "");
        state_parameter(s, out, schema_value(&t->schemas, label->value));
        text_add(out, label->kind == LABEL_RETURN ? ")" : "");
    }
    for (size_t i = 0; i <= hosts; i++)
        text_add(out, ")");
}

static void note_rules(Trial *t, const Derivation *derivation) {
    Ids used = {0};
    derivation_rules(derivation, &used);
    for (size_t i = 0; i < used.count; i++)
        keys_add(&t->rules_used, used.items[i]);
    VEC_FREE(&used);
}

static void compare_with_z3(Trial *t, const Term *term) {
    Rules *rules = t->sides.rules;
    Statement s = {&t->schemas};
    Text claim = {0};
    bool refuses = random_one_in(&t->random, 2);
    FOR_ACTIVE (at, rules, term) {
        const Halt *halt = halted(rules, at->term);
        if (halt)
            note_rules(t, halt->derivation);
        text_add(&claim, halt ? " (= true" : " (= false");
        state_halted(&s, &claim, at->term);
        Transition step;
        bool steps = engine_step(rules, at, FRESH_HANDLE, refuses ? STOP : fresh_value(t), &step);
        text_add(&claim, steps ? ") (leads" : ") (not (possible");
        state_step(&s, &claim, at, NULL);
        if (steps) {
            note_rules(t, step.derivation);
            state_label(t, &s, &claim, &step.label);
            state_term(&s, &claim, step.next);
        }
        text_add(&claim, steps ? ")" : "))");
    }
    SolverAnswer answer = solver_check(
        t->solver, "q",
        format("%s%s(assert (= site-refuses transaction-aborts %s)) (assert (not (and %s)))",
               t->rules, text_string(&s.definitions), refuses ? "true" : "false", keep(&claim)));
    ck_assert_msg(answer <= SOLVER_SAT, "%s", solver_message(t->solver));
    t->findings += answer == SOLVER_SAT;
    statement_free(&s);
}

TEST(z3_has_the_steps_and_the_halts_of_the_engine) {
    Trial t = {.rules = law_texts()->rules};
    on_random_states(&t, setting("EXECUTIONS", 60), compare_with_z3);
    ck_assert_uint_eq(t.findings, 0);
    for (Rule rule = RULE_HALTPAR; rule <= RULE_TRANSABORT; rule++)
        ck_assert_msg(rule == RULE_HALTVERSIONED || rule == RULE_VERSIONED ||
                          keys_contain(&t.rules_used, rule),
                      "%s was never used", rule_name(rule));
    keys_free(&t.rules_used);
}

TEST(a_misstated_rule_is_noticed) {
    const char *rules = law_texts()->rules, *rule = strstr(rules, "(consumed g (substituted");
    Trial t = {
        .rules = format("%.*s(becomes %s", (int)(rule - rules), rules, rule + strlen("(consumed"))};
    on_random_states(&t, 6, compare_with_z3);
    ck_assert_uint_gt(t.findings, 0);
    keys_free(&t.rules_used);
}

static bool has_step(Rules *rules, const Term *term, const Label *label, const Term *next) {
    Transition step;
    FOR_ACTIVE (at, rules, term)
        if (engine_step(rules, at, FRESH_HANDLE, SIGNAL, &step) && same_label(&step.label, label) &&
            step.next == next)
            return true;
    return false;
}

static void check_substitution(Trial *t, const Term *term) {
    Rules *rules = t->sides.rules;
    const Term *w = schema_value(&t->schemas, random_one_in(&t->random, 2) ? STOP : small(7));
    const Term *closed = substitute(rules, term, &w, 1);
    ck_assert(!halted(rules, term) || halted(rules, closed));
    Transition step;
    FOR_ACTIVE (at, rules, term)
        if (engine_step(rules, at, FRESH_HANDLE, SIGNAL, &step)) {
            ck_assert(!halted(rules, term) || (can_close(at->term) && halted(rules, step.next)));
            ck_assert(has_step(rules, closed, &step.label, substitute(rules, step.next, &w, 1)));
            t->findings += closed != term;
        }
}

TEST(a_step_or_a_halt_survives_substitution_and_a_halted_term_stays_so) {
    Trial t = {0};
    on_random_states(&t, setting("EXECUTIONS", 300), check_substitution);
    ck_assert_uint_gt(t.findings, 500);
}

static void check_publication(Trial *t, const Term *term) {
    Rules *rules = t->sides.rules;
    Transition step;
    FOR_ACTIVE (at, rules, term)
        if (engine_step(rules, at, FRESH_HANDLE, SIGNAL, &step) &&
            step.label.kind == LABEL_PUBLISH) {
            const Term *v = schema_value(&t->schemas, step.label.value);
            Behaviour behaviour =
                behaviour_of(rules, (const Term *[]){term, term_par(rules->terms, v, step.next)},
                             (Viewing){.most_states = 200});
            Difference difference = find_difference(&behaviour, rules->program->budget);
            ck_assert_msg(!difference.found, "%s", text_string(&difference.text));
            t->findings += difference.ruled_out;
            behaviour_free(&behaviour);
        }
}

TEST(a_term_that_can_publish_is_the_value_beside_the_rest) {
    Trial t = {0};
    on_random_states(&t, setting("EXECUTIONS", 150), check_publication);
    ck_assert_uint_gt(t.findings, 50);
}
