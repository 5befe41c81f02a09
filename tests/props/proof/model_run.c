#include "tests/props/proof/model_run.h"

#include "explore/rules/events.h"
#include "props/claims/causality.h"
#include "props/laws/proof/model.h"
#include "props/laws/proof/plan.h"
#include "semantics/rules/commit.h"
#include "tests/harness.h"
#include "tests/props/proof/smt.h"
#include "tests/props/proof/spelling.h"

enum { MOST_STEPS = 220, NEVER = 10000 };

typedef struct {
    Spelling spelling;
    Rules *rules;
    Smt *smt;
    Random *random;
    Steps steps;
    History history;
    Events events; /* the visible ones. The number after them is an event that never happens. */
    Ids paths;
    Name resources, followed_resource;
    const Event *followed; /* a return, or NULL for the creation */
    const char *refusal;
    size_t merges, deep_commits;
} Run;

static int number_of(const Run *run, const Event *e) {
    size_t i = 0;
    while (i < run->events.count && run->events.items[i] != e)
        i++;
    return (int)i;
}

static int path_number(const Run *run, Path path) {
    int i = 0;
    while (run->paths.items[i] != path)
        i++;
    return i;
}

static const Event *final_event(const Run *run, EventKind kind, Name name) {
    return find_event(run->history.environment, kind, name);
}

static bool holds_followed(const Run *run, Value v) {
    Keys seen = {0};
    Ids found = {0};
    value_find_resources(v, &seen, &found);
    bool holds = ids_contain(&found, run->followed_resource);
    keys_free(&seen);
    VEC_FREE(&found);
    return holds;
}

/* ---- How terms are spelled ---- */

static const char *measured_stamp(const Spelling *s, Stamp n) {
    const Run *run = (const Run *)s;
    WordList causes = words_get(&run->rules->causes, n.causes);
    bool has = false;
    for (size_t i = 0; i < causes.count && run->followed; i++)
        has = has || causes.items[i] == run->followed->name;
    return format("(stamp %u %d)", n.version, has);
}

static const char *measured_value(const Spelling *s, Value v) {
    return format("(response %d true)", holds_followed((const Run *)s, v));
}

static const char *measured_handle(const Spelling *s, Name k) {
    const Run *run = (const Run *)s;
    return format("%d", number_of(run, final_event(run, EVENT_CALL, k)));
}

static const char *measured_transaction(const Spelling *s, Name t) {
    const Run *run = (const Run *)s;
    return format(
        "%d", path_number(run, path_append(s->rules, final_event(run, EVENT_INIT, t)->path, t)));
}

static const char *measured_route(const Spelling *s, Path path) {
    return path == ROOT ? "epsilon" : format("(ending-in %d)", path_number((const Run *)s, path));
}

/* ---- What holds of the whole execution ---- */

static bool resource_of(const Event *e, Name *resource) {
    const Event *call = e->kind == EVENT_RETURN ? e->call : e;
    bool on = e->kind == EVENT_STATE || is_call_on_resource(call);
    *resource = e->kind == EVENT_STATE ? e->name : on ? method_resource(call->site) : 0;
    return on;
}

static void set_ancestors(Run *run, const Event *x, int y) {
    if (!x)
        return;
    smt_set(run->smt, "descends", number_of(run, x), y, 0, true);
    set_ancestors(run, x->from[0], y);
    set_ancestors(run, x->from[1], y);
}

static void set_causes(Run *run, const Event *y, int i) {
    Events direct = causing_returns(run->rules, y);
    for (size_t j = 0; j < direct.count; j++)
        smt_set(run->smt, "causes", number_of(run, direct.items[j]), i, 0, true);
    VEC_FREE(&direct);
    for (size_t j = 0; j < run->events.count; j++) {
        const Event *x = run->events.items[j];
        if (y->kind != EVENT_CALL && bits_has(run->history.external[y->index], x->index))
            smt_set(run->smt, "causes", (int)j, i, 0, true);
        smt_set(run->smt, "precedes", (int)j, i, 0, precedes(&run->history, x, y));
    }
    set_ancestors(run, y->from[0], i);
    set_ancestors(run, y->from[1], i);
}

