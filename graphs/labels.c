#include "graphs/labels.h"

#include "semantics/rules/describe.h"

typedef enum { NAME_HANDLE, NAME_TRANSACTION, NAME_RESOURCE } NameKind;

static int by_beginning(const void *left, const void *right, void *rules) {
    const Event *a = *(const Event *const *)left, *b = *(const Event *const *)right;
    size_t depth_a = path_names(rules, a->path).count, depth_b = path_names(rules, b->path).count;
    if (depth_a != depth_b)
        return ORDER(depth_a, depth_b);
    return ORDER(key_pair(a->version, a->index), key_pair(b->version, b->index));
}

/* Resources that would be shown alike are told apart by number, in the order of their making. */
static void number_resources(Labeller *l, const Events *events, bool apart) {
    Rules rules = *l->scene->rules;
    rules.resources.items = l->resources;
    Texts shown = {0};
    Ids uses = {0};
    for (size_t i = 0; i < events->count; i++) {
        const Event *e = events->items[i];
        if (e->kind != EVENT_STATE || e->from[0])
            continue;
        l->resources[e->name] = l->scene->rules->resources.items[e->name];
        l->resources[e->name].number = 0;
        Text name = {0};
        describe_resource(&name, &rules, e->name);
        l->resources[e->name].number =
            apart ? (*ids_at(&uses, texts_intern(&shown, text_chars(&name))))++ : 0;
        text_free(&name);
    }
    texts_free(&shown);
    VEC_FREE(&uses);
}

Labeller labeller_new(const Scene *scene, Drawing *drawing) {
    Labeller l = {.scene = scene, .drawing = drawing};
    Events events = {0};
    FOR_EVENTS (e, scene->at.environment)
        VEC_PUSH(&events, e);
    VEC_REVERSE(&events);
    for (size_t i = 0; i < events.count; i++) {
        if (events.items[i]->kind == EVENT_CALL)
            keys_intern(&l.handles, events.items[i]->name);
        else if (events.items[i]->kind == EVENT_INIT)
            VEC_PUSH(&l.inits, events.items[i]);
    }
    if (l.inits.count > 1)
        qsort_r(l.inits.items, l.inits.count, sizeof *l.inits.items, by_beginning, scene->rules);
    for (size_t i = 0; i < l.inits.count; i++)
        keys_intern(&l.transactions, l.inits.items[i]->name);
    if (scene->names != NAMES_OWN) {
        l.resources = NEW(ResourceName, scene->rules->resources.count);
        number_resources(&l, &events, scene->names == NAMES_FRESH);
    }
    VEC_FREE(&events);
    return l;
}

void labeller_free(Labeller *l) {
    VEC_FREE(&l->inits);
    keys_free(&l->handles);
    keys_free(&l->transactions);
    free(l->resources);
}

uint32_t path_place(Labeller *l, Path path) {
    return path == ROOT ? 0 : keys_intern(&l->transactions, path_last(l->scene->rules, path)) + 1;
}

static bool has_committed(const Scene *scene, Name t) {
    return find_event(scene->at.environment, EVENT_COMMIT, t) != NULL;
}

static bool is_running(const Scene *scene, Name t) {
    return focus_find(scene->rules, scene->at.term, TERM_TRANS, t) != NULL;
}

bool is_undone(const Labeller *l, Path path) {
    WordList names = path_names(l->scene->rules, path);
    for (size_t i = 0; i < names.count; i++)
        if (!has_committed(l->scene, names.items[i]) && !is_running(l->scene, names.items[i]))
            return true;
    return false;
}

/* The rules, as far as describe.h reads them, with the resources renamed. */
static Rules renamed(const Labeller *l) {
    Rules rules = *l->scene->rules;
    if (l->resources)
        rules.resources.items = l->resources;
    return rules;
}

static Name shown_name(Labeller *l, NameKind kind, Name name) {
    draw_mention(l->drawing, key_pair(kind, name));
    if (l->scene->names != NAMES_FRESH)
        return l->scene->names == NAMES_OWN ? name : 0;
    return keys_intern(kind == NAME_HANDLE ? &l->handles : &l->transactions, name) + 1;
}

static Path shown_path(Labeller *l, Path path) {
    WordList names = path_names(l->scene->rules, path);
    Path shown = ROOT;
    for (size_t i = 0; i < names.count; i++)
        shown =
            path_append(l->scene->rules, shown, shown_name(l, NAME_TRANSACTION, names.items[i]));
    return shown;
}

static void mention_resource(Labeller *l, Name resource) {
    draw_mention(l->drawing, key_pair(NAME_RESOURCE, resource));
}

/* A resource within a structure is shown with no name. */
static void mention_value(Labeller *l, Value v) {
    if (value_kind(v) == VALUE_RESOURCE)
        mention_resource(l, value_tag(v));
    else if (value_kind(v) == VALUE_SITE && site_info(site_of(v))->class == CLASS_METHOD)
        mention_resource(l, method_resource(v));
}

static void mention_call(Labeller *l, SiteCall call) {
    mention_value(l, call.callee);
    for (size_t i = 0; i < call.count; i++)
        mention_value(l, call.arguments[i]);
}

void label_transaction(Text *out, Labeller *l, const Event *init) {
    const Scene *scene = l->scene;
    text_format(out, "t%u", shown_name(l, NAME_TRANSACTION, init->name));
    bool aborted = false;
    for (size_t i = 0; i < scene->aborted.count; i++)
        aborted = aborted || scene->aborted.items[i] == init->name;
    if (!has_committed(scene, init->name))
        text_add(out, aborted                         ? " aborted"
                      : is_running(scene, init->name) ? " running"
                                                      : " killed");
}

void label_resource(Text *out, Labeller *l, Name resource) {
    Rules rules = renamed(l);
    mention_resource(l, resource);
    describe_resource(out, &rules, resource);
}

void label_event(Text *out, Labeller *l, const Event *event) {
    Event shown = *event;
    switch (event->kind) {
    case EVENT_CALL:
        shown.name = shown_name(l, NAME_HANDLE, event->name);
        mention_call(l, event_call(event));
        break;
    case EVENT_RETURN:
        shown.name = shown_name(l, NAME_HANDLE, event->name);
        mention_value(l, event->response);
        break;
    case EVENT_WAIT: shown.name = shown_name(l, NAME_HANDLE, event->name); break;
    case EVENT_INIT:
    case EVENT_COMMIT: shown.name = shown_name(l, NAME_TRANSACTION, event->name); break;
    case EVENT_ADVANCE:
    case EVENT_STATE: mention_resource(l, event->name); break;
    default: break;
    }
    shown.path = shown_path(l, event->path);
    Rules rules = renamed(l);
    describe_event(out, &rules, &shown);
}

void label_operation(Text *out, Labeller *l, const Event *call, const Event *response) {
    Rules rules = renamed(l);
    SiteCall called = event_call(call);
    const Event *effect = response ? response->earlier : NULL;
    while (effect && effect != call && !(effect->kind == EVENT_STATE && effect->call == call))
        effect = effect->earlier;
    bool creates = effect && effect != call && !effect->from[0];
    if (creates) {
        label_resource(out, l, effect->name);
        text_add(out, " = ");
    }
    mention_call(l, called);
    if (response && !creates) {
        mention_value(l, response->response);
        describe_operation(out, &rules, called, response->response);
    } else if (is_site(called.callee, SITE_REF_READ) || is_site(called.callee, SITE_CELL_READ)) {
        describe_resource(out, &rules, method_resource(called.callee));
        text_add(out, "?");
    } else {
        describe_call(out, &rules, called);
    }
}
