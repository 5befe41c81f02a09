#include "explore/executions/story/aliases.h"

#include "explore/reduce/moves.h"
#include "explore/reduce/run_to_race.h"

enum { LONGEST_NAME = 60 };

/* A value, and how the program reaches it. Within a function it reaches only the `owner`. */
typedef struct {
    Value value;
    uint32_t name, owner;
    bool is_enclosed;
} Reached;

typedef struct {
    const Rules *rules;
    Texts texts;
    Ids local, outer; /* by resource */
    Keys filled;      /* Refs, in the order of `contents` */
    Values contents;
    Keys seen, wholes;
    Ids whole_names;
    VEC(Reached) pending;
    Text name;
} Christening;

static bool is_own(const Origin *origin) {
    return origin && origin->span.source && !origin->span.source->built_in;
}

void add_namings(const Steps *steps, Namings *out) {
    for (const Step *step = steps->items; step < steps->items + steps->count; step++) {
        Value v = is_stop(step->pruned_by) ? step->passed : step->pruned_by;
        if (value_resources(v) != 0 && is_own(step->origin) && step->origin->name)
            VEC_PUSH(out, (Naming){step->origin, step->origin->name, v, STOP});
        if (step_rule(step) == RULE_ENVPROCESS && is_site(step->call->site, SITE_REF) &&
            is_stop(step->error) && value_resources(step->call->arguments) != 0)
            VEC_PUSH(out, (Naming){.value = step->label.value,
                                   .contents = value_item(step->call->arguments, 0)});
    }
}

/* Valid until the next call. */
static Text *name_after(Christening *c, uint32_t name) {
    c->name.count = 0;
    text_add_chars(&c->name, texts_get(&c->texts, name));
    return &c->name;
}

static uint32_t keep_name(Christening *c) { return texts_intern(&c->texts, text_chars(&c->name)); }

static void reach_item(Christening *c, Reached whole, Value item, size_t index) {
    if (value_resources(item) == 0)
        return;
    text_format(name_after(c, whole.name), "(%zu)", index);
    uint32_t name = keep_name(c);
    VEC_PUSH(&c->pending, (Reached){item, name, name, false});
}

static void reach_fields(Christening *c, Reached record) {
    for (size_t i = 0; i < value_count(record.value); i += 2) {
        text_format(name_after(c, record.name), ".%s",
                    value_chars(value_item(record.value, i)).bytes);
        VEC_PUSH(&c->pending,
                 (Reached){value_item(record.value, i + 1), keep_name(c), record.name, false});
    }
}

static bool is_table(const Christening *c, Value v) {
    return value_kind(v) == VALUE_CLOSURE && value_count(v) == 1 &&
           value_kind(value_item(v, 0)) == VALUE_TUPLE &&
           closure_function(c->rules->program, v)->origin->span.source->built_in;
}

static void reach_parts(Christening *c, Reached r) {
    Value v = is_table(c, r.value) ? value_item(r.value, 0) : r.value;
    ValueKind kind = r.is_enclosed ? VALUE_CLOSURE : value_kind(v);
    if (kind == VALUE_RECORD) {
        reach_fields(c, r);
    } else if (kind == VALUE_CONS) {
        for (size_t i = 0; value_resources(v) != 0; v = value_item(v, 1))
            reach_item(c, r, value_item(v, 0), i++);
    } else if (kind == VALUE_TUPLE || kind == VALUE_DATA) {
        for (size_t first = kind == VALUE_DATA ? 2 : 0, i = first; i < value_count(v); i++)
            reach_item(c, r, value_item(v, i), i - first);
    } else {
        for (size_t i = 0; i < value_count(v); i++)
            VEC_PUSH(&c->pending, (Reached){value_item(v, i), r.owner, r.owner, true});
    }
}

/* What a function holds is named by its owner and its own variable, as `stack.top`. */
static void christen(Christening *c, Ids *names, Reached r) {
    Name resource = value_tag(r.value);
    if (*ids_at(names, resource) != 0 || (r.is_enclosed && *ids_at(&c->local, resource) == 0))
        return;
    if (r.is_enclosed) {
        text_format(name_after(c, r.owner), ".%s",
                    texts_get(&c->texts, c->local.items[resource]).bytes);
        r.name = keep_name(c);
    }
    names->items[resource] = r.name;
    uint32_t filled = keys_find(&c->filled, resource);
    if (filled != NO_KEY) {
        text_add(name_after(c, r.name), "?");
        uint32_t name = keep_name(c);
        VEC_PUSH(&c->pending, (Reached){c->contents.items[filled], name, name, false});
    }
}

