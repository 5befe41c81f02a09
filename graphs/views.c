#include "graphs/views.h"

#include "graphs/event_graph.h"
#include "graphs/transaction_tree.h"
#include "props/claims/violation.h"

static void add_caption(Drawing *drawing, const Scene *scene) {
    Text caption = {0};
    bool running = scene->outcome.status == STATUS_RUNNING;
    if (scene->property)
        text_format(&caption, "Violated: %s", scene->property->text);
    if (!scene->violation.found) {
        text_add(&caption, scene->property ? "\n" : "");
        text_add(&caption, running ? "Not ended. So far: " : "Outcome: ");
        outcome_print(&caption, scene->outputs, &scene->outcome);
    }
    draw_caption(drawing, &caption);
}

Drawing draw_scene(const Scene *scene, View view) {
    Drawing drawing = {0};
    ArenaMark mark = arena_mark(&scene->rules->scratch);
    Labeller labeller = labeller_new(scene, &drawing);
    if (view == VIEW_TRANSACTIONS)
        draw_transaction_tree(&labeller);
    else
        draw_event_graph(&labeller, view == VIEW_EVENTS);
    add_caption(&drawing, scene);
    labeller_free(&labeller);
    arena_rewind(&scene->rules->scratch, mark);
    return drawing;
}

void add_aborted(const Rules *rules, const Steps *steps, Ids *out) {
    for (size_t i = 0; i < steps->count; i++)
        if (steps->items[i].label.kind == LABEL_ABORT)
            VEC_PUSH(out, path_last(rules, steps->items[i].label.path));
}

Drawing draw_execution(Execution *execution, View view, const Property *violated) {
    Ids aborted = {0};
    add_aborted(execution->rules, &execution->steps, &aborted);
    Scene scene = {.rules = execution->rules,
                   .at = execution_end(execution),
                   .aborted = {aborted.items, aborted.count},
                   .outputs = &execution->outputs,
                   .outcome = execution_outcome(execution),
                   .property = violated};
    if (violated && is_claim(violated))
        scene.violation = final_violation(execution, violated->claim);
    Drawing drawing = draw_scene(&scene, view);
    VEC_FREE(&aborted);
    return drawing;
}

bool draw_found(Execution *execution, View view, const Property *violated, Drawing *out,
                Text *error) {
    Program *program = execution->rules->program;
    Budget *outer = program->budget, own = {.parent = budget_stopped(outer) ? NULL : outer};
    program_set_budget(program, &own);
    *out = draw_execution(execution, view, violated);
    program_set_budget(program, outer);
    StopReason stop = budget_stopped(&own);
    if (stop)
        text_format(error, "the graph was not finished: %s", stop_reason_text(stop));
    return !stop;
}
