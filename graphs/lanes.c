/* What the lanes hold, from the top down. lane_layout.c then sets them side by side. */
#include "graphs/lanes.h"

#include "explore/executions/narrate.h"
#include "explore/executions/story/listing.h"
#include "graphs/lane_layout.h"
#include "graphs/relations.h"
#include "semantics/rules/describe.h"

enum { PADDING = 8, GAP = 8, WIDE_GAP = 20, NOTE_HEIGHT = 12, BOX_HEAD = 18 };

typedef struct {
    uint32_t last; /* its last node */

    uint32_t call; /* the text of its last note */
} Lane;

typedef struct {
    Drawing *drawing;
    const Story *story;
    const Blame *blame;
    bool herd;
    LaneLayout layout;
    VEC(Lane) lanes;
    Keys threads;     /* in the order of the lanes */
    Ids node_of_call; /* by handle, plus one */
    Ids box_of;       /* by transaction */
    uint32_t loop;    /* its box */
    int32_t y;
} Laning;

static uint32_t add_node(Laning *l, uint32_t lane, DrawnNode node, Text *label) {
    uint32_t number = draw_node(l->drawing, node, label);
    DrawnNode *drawn = &l->drawing->nodes.items[number];
    int32_t height =
        node.style == NODE_NOTE ? NOTE_HEIGHT : label_size(l->drawing, drawn->label).y + PADDING;
    drawn->area = (Area){.top = l->y, .bottom = l->y + height};
    l->y += height + (node.style == NODE_NOTE ? 2 : l->herd ? WIDE_GAP : GAP);
    *ids_at(&l->layout.lane_of_node, number) = lane;
    return number;
}

static void add_headings(Laning *l) {
    for (uint32_t i = 0; i < MAX(l->story->cast.count, 1); i++) {
        uint32_t thread = i < l->story->cast.count ? l->story->cast.items[i] : 0;
        Text label = {0};
        text_add_chars(&label, thread_name(l->story, thread));
        keys_intern(&l->threads, thread);
        l->y = 0;
        VEC_PUSH(&l->lanes,
                 (Lane){.last = add_node(l, i, (DrawnNode){.style = NODE_HEADING}, &label)});
    }
    l->layout.lanes = l->lanes.count;
    l->y += GAP;
}

static void lead_down(Laning *l, uint32_t lane, uint32_t node) {
    const DrawnNode *nodes = l->drawing->nodes.items;
    uint32_t last = l->lanes.items[lane].last;
    if (l->herd && nodes[node].style == NODE_NOTE)
        return;
    bool is_order = l->herd && nodes[last].style != NODE_HEADING;
    Text label = {0};
    text_add(&label, is_order ? "po" : "");
    if (nodes[last].style != NODE_NOTE || nodes[node].area.top > nodes[last].area.bottom + GAP)
        draw_edge(l->drawing, (DrawnEdge){last, node, .style = is_order ? EDGE_SOLID : EDGE_LANE},
                  &label);
    text_free(&label);
    l->lanes.items[lane].last = node;
}

/* Says so where the thread has come into another call. */
static void note_call(Laning *l, uint32_t lane, Deed deed) {
    uint32_t call = call_worth_telling(l->story, deed);
    Text label = {0};
    if (call != 0 && !l->herd) {
        text_add(&label, "in ");
        tell_activation(&label, l->story, call);
    }
    uint32_t text = texts_intern(&l->drawing->texts, text_chars(&label));
    if (text != 0 && text != l->lanes.items[lane].call)
        lead_down(l, lane, add_node(l, lane, (DrawnNode){.style = NODE_NOTE}, &label));
    l->lanes.items[lane].call = text;
    text_free(&label);
}

static uint32_t open_box(Laning *l, uint32_t lane, DrawnBox box, Text *label) {
    box.area.top = l->y;
    l->y += BOX_HEAD;
    uint32_t number = draw_box(l->drawing, box, label);
    *ids_at(&l->layout.lane_of_box, number) = lane;
    return number;
}

static void close_box(Laning *l, uint32_t box) {
    drawing_box(l->drawing, box)->area.bottom = l->y;
    l->y += GAP;
}

/* NULL if it has not ended. */
static const Step *end_of(const Story *story, size_t deed, Path path) {
    for (; deed < story->deeds.count; deed++) {
        const Step *step = &story->execution->steps.items[story->deeds.items[deed].step];
        if (step->label.path == path &&
            (step->label.kind == LABEL_COMMIT || step->label.kind == LABEL_ABORT))
            return step;
    }
    return NULL;
}

static uint32_t box_at(Laning *l, Path path) {
    return path == ROOT ? NO_BOX : *ids_at(&l->box_of, path_last(l->story->execution->rules, path));
}

static bool is_greyed(const Laning *l, uint32_t box) {
    return box != NO_BOX && drawing_box(l->drawing, box)->tone == TONE_GREYED;
}