static void set_event(Run *run, const Event *e, int now) {
    Smt *smt = run->smt;
    int i = number_of(run, e);
    Name resource;
    smt_set(smt, "C", i, 0, 0,
            smt_value(smt, e->kind == EVENT_CALL     ? "call"
                           : e->kind == EVENT_RETURN ? "return"
                                                     : "state"));
    smt_set(smt, "P", i, 0, 0, path_number(run, e->path));
    smt_set(smt, "V", i, 0, 0, (int)e->version);
    smt_set(smt, "time", i, 0, 0, now + (e->kind == EVENT_RETURN || e->from[1]));
    smt_set(smt, "on-resource", i, 0, 0, resource_of(e, &resource));
    smt_set(smt, "resource", i, 0, 0, (int)resource);
    smt_set(smt, "holds", i, 0, 0,
            e->kind == EVENT_CALL
                ? holds_followed(run, e->site) || holds_followed(run, e->arguments)
                : holds_followed(run, e->kind == EVENT_RETURN ? e->response : e->state.contents));
    smt_set(smt, "is-sound-event", i, 0, 0, true);
    set_causes(run, e, i);
    if (e->kind == EVENT_STATE && !e->from[0] && e->name == run->followed_resource)
        smt_constant(smt, "creation", i);
}

/* A state is numbered by its rank, which is all that the model asks of it. */
static void set_states(Run *run) {
    int ranks = 1;
    for (size_t i = 0; i < run->events.count; i++) {
        const Event *e = run->events.items[i];
        int rank = e->kind == EVENT_STATE ? (int)state_rank(e->state) : 0;
        smt_set(run->smt, "q", (int)i, 0, 0, rank);
        ranks = MAX(ranks, rank + 1);
    }
    for (int a = 0; a < ranks; a++) {
        smt_set(run->smt, "rank", a, 0, 0, a);
        smt_set(run->smt, "legal", a, 0, 0, true);
        for (int b = a; b < ranks; b++)
            smt_set(run->smt, "reachable", a, b, 0, true);
    }
}

/* Of the transaction at this path, as the child of its parent on the way to each path inside it. */
static void set_of_child(Run *run, const char *function, Path path, int value) {
    int parent = path_number(run, path_parent(run->rules, path));
    for (size_t i = 0; i < run->paths.count; i++)
        if (path_is_prefix(run->rules, path, run->paths.items[i]))
            smt_set(run->smt, function, parent, (int)i, 0, value);
}

static void set_transaction(Run *run, Label label, int now) {
    if (label.kind == LABEL_INIT) {
        const Event *init = final_event(run, EVENT_INIT, path_last(run->rules, label.path));
        smt_set(run->smt, "parent-of", path_number(run, label.path), 0, 0,
                path_number(run, init->path));
        set_of_child(run, "init-version", label.path, (int)init->version);
        set_of_child(run, "end-version", label.path, (int)init->version);
        set_of_child(run, "end-time", label.path, NEVER);
    }
    if (label.kind == LABEL_COMMIT)
        set_of_child(run, "end-version", label.path, (int)label.at.version);
    if (label.kind >= LABEL_INIT)
        set_of_child(run, label.kind == LABEL_INIT ? "init-time" : "end-time", label.path, now);
}

static void choose_what_to_follow(Run *run) {
    const Event *e = run->events.items[random_below(run->random, run->events.count)];
    Path watched = run->paths.items[random_below(run->random, run->paths.count)];
    run->followed_resource = (Name)random_below(run->random, run->resources);
    run->followed = e->kind == EVENT_RETURN ? e : NULL;
    smt_constant(run->smt, "R0", (int)run->followed_resource);
    smt_constant(run->smt, "follows-cause", run->followed != NULL);
    smt_constant(run->smt, "watched-path", path_number(run, watched));
    smt_constant(run->smt, "watched-level",
                 watched == ROOT || random_one_in(run->random, 2)
                     ? 0
                     : path_number(run, path_parent(run->rules, watched)));
    smt_constant(run->smt, "watched-variable", (int)random_below(run->random, 3));
}

