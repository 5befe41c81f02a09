#include "graphs/event_graph.h"

#include "graphs/relations.h"

#include "graphs/order.h"

/* Past this many, the resources that are made before anything happens share one node. */
enum { MOST_MADE_APART = 3, MOST_MADE_LISTED = 14 };

/* Its lists live in the rules' scratch arena. */
typedef struct {
    Labeller *labeller;
    const Scene *scene;
    Drawing *drawing;
    Picture picture;
    bool every_event;
    History history;
    const Event **last; /* by the index of a node's first event: its last one */
    uint32_t *node_of;  /* by event: its node plus one, or 0 if it is not shown */
    bool *undone;       /* by box */
} EventGraph;

/* The first event of the node that holds this one. */
static const Event *head_of(const EventGraph *g, const Event *e) {
    return g->every_event || !e->call ? e : e->call;
}

static bool is_culprit(const EventGraph *g, const Event *head) {
    Violation v = g->scene->violation;
    bool is_of_chapter_8 = v.found && g->scene->property->claim != CLAIM_SERIALIZABLE;
    if (!is_of_chapter_8)
        return head->kind == EVENT_CALL && keys_contain(&g->scene->blame.calls, head->name);
    return (v.x && head_of(g, v.x) == head) || (v.y && head_of(g, v.y) == head) ||
           (v.at == head && (g->every_event || head->kind != EVENT_INIT));
}

static bool is_answered(const EventGraph *g, const Event *call) {
    return g->last[call->index]->kind == EVENT_RETURN;
}

static bool has_waiter(const EventGraph *g, const Event *call) {
    return focus_find(g->scene->rules, g->scene->at.term, TERM_HANDLE, call->name) != NULL;
}

/* Whether it is a node of chapter 4's view, leaving aside the making of resources. */
static bool is_operation(const EventGraph *g, const Event *head) {
    if (head->kind != EVENT_CALL)
        return is_visible(head);
    SiteClass class = call_class(event_call(head));
    if (class == CLASS_PURE || class == CLASS_ABORT || class == CLASS_MAKER || class == CLASS_SPAWN)
        return false;
    return is_answered(g, head) || has_waiter(g, head);
}

static bool is_shown_event(const EventGraph *g, const Event *e) {
    const Event *call = e->kind == EVENT_RETURN ? e->call : e;
    return g->picture.pure_calls || call->kind != EVENT_CALL ||
           call_class(event_call(call)) != CLASS_PURE || is_culprit(g, call);
}

/* A finished execution shows the making of a resource only if some operation follows it. Whether
 * one that nothing uses was made before its thread was pruned is no difference worth a picture. */
static Bits shown_heads(const EventGraph *g) {
    const History *h = &g->history;
    Bits shown = bits_new(&h->rules->scratch, h->count),
         causes = bits_new(&h->rules->scratch, h->count);
    for (size_t i = 0; i < h->count; i++) {
        const Event *e = h->events[i];
        if (head_of(g, e) == e &&
            ((g->every_event ? is_shown_event : is_operation)(g, e) || is_culprit(g, e))) {
            bits_add(shown, i);
            bits_add_all(causes, h->closure[g->last[i]->index]);
        }
    }
    for (size_t i = 0; i < h->count; i++) {
        const Event *e = h->events[i];
        if (e->kind == EVENT_STATE && !e->from[0] &&
            (bits_has(causes, i) || g->scene->outcome.status == STATUS_RUNNING))
            bits_add(shown, e->call->index);
    }
    return shown;
}

static void draw_boxes(EventGraph *g) {
    const Events *inits = &g->labeller->inits;
    for (size_t i = 0; i < inits->count; i++) {
        const Event *init = inits->items[i];
        Text label = {0};
        label_transaction(&label, g->labeller, init);
        g->undone[i + 1] =
            is_undone(g->labeller, path_append(g->scene->rules, init->path, init->name));
        Tone tone = g->undone[i + 1] ? TONE_GREYED : TONE_PLAIN;
        if (g->scene->violation.at == init) {
            tone = TONE_MARKED;
            text_add(&label, ": its conflict has ended");
        }
        draw_box(g->drawing,
                 (DrawnBox){path_place(g->labeller, init->path), tone, .subject = init->name,
                            .label_below = true},
                 &label);
    }
}

/* Only events that are in the order of their steps can tell. */
static bool follows_commit(const EventGraph *g, const Event *e) {
    WordList names = path_names(g->scene->rules, e->path);
    for (size_t i = 0; g->scene->names == NAMES_OWN && i < names.count; i++)
        if (find_event(e, EVENT_COMMIT, names.items[i]))
            return true;
    return false;
}

