#include "props/laws/identities/statement.h"

#include "semantics/rules/substitution.h"

void statement_free(Statement *statement) {
    text_free(&statement->definitions);
    keys_free(&statement->values);
    keys_free(&statement->terms);
    keys_free(&statement->halts);
    keys_free(&statement->substitutions);
    VEC_FREE(&statement->holes);
}

/* Moves a finished command to the definitions, after all that it uses. */
static void define(Statement *s, Text *command) {
    text_format(&s->definitions, "%s)\n", text_string(command));
    text_free(command);
}

static const Term *fresh(Statement *s, uint32_t number) {
    return schema_value(s->schemas, unknown_value(s->schemas->rules->heap, number));
}

static uint32_t value_number(Statement *s, Value v) {
    size_t known = s->values.keys.count;
    uint32_t n = keys_intern(&s->values, v.bits);
    if (n == known)
        text_format(&s->definitions, "(declare-const v%u Value)\n", n);
    if (n == known && !is_unknown(v))
        text_format(&s->definitions, "(assert (= (is-function v%u) %s))\n", n,
                    value_kind(v) == VALUE_CLOSURE ? "true" : "false");
    return n;
}

void state_parameter(Statement *s, Text *out, const Term *p) {
    if (p->kind == TERM_VARIABLE)
        text_format(out, " (variable %u)", p->name);
    else if (term_is_stop(p))
        text_add(out, " stop");
    else
        text_format(out, " (value v%u)", value_number(s, p->value));
}

/* The parts after the first: a call's arguments, or a definition's free variables. */
static void state_parameters(Statement *s, Text *out, const Term *term) {
    for (size_t i = 1; i < term->count; i++) {
        text_add(out, " (more");
        state_parameter(s, out, term->parts[i]);
    }
    text_add(out, " none");
    for (size_t i = 1; i < term->count; i++)
        text_add(out, ")");
}

/* A connective, with its unit, over a test of each of those parameters. */
static void state_each(Statement *s, Text *out, const char *connective, const char *test,
                       const Term *term) {
    text_format(out, " (%s", connective);
    for (size_t i = 1; i < term->count; i++) {
        text_format(out, " (%s", test);
        state_parameter(s, out, term->parts[i]);
        text_add(out, ")");
    }
    text_add(out, ")");
}

static void state_callee(Statement *s, Text *out, const Term *call) {
    state_parameter(s, out, call->parts[CALLEE]);
    text_add(out, term_selects_field(call) ? " true" : " false");
}

static void state_binary(Statement *s, Text *out, const char *form, const Term *term) {
    text_add(out, form);
    state_term(s, out, term->parts[LEFT]);
    state_term(s, out, term->parts[RIGHT]);
}

/* A transaction's h and g. */
static void state_branches(Statement *s, Text *out, const Term *trans) {
    state_term(s, out, trans->parts[FROZEN]);
    state_term(s, out, trans->parts[FALLBACK]);
}

static void state_form(Statement *s, Text *out, const Term *term) {
    switch (term->kind) {
    case TERM_PAR: state_binary(s, out, "parallel", term); break;
    case TERM_SEQ: state_binary(s, out, "sequential", term); break;
    case TERM_PRUNE: state_binary(s, out, "pruning", term); break;
    case TERM_OTHERWISE: state_binary(s, out, "otherwise", term); break;
    case TERM_ATOMIC: state_binary(s, out, "atomic", term); break;
    case TERM_TRANS:
        text_format(out, "trans %u", term->name);
        state_term(s, out, term->parts[BODY]);
        state_branches(s, out, term);
        break;
    case TERM_HANDLE: text_format(out, "handle %u", term->name); break;
    case TERM_CALL:
        text_add(out, "call");
        state_parameter(s, out, term->parts[CALLEE]);
        state_parameters(s, out, term);
        break;
    case TERM_DEF:
        text_format(out, "definition %u", term->function->id);
        state_parameters(s, out, term);
        state_term(s, out, term->parts[SCOPE]);
        break;
    case TERM_RESPONSE:
    case TERM_VARIABLE:
        text_add(out, "parameter");
        state_parameter(s, out, term);
        break;
    default: text_add(out, "not-in-the-figures"); /* which the solver refuses */
    }
}

void state_term(Statement *s, Text *out, const Term *term) {
    if (keys_add(&s->terms, term->id)) {
        Text command = {0};
        text_format(&command, "(define-fun t%u () Term (", term->id);
        state_form(s, &command, term);
        text_add(&command, ")");
        define(s, &command);
    }
    text_format(out, " t%u", term->id);
}

static void imply_halt(Statement *s, const Term *hole, const Term *covered) {
    if (hole_covers(hole, covered))
        text_format(&s->definitions, "(assert (=> (hole-halted t%u) (hole-halted t%u)))\n",
                    hole->id, covered->id);
}

static void state_hole_halted(Statement *s, Text *out, const Term *hole) {
    text_add(out, "hole-halted");
    state_term(s, out, hole);
    for (size_t i = 0; i < s->holes.count; i++) {
        imply_halt(s, s->holes.items[i], hole);
        imply_halt(s, hole, s->holes.items[i]);
    }
    VEC_PUSH(&s->holes, hole);
}