static void begin_transaction(Laning *l, uint32_t lane, size_t deed, Path path) {
    Execution *execution = l->story->execution;
    Rules *rules = execution->rules;
    const Step *end = end_of(l->story, deed, path);
    bool runs = !end && path_is_running(rules, execution_end(execution).term, path);
    const char *fate = runs                             ? ", running"
                       : !end                           ? ", killed"
                       : end->label.kind == LABEL_ABORT ? ", aborted"
                                                        : "";
    uint32_t outer = box_at(l, path_parent(rules, path));
    Text label = {0};
    text_format(&label, "%zu. t%u%s", deed + 1, path_last(rules, path), fate);
    DrawnBox box = {outer, (*fate && !runs) || is_greyed(l, outer) ? TONE_GREYED : TONE_PLAIN,
                    .subject = path_last(rules, path)};
    *ids_at(&l->box_of, box.subject) = open_box(l, lane, box, &label);
}

static void end_transaction(Laning *l, uint32_t lane, size_t deed, Label end) {
    Text label = {0};
    text_format(&label, "%zu. %s", deed + 1, end.kind == LABEL_COMMIT ? "commits" : "aborts");
    l->y -= GAP / 2;
    lead_down(l, lane,
              add_node(l, lane,
                       (DrawnNode){box_at(l, end.path), NODE_NOTE, .subject = (uint32_t)deed + 1},
                       &label));
    close_box(l, box_at(l, end.path));
}

/* Its box already says which transaction it is in. */
static void label_deed(Text *out, const Story *story, size_t index, const Event *call) {
    Text text = {0}, prefix = {0};
    tell_deed(&text, story, story->deeds.items[index]);
    if (call && !story->deeds.items[index].waiter)
        tell_transaction_of(&prefix, story->execution->rules, call);
    if (!story->deeds.items[index].waiter)
        text_format(out, "%zu.  ", index + 1);
    text_add_chars(out, (Chars){text.items + prefix.count, text.count - prefix.count});
    text_free(&text);
    text_free(&prefix);
}

static void add_operation(Laning *l, uint32_t lane, size_t index) {
    Deed deed = l->story->deeds.items[index];
    const Steps *steps = &l->story->execution->steps;
    const Event *call = deed.waiter ? deed.waiter : steps->items[deed.step].call;
    uint32_t box = call ? box_at(l, call->path) : NO_BOX;
    box = box != NO_BOX && drawing_box(l->drawing, box)->area.bottom == 0 ? box : NO_BOX;
    bool is_marked =
        call ? keys_contain(&l->blame->calls, call->name) && deed.step < l->story->execution->loop
             : l->blame->note_is_last_step && deed.step + 1 == steps->count;
    Text label = {0};
    label_deed(&label, l->story, index, call);
    uint32_t node = add_node(l, lane,
                             (DrawnNode){box,
                                         deed.waiter ? NODE_DASHED
                                         : call      ? NODE_ROUNDED
                                                     : NODE_SQUARE,
                                         is_marked           ? TONE_MARKED
                                         : is_greyed(l, box) ? TONE_GREYED
                                                             : TONE_PLAIN,
                                         .subject = (uint32_t)index + 1},
                             &label);
    lead_down(l, lane, node);
    if (call)
        *ids_at(&l->node_of_call, call->name) = node + 1;
}

static void add_deed(Laning *l, size_t index) {
    Deed deed = l->story->deeds.items[index];
    uint32_t lane = keys_find(&l->threads, deed.thread);
    Label label = l->story->execution->steps.items[deed.step].label;
    if (label.kind == LABEL_COMMIT || label.kind == LABEL_ABORT) {
        end_transaction(l, lane, index, label);
        return;
    }
    note_call(l, lane, deed);
    if (label.kind == LABEL_INIT)
        begin_transaction(l, lane, index, label.path);
    else
        add_operation(l, lane, index);
}

static void open_loop(Laning *l) {
    Text label = {0};
    text_add(&label, "over and over");
    l->loop = open_box(l, EVERY_LANE, (DrawnBox){.tone = TONE_MARKED}, &label);
}

static void add_deeds(Laning *l) {
    const Execution *execution = l->story->execution;
    size_t first_in_loop = 0;
    for (size_t i = 0;
         i < l->story->deeds.count && !budget_stopped(execution->rules->program->budget); i++) {
        if (l->loop == NO_BOX && l->story->deeds.items[i].step >= execution->loop) {
            open_loop(l);
            first_in_loop = l->drawing->nodes.count;
        }
        add_deed(l, i);
    }
    for (size_t i = first_in_loop; l->loop != NO_BOX && i < l->drawing->nodes.count; i++)
        if (l->drawing->nodes.items[i].box == NO_BOX)
            l->drawing->nodes.items[i].box = l->loop;
    for (uint32_t box = (uint32_t)l->drawing->boxes.count; box > NO_BOX; box--)
        if (drawing_box(l->drawing, box)->area.bottom == 0)
            close_box(l, box);
    if (l->blame->note.count > 0 && !l->blame->note_is_last_step && l->loop == NO_BOX) {
        Text label = {0};
        text_add_chars(&label, (Chars){l->blame->note.items, l->blame->note.count});
        add_node(l, EVERY_LANE, (DrawnNode){.style = NODE_SQUARE, .tone = TONE_MARKED}, &label);
    }
}

