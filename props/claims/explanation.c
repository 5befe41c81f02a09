#include "props/claims/explanation.h"

#include "props/claims/decide.h"
#include "props/claims/serial/explanation.h"
#include "props/claims/violation.h"
#include "semantics/rules/describe.h"

enum { EVENT_WIDTH = 44 };

/* Events are given letters in the order of their first mention. */
typedef struct {
    Rules *rules;
    Text *out;
    Events named;
} Explanation;

static void add_letter(Text *out, size_t place) {
    text_add_byte(out, (char)('a' + place % 26));
    if (place >= 26)
        text_format(out, "%zu", place / 26);
}

static void mention(Explanation *x, const char *before, const Event *event, const char *after) {
    size_t place = 0;
    while (place < x->named.count && x->named.items[place] != event)
        place++;
    if (place == x->named.count)
        VEC_PUSH(&x->named, event);
    text_add(x->out, before);
    add_letter(x->out, place);
    text_add(x->out, after);
}

static void add_gloss(Text *out, const Rules *rules, const Event *event) {
    if (event->kind == EVENT_CALL || event->kind == EVENT_INIT)
        return;
    if (!event->call) {
        text_add(out, ", merged at its commit");
        return;
    }
    text_add(out, event->kind == EVENT_STATE ? ", written by " : ", the return of ");
    describe_call(out, rules, event_call(event->call));
}

static void list_events(Text *out, const Explanation *x) {
    for (size_t i = 0; i < x->named.count; i++) {
        text_add(out, "  ");
        size_t start = out->count;
        add_letter(out, i);
        text_add(out, " = ");
        describe_event(out, x->rules, x->named.items[i]);
        text_pad(out, start, EVENT_WIDTH);
        span_format(out, x->named.items[i]->origin->span);
        add_gloss(out, x->rules, x->named.items[i]);
        text_add(out, "\n");
    }
}

static void explain_line(Explanation *x, const History *history, const ProofLine *line,
                         size_t number) {
    text_format(x->out, "  (%zu) ", number);
    mention(x, "", line->x, " ⤳ ");
    mention(x, "", line->y, "");
    text_format(x->out, "  by %s", virtual_rule_name(line->reason.rule));
    if (line->reason.rule == VIRTUAL_ROOT) {
        mention(x, ", since ", line->x, " ≺* ");
        mention(x, "", line->y, "");
    } else if (line->reason.rule == VIRTUAL_TRANS) {
        text_format(x->out, " from (%zu) and (%zu)", line->premises[0], line->premises[1]);
    } else {
        bool atomic = line->reason.rule == VIRTUAL_ATOMIC;
        text_format(x->out, " from (%zu), since ", line->premises[0]);
        mention(x, "", history->events[line->reason.z], " and ");
        mention(x, "", atomic ? line->x : line->y, " are in ");
        describe_path(x->out, x->rules, line->reason.transaction);
        mention(x, " and ", atomic ? line->y : line->x, " is not");
    }
    text_add(x->out, "\n");
}

static void explain_bubble(Explanation *x, Environment environment, Claim claim, Violation v) {
    mention(x, "The missing edge is ", v.x, " ≺* ");
    mention(x, "", v.y,
            v.x == v.y ? ", which no event can have to itself. Fig. 8.1 demands it:\n"
                       : ". Fig. 8.1 demands it:\n");
    History history = history_of(x->rules, environment);
    Virtual virtual = virtual_causality(&history, claim_atoms(claim), true);
    Proof proof = bits_has(virtual.causes[v.y->index], v.x->index)
                      ? prove_virtual(&virtual, v.x, v.y)
                      : (Proof){0};
    for (size_t i = 0; i < proof.count; i++)
        explain_line(x, &history, &proof.items[i], i + 1);
    VEC_FREE(&proof);
    if (v.y->kind == EVENT_RETURN && v.y->from[0] && claim != CLAIM_BUBBLE_LITERAL) {
        mention(x, "Instead ", v.y, " observed ");
        mention(x, "", v.y->from[0], ".\n");
    }
}