static void state_halting_rule(Statement *s, Text *out, const Term *term) {
    if (is_hole(term)) {
        state_hole_halted(s, out, term);
    } else if (term->kind == TERM_CALL) {
        text_add(out, "halt-call");
        state_callee(s, out, term);
        state_each(s, out, "or false false", "halt-stop", term);
    } else if (term->kind == TERM_RESPONSE) {
        text_add(out, "halt-stop");
        state_parameter(s, out, term);
    } else if (term->kind == TERM_PAR) {
        text_add(out, "halt-par");
        state_halted(s, out, term->parts[LEFT]);
        state_halted(s, out, term->parts[RIGHT]);
    } else if (term->kind == TERM_SEQ || term->kind == TERM_DEF) {
        text_add(out, term->kind == TERM_SEQ ? "halt-seq" : "halt-def");
        state_halted(s, out, term->parts[0]);
    } else {
        text_add(out, "not true");
    }
}

void state_halted(Statement *s, Text *out, const Term *term) {
    if (keys_add(&s->halts, term->id)) {
        Text command = {0};
        text_format(&command, "(define-fun h%u () Bool (", term->id);
        state_halting_rule(s, &command, term);
        text_add(&command, ")");
        define(s, &command);
    }
    text_format(out, " h%u", term->id);
}

/* Defines [x -> p] body, or with no p the result of DEFCALL or DEFCLOSE, to be `result`. */
static void define_result(Statement *s, const Term *body, const Term *p, const Term *result) {
    if (!keys_add(&s->substitutions, key_pair(body->id, p ? p->id : UINT32_MAX)))
        return;
    Text command = {0};
    text_add(&command, p ? "(assert (= (substituted" : "(assert (= (unfolded");
    state_term(s, &command, body);
    if (p)
        state_parameter(s, &command, p);
    text_add(&command, ")");
    state_term(s, &command, result);
    text_add(&command, ")");
    define(s, &command);
}

static void define_substitution(Statement *s, const Term *body, const Term *p) {
    define_result(s, body, p, substitute(s->schemas->rules, body, &p, 1));
}

static void define_unfolding(Statement *s, const Term *term) {
    Transitions own = {0};
    own_transitions(s->schemas->rules, term, &own);
    if (own.count > 0)
        define_result(s, term, NULL, own.items[0].next);
    VEC_FREE(&own);
}

static void state_unused(Statement *s, Text *out, Arguments arguments) {
    for (size_t i = 0; i < arguments.count; i++)
        text_format(out, " (not (hole-uses v%u %zu))", value_number(s, arguments.items[i].callee),
                    arguments.items[i].place);
}

static void state_closed(Statement *s, Text *out, const Term *f) {
    Arguments open = open_arguments(s->schemas, f);
    text_add(out, without_arguments(s->schemas, f, open)->free == 0 ? " (and true true"
                                                                    : " (and true false");
    state_unused(s, out, open);
    text_add(out, ")");
}

static void state_axiom(Statement *s, Text *out, const Term *f) {
    switch (f->kind) {
    case TERM_CALL:
        define_unfolding(s, f);
        text_format(out, " (any-call %d", FRESH_HANDLE);
        state_term(s, out, f);
        state_callee(s, out, f);
        state_each(s, out, "and true true", "is-a-value", f);
        break;
    case TERM_HANDLE:
        text_format(out, " (site-return %u (any-response", f->name);
        state_parameter(s, out, fresh(s, FRESH_VALUE));
        text_add(out, ")");
        break;
    case TERM_DEF:
        define_unfolding(s, f);
        text_add(out, " (def-close");
        state_term(s, out, f);
        state_each(s, out, "and true true", "is-a-response", f);
        break;
    case TERM_OTHERWISE:
        text_add(out, " (other-h");
        state_halted(s, out, f->parts[LEFT]);
        state_term(s, out, f->parts[RIGHT]);
        break;
    case TERM_PRUNE:
        define_substitution(s, f->parts[LEFT], schema_value(s->schemas, STOP));
        text_add(out, " (prune-z");
        state_term(s, out, f->parts[LEFT]);
        state_halted(s, out, f->parts[RIGHT]);
        break;
    case TERM_ATOMIC:
        text_format(out, " (trans-begin %d", FRESH_TRANSACTION);
        state_binary(s, out, "", f);
        state_closed(s, out, f->parts[BODY]);
        break;
    case TERM_TRANS:
        text_format(out, " (trans-end %u", f->name);
        state_halted(s, out, f->parts[BODY]);
        state_branches(s, out, f);
        break;
    default: text_add(out, " (publish"), state_parameter(s, out, f);
    }
    text_add(out, ")");
}

static bool has_axiom(const Term *f) { return f->kind != TERM_PAR && f->kind != TERM_SEQ; }

static void state_start(Statement *s, Text *out, const Term *f, const Term *mover) {
    if (is_hole(f) && mover && hole_covers(mover, f)) {
        text_add(out, " (hole-step");
        state_parameter(s, out, fresh(s, FRESH_VALUE));
        state_term(s, out, hole_residue(s->schemas, mover, f, fresh(s, FRESH_RESIDUE)->value));
        text_add(out, ")");
    } else if (is_hole(f) || !has_axiom(f)) {
        text_add(out, " no-step");
    } else {
        state_axiom(s, out, f);
    }
}