static NodeStyle label_node(Text *out, const EventGraph *g, const Event *head) {
    if (g->every_event) {
        label_event(out, g->labeller, head);
        return head->kind == EVENT_STATE ? NODE_SQUARE
               : is_visible(head)        ? NODE_ROUNDED
                                         : NODE_NOTE;
    }
    if (head->kind != EVENT_CALL) {
        text_add(out, "merge ");
        label_resource(out, g->labeller, head->name);
        return NODE_SQUARE;
    }
    if (!is_answered(g, head)) {
        label_operation(out, g->labeller, head, NULL);
        text_add(out, g->scene->outcome.status == STATUS_BLOCKED && has_waiter(g, head)
                          ? " waits"
                          : " pending");
        return NODE_DASHED;
    }
    if (head->name == g->scene->blame.failed) {
        if (!is_site(head->site, SITE_ERROR))
            label_operation(out, g->labeller, head, NULL);
        text_add(out, out->count > 0 ? " fails: " : "fails: ");
        text_add_chars(out, value_chars(g->scene->blame.error));
        return NODE_ROUNDED;
    }
    label_operation(out, g->labeller, head, g->last[head->index]);
    text_add(out, follows_commit(g, g->last[head->index]) ? "\n(after the commit)" : "");
    return NODE_ROUNDED;
}

/* Graphviz starts from the order of the nodes, so this tends to keep the program's left and right.
 */
static int by_place(const void *left, const void *right) {
    const Event *a = *(const Event *const *)left, *b = *(const Event *const *)right;
    return ORDER(key_pair(a->origin ? a->origin->span.start : 0, a->index),
                 key_pair(b->origin ? b->origin->span.start : 0, b->index));
}

static bool is_making(const Event *head) {
    return head->kind == EVENT_CALL && call_class(event_call(head)) == CLASS_MAKER;
}

static bool is_made_at_start(const EventGraph *g, Bits shown, const Event *head) {
    if (!is_making(head) || head->path != ROOT || is_culprit(g, head))
        return false;
    FOR_BITS (x, g->history.closure[head->index])
        if (bits_has(shown, x) && !is_making(g->history.events[x]))
            return false;
    return true;
}

/* Takes them out of the heads. A form that tells pictures apart keeps each on its own. */
static void fold_makings(EventGraph *g, Bits shown, Events *heads) {
    size_t count = 0, kept = 0;
    for (size_t i = 0; i < heads->count && !g->every_event && g->scene->names != NAMES_BLANK; i++)
        count += is_made_at_start(g, shown, heads->items[i]);
    if (count <= MOST_MADE_APART)
        return;
    Text label = {0};
    DrawnNode node = {.style = NODE_TABLE};
    for (size_t i = 0; i < heads->count; i++) {
        const Event *head = heads->items[i];
        if (!is_made_at_start(g, shown, head)) {
            heads->items[kept++] = head;
            continue;
        }
        node.subject = head->index + 1;
        g->node_of[head->index] = (uint32_t)g->drawing->nodes.count + 1;
        if (i - kept < MOST_MADE_LISTED) {
            text_add(&label, label.count > 0 ? "\n" : "");
            label_node(&label, g, head);
        }
    }
    if (count > MOST_MADE_LISTED)
        text_format(&label, "\nand %zu more", count - MOST_MADE_LISTED);
    heads->count = kept;
    draw_node(g->drawing, node, &label);
}

static void draw_nodes(EventGraph *g) {
    const History *h = &g->history;
    Bits shown = shown_heads(g);
    Events heads = {0};
    FOR_BITS (i, shown)
        VEC_PUSH(&heads, h->events[i]);
    VEC_SORT(&heads, by_place);
    fold_makings(g, shown, &heads);
    for (size_t i = 0; i < heads.count; i++) {
        const Event *head = heads.items[i];
        Text label = {0};
        DrawnNode node = {.box = path_place(g->labeller, head->path),
                          .style = label_node(&label, g, head),
                          .subject = head->index + 1};
        node.tone = is_culprit(g, head)   ? TONE_MARKED
                    : g->undone[node.box] ? TONE_GREYED
                                          : TONE_PLAIN;
        g->node_of[head->index] = draw_node(g->drawing, node, &label) + 1;
    }
    VEC_FREE(&heads);
    for (size_t i = 0; i < h->count; i++)
        g->node_of[i] = g->node_of[head_of(g, h->events[i])->index];
}

