#include "graphs/views.h"

#include "explore/executions/long/walk.h"
#include "graphs/lanes.h"

#include "graphs/event_graph.h"
#include "graphs/transaction_tree.h"
#include "props/claims/violation.h"

static void add_caption(Drawing *drawing, const Scene *scene) {
    Text caption = {0};
    bool running = scene->outcome.status == STATUS_RUNNING;
    if (scene->property)
        text_format(&caption, "Violated: %s", scene->property->text);
    if (drawing->placed ? !scene->property : !scene->violation.found) {
        text_add(&caption, scene->property ? "\n" : "");
        text_add(&caption, running ? "Not ended. So far: " : "Outcome: ");
        outcome_print(&caption, scene->outputs, &scene->outcome);
    }
    if (drawing->placed)
        add_legend(&caption, drawing);
    draw_caption(drawing, &caption);
}

Drawing draw_scene(const Scene *scene, Picture picture) {
    Drawing drawing = {0};
    ArenaMark mark = arena_mark(&scene->rules->scratch);
    Labeller labeller = labeller_new(scene, &drawing);
    if (picture.view == VIEW_TRANSACTIONS)
        draw_transaction_tree(&labeller);
    else
        draw_event_graph(&labeller, picture);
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

Drawing draw_execution(Execution *execution, Picture picture, const Property *violated) {
    Story *story = story_of(execution);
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
    if (violated)
        scene.blame = blame_for(execution, violated);
    Drawing drawing = {0};
    if (picture.view == VIEW_LANES) {
        draw_lanes(&drawing, story, &scene.blame, picture.herd);
        add_caption(&drawing, &scene);
    } else {
        drawing = draw_scene(&scene, picture);
    }
    blame_free(&scene.blame);
    story_free(story);
    VEC_FREE(&aborted);
    return drawing;
}

bool draw_found(Execution *execution, Picture picture, const Property *violated, Drawing *out,
                Text *error) {
    *out = (Drawing){0};
    bool needs_full = execution->is_long && picture.view != VIEW_LANES;
    if (needs_full && execution->steps.count > LIMIT_DRAWN_STEPS) {
        text_format(error, "the execution has %zu steps, and only --view lanes draws more than %d",
                    execution->steps.count, LIMIT_DRAWN_STEPS);
        return false;
    }
    Program *program = execution->rules->program;
    Budget *outer = program->budget, own = {.parent = budget_stopped(outer) ? NULL : outer};
    program_set_budget(program, &own);
    Execution *full = needs_full ? execution_in_full(execution) : execution;
    if (full)
        *out = draw_execution(full, picture, violated);
    else
        budget_stop(&own, STOP_WORK);
    execution_free(needs_full ? full : NULL);
    program_set_budget(program, outer);
    StopReason stop = budget_stopped(own.parent) ? budget_stopped(own.parent) : own.stop;
    if (stop)
        text_format(error, "the graph was not finished: %s", stop_reason_text(stop));
    return !stop;
}
