#include "explore/reduce/renaming.h"

static const KeptTransaction *kept(const Renaming *renaming, Name t) {
    for (size_t i = 0; i < renaming->transactions.count; i++)
        if (renaming->transactions.items[i].init->name == t)
            return &renaming->transactions.items[i];
    return NULL;
}

bool renaming_keeps(const Renaming *renaming, Name t) { return kept(renaming, t) != NULL; }

bool renaming_keeps_path(const Renaming *renaming, Path path) {
    return path == ROOT || renaming_keeps(renaming, path_last(renaming->rules, path));
}

static void keep(Renaming *renaming, Name t) {
    if (renaming_keeps(renaming, t))
        return;
    const Event *init = find_event(renaming->environment, EVENT_INIT, t);
    VEC_PUSH(&renaming->transactions,
             (KeptTransaction){init, path_append(renaming->rules, init->path, t), ROOT});
}

void renaming_keep_path(Renaming *renaming, Path path) {
    WordList names = path_names(renaming->rules, path);
    for (size_t i = 0; i < names.count; i++)
        keep(renaming, names.items[i]);
}

static void survey(Renaming *renaming, const Term *term) {
    if (term->kind == TERM_HANDLE)
        VEC_PUSH(&renaming->live_handles, term->name);
    if (term->kind == TERM_TRANS) {
        VEC_PUSH(&renaming->running, term->name);
        keep(renaming, term->name);
    }
    for (size_t i = 0; term->named && i < term_active_parts(term); i++)
        survey(renaming, term->parts[i]);
}

Renaming renaming_begin(Rules *rules, const Term *term, Environment environment) {
    Renaming renaming = {.rules = rules, .environment = environment};
    survey(&renaming, term);
    return renaming;
}

static KeptTransaction *earliest_unnumbered_child(Renaming *renaming, Path parent) {
    KeptTransaction *earliest = NULL;
    for (size_t i = 0; i < renaming->transactions.count; i++) {
        KeptTransaction *t = &renaming->transactions.items[i];
        if (t->init->path == parent && t->new_path == ROOT &&
            (!earliest || t->init->version < earliest->init->version))
            earliest = t;
    }
    return earliest;
}

static void number_children(Renaming *renaming, Path parent, Path new_parent, Name *last) {
    for (KeptTransaction *t; (t = earliest_unnumbered_child(renaming, parent));) {
        t->new_path = path_append(renaming->rules, new_parent, ++*last);
        number_children(renaming, t->path, t->new_path, last);
    }
}

void renaming_number_transactions(Renaming *renaming) {
    number_children(renaming, ROOT, ROOT, &(Name){0});
}

static uint32_t rank(const Renaming *renaming, Path path, uint32_t version) {
    uint32_t earlier = 0;
    for (size_t i = 0; i < renaming->transactions.count; i++) {
        const Event *init = renaming->transactions.items[i].init;
        earlier += init->path == path && init->version <= version;
    }
    return earlier;
}

static Name renamed_transaction(const Renaming *renaming, Name t) {
    return path_last(renaming->rules, kept(renaming, t)->new_path);
}

void rename_place(const Renaming *renaming, Event *event) {
    event->version = rank(renaming, event->path, event->version);
    if (event->path != ROOT)
        event->path = kept(renaming, path_last(renaming->rules, event->path))->new_path;
    if (event->kind == EVENT_INIT || event->kind == EVENT_COMMIT)
        event->name = renamed_transaction(renaming, event->name);
}

Name renamed_handle(const Renaming *renaming, Name k) {
    Name place = 0;
    while (renaming->handles.items[place] != k)
        place++;
    return place + 1;
}

/* A version no greater than `floor`, which is around it, changes nothing. */
static const Term *rename_at(const Renaming *renaming, const Term *term, Path path,
                             uint32_t floor) {
    if (!term->stamped && !term->named)
        return term;
    Term head = *term;
    uint32_t version = rank(renaming, path, term->stamp.version);
    head.stamp = (Stamp){version > floor ? version : 0, 0};
    if (term->kind == TERM_VERSIONED)
        floor = MAX(floor, version);
    if (term->kind == TERM_VERSIONED && head.stamp.version == 0)
        return rename_at(renaming, term->parts[BODY], path, floor);
    if (term->kind == TERM_HANDLE || term->kind == TERM_TRANS)
        head.name = (term->kind == TERM_HANDLE ? renamed_handle : renamed_transaction)(renaming,
                                                                                       term->name);
    Parts parts;
    parts_copy(&parts, term);
    for (size_t i = 0; i < term->count; i++) {
        bool inside = term->kind == TERM_TRANS && i == BODY;
        parts.items[i] =
            rename_at(renaming, term->parts[i], inside ? kept(renaming, term->name)->path : path,
                      inside ? 0 : floor);
    }
    return parts_finish(&parts, renaming->rules->terms, &head);
}

const Term *renamed_term(const Renaming *renaming, const Term *term) {
    return rename_at(renaming, term, ROOT, 0);
}

void renaming_free(Renaming *renaming) {
    VEC_FREE(&renaming->live_handles);
    VEC_FREE(&renaming->running);
    VEC_FREE(&renaming->transactions);
    VEC_FREE(&renaming->handles);
}