/* A node is before another if any of its events is before the other's last. */
static Bits *between_nodes(const EventGraph *g, const Bits *between_events) {
    const Drawing *d = g->drawing;
    Bits *relation = relation_new(&g->scene->rules->scratch, d->nodes.count);
    for (size_t y = 0; y < d->nodes.count; y++)
        FOR_BITS (x, between_events[g->last[d->nodes.items[y].subject - 1]->index])
            if (g->node_of[x] != 0 && g->node_of[x] - 1 != y)
                bits_add(relation[y], g->node_of[x] - 1);
    return relation;
}

/* The transitive closure of internal causality. */
static Bits *program_order(const History *h) {
    Bits *order = relation_new(&h->rules->scratch, h->count);
    for (size_t y = 0; y < h->count; y++) {
        if (h->events[y]->call)
            bits_add_all(order[y], order[h->events[y]->call->index]);
        FOR_BITS (x, h->internal[y]) {
            bits_add(order[y], x);
            bits_add_all(order[y], order[x]);
        }
    }
    return order;
}

static void draw_relations(const EventGraph *g) {
    Drawing *d = g->drawing;
    const Bits *order = between_nodes(g, program_order(&g->history));
    draw_order(d, (Order){d->nodes.count, order, order}, g->scene->rules->program->budget);
    for (size_t i = 0; i < d->edges.count; i++)
        d->edges.items[i].label = texts_intern(&d->texts, chars_of("po"));
    Events events = {g->history.events, g->history.count, 0};
    Relations relations = relations_of(g->scene->rules, &events, g->scene->at.term);
    for (const Relation *r = relations.items; r < relations.items + relations.count; r++) {
        uint32_t from = g->node_of[r->from->index], to = g->node_of[r->to->index];
        if (from != 0 && to != 0 && d->nodes.items[from - 1].style != NODE_TABLE) {
            Text label = {0};
            text_add(&label, relation_name(r->style));
            draw_edge(d, (DrawnEdge){from - 1, to - 1, .style = r->style}, &label);
        }
    }
    VEC_FREE(&relations);
}

static void draw_causality(const EventGraph *g) {
    Atoms atoms =
        g->scene->violation.found ? claim_atoms(g->scene->property->claim) : ATOMS_INNERMOST;
    Virtual virtual = virtual_causality(&g->history, atoms, false);
    draw_order(g->drawing,
               (Order){g->drawing->nodes.count, between_nodes(g, g->history.closure),
                       between_nodes(g, virtual.causes)},
               g->scene->rules->program->budget);
}

/* It takes the place of a plain edge that says the same. */
static void draw_fault(const EventGraph *g, const Event *x, const Event *y, EdgeStyle style,
                       Text *label) {
    Drawing *d = g->drawing;
    DrawnEdge fault = {g->node_of[x->index] - 1, g->node_of[y->index] - 1, .style = style};
    size_t kept = 0;
    for (size_t i = 0; i < d->edges.count; i++) {
        DrawnEdge e = d->edges.items[i];
        if (e.from != fault.from || e.to != fault.to ||
            (style != EDGE_FAULTY && e.style != EDGE_DOTTED))
            d->edges.items[kept++] = e;
    }
    d->edges.count = kept;
    draw_edge(d, fault, label);
}

static void draw_violation(const EventGraph *g, Claim claim, Violation v) {
    Text label = {0};
    if (claim == CLAIM_CONSISTENCY) {
        text_add(&label, "rival states");
        draw_fault(g, v.x, v.y, EDGE_CLASH, &label);
    } else if (claim == CLAIM_VERSIONS || claim == CLAIM_VERSIONS_LITERAL) {
        text_format(&label, "version %u to %u", v.x->version, v.y->version);
        draw_fault(g, v.x, v.y, EDGE_FAULTY, &label);
    } else {
        text_add(&label, is_bubble(claim) ? "missing" : "not observed");
        draw_fault(g, v.x, v.y, EDGE_MISSING, &label);
    }
}

/* Below the last of the operations that it waited for. */
static void draw_note(const EventGraph *g) {
    const History *h = &g->history;
    const Blame *blame = &g->scene->blame;
    WordList causes = words_get(&h->rules->causes, blame->note_causes);
    Bits before = bits_new(&h->rules->scratch, h->count),
         hidden = bits_new(&h->rules->scratch, h->count);
    for (size_t i = 0; i < causes.count; i++) {
        const Event *cause = find_event(h->environment, EVENT_RETURN, causes.items[i]);
        bits_add(before, cause->index);
        bits_add_all(before, h->closure[cause->index]);
    }
    for (size_t x = 0; x < h->count; x++)
        if (g->node_of[x] != 0 && (causes.count == 0 || bits_has(before, x)))
            bits_add_all(hidden, h->closure[x]);
    Text label = {0};
    text_add_chars(&label, (Chars){blame->note.items, blame->note.count});
    uint32_t note =
        draw_node(g->drawing, (DrawnNode){.style = NODE_SQUARE, .tone = TONE_MARKED}, &label);
    for (size_t x = 0; x < h->count; x++)
        if (g->node_of[x] != 0 && (causes.count == 0 || bits_has(before, x)) &&
            !bits_has(hidden, x))
            draw_edge(g->drawing,
                      (DrawnEdge){g->node_of[x] - 1, note,
                                  .style = causes.count > 0 ? EDGE_SOLID : EDGE_UNSEEN},
                      NULL);
}

