#include "explore/watch/telling.h"

#include "semantics/rules/describe.h"
#include "semantics/values/print.h"

enum { MOST_TOLD = 24 };

static void tell_values(Text *out, Appraisal a) {
    if (!is_stop(a.error)) {
        text_add(out, "it fails: ");
        text_add_chars(out, value_chars(a.error));
        return;
    }
    text_add(out, a.count == 0                                               ? "it gives nothing"
                  : a.count == 1 && value_kind(a.values[0]) == VALUE_BOOLEAN ? "it is "
                                                                             : "it gives ");
    for (size_t i = 0; i < MIN(a.count, MOST_TOLD); i++) {
        text_add(out, i > 0 ? " and " : "");
        value_print_brief(out, a.values[i]);
    }
    text_add(out, a.count > MOST_TOLD ? " and more" : "");
}

typedef struct {
    Viewer viewer;
    Observer *observer;
    Text *out;
} Telling;

static void tell_scene(Viewer *viewer, const Sight *sight, const Values *watchers) {
    const Telling *t = (Telling *)viewer;
    Observer *o = t->observer;
    tell_values(t->out, evaluate(&o->evaluator, o->watched.queries, o->watched.levels,
                                 value_items(own_watcher(o, watchers)) + 1, sight));
}

void tell_state_appraisal(Text *out, Observer *observer, const Space *space, uint32_t state) {
    space->engine->view(space->engine, space->states.keys.items[state],
                        &(Telling){{tell_scene}, observer, out}.viewer);
}

static void tell_glance(Text *out, const Rules *rules, Glance glance) {
    SiteCall call = {glance.callee, &glance.argument, !is_stop(glance.argument)};
    if (!is_stop(glance.response)) {
        describe_operation(out, rules, call, glance.response);
    } else {
        describe_call(out, rules, call);
        text_add(out, " giving nothing");
    }
}

static void tell_glances(Text *out, const Rules *rules, Appraisal a) {
    Keys told = {0};
    for (size_t i = 0; i < a.glance_count && told.keys.count <= MOST_TOLD; i++) {
        if (!keys_add(&told, a.glances[i].callee.bits ^ (a.glances[i].argument.bits << 1)))
            continue;
        text_add(out, told.keys.count == 1 ? ", with " : ", ");
        if (told.keys.count <= MOST_TOLD)
            tell_glance(out, rules, a.glances[i]);
        else
            text_add(out, "...");
    }
    keys_free(&told);
}

Told tell_query(Text *out, Execution *execution, const Query *query) {
    Program *program = execution->rules->program;
    WordList levels = levels_needed(program, query, 1);
    OuterBindings bindings = outer_bindings(execution, levels);
    Told told = TOLD_UNBOUND;
    if (bindings.from == NEVER_BOUND) {
        text_add(out, "its names are not bound yet");
    } else {
        Evaluator evaluator = evaluator_new(program);
        RulesSight sight = rules_sight(execution->rules, execution_end(execution).environment);
        Appraisal a = evaluate(&evaluator, query, levels, bindings.values.items, &sight.sight);
        told = refuse_query(program, query, a) ? TOLD_REFUSED
               : is_true(a)                    ? TOLD_TRUE
                                               : TOLD_NOT_TRUE;
        tell_values(out, a);
        tell_glances(out, execution->rules, a);
        evaluator_free(&evaluator);
    }
    VEC_FREE(&bindings.values);
    return told;
}
