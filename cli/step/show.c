#include "cli/step/show.h"

#include "api/answers/json.h"
#include "cli/places.h"
#include "cli/step/queries.h"
#include "explore/executions/json.h"
#include "explore/executions/narrate.h"
#include "explore/executions/story/listing.h"
#include "explore/grace.h"
#include "props/claims/explanation.h"
#include "props/claims/violation.h"
#include "props/traces/step_name.h"
#include "semantics/rules/commit.h"
#include "semantics/rules/describe.h"
#include "semantics/syntax/printer.h"
#include "support/escape.h"

enum { TERM_BYTES = 1500, MOST_LISTED = 30, LABEL_WIDTH = 44, MOST_INDENT = 40 };

static Rules *rules_of(const Stepping *stepping) { return stepping->at.execution->rules; }

static void add_heading(Text *out, const Stepping *stepping, const char *heading) {
    add_painted(stepping->invocation, out, PAINT_BOLD, heading);
}

/* Each line of `lines`, which is emptied. */
static void add_indented(Text *out, Text *lines) {
    text_add_indented(out, text_chars(lines), "  ");
    text_add(out, lines->count > 0 && VEC_LAST(lines) != '\n' ? "\n" : "");
    text_free(lines);
}

static void add_section(Text *out, const Stepping *stepping, const char *heading, Text *lines) {
    if (lines->count > 0) {
        add_heading(out, stepping, heading);
        text_add(out, "\n");
    }
    add_indented(out, lines);
}

static void add_term(Text *out, Stepping *stepping, bool whole) {
    ResourceNamer names = resource_namer(rules_of(stepping));
    print_named_term(out, stepping->at.program, execution_end(stepping->at.execution).term,
                     &names.namer);
    if (whole || out->count <= TERM_BYTES)
        return;
    for (out->count = TERM_BYTES; (out->items[out->count] & 0xC0) == 0x80;)
        out->count--;
    text_add(out, " ... ('show' gives it all)");
}

/* ---- Resources and transactions ---- */

/* The root, and then each transaction that is running. The caller frees the list. */
static Ids running_paths(Stepping *stepping) {
    Rules *rules = rules_of(stepping);
    Ids paths = {0};
    VEC_PUSH(&paths, ROOT);
    FOR_ACTIVE (at, rules, execution_end(stepping->at.execution).term)
        if (at->term->kind == TERM_TRANS)
            VEC_PUSH(&paths, path_append(rules, focus_path(rules, at), at->term->name));
    return paths;
}

static void add_view(Text *out, Rules *rules, Environment environment, Path path, Name resource) {
    Observation seen = observe(rules, environment, path, resource);
    if (!seen.history)
        return;
    text_add(out, out->count > 0 ? "; " : "");
    if (path != ROOT) {
        describe_path(out, rules, path);
        text_add(out, " sees ");
    }
    for (const Slice *s = current_states(rules, seen.history); s; s = s->rest) {
        state_print(out, s->event->state);
        text_add(out, s->rest ? " and its rival " : "");
    }
    uint32_t reached = boundary(rules, environment, path, resource);
    if (seen.version > 0)
        text_format(out, " at %u", seen.version);
    if (reached > seen.version)
        text_format(out, " (boundary %u)", reached);
}

/* A resource that was made in a transaction that is over, with no commit, is in no view. */
static void add_resources(Text *out, Stepping *stepping, const Ids *paths, bool whole) {
    Rules *rules = rules_of(stepping);
    Environment environment = execution_end(stepping->at.execution).environment;
    Ids resources = {0};
    FOR_EVENTS (e, environment)
        if (e->kind == EVENT_STATE)
            VEC_PUSH(&resources, e->name);
    ids_make_set(&resources);
    size_t shown = whole ? resources.count : MIN(resources.count, MOST_LISTED);
    for (size_t i = 0; i < shown && !budget_stopped(stepping->at.program->budget); i++) {
        Text views = {0};
        for (size_t j = 0; j < paths->count; j++)
            add_view(&views, rules, environment, paths->items[j], resources.items[i]);
        if (views.count > 0) {
            describe_resource(out, rules, resources.items[i]);
            text_add(out, ": ");
            text_add_chars(out, text_chars(&views));
            text_add(out, "\n");
        }
        text_free(&views);
    }
    if (shown < resources.count)
        text_format(out, "and %zu more; 'show' gives them all\n", resources.count - shown);
    VEC_FREE(&resources);
}

static void add_transactions(Text *out, Stepping *stepping, const Ids *paths) {
    Rules *rules = rules_of(stepping);
    Environment environment = execution_end(stepping->at.execution).environment;
    for (size_t i = 1; i < paths->count; i++) {
        Path path = paths->items[i];
        describe_path(out, rules, path);
        text_format(out, ": began at %u%s\n",
                    find_event(environment, EVENT_INIT, path_last(rules, path))->version,
                    conflict(rules, environment, path) ? ", in conflict" : "");
    }
}

static bool can_move(const Stepping *stepping, const Event *call) {
    for (size_t i = 0; i < stepping->at.choices.count; i++)
        if (stepping->at.choices.items[i].call == call)
            return true;
    return false;
}

