/* Each rule's stamps are the engine's: every use that the engine makes of a rule is an instance of
 * the rule in the SMT-LIB text. The terms come from random executions, and get random stamps. */
#include "props/hunt/generator/generate.h"
#include "props/laws/proof/model.h"
#include "props/laws/solver.h"
#include "semantics/rules/orchestration.h"
#include "semantics/rules/substitution.h"
#include "tests/harness.h"
#include "tests/props/planted.h"
#include "tests/props/proof/spelling.h"

enum {
    LONGEST_TERM = 900,
    FAR_VARIABLE = 1000,
    CAUSES = 4,
    VARIETIES = 16,
    SUBSTITUTION = RULE_COUNT
};

typedef struct {
    Spelling spelling;
    Rules *rules;
    Solver *solver;
    Random random;
    size_t wanted, checked[SUBSTITUTION + TERM_CLOCK];
    Ids cases; /* how often each case of each rule was checked */
    size_t variety;
    Text premises;
    const char *syntax, *refused;
} Trial;

static const char *plain_stamp(const Spelling *s, Stamp n) {
    WordList causes = words_get(&s->rules->causes, n.causes);
    unsigned bits = 0;
    for (size_t i = 0; i < causes.count; i++)
        bits |= 1U << causes.items[i] % CAUSES;
    return format("(stamp %u #x%x)", n.version, bits);
}

static const char *plain_value(const Spelling *s, Value v) {
    (void)s;
    return format("(value %u)", (unsigned)value_hash(v));
}

static const char *plain_name(const Spelling *s, Name name) {
    (void)s;
    return format("%u", name);
}

static const char *plain_route(const Spelling *s, Path path) {
    const char *route = "epsilon";
    for (size_t i = path_names(s->rules, path).count; i-- > 0;)
        route = format("(prepend %u %s)", path_names(s->rules, path).items[i], route);
    return route;
}

static Stamp random_stamp(Trial *t) {
    return (Stamp){(uint32_t)random_below(&t->random, 5),
                   caused_by(t->rules, (Name)random_below(&t->random, CAUSES))};
}

/* The parameters of a definition have no stamps of their own. */
static const Term *restamp(Trial *t, const Term *f) {
    Term head = *f;
    if (f->kind == TERM_RESPONSE || f->kind == TERM_VERSIONED || f->kind == TERM_DEF)
        head.stamp = random_stamp(t);
    Parts parts;
    parts_copy(&parts, f);
    for (size_t i = 0; i < (f->kind == TERM_DEF ? 1 : f->count); i++)
        parts.items[i] = restamp(t, f->parts[i]);
    return parts_finish(&parts, t->rules->terms, &head);
}

static const char *term(Trial *t, const Term *f) { return spell_term(&t->spelling, f); }

static const char *stamp(Trial *t, Stamp n) { return plain_stamp(&t->spelling, n); }

static void give(Trial *t, const char *judgment) {
    text_format(&t->premises, " (= J %s)", judgment);
}

/* Asks for an instance of one of the rules with these premises and this conclusion. */
static void conclude(Trial *t, size_t kind, const char *rules, const char *conclusion) {
    const char *premises = keep(&t->premises);
    uint32_t *times = ids_at(&t->cases, kind * VARIETIES + t->variety);
    t->variety = 0;
    if (*times >= t->wanted || t->refused || strlen(conclusion) > 2 * LONGEST_TERM)
        return;
    t->checked[kind]++, (*times)++;
    Text constants = {0}, query = {0};
    Model model = model_of(t->rules->options, &constants);
    model.parts[MODEL_MEASURES] = t->syntax;
    model.parts[MODEL_MEANING] =
        format("(define-fun given ((J Judgment)) Bool (or false false%s))\n"
               "(define-fun given-inside ((t Int) (J Judgment)) Bool (given J))\n"
               "(define-fun hence ((J Judgment)) Bool (distinct J %s))\n",
               premises, conclusion);
    Script script = {0};
    for (ModelPart part = MODEL_REPAIRS; part <= MODEL_ADDED; part++)
        script_add(&script, model.parts[part]);
    script_query(&script, format("(assert (not (and true %s)))", rules), &query);
    SolverAnswer answer = solver_check(t->solver, "q", text_string(&query));
    ck_assert_msg(answer <= SOLVER_SAT, "%s: %s", rules, solver_message(t->solver));
    if (answer == SOLVER_UNSAT)
        t->refused = format("%s does not give\n%s\nfrom%s", rules, conclusion, premises);
    script_free(&script);
    text_free(&constants);
    text_free(&query);
}

