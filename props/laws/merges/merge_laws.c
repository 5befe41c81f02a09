#include "props/laws/merges/merge_laws.h"

#include <ctype.h>
#include <string.h>

enum { MOST_MERGES = 4, BRANCH = 0, ROLES = 3 };

typedef struct {
    const char *name, *statement;
    const char *merges[MOST_MERGES][ROLES]; /* every merge that it speaks of, by its states */
    bool shows_prose;
} MergeLaw;

#define THE_MERGE                                                                                  \
    { "branch", "parent", "child" }

static const MergeLaw laws[] = {
    {"reachable",
     "the branch is reachable, and operations and merges keep a state so",
     {THE_MERGE},
     false},
    {"identity",
     "merge(q, q, q') = merge(q, q', q) = pass",
     {{"branch", "branch", "child"}, {"branch", "parent", "branch"}},
     false},
    {"symmetry",
     "merge(q, p, c) = merge(q, c, p)",
     {THE_MERGE, {"branch", "child", "parent"}},
     false},
    {"legal-state",
     "a successful merge leaves exactly one current state, which is legal",
     {THE_MERGE},
     false},
    {"conservation", "a successful merge loses nothing and doubles nothing", {THE_MERGE}, false},
    {"siblings-commute",
     "siblings that can commit in either order leave the same state",
     {THE_MERGE,
      {"other-branch", "merged", "sibling"},
      {"other-branch", "parent", "sibling"},
      {"branch", "sibling-merged", "child"}},
     false},
    {"stable-conflict",
     "a merge that fails still fails after more operations (7.6.6)",
     {THE_MERGE, {"branch", "later-parent", "later-child"}},
     false},
    {"prose-agrees", "the prose of 6.3.2 gives the merge of chapter 7", {THE_MERGE}, true},
    {"descent",
     "writes and merges raise the rank, and a merge passes only if one side has not",
     {THE_MERGE},
     false},
    {"no-new-values", "a new state holds only values from its sources", {THE_MERGE}, false},
};

size_t merge_law_count(void) { return COUNT(laws); }

const char *merge_law_name(size_t index) { return laws[index].name; }

typedef struct {
    Solver *solver;
    const MergeModel *model;
    const MergeLaw *law;
    LawFinding *finding;
    Heap heap;
    VEC(LawBinding) bindings;
    Text behaviour;
} Judging;

static const char *const fields[] = {"taken", "given", "item"};

static size_t merges_in(const MergeLaw *law) {
    size_t count = 0;
    while (count < MOST_MERGES && law->merges[count][BRANCH])
        count++;
    return count;
}

/* Gives each field of a state an integer constant, by which to read it from a model. */
static void name_fields(Text *out, size_t merge, size_t role, const char *state, int bound) {
    for (size_t i = 0; i < COUNT(fields); i++) {
        text_format(out, "(declare-const %s-%zu-%zu Int)\n(assert (= %s-%zu-%zu (%s %s)))\n",
                    fields[i], merge, role, fields[i], merge, role, fields[i], state);
        if (role < ROLES)
            text_format(out, "(assert (<= (%s %s) %d))\n", fields[i], state, bound);
    }
}

/* The same for a result, after the states that it comes from. Its kind is a MergeKind. */
static void name_result(Text *out, size_t merge, const char *function, const char *const *states) {
    Text result = {0};
    text_format(&result, "(%s %s %s %s)", function, states[0], states[1], states[2]);
    text_format(out,
                "(declare-const kind-%zu-%d Int)\n"
                "(assert (= kind-%zu-%d (ite (= %s pass) %d (ite (= %s fail) %d %d))))\n",
                merge, ROLES, merge, ROLES, text_string(&result), MERGE_PASS, text_string(&result),
                MERGE_FAIL, MERGE_STATE);
    result.count = 0;
    text_format(&result, "(result (%s %s %s %s))", function, states[0], states[1], states[2]);
    name_fields(out, merge, ROLES, text_string(&result), 0);
    text_free(&result);
}

/* With a bound, it asks for a counterexample that can be read, and has no number past the bound. */
static SolverAnswer deny(Judging *j, int bound) {
    Text query = {0};
    merge_model_define(&query, j->model);
    text_format(&query, "(assert (not law-%s))\n", j->law->name);
    for (size_t m = 0; bound > 0 && m < merges_in(j->law); m++) {
        for (size_t role = 0; role < ROLES; role++)
            name_fields(&query, m, role, j->law->merges[m][role], bound);
        name_result(&query, m, "merge", j->law->merges[m]);
    }
    if (bound > 0 && j->law->shows_prose)
        name_result(&query, MOST_MERGES, "prose", j->law->merges[0]);
    SolverAnswer answer = solver_check(j->solver, j->finding->name, text_string(&query));
    text_free(&query);
    return answer;
}