static void add_waiting(Text *out, Stepping *stepping) {
    Events calls = waiting_calls(stepping->at.execution);
    for (size_t i = 0; i < calls.count; i++) {
        if (can_move(stepping, calls.items[i]))
            continue;
        size_t start = out->count;
        text_format(out, "k%u: ", calls.items[i]->name);
        tell_waiting(out, stepping->at.execution, calls.items[i]);
        escape_since(out, start);
        text_add(out, "\n");
    }
    VEC_FREE(&calls);
}

/* ---- Steps ---- */

/* What the step would do, in the program's terms, if that says more than its label. */
static void add_meaning(Text *out, Stepping *stepping, const Step *step) {
    Execution *execution = stepping->at.execution;
    if (!is_stop(step->pruned_by)) {
        describe_value(out, execution->rules, step->pruned_by);
        text_add(out, " ends a pruning");
        return;
    }
    VEC_PUSH(&execution->steps, *step);
    tell_step(out, execution, execution->steps.count - 1);
    execution->steps.count--;
}

static void add_choice(Text *out, Stepping *stepping, size_t index) {
    const Step *step = &stepping->at.choices.items[index];
    Text meaning = {0};
    add_meaning(&meaning, stepping, step);
    escape_since(&meaning, 0);
    json_t *description = step_description(rules_of(stepping), step);
    const char *at = json_string_value(json_object_get(description, "at"));
    size_t start = out->count;
    text_format(out, "%2zu. ", index + 1);
    describe_step(out, rules_of(stepping), step);
    if (meaning.count > 0)
        text_format(out, "  (%s)", text_string(&meaning));
    escape_since(out, start);
    text_pad(out, start, LABEL_WIDTH);
    text_format(out, "%-6s %s\n", at ? at : "",
                json_string_value(json_object_get(description, "rules")));
    json_decref(description);
    text_free(&meaning);
}

static void add_choices(Text *out, Stepping *stepping, bool whole) {
    size_t count = stepping->at.choices.count, shown = whole ? count : MIN(count, MOST_LISTED);
    for (size_t i = 0; i < shown; i++)
        add_choice(out, stepping, i);
    if (shown < count)
        text_format(out, "and %zu more; 'show' gives them all\n", count - shown);
    if (rules_of(stepping)->sampled)
        text_add(out, "Where a call has too many results to list, these are a sample.\n");
}

/* Working out a long history's causality watches no budget. */
Claims violated_here(Stepping *stepping) {
    stepping->invocation->unwatched = true;
    Claims violated = final_violations(stepping->at.execution, stepping->claims);
    stepping->invocation->unwatched = false;
    return violated;
}

static void add_claims(Text *out, const Stepping *stepping, Claims claims, Paint paint,
                       const char *verdict) {
    if (claims == 0)
        return;
    add_painted(stepping->invocation, out, paint, verdict);
    const char *separator = ": ";
    for (Claim claim = 0; claim < CLAIM_COUNT; claim++) {
        if (claims >> claim & 1) {
            text_format(out, "%s%s", separator, claim_name(claim));
            separator = ", ";
        }
    }
    text_add(out, "\n");
}

static void add_outcome(Text *out, Stepping *stepping) {
    Outcome outcome = execution_outcome(stepping->at.execution);
    size_t items = 0;
    for (ItemKind kind = 0; kind < ITEM_KINDS; kind++)
        items += outcome.items[kind].count;
    if (outcome.status == STATUS_RUNNING && items == 0)
        return;
    add_heading(out, stepping, outcome.status == STATUS_RUNNING ? "so far" : "ended");
    text_add(out, "\n  ");
    tell_outcome(out, &stepping->at.execution->outputs, &outcome);
    text_add(out, "\n");
}

void show_position(Text *out, Stepping *stepping, bool whole) {
    Text lines = {0}, heading = {0};
    Ids paths = running_paths(stepping);
    text_format(&heading, "term, after %zu step%s", stepper_position(&stepping->at),
                plural(stepper_position(&stepping->at)));
    add_term(&lines, stepping, whole);
    add_section(out, stepping, text_string(&heading), &lines);
    add_resources(&lines, stepping, &paths, whole);
    add_section(out, stepping, "resources", &lines);
    add_transactions(&lines, stepping, &paths);
    add_section(out, stepping, "transactions", &lines);
    add_waiting(&lines, stepping);
    add_section(out, stepping, "waiting", &lines);
    Claims violated = violated_here(stepping);
    add_claims(&lines, stepping, stepping->claims & ~violated, PAINT_GREEN, "hold here");
    add_claims(&lines, stepping, violated, PAINT_RED, "violated");
    add_section(out, stepping, "claims", &lines);
    show_invariants(&lines, stepping);
    add_section(out, stepping, "invariants", &lines);
    add_outcome(out, stepping);
    add_choices(&lines, stepping, whole);
    add_section(out, stepping, "steps", &lines);
    text_free(&heading);
    VEC_FREE(&paths);
}