/* ---- Substitution ---- */

/* For the variable of this index. The others lose their identity, which the spelling ignores. */
static const Term *replace(Trial *t, const Term *f, uint32_t index, const Term *p) {
    const Term **parameters = ARENA_NEW(&t->rules->scratch, const Term *, index + 1);
    for (uint32_t i = 0; i <= index; i++)
        parameters[i] = i == 0 ? p : term_variable(t->rules->terms, FAR_VARIABLE);
    return substitute(t->rules, f, parameters, index + 1);
}

static const Term *bare(Trial *t, const Term *p) {
    return p->kind == TERM_RESPONSE ? term_response(t->rules->terms, p->value, NO_STAMP) : p;
}

static const char *replaces(Trial *t, const Term *p, const char *f, const char *f1) {
    return format("(substitutes (only 0) (parameters %s no-parameters) %s %s)",
                  spell_parameter(&t->spelling, p), f, f1);
}

static void give_replacement(Trial *t, const Term *f, uint32_t index, const Term *p) {
    give(t, replaces(t, p, term(t, f), term(t, replace(t, f, index, p))));
}

static void check_substitution(Trial *t, const Term *f, uint32_t index, const Term *p) {
    static const char *const rules[] = {[TERM_VARIABLE] = "INTO-VARIABLE",
                                        [TERM_CALL] = "INTO-CALL",
                                        [TERM_SEQ] = "INTO-COMBINATOR",
                                        [TERM_PAR] = "INTO-COMBINATOR",
                                        [TERM_PRUNE] = "INTO-COMBINATOR",
                                        [TERM_OTHERWISE] = "INTO-COMBINATOR",
                                        [TERM_DEF] =
                                            "INTO-DEFINITION PAST-DEFINITION RENAME-DEFINITION",
                                        [TERM_VERSIONED] = "INTO-VERSIONED",
                                        [TERM_ATOMIC] = "INTO-ATOMIC PAST-ATOMIC RENAME-ATOMIC",
                                        [TERM_TRANS] = "INTO-TRANS"};
    if (!term_mentions(f, index))
        return;
    const Term *f1 = replace(t, f, index, p);
    for (size_t i = 0; i < f->count; i++) {
        give_replacement(t, f->parts[i], index + term_binds(f, i), p);
        if (f->kind == TERM_ATOMIC)
            give_replacement(t, f->parts[i], index, bare(t, p));
    }
    if (f->kind == TERM_DEF)
        give(t, replaces(t, bare(t, p), spell_code(&t->spelling, f), spell_code(&t->spelling, f1)));
    if (f->kind == TERM_CALL)
        give(t, replaces(t, p, format("(listed %s)", spell_parameters(&t->spelling, f, 1)),
                         format("(listed %s)", spell_parameters(&t->spelling, f1, 1))));
    conclude(t, SUBSTITUTION + f->kind, rules[f->kind], replaces(t, p, term(t, f), term(t, f1)));
    for (size_t i = 0; i < f->count; i++)
        check_substitution(t, f->parts[i], index + term_binds(f, i), p);
}

/* The engine substitutes all of a function's parameters at once, and the model one after another.
 */
static void give_call_substitutions(Trial *t, const Term *call) {
    const Spelling *s = &t->spelling;
    Value closure = call->parts[CALLEE]->value;
    const Function *y = closure_function(t->rules->program, closure);
    const Term *g = y->body, *self = bare(t, call->parts[CALLEE]);
    const char *formals = "no-variables";
    for (size_t i = call->count; i-- > 1; formals = format("(variables 0 %s)", formals))
        g = replace(t, g, 0,
                    call->parts[i]->kind == TERM_VARIABLE
                        ? term_variable(t->rules->terms, FAR_VARIABLE)
                        : call->parts[i]);
    const char *g1 = spell_in_closure(s, closure, g, y->arity);
    give(t, format("(substitutes %s %s %s %s)", formals, spell_parameters(s, call, 1),
                   spell_in_closure(s, closure, y->body, 0), g1));
    give(t,
         replaces(t, self, g1, spell_in_closure(s, closure, replace(t, g, 0, self), y->arity + 1)));
}

/* ---- Halting and stepping ---- */

static const char *halts(Trial *t, const Term *f, Stamp n) {
    return format("(halted %s %s)", term(t, f), stamp(t, n));
}

static const char *steps(Trial *t, const Term *f, Transition step) {
    return format("(steps %s %s %s)", term(t, f), spell_label(&t->spelling, step.label),
                  term(t, step.next));
}