static void draw_blame(const EventGraph *g) {
    const Blame *blame = &g->scene->blame;
    for (const Fault *f = blame->faults.items; f < blame->faults.items + blame->faults.count; f++) {
        Text label = {0};
        text_add(&label, g->picture.herd ? f->herd_label : f->label);
        draw_fault(g, f->from, f->to, f->style, &label);
    }
    if (blame->note.count > 0)
        draw_note(g);
}

static void keep_above(const EventGraph *g, const Event *x, const Event *y) {
    draw_edge(g->drawing,
              (DrawnEdge){g->node_of[x->index] - 1, g->node_of[y->index] - 1, .style = EDGE_UNSEEN},
              NULL);
}

/* Init and commit events take no part in causality, so they are put above and below their box. */
static void place_beside_box(const EventGraph *g, const Event *e) {
    const History *h = &g->history;
    Path path = path_append(h->rules, e->path, e->name);
    const Event *first = NULL, *last = NULL;
    for (size_t i = 0; i < h->count; i++) {
        if (is_visible(h->events[i]) && g->node_of[i] != 0 &&
            path_is_prefix(h->rules, path, h->events[i]->path)) {
            first = first ? first : h->events[i];
            last = h->events[i];
        }
    }
    if (first)
        keep_above(g, e->kind == EVENT_INIT ? e : last, e->kind == EVENT_INIT ? first : e);
}

/* An advance goes below the init whose version it reached. */
static void place_below_init(const EventGraph *g, const Event *advance) {
    const Events *inits = &g->labeller->inits;
    for (size_t i = 0; i < inits->count; i++)
        if (inits->items[i]->path == advance->path && inits->items[i]->version == advance->version)
            keep_above(g, inits->items[i], advance);
}

/* Graphviz leaves out a box with nothing in it. */
static void fill_empty_boxes(const EventGraph *g) {
    Drawing *d = g->drawing;
    bool *filled = ARENA_NEW(&g->scene->rules->scratch, bool, d->boxes.count + 1);
    for (size_t i = 0; i < d->nodes.count; i++)
        filled[d->nodes.items[i].box] = true;
    for (size_t i = 0; i < d->boxes.count; i++)
        filled[d->boxes.items[i].box] = true;
    for (uint32_t box = NO_BOX; box <= d->boxes.count; box++) {
        if (filled[box])
            continue;
        Text label = {0};
        text_add(&label, g->every_event ? "no events" : "no operations");
        draw_node(d, (DrawnNode){.box = box, .style = NODE_NOTE}, &label);
    }
}

void draw_event_graph(Labeller *labeller, Picture picture) {
    bool every_event = picture.view == VIEW_EVENTS;
    const Scene *scene = labeller->scene;
    Arena *arena = &scene->rules->scratch;
    History h = history_of(scene->rules, scene->at.environment);
    EventGraph g = {labeller,
                    scene,
                    labeller->drawing,
                    picture,
                    every_event,
                    h,
                    ARENA_NEW(arena, const Event *, h.count),
                    ARENA_NEW(arena, uint32_t, h.count),
                    ARENA_NEW(arena, bool, labeller->inits.count + 1)};
    for (size_t i = 0; i < h.count; i++)
        g.last[head_of(&g, h.events[i])->index] = h.events[i];
    draw_boxes(&g);
    draw_nodes(&g);
    (picture.herd && !every_event ? draw_relations : draw_causality)(&g);
    draw_blame(&g);
    if (scene->violation.x && scene->violation.y)
        draw_violation(&g, scene->property->claim, scene->violation);
    for (size_t i = 0; every_event && i < h.count; i++) {
        if (h.events[i]->kind == EVENT_INIT || h.events[i]->kind == EVENT_COMMIT)
            place_beside_box(&g, h.events[i]);
        else if (h.events[i]->kind == EVENT_ADVANCE)
            place_below_init(&g, h.events[i]);
    }
    fill_empty_boxes(&g);
}