/* Each link is the earliest direct cause that still leads back, which keeps the chain short. */
static void explain_chain(Explanation *x, Environment environment, Violation v) {
    History history = history_of(x->rules, environment);
    Events chain = {0};
    for (const Event *y = v.y; y != v.x;) {
        VEC_PUSH(&chain, y);
        size_t cause = bits_next(history.external[y->index], v.x->index);
        while (history.events[cause] != v.x && !precedes(&history, v.x, history.events[cause]))
            cause = bits_next(history.external[y->index], cause + 1);
        y = history.events[cause];
    }
    mention(x, "", v.x, "");
    while (chain.count > 0)
        mention(x, " ≺ ", VEC_POP(&chain), "");
    text_format(x->out, ", yet the version falls from %u to %u.\n", v.x->version, v.y->version);
    VEC_FREE(&chain);
}

static void explain_claim(Explanation *x, Environment environment, Claim claim, Violation v) {
    if (is_bubble(claim)) {
        explain_bubble(x, environment, claim, v);
    } else if (claim == CLAIM_CONSISTENCY) {
        mention(x, "OBSERVE is undefined for the call ", v.at,
                v.x ? ": the rival states " : ": it can see no state.\n");
        if (v.x) {
            mention(x, "", v.x, " and ");
            mention(x, "", v.y, " are both current.\n");
        }
    } else if (claim == CLAIM_COHERENCE) {
        mention(x, "The state ", v.x, " precedes the call ");
        mention(x, "", v.y->call, ", which observed ");
        mention(x, "", v.y->from[0], ", and that does not descend from it.\n");
    } else if (claim == CLAIM_STABLE_CONFLICT) {
        mention(x, "The transaction begun by ", v.at,
                " is in conflict before the last step, and not after it.\n");
    } else {
        explain_chain(x, environment, v);
    }
}

void explain_violation(Text *out, Execution *execution, Claim claim) {
    Text argument = {0};
    Explanation x = {execution->rules, &argument, {0}};
    Violation violation = final_violation(execution, claim);
    if (violation.found && claim == CLAIM_SERIALIZABLE) {
        History history = history_of(execution->rules, execution_end(execution).environment);
        explain_unserializable(out, &history);
    } else if (violation.found) {
        explain_claim(&x, execution_end(execution).environment, claim, violation);
        text_add(out, "The events, as ⟨content, path, version⟩:\n");
        list_events(out, &x);
        text_add_chars(out, text_chars(&argument));
    }
    VEC_FREE(&x.named);
    text_free(&argument);
}

static Verdict verdict_with(Program *program, ClaimQuestion question, Claim claim,
                            unsigned repairs) {
    Budget budget = search_budget(program);
    program_enter_budget(program, &budget);
    question.claims = 1U << claim;
    question.rules.repairs |= repairs;
    Decision decision = decide_claims(program, &question);
    Verdict verdict = decision_verdict(&decision, claim);
    decision_free(&decision);
    program_leave_budget(program);
    return verdict;
}

void explain_repairs(Text *out, Program *program, const ClaimQuestion *question, Claim claim,
                     unsigned *removing) {
    size_t start = out->count;
    *removing = 0;
    for (Repair repair = 0; repair < REPAIR_COUNT; repair++) {
        Verdict verdict = repaired(question->rules, repair)
                              ? VERDICT_VIOLATED
                              : verdict_with(program, *question, claim, 1U << repair);
        if (verdict == VERDICT_HOLDS)
            text_format(out, "--repair %s removes it.\n", repair_name(repair));
        else if (verdict == VERDICT_INCOMPLETE)
            text_format(out,
                        "With --repair %s no violation was found, but the search is incomplete.\n",
                        repair_name(repair));
        *removing |= (unsigned)(verdict == VERDICT_HOLDS) << repair;
    }
    if (out->count > start || claim == CLAIM_SERIALIZABLE)
        return;
    if (question->rules.repairs == ALL_REPAIRS)
        text_add(out, "Every repair is already on.\n");
    else
        text_format(out, "No single repair removes it%s.\n",
                    verdict_with(program, *question, claim, ALL_REPAIRS) == VERDICT_HOLDS
                        ? ", but --rules repaired does"
                        : "");
}