static bool read_field(Judging *j, const char *field, size_t merge, size_t role, int64_t *out) {
    Text name = {0};
    text_format(&name, "%s-%zu-%zu", field, merge, role);
    bool read = solver_integer(j->solver, text_string(&name), out);
    text_free(&name);
    return read;
}

static bool read_state(Judging *j, size_t merge, size_t role, State *out) {
    ModelState q;
    int64_t position;
    return read_field(j, "taken", merge, role, &q.taken) &&
           read_field(j, "given", merge, role, &q.given) &&
           read_field(j, "item", merge, role, &q.item) &&
           solver_integer(j->solver, "position", &position) &&
           state_from_model(&j->heap, j->model->maker, q, position, out);
}

static bool read_result(Judging *j, size_t merge, Merge *out) {
    int64_t kind;
    if (!read_field(j, "kind", merge, ROLES, &kind))
        return false;
    *out = (Merge){.kind = (MergeKind)kind};
    return kind != MERGE_STATE || read_state(j, merge, ROLES, &out->state);
}

static void add_result(Text *out, Merge result) {
    if (result.kind == MERGE_STATE)
        state_print(out, result.state);
    else
        text_add(out, result.kind == MERGE_PASS ? "pass" : "fail");
}

static void add_binding(Judging *j, const char *name, State q) {
    for (size_t i = 0; i < j->bindings.count; i++)
        if (strcmp(j->bindings.items[i].name, name) == 0)
            return;
    Text text = {0};
    state_print(&text, q);
    VEC_PUSH(&j->bindings, (LawBinding){name, finding_keep(j->finding, &text)});
}

/* Runs one of the counterexample's merges in the engine. False if Z3's model has another result. */
static bool replay(Judging *j, size_t merge) {
    const char *const *names = j->law->merges[merge];
    State states[ROLES];
    Merge modelled;
    for (size_t role = 0; role < ROLES; role++) {
        if (!read_state(j, merge, role, &states[role]))
            return false;
        add_binding(j, names[role], states[role]);
    }
    Merge run = j->model->merge(&j->heap, states[0], states[1], states[2]);
    text_format(&j->behaviour, "%smerge(%s, %s, %s) = ", merge > 0 ? "; " : "", names[0], names[1],
                names[2]);
    add_result(&j->behaviour, run);
    return read_result(j, merge, &modelled) && modelled.kind == run.kind &&
           (run.kind != MERGE_STATE || state_equal(modelled.state, run.state));
}

static void report_counterexample(Judging *j) {
    bool agreed = true;
    for (size_t m = 0; m < merges_in(j->law) && agreed; m++)
        agreed = replay(j, m);
    Merge prose;
    if (j->law->shows_prose && read_result(j, MOST_MERGES, &prose)) {
        text_add(&j->behaviour, "; the prose gives ");
        add_result(&j->behaviour, prose);
    }
    LawWitness *witness = &j->finding->witness;
    witness->count = j->bindings.count;
    ARENA_ADOPT(&j->finding->arena, witness->bindings, &j->bindings);
    witness->behaviour = finding_keep(j->finding, &j->behaviour);
    j->finding->verdict = LAW_REFUTED;
    if (!agreed)
        finding_unknown(j->finding, true,
                        "the engine's merge does not bear out Z3's counterexample");
}

static void judge(Judging *j) {
    static const int bounds[] = {1, 2, 3, 4, 8, 64, 100000};
    SolverAnswer answer = deny(j, 0);
    if (answer == SOLVER_UNSAT) {
        j->finding->verdict = LAW_PROVED;
        return;
    }
    if (answer == SOLVER_SAT)
        answer = SOLVER_UNSAT;
    for (size_t i = 0; i < COUNT(bounds) && answer == SOLVER_UNSAT; i++)
        answer = deny(j, bounds[i]);
    if (answer == SOLVER_SAT)
        report_counterexample(j);
    else
        finding_unknown(j->finding, answer == SOLVER_FAILED,
                        answer == SOLVER_UNSAT ? "every counterexample is too large to run"
                                               : solver_message(j->solver));
}

LawFinding judge_merge_law(Solver *solver, Budget *budget, const MergeModel *model, size_t index) {
    const MergeLaw *law = &laws[index];
    LawFinding finding = {.statement = law->statement, .resource = model->name};
    Text name = {0};
    text_format(&name, "%c%s-%s", tolower(*model->name), model->name + 1, law->name);
    finding.name = finding_keep(&finding, &name);
    for (size_t i = 0; i < COUNT(model->false_laws); i++)
        if (model->false_laws[i] && strcmp(model->false_laws[i], law->name) == 0)
            finding.expected = LAW_REFUTED;
    Judging j = {solver, model, law, &finding, .heap.budget = budget};
    judge(&j);
    heap_free(&j.heap);
    if (finding.failed && budget_stopped(budget)) { /* the stop may have cut a model short */
        finding.witness = (LawWitness){0};
        finding_unknown(&finding, false, stop_reason_text(budget_stopped(budget)));
    }
    return finding;
}