static void give_values(Trial *t, const Term *call) {
    Stamp n = NO_STAMP;
    for (size_t i = 1; i < call->count; i++)
        n = stamp_max(t->rules, n, call->parts[i]->stamp);
    give(t, format("(are-values %s %s %s)", spell_parameters(&t->spelling, call, 1),
                   spell_values(&t->spelling, called(t->rules, call).arguments, call->count - 1),
                   stamp(t, n)));
}

static void give_parts(Trial *t, const Term *f) {
    for (size_t i = 0; i < term_active_parts(f); i++)
        for (const Halt *halt = halted(t->rules, f->parts[i]); halt; halt = halt->other)
            give(t, halts(t, f->parts[i], halt->at));
    for (size_t i = 1; f->kind == TERM_CALL && i < f->count; i++)
        if (term_is_stop(f->parts[i]))
            give(t, format("(has-stop %s %s)", spell_parameters(&t->spelling, f, 1),
                           stamp(t, f->parts[i]->stamp)));
    if (has_all_values(f))
        give_values(t, f);
}

/* Whatever the rule substitutes, it has as a premise with the stamp and without. */
static void give_bindings(Trial *t, const Term *f, Value w, Stamp n) {
    const Term *p = term_response(t->rules->terms, w, n),
               *body = f->parts[f->kind == TERM_SEQ ? RIGHT : LEFT];
    give_replacement(t, body, 0, p);
    give_replacement(t, body, 0, bare(t, p));
}

static void give_axiom(Trial *t, const Term *f, Rule rule, Transition step) {
    give_parts(t, f);
    if (rule == RULE_PRUNEZ)
        for (const Halt *halt = halted(t->rules, f->parts[RIGHT]); halt; halt = halt->other)
            give_bindings(t, f, STOP, halt->at);
    if (rule == RULE_DEFCLOSE)
        give_bindings(t, f,
                      value_compound(t->rules->heap, VALUE_CLOSURE, f->function->id,
                                     called(t->rules, f).arguments, f->count - 1),
                      f->stamp);
    if (rule == RULE_DEFCALL)
        give_call_substitutions(t, f);
    if (rule == RULE_DEFARITY || rule == RULE_FORWARD)
        give_values(t, step.next->kind == TERM_VERSIONED ? step.next->parts[BODY] : step.next);
}

static void check_derivation(Trial *t, const Focus *at, Transition step) {
    Rule rule = step.derivation->rule;
    give_axiom(t, at->term, rule, step);
    t->variety = rule == RULE_APPLY && at->term->count == 2;
    conclude(t, rule, rule_name(rule), steps(t, at->term, step));
    for (; at->outer; at = at->outer) {
        const Term *outer = at->outer->term;
        give(t, steps(t, at->term, step));
        if (step.label.kind == LABEL_PUBLISH &&
            (outer->kind == TERM_SEQ || outer->kind == TERM_PRUNE))
            give_bindings(t, outer, step.label.value, step.label.at);
        if (outer->kind == TERM_VERSIONED || outer->kind == TERM_TRANS)
            t->variety = 2 * step.label.kind + (step.label.path != ROOT);
        step = lift(t->rules, &(Focus){at->term, &(Focus){outer}, at->part}, step);
        conclude(t, step.derivation->rule, rule_name(step.derivation->rule), steps(t, outer, step));
    }
}

static void find_axioms(Trial *t, const Term *f, Transitions *out) {
    Rules *rules = t->rules;
    Stamp n = random_stamp(t);
    if (can_call_site(f)) {
        VEC_PUSH(out, site_call(rules, f, 77));
    } else if (f->kind == TERM_HANDLE) {
        VEC_PUSH(out, site_return(rules, f, small(7), n));
    } else if (can_begin(f)) {
        VEC_PUSH(out, trans_begin(rules, f, 77));
    } else if (f->kind == TERM_TRANS) {
        for (const Halt *halt = halted(rules, f->parts[BODY]); halt; halt = halt->other)
            VEC_PUSH(out, trans_commit(rules, f, halt, n.version));
        VEC_PUSH(out, trans_abort(rules, f, n));
        VEC_LAST(out).label.at = n;
    } else {
        own_transitions(rules, f, out);
    }
}

static bool uses_library(Trial *t, const Term *f) {
    return can_call_function(f) &&
           closure_function(t->rules->program, f->parts[CALLEE]->value)->in_library;
}