static void set_sorts(Run *run) {
    VEC_PUSH(&run->paths, ROOT);
    run->resources = 1;
    for (size_t i = 0; i < run->history.count; i++) {
        const Event *e = run->history.events[i];
        if (is_visible(e))
            VEC_PUSH(&run->events, e);
        if (e->kind == EVENT_INIT)
            VEC_PUSH(&run->paths, path_append(run->rules, e->path, e->name));
        if (e->kind == EVENT_STATE)
            run->resources = MAX(run->resources, e->name + 1);
    }
    smt_sort(run->smt, "Event", (int)run->events.count + 1);
    smt_sort(run->smt, "Path", (int)run->paths.count);
    smt_sort(run->smt, "Resource", (int)run->resources);
    for (size_t i = 0; i < run->paths.count; i++)
        for (size_t j = 0; j < run->paths.count; j++)
            smt_set(run->smt, "prefix", (int)i, (int)j, 0,
                    path_is_prefix(run->rules, run->paths.items[i], run->paths.items[j]));
}

static void set_execution(Run *run) {
    Smt *smt = run->smt;
    int none = (int)run->events.count;
    smt_constant(smt, "creation", none);
    smt_set(smt, "time", none, 0, 0, NEVER);
    smt_set(smt, "C", none, 0, 0, smt_value(smt, "state"));
    smt_set(smt, "on-resource", none, 0, 0, true);
    smt_set(smt, "resource", none, 0, 0, (int)run->followed_resource);
    Environment before = NULL;
    for (size_t i = 0; i < run->steps.count; before = run->steps.items[i++].next.environment) {
        for (const Event *e = run->steps.items[i].next.environment; e != before; e = e->earlier)
            if (is_visible(e))
                set_event(run, e, 2 * (int)i);
        set_transaction(run, run->steps.items[i].label, 2 * (int)i);
    }
    set_states(run);
    smt_constant(smt, "followed",
                 run->followed ? number_of(run, run->followed) : smt_value(smt, "creation"));
}

/* ---- What holds at one moment, as the engine computes it ---- */

static void set_views(Run *run, Environment environment, int moment, const char *boundary_name) {
    for (int u = 0; u < (int)run->paths.count; u++) {
        Path path = run->paths.items[u];
        /* A transaction that has not begun will see what is there. */
        bool begun =
            path == ROOT || find_event(environment, EVENT_INIT, path_last(run->rules, path));
        for (Name r = 0; r < run->resources; r++) {
            smt_set(run->smt, boundary_name, u, (int)r, 0,
                    (int)boundary(run->rules, environment, path, r));
            for (const Slice *s = begun ? snapshot(run->rules, environment, path, r).slice : NULL;
                 s; s = s->rest)
                smt_set(run->smt, "snapshot", moment, u, number_of(run, s->event), true);
        }
    }
}

static void set_moment(Run *run, Environment environment) {
    for (int l = 0; l < (int)run->paths.count; l++) {
        Path level = run->paths.items[l];
        uint32_t latest = 0;
        for (size_t i = event_count(environment); i-- > 0;) {
            const Event *e = run->history.events[i];
            latest = MAX(latest, e->kind == EVENT_INIT && e->path == level ? e->version : 0);
        }
        smt_set(run->smt, "latest-now", l, 0, 0, (int)latest);
        for (int u = 0; u < (int)run->paths.count; u++)
            smt_set(
                run->smt, "committed-now", l, u, 0,
                in_image(run->rules, environment, level, &(Event){.path = run->paths.items[u]}));
    }
    for (size_t i = 0; i < event_count(environment); i++) {
        const Event *e = run->history.events[i];
        if (e->kind == EVENT_ADVANCE)
            smt_set(run->smt, "advance-now", path_number(run, e->path), (int)e->name, 0,
                    (int)e->version);
    }
}

static void set_standing(Run *run, int moment) {
    for (int u = 0; u < (int)run->paths.count; u++) {
        smt_set(run->smt, "is-ready", moment, u, 0,
                smt_value(run->smt, format("(could-follow %d %d)", moment, u)));
        smt_set(run->smt, "floor-of", moment, u, 0,
                smt_value(run->smt, format("(least-version %d %d)", moment, u)));
    }
}

/* ---- The step ---- */

static void set_event_constant(Run *run, const char *name, const Event *e) {
    smt_constant(run->smt, name, number_of(run, e));
}