/* ---- Arrows ---- */

static void add_arrow(Laning *l, const Event *from, const Event *to, EdgeStyle style,
                      const char *name) {
    uint32_t tail = *ids_at(&l->node_of_call, from->name),
             head = *ids_at(&l->node_of_call, to->name);
    const uint32_t *lanes = l->layout.lane_of_node.items;
    if (tail == 0 || head == 0 || (lanes[tail - 1] == lanes[head - 1] && style != EDGE_FAULTY))
        return;
    for (size_t i = l->layout.first_arrow; i < l->drawing->edges.count && style != EDGE_FAULTY; i++)
        if (l->drawing->edges.items[i].from == tail - 1 &&
            l->drawing->edges.items[i].to == head - 1)
            return;
    Text label = {0};
    text_add(&label, name);
    draw_edge(l->drawing, (DrawnEdge){tail - 1, head - 1, .style = style}, &label);
}

/* A long execution keeps them only in the steps that made them. */
static Events events_of(Execution *execution) {
    Events events = {0};
    for (size_t i = execution->steps.count; i-- > 0;) {
        Rule rule = step_rule(&execution->steps.items[i]);
        for (const Event *e = environment_at(execution, i + 1);
             (rule == RULE_ENVPROCESS || rule == RULE_ENVCOMMIT) &&
             e != environment_at(execution, i);
             e = e->earlier)
            VEC_PUSH(&events, e);
    }
    VEC_REVERSE(&events);
    return events;
}

/* Whether the reader goes on to act on what it saw, when another thread has already replaced that.
 */
static bool is_stale(Laning *l, const Relation *r) {
    uint32_t read = *ids_at(&l->node_of_call, r->from->name),
             write = *ids_at(&l->node_of_call, r->to->name);
    if (r->style != EDGE_FROM_READ || read == 0 || write == 0 ||
        l->story->execution->loop != NO_LOOP)
        return false;
    const Deed *deeds = l->story->deeds.items;
    size_t reader = l->drawing->nodes.items[read - 1].subject - 1,
           writer = l->drawing->nodes.items[write - 1].subject - 1;
    for (size_t i = reader + 1; i < l->story->deeds.count && writer > reader; i++) {
        if (deeds[i].thread != deeds[reader].thread)
            continue;
        const Step *step = &l->story->execution->steps.items[deeds[i].step];
        if (i > writer || ((!step->call || step->call->path == ROOT) &&
                           step_changes_resources(l->story->execution, deeds[i].step)))
            return i > writer;
    }
    return writer < reader;
}

static void add_arrows(Laning *l) {
    Execution *execution = l->story->execution;
    l->layout.first_arrow = l->drawing->edges.count;
    for (const Fault *f = l->blame->faults.items;
         f < l->blame->faults.items + l->blame->faults.count; f++)
        add_arrow(l, f->from, f->to, f->style, l->herd ? f->herd_label : f->label);
    if (l->lanes.count < 2)
        return;
    Events events = events_of(execution);
    Relations relations = relations_of(execution->rules, &events, execution_end(execution).term);
    for (const Relation *r = relations.items; r < relations.items + relations.count; r++)
        if (l->herd || r->style == EDGE_READS_FROM || (l->blame->is_violation && is_stale(l, r)))
            add_arrow(l, r->from, r->to, r->style, l->herd ? relation_name(r->style) : "");
    VEC_FREE(&relations);
    VEC_FREE(&events);
}

void add_legend(Text *out, const Drawing *lanes) {
    bool has[EDGE_STYLES] = {false};
    for (size_t i = 0; i < lanes->edges.count; i++)
        has[lanes->edges.items[i].style] |= lanes->edges.items[i].label == 0;
    text_add(out, has[EDGE_READS_FROM] ? "\nGreen: to a step, from the one whose work it saw" : "");
    text_add(out,
             has[EDGE_FROM_READ] ? "\nOrange: from a stale read, to the write that it missed" : "");
}

void draw_lanes(Drawing *drawing, const Story *story, const Blame *blame, bool herd) {
    Laning l = {drawing, story, blame, .herd = herd};
    add_headings(&l);
    add_deeds(&l);
    add_arrows(&l);
    lay_out_lanes(drawing, &l.layout);
    VEC_FREE(&l.layout.lane_of_node);
    VEC_FREE(&l.layout.lane_of_box);
    VEC_FREE(&l.lanes);
    keys_free(&l.threads);
    VEC_FREE(&l.node_of_call);
    VEC_FREE(&l.box_of);
}