/* Breadth first, so that the shortest way names it. */
static void follow(Christening *c, Ids *names, Naming naming) {
    uint32_t name = texts_intern(&c->texts, chars_of(naming.name));
    c->pending.count = 0;
    VEC_PUSH(&c->pending, (Reached){naming.value, name, name, false});
    for (size_t i = 0; i < c->pending.count; i++) {
        Reached r = c->pending.items[i];
        if (is_site(r.value, SITE_GUARD_CLAIM))
            r.value = value_item(r.value, 0);
        if (value_resources(r.value) == 0 || texts_get(&c->texts, r.name).length > LONGEST_NAME)
            continue;
        if (names == &c->outer && !r.is_enclosed && keys_add(&c->wholes, r.value.bits))
            VEC_PUSH(&c->whole_names, r.name);
        if (value_kind(r.value) == VALUE_RESOURCE)
            christen(c, names, r);
        else if (keys_add(&c->seen, r.value.bits + r.is_enclosed))
            reach_parts(c, r);
    }
}

/* The code of a function is no part of the term that defines it. */
static Keys outer_binders(const Program *program) {
    Keys binders = {0};
    TermList pending = {0};
    VEC_PUSH(&pending, program->goal);
    while (pending.count > 0) {
        const Term *term = VEC_POP(&pending);
        if (term->origin)
            keys_intern(&binders, term->origin->id);
        for (size_t i = 0; i < term->count; i++)
            VEC_PUSH(&pending, term->parts[i]);
    }
    VEC_FREE(&pending);
    return binders;
}

/* Resources that would be named alike are told apart by number. */
static Aliases numbered(Christening *c) {
    Aliases aliases = {0};
    Ids uses = {0};
    for (Name resource = 0; resource < c->local.count || resource < c->outer.count; resource++) {
        uint32_t name = *ids_at(&c->outer, resource);
        name = name != 0 ? name : *ids_at(&c->local, resource);
        name_after(c, name);
        if (name != 0 && ++*ids_at(&uses, name) > 1)
            text_format(&c->name, "#%u", uses.items[name]);
        VEC_PUSH(&aliases.by_resource, texts_intern(&aliases.texts, text_chars(&c->name)));
    }
    aliases.wholes = c->wholes;
    for (size_t i = 0; i < c->whole_names.count; i++)
        VEC_PUSH(&aliases.by_whole,
                 texts_intern(&aliases.texts, texts_get(&c->texts, c->whole_names.items[i])));
    VEC_FREE(&c->whole_names);
    VEC_FREE(&uses);
    return aliases;
}

Aliases aliases_from(const Rules *rules, const Namings *namings) {
    Christening c = {.rules = rules};
    const Naming *end = namings->items + namings->count;
    for (const Naming *n = namings->items; n < end; n++)
        if (!n->name && keys_add(&c.filled, value_tag(n->value)))
            VEC_PUSH(&c.contents, n->contents);
    for (const Naming *n = namings->items; n < end; n++)
        if (n->name)
            follow(&c, &c.local, *n);
    keys_free(&c.seen);
    Keys outer = outer_binders(rules->program);
    for (const Naming *n = namings->items; n < end; n++)
        if (n->binder && keys_contain(&outer, n->binder->id))
            follow(&c, &c.outer, *n);
    Aliases aliases = numbered(&c);
    keys_free(&outer);
    texts_free(&c.texts);
    VEC_FREE(&c.local);
    VEC_FREE(&c.outer);
    keys_free(&c.filled);
    VEC_FREE(&c.contents);
    keys_free(&c.seen);
    VEC_FREE(&c.pending);
    text_free(&c.name);
    return aliases;
}

Aliases aliases_in(const Rules *rules, const Steps *steps) {
    Namings namings = {0};
    add_namings(steps, &namings);
    Aliases aliases = aliases_from(rules, &namings);
    VEC_FREE(&namings);
    return aliases;
}

Aliases first_aliases(Reducer *reducer, Move *move) {
    enum { MOST_ROUNDS = 3 };
    *move = (Move){.to = starting_point(reducer)};
    size_t round = 0;
    while (round < MOST_ROUNDS && settle(reducer, move))
        round++;
    Steps steps = {0};
    trail_steps(move->trail, &steps);
    Aliases aliases = aliases_in(reducer->rules, &steps);
    VEC_FREE(&steps);
    move->trail = round < MOST_ROUNDS ? move->trail : NULL;
    return aliases;
}

Chars name_of_whole(const Aliases *aliases, Value value) {
    uint32_t whole = keys_find(&aliases->wholes, value.bits);
    return whole == NO_KEY ? chars_of("...")
                           : texts_get(&aliases->texts, aliases->by_whole.items[whole]);
}

void aliases_free(Aliases *aliases) {
    keys_free(&aliases->wholes);
    VEC_FREE(&aliases->by_whole);
    texts_free(&aliases->texts);
    VEC_FREE(&aliases->by_resource);
}