static const char *set_processing(Run *run, Environment before, const Event *y) {
    const Event *k = y->call, *e = y->earlier->call == k ? y->earlier : NULL;
    set_event_constant(run, "k", k);
    set_event_constant(run, "y", y);
    set_event_constant(run, "e", e);
    set_event_constant(run, "o", y->from[0]);
    if (!y->from[0])
        return e ? "creates CREATE" : "computes PURESITE";
    const Slice *inside = image(run->rules, before, k->path, method_resource(k->site));
    smt_constant(run->smt, "R", (int)method_resource(k->site));
    smt_constant(run->smt, "observed-version", (int)slice_version(inside));
    for (const Slice *s = inside; s; s = s->rest)
        if (s->version == slice_version(inside))
            set_event_constant(run, "newest", s->event);
    return e ? "writes WRITE" : "reads READ";
}

static void set_graft(Run *run, Environment before, const Step *step, Name r) {
    Rules *rules = run->rules;
    Path path = step->label.path, parent = path_parent(rules, path);
    const Slice *branch = snapshot(rules, before, path, r).slice,
                *own = image(rules, before, path, r);
    const Event *merged = NULL;
    for (const Event *e = step->next.environment; e != before; e = e->earlier)
        merged = e->kind == EVENT_STATE && e->name == r ? e : merged;
    const char *names[] = {"written", "merged", "branch", "parent", "child"};
    const Event *events[] = {
        own ? own->event : NULL, merged, unique_state(rules, branch),
        unique_state(rules, slice_union(rules, branch, image(rules, before, parent, r))),
        unique_state(rules, slice_union(rules, branch, own))};
    for (size_t i = 0; i < COUNT(names); i++)
        smt_set(run->smt, names[i], (int)r, 0, 0, number_of(run, events[i]));
    smt_set(run->smt, "participates", (int)r, 0, 0, own != NULL);
    smt_set(run->smt, "merges", (int)r, 0, 0, merged != NULL);
    if (own && boundary(rules, before, parent, r) == boundary_star(rules, before, path))
        smt_constant(run->smt, "highest-participant", (int)r);
    run->merges += merged != NULL;
}

/* Returns the constant of the step's kind, and then its formula. It completes an abort's label. */
static const char *set_step(Run *run, Environment before, Step *step) {
    Label *label = &step->label;
    bool of_child = label->kind >= LABEL_INIT;
    smt_constant(run->smt, "Tt", path_number(run, label->path));
    smt_constant(run->smt, "T",
                 path_number(run, of_child ? path_parent(run->rules, label->path) : label->path));
    if (step_rule(step) == RULE_ENVPROCESS)
        return set_processing(run, before, step->next.environment);
    if (label->kind == LABEL_INIT)
        return "begins ENVINIT";
    if (!of_child) {
        set_event_constant(run, "k", final_event(run, EVENT_CALL, label->handle));
        set_event_constant(run, "y", final_event(run, EVENT_RETURN, label->handle));
        return label->kind == LABEL_CALL ? "calls ENVCALL" : "idles UNCHANGED";
    }
    uint32_t n = boundary_star(run->rules, before, label->path);
    smt_constant(run->smt, "boundary*", (int)n);
    for (Name r = 0; r < run->resources; r++)
        set_graft(run, before, step, r);
    run->deep_commits +=
        label->kind == LABEL_COMMIT && path_names(run->rules, label->path).count > 1;
    if (label->kind == LABEL_COMMIT)
        return "commits ENVCOMMIT";
    set_event_constant(run, "k", step->call);
    label->at = (Stamp){n, step->call ? step->call->causes : 0};
    return "aborts ENVABORT";
}

static void require(Run *run, const char *formula) {
    if (!run->refusal && !smt_value(run->smt, formula))
        run->refusal = formula;
}

static void check_program_side(Run *run, Configuration from, const Step *step, int moment) {
    const Spelling *s = &run->spelling;
    smt_constant(run->smt, "at", moment);
    smt_constant(run->smt, "program", smt_value(run->smt, spell_term(s, from.term)));
    smt_constant(run->smt, "program1", smt_value(run->smt, spell_term(s, step->next.term)));
    smt_constant(run->smt, "its-label", smt_value(run->smt, spell_label(s, step->label)));
    require(run, format("ON-%s", rule_name(step_rule(step))));
    require(run, "(is-kept program now)");
    require(run, "(=> (= at next) (is-kept program1 next))");
}

static const char *const snapshots =
    "(forall ((U Path) (x Event)) (=> (and (is-state-of x (resource x)) (is-running U)) "
    "(= (snapshot now U x) (exists ((L Path)) (and (above L U) (image now L x) "
    "(< (lifted-version L x) (init-version L U)))))))";