static void check_term(Trial *t, const Term *whole) {
    FOR_ACTIVE (at, t->rules, whole) {
        const Term *f = at->term;
        for (const Halt *halt = halted(t->rules, f); halt; halt = halt->other) {
            give_parts(t, f);
            conclude(t, halt->derivation->rule, rule_name(halt->derivation->rule),
                     halts(t, f, halt->at));
        }
        Transitions axioms = {0};
        if (!uses_library(t, f))
            find_axioms(t, f, &axioms);
        for (size_t i = 0; i < axioms.count; i++)
            check_derivation(t, at, axioms.items[i]);
        VEC_FREE(&axioms);
        if (f->kind == TERM_PRUNE)
            check_substitution(t, f->parts[LEFT], 0,
                               random_one_in(&t->random, 4)
                                   ? term_variable(t->rules->terms, FAR_VARIABLE)
                                   : term_response(t->rules->terms, small(7), random_stamp(t)));
    }
}

static void check_program(Trial *t, const char *text) {
    Budget budget = {0};
    Program *program = compile(&budget, text, DIALECT_ORA);
    t->rules = rules_new(program, (RuleOptions){.repairs = ALL_REPAIRS});
    t->rules->track_causes = true;
    t->spelling =
        (Spelling){t->rules, plain_stamp, plain_value, plain_name, plain_name, plain_route};
    Configuration at = initial_configuration(t->rules);
    Steps enabled = {0};
    for (size_t n = 0; n < 40 && (n == 0 || enabled.count > 0); n++) {
        t->rules->options.repairs = (unsigned)random_below(&t->random, ALL_REPAIRS + 1);
        check_term(t, restamp(t, at.term));
        enabled.count = 0;
        all_steps(t->rules, at, &enabled);
        at = enabled.count > 0 ? enabled.items[random_below(&t->random, enabled.count)].next : at;
    }
    VEC_FREE(&enabled);
    rules_free(t->rules);
    program_free(program);
}

/* Between them they use every rule, and substitute into every form. */
static const char *const programs[] = {
    "(1 | stop(2) | Let(stop, 3, stop)) >x> x ; 4",
    "((x ; 1) | (x >> x) | Let(2, x) | (x <y< x)) <x< (stop | Let(1))",
    "(atomic (x) (x) | atomic (1) (x) | atomic (Let() >> Abort()) (x)) <x< (Let(2) ; 3)",
    "(def f(a, b) = atomic (a) (b) | x # f(x, 1) | f(2)) <x< Let(2)",
    "(def f() = 1 # x | stop) <x< stop",
    "def f() = 1 # stop",
    "(def f() = x # Let(1) >> 2 | 3) <x< Cell() >c> c?",
    "(Let() >> x | (stop ; atomic (atomic (Let(1))) (x))) <x< Cell() >c> c?",
    "{. apply = Let .} >r> (r(1) | r(1, 2))",
    "Let() >> atomic (Let(1) | atomic (Let(2)) (3)) (stop)",
    "Channel() >c> c.close()",
};

static Trial check_all(size_t wanted, size_t generated) {
    Budget budget = {0};
    Trial t = {.solver = solver_new(&budget, (SolverOptions){0}),
               .syntax = shell("cat \"$ROOT/tests/props/proof/syntax.smt2\"").out};
    for (t.wanted = 1; t.wanted <= wanted; t.wanted++) {
        for (size_t i = 0; i < COUNT(programs); i++)
            check_program(&t, programs[(i + 2 * t.wanted) % COUNT(programs)]);
    }
    for (size_t n = 0; n < generated; n++, t.wanted++) {
        Arena arena = {0};
        Text text = {0};
        sketch_print(&text, random_sketch(&arena, &t.random, 0, 8));
        check_program(&t, keep(&text));
        arena_free(&arena);
    }
    solver_free(t.solver);
    VEC_FREE(&t.cases);
    return t;
}

TEST(each_use_of_a_rule_is_an_instance_of_the_models) {
    Trial t = check_all(5, setting("PROGRAMS", 3));
    ck_assert_msg(!t.refused, "%.3000s", t.refused);
    for (Rule rule = RULE_HALTPAR; rule <= RULE_TRANSABORT; rule++)
        ck_assert_msg(t.checked[rule] >= 5, "%s was hardly used", rule_name(rule));
    ck_assert(t.checked[RULE_DEFARITY] && t.checked[RULE_APPLY] && t.checked[RULE_FORWARD]);
    for (TermKind kind = TERM_VARIABLE; kind <= TERM_TRANS; kind++)
        ck_assert_msg(kind == TERM_HANDLE || t.checked[SUBSTITUTION + kind] >= 5, "form %d", kind);
}

TEST(a_rule_that_drops_a_version_is_no_instance) {
    plant_fault(FAULT_VERSION_DROPPED);
    ck_assert(check_all(2, 0).refused);
}
