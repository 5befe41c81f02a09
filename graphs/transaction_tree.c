#include "graphs/transaction_tree.h"

#include "semantics/rules/observer.h"

#include <string.h>

typedef struct {
    uint32_t version;
    const Event *event;
    Text text;
} TreeEntry;

static int by_version(const void *left, const void *right) {
    const TreeEntry *a = left, *b = right;
    return a->version != b->version ? ORDER(a->version, b->version)
                                    : strcmp(a->text.items, b->text.items);
}

/* 6.2.2: a state overwrites an earlier one of the same version. */
static bool is_overwritten(const Slice *all, const Slice *entry) {
    for (; all; all = all->rest)
        if (all->version == entry->version &&
            state_rank(all->event->state) > state_rank(entry->event->state))
            return true;
    return false;
}

/* Returns whether a state of the violation is among them. */
static bool add_states(Text *out, const Slice *states, Violation violation) {
    VEC(TreeEntry) entries = {0};
    bool marked = false;
    for (const Slice *s = states; s; s = s->rest) {
        if (is_overwritten(states, s))
            continue;
        TreeEntry entry = {s->version, s->event, {0}};
        state_print(&entry.text, s->event->state);
        if (s->event == violation.x || s->event == violation.y) {
            marked = true;
            text_add(&entry.text, "  ★");
        }
        text_string(&entry.text);
        VEC_PUSH(&entries, entry);
    }
    VEC_SORT(&entries, by_version);
    for (size_t i = 0; i < entries.count; i++) {
        text_format(out, "\n%u:  ", entries.items[i].version);
        text_add_chars(out, text_chars(&entries.items[i].text));
        text_free(&entries.items[i].text);
    }
    VEC_FREE(&entries);
    return marked;
}

static void draw_resource(Labeller *l, Path path, uint32_t box, Name resource) {
    const Scene *scene = l->scene;
    const Slice *states = image(scene->rules, scene->at.environment, path, resource);
    uint32_t reached = boundary(scene->rules, scene->at.environment, path, resource);
    if (!states && reached == 0)
        return;
    Text label = {0};
    label_resource(&label, l, resource);
    text_format(&label, ", boundary %u", reached);
    bool marked = add_states(&label, states, scene->violation);
    Tone around = drawing_box(l->drawing, box)->tone;
    draw_node(l->drawing,
              (DrawnNode){box, NODE_TABLE,
                          .tone = marked                  ? TONE_MARKED
                                  : around == TONE_GREYED ? TONE_GREYED
                                                          : TONE_PLAIN},
              &label);
}

/* Returns its middle node, for edges to hold on to. */
static uint32_t fill_box(Labeller *l, Path path, uint32_t box, const Ids *resources) {
    size_t first = l->drawing->nodes.count;
    for (size_t i = 0; i < resources->count && !budget_stopped(l->scene->rules->program->budget);
         i++)
        draw_resource(l, path, box, resources->items[i]);
    if (l->drawing->nodes.count == first) {
        Text label = {0};
        text_add(&label, "no states");
        draw_node(l->drawing, (DrawnNode){.box = box, .style = NODE_NOTE}, &label);
    }
    return (uint32_t)(first + l->drawing->nodes.count - 1) / 2;
}

static uint32_t draw_transaction(Labeller *l, const Event *init, Path path) {
    Text label = {0};
    label_transaction(&label, l, init);
    const Event *commit = find_event(l->scene->at.environment, EVENT_COMMIT, init->name);
    if (commit)
        text_format(&label, " committed at %u", commit->version);
    Tone tone = l->scene->violation.at == init ? TONE_MARKED
                : is_undone(l, path)           ? TONE_GREYED
                                               : TONE_PLAIN;
    return draw_box(l->drawing, (DrawnBox){.tone = tone, .subject = init->name, .row = true},
                    &label);
}

void draw_transaction_tree(Labeller *l) {
    Ids resources = {0}, anchors = {0};
    FOR_EVENTS (e, l->scene->at.environment)
        if (e->kind == EVENT_STATE && !e->from[0])
            VEC_PUSH(&resources, e->name);
    VEC_REVERSE(&resources);
    Text label = {0};
    text_add(&label, "root");
    VEC_PUSH(&anchors,
             fill_box(l, ROOT, draw_box(l->drawing, (DrawnBox){.row = true}, &label), &resources));
    for (size_t i = 0; i < l->inits.count; i++) {
        const Event *init = l->inits.items[i];
        Path path = path_append(l->scene->rules, init->path, init->name);
        VEC_PUSH(&anchors, fill_box(l, path, draw_transaction(l, init, path), &resources));
        text_format(&label, "%u", init->version);
        draw_edge(l->drawing,
                  (DrawnEdge){anchors.items[path_place(l, init->path)], VEC_LAST(&anchors),
                              .style = EDGE_BOXES},
                  &label);
    }
    const Blame *blame = &l->scene->blame;
    text_add_chars(&label, blame->failed ? value_chars(blame->error)
                                         : (Chars){blame->note.items, blame->note.count});
    if (label.count > 0)
        draw_node(l->drawing, (DrawnNode){.style = NODE_SQUARE, .tone = TONE_MARKED}, &label);
    text_free(&label);
    VEC_FREE(&resources);
    VEC_FREE(&anchors);
}