static const char *rule_around(const Focus *at) {
    switch (at->outer->term->kind) {
    case TERM_PAR: return at->part == LEFT ? "par-l" : "par-r";
    case TERM_PRUNE: return at->part == LEFT ? "prune-l" : "prune-r";
    case TERM_SEQ: return "seq-l";
    case TERM_OTHERWISE: return "other-l";
    case TERM_TRANS: return "trans-l";
    default: return "def-scope";
    }
}

static void open_rules(Text *out, const Focus *at) {
    if (at->outer) {
        open_rules(out, at->outer);
        text_format(out, " (%s", rule_around(at));
    }
}

void state_step(Statement *s, Text *out, const Focus *at, const Term *mover) {
    const Term *published = is_hole(at->term) ? fresh(s, FRESH_VALUE) : at->term;
    open_rules(out, at);
    state_start(s, out, at->term, mover);
    for (; at->outer; at = at->outer) {
        const Term *outer = at->outer->term;
        if (outer->kind == TERM_DEF) {
            text_format(out, " %u", outer->function->id);
            state_parameters(s, out, outer);
        } else if (outer->kind == TERM_TRANS) {
            text_format(out, " %u", outer->name);
            state_branches(s, out, outer);
            published = NULL;
        } else {
            state_term(s, out, outer->parts[!at->part]);
        }
        if (published && term_is_value(published) && outer->kind != TERM_DEF &&
            term_binds(outer, !at->part)) {
            define_substitution(s, outer->parts[!at->part], published);
            published = NULL;
        }
        text_add(out, ")");
    }
}

/* The run is possible, and shows the label of `challenger` once or, if that is τ, never. */
static void state_run(Statement *s, Text *out, const MoveRun *run, const Challenge *challenge) {
    bool shown = false;
    for (; run->earlier; run = run->earlier) {
        bool shows = run->shown && !run->earlier->shown;
        text_add(out, " (leads");
        state_step(s, out, run->move.at, challenge->assumed.mover);
        text_add(out, shows ? " (label challenger)" : " silent");
        state_term(s, out, run->move.next);
        text_add(out, ")");
        shown = shown || shows;
    }
    if (!shown && challenge->place > 0)
        text_add(out, " (= (label challenger) silent)");
}

static void state_reply(Statement *s, Text *out, const Reply *reply) {
    const Challenge *challenge = &reply->challenge;
    text_format(out, "\n      (and %s", challenge->assumed.publishes ? "hole-publishes" : "true");
    for (size_t i = 0; i < challenge->assumed.halted_count; i++)
        state_halted(s, out, challenge->assumed.halted[i]);
    state_unused(s, out, challenge->assumed.unused);
    if (challenge->place == 0) {
        state_halted(s, out, reply->run->move.next);
    } else {
        text_add(out, " (= (next challenger)");
        state_term(s, out, challenge->move.next);
        text_add(out, ")");
    }
    state_run(s, out, reply->run, challenge);
    text_add(out, ")");
}

static void state_no_reply(Statement *s, Text *out, const SchemaPair *pair, size_t side,
                           size_t place) {
    text_add(out, " (not (or false false");
    for (size_t i = 0; i < pair->count; i++)
        if (pair->replies[i].challenge.side == side && pair->replies[i].challenge.place == place)
            state_reply(s, out, &pair->replies[i]);
    text_add(out, "))");
}

/* Every running subterm is put to the solver, whether or not the search found a step there. */
static void state_side(Statement *s, Text *out, const SchemaPair *pair, size_t side) {
    size_t place = 0;
    text_add(out, "\n  (and");
    state_halted(s, out, pair->sides[side]);
    state_no_reply(s, out, pair, side, place);
    text_add(out, ")");
    FOR_ACTIVE (at, s->schemas->rules, pair->sides[side]) {
        place++;
        if (!has_axiom(at->term))
            continue;
        text_add(out, "\n  (let ((challenger");
        state_step(s, out, at, at->term);
        text_add(out, "))\n    (and (possible challenger)");
        state_no_reply(s, out, pair, side, place);
        text_add(out, "))");
    }
}

void state_bisimulation(Schemas *schemas, Text *out, const Bisimulation *pairs) {
    Statement s = {.schemas = schemas};
    Text claim = {0};
    for (size_t i = 0; i < pairs->count && !budget_stopped(schemas->rules->program->budget); i++) {
        text_add(&claim, "\n  ; the pair");
        state_term(&s, &claim, pairs->items[i].sides[LEFT]);
        state_term(&s, &claim, pairs->items[i].sides[RIGHT]);
        state_side(&s, &claim, &pairs->items[i], LEFT);
        state_side(&s, &claim, &pairs->items[i], RIGHT);
    }
    text_format(out, "%s(assert (or false false%s))\n", text_string(&s.definitions),
                text_string(&claim));
    text_free(&claim);
    statement_free(&s);
}