void show_environment(Text *out, Stepping *stepping) {
    Events events = {0};
    FOR_EVENTS (e, execution_end(stepping->at.execution).environment)
        VEC_PUSH(&events, e);
    text_add(out, events.count == 0 ? "The environment is empty.\n" : "");
    while (events.count > 0) {
        const Event *event = VEC_POP(&events);
        size_t start = out->count;
        text_add(out, "  ");
        describe_event(out, rules_of(stepping), event);
        escape_since(out, start);
        if (event->origin) {
            text_pad(out, start, LABEL_WIDTH);
            tell_place(out, event->origin->span);
        }
        text_add(out, "\n");
    }
    VEC_FREE(&events);
}

typedef struct {
    const Derivation *derivation;
    size_t depth;
} Subtree;

void show_derivation(Text *out, const Stepping *stepping, const Step *step) {
    describe_step(out, rules_of(stepping), step);
    text_add(out, "\n");
    VEC(Subtree) pending = {0};
    VEC_PUSH(&pending, (Subtree){step->derivation, 1});
    while (pending.count > 0) {
        Subtree next = VEC_POP(&pending);
        text_format(out, "%*s%s\n", 2 * (int)MIN(next.depth, MOST_INDENT), "",
                    rule_name(next.derivation->rule));
        for (size_t i = COUNT(next.derivation->premises); i-- > 0;)
            if (next.derivation->premises[i])
                VEC_PUSH(&pending, (Subtree){next.derivation->premises[i], next.depth + 1});
    }
    VEC_FREE(&pending);
}

void show_progress_since(Text *out, Stepping *stepping, size_t first) {
    size_t count = stepper_position(&stepping->at) - first;
    Text lines = {0};
    for (size_t i = first; i < stepper_position(&stepping->at); i++) {
        size_t start = lines.count;
        bool matters = tell_step(&lines, stepping->at.execution, i);
        if (!matters && count == 1)
            describe_step(&lines, rules_of(stepping), &stepping->at.path.items[i]);
        escape_since(&lines, start);
        text_add(&lines, matters ? "\n" : "");
    }
    text_format(out, "took %zu step%s\n", count, plural(count));
    add_indented(out, &lines);
}

void show_claims(Text *out, Stepping *stepping, Claims claims) {
    stepping->invocation->unwatched = true; /* as in violated_here */
    for (Claim claim = 0; claim < CLAIM_COUNT; claim++) {
        if (!(claims >> claim & 1))
            continue;
        bool violated = final_violation(stepping->at.execution, claim).found;
        text_format(out, "%s: ", claim_name(claim));
        add_painted(stepping->invocation, out, violated ? PAINT_RED : PAINT_GREEN,
                    violated ? "violated" : "holds here");
        text_add(out, "\n");
        Text lines = {0}, explanation = {0};
        text_format(&lines, "%s\n", claim_statement(claim));
        explain_violation(&explanation, stepping->at.execution, claim);
        add_lines_with_places(&lines, text_chars(&explanation), &stepping->at.program->sources);
        text_free(&explanation);
        add_indented(out, &lines);
    }
    stepping->invocation->unwatched = false;
}

/* ---- JSON ---- */

static json_t *take_lines(Text *text) {
    json_t *lines = json_lines(text_chars(text));
    text_free(text);
    return lines;
}

static json_t *json_claims(Stepping *stepping) {
    json_t *claims = json_object();
    Claims violated = violated_here(stepping);
    for (Claim claim = 0; claim < CLAIM_COUNT; claim++) {
        Verdict verdict = violated >> claim & 1                          ? VERDICT_VIOLATED
                          : budget_stopped(stepping->at.program->budget) ? VERDICT_INCOMPLETE
                                                                         : VERDICT_HOLDS;
        if (stepping->claims >> claim & 1)
            json_put(claims, claim_name(claim), json_text(verdict_name(verdict)));
    }
    return claims;
}

json_t *json_position(Stepping *stepping) {
    json_t *json = json_answer(), *choices = json_array();
    Text text = {0};
    Ids paths = running_paths(stepping);
    json_put(json, "file", json_text(stepping->at.program->source->name));
    json_put_setting(json, rules_of(stepping)->options, stepping->at.program);
    add_term(&text, stepping, true);
    json_put(json, "term", json_take(&text));
    add_resources(&text, stepping, &paths, true);
    json_put(json, "resources", take_lines(&text));
    add_transactions(&text, stepping, &paths);
    json_put(json, "transactions", take_lines(&text));
    json_put(json, "claims", json_claims(stepping));
    json_put(json, "invariants", json_invariants(stepping));
    for (size_t i = 0; i < stepping->at.choices.count; i++)
        json_add(choices, json_step(rules_of(stepping), &stepping->at.choices.items[i]));
    json_put(json, "choices", choices);
    Showing showing;
    showing_begin(&showing, &stepping->invocation->grace, stepping->at.program);
    json_put(json, "execution", json_execution(stepping->at.execution, true));
    showing_end(&showing);
    VEC_FREE(&paths);
    return json;
}