/* The invisible events, as the model has them at that moment. */
static uint64_t invisible_events(Run *run, const char *moment) {
    uint64_t hash = 0;
    for (size_t l = 0; l < run->paths.count; l++) {
        hash = hash_mix(hash + 1, smt_value(run->smt, format("(latest %s %zu)", moment, l)));
        for (size_t u = 0; u < run->paths.count; u++)
            hash = hash_mix(hash + 1,
                            smt_value(run->smt, format("(committed %s %zu %zu)", moment, l, u)));
        for (Name r = 0; r < run->resources; r++)
            hash = hash_mix(hash + 1,
                            smt_value(run->smt, format("(advance %s %zu %u)", moment, l, r)));
    }
    return hash;
}

static void check_invisible_events(Run *run, Environment after) {
    uint64_t modelled = invisible_events(run, "next");
    set_moment(run, after);
    if (!run->refusal && invisible_events(run, "now") != modelled)
        run->refusal = "an init, commit or advance event";
}

static void check_step(Run *run, Configuration from, Step *step, int now) {
    smt_constant(run->smt, "now", now);
    set_views(run, from.environment, now, "boundary-now");
    set_views(run, step->next.environment, now + 2, "boundary-next");
    const char *kind = set_step(run, from.environment, step), *formula = strchr(kind, ' ') + 1;
    smt_constant(run->smt, "step", smt_value(run->smt, kind));
    require(run, formula);
    require(run, "RUNNING");
    require(run, "(and UNDER-CEILING CAUSED IN-SCOPE)");
    require(run, "COMMIT-OF-ALL");
    if (has_name("READ WRITE ENVCOMMIT", formula)) {
        require(run, "(and BOUNDARY BOUNDARY-IS-REACHED)");
        require(run, snapshots);
    }
    set_standing(run, now);
    set_standing(run, now + 2);
    check_program_side(run, from, step, now + 2 * (int)random_below(run->random, 2));
    check_invisible_events(run, step->next.environment);
}

static void check_run(Run *run) {
    set_sorts(run);
    choose_what_to_follow(run);
    set_execution(run);
    set_moment(run, NULL);
    require(run, "(and PATHS CREATION NATURALS START)");
    Configuration at = initial_configuration(run->rules);
    for (size_t i = 0; i < run->steps.count && !run->refusal; at = run->steps.items[i++].next)
        check_step(run, at, &run->steps.items[i], 2 * (int)i);
    smt_constant(run->smt, "step", smt_value(run->smt, "idles"));
    require(run, "(and (COMMITS next) (ENDS next) (CEILING next) (RETURNS next) (EDGE next) "
                 "(SCOPE next) (FROZEN next) (SEEN next) (DESCENT next))");
}

static void take_steps(Run *run) {
    Configuration at = initial_configuration(run->rules);
    Steps enabled = {0};
    while (run->steps.count < MOST_STEPS) {
        enabled.count = 0;
        all_steps(run->rules, at, &enabled);
        if (enabled.count == 0)
            break;
        VEC_PUSH(&run->steps, enabled.items[random_below(run->random, enabled.count)]);
        at = VEC_LAST(&run->steps).next;
    }
    VEC_FREE(&enabled);
    run->history = history_of(run->rules, at.environment);
}

ModelRun follow_execution(const char *text, unsigned repairs, Random *random) {
    Budget budget = {0};
    Program *program = compile(&budget, text, DIALECT_ORA);
    Rules *rules = rules_new(program, (RuleOptions){.repairs = repairs, .time = TIME_ANY});
    rules->track_causes = true;
    Run run = {{rules, measured_stamp, measured_value, measured_handle, measured_transaction,
                measured_route, true},
               rules,
               smt_new(),
               random};
    Text constants = {0};
    Model model = model_of((RuleOptions){.repairs = ALL_REPAIRS}, &constants);
    for (ModelPart part = 0; part < MODEL_PARTS; part++)
        smt_load(run.smt, model.parts[part]);
    take_steps(&run);
    if (run.history.environment && run.history.environment->last_handle > 0)
        check_run(&run);
    smt_free(run.smt);
    text_free(&constants);
    VEC_FREE(&run.steps);
    VEC_FREE(&run.events);
    VEC_FREE(&run.paths);
    rules_free(rules);
    program_free(program);
    return (ModelRun){run.refusal, run.merges, run.deep_commits};
}
