#include "semantics/rules/describe.h"

#include "semantics/values/sequence.h"

#include "semantics/resources/collections/collection.h"
#include "semantics/values/print.h"

void describe_resource(Text *out, const Rules *rules, Name resource) {
    const Aliases *aliases = rules->aliases;
    if (aliases && resource < aliases->by_resource.count && aliases->by_resource.items[resource]) {
        text_add_chars(out, texts_get(&aliases->texts, aliases->by_resource.items[resource]));
        return;
    }
    ResourceName name = rules->resources.items[resource];
    if (name.origin->name)
        text_add(out, name.origin->name);
    else
        text_format(out, "%s@%zu:%zu", site_info(name.maker)->name,
                    span_position(name.origin->span).line, span_position(name.origin->span).column);
    if (name.number > 0)
        text_format(out, "#%u", name.number + 1);
}

static bool is_method(Value v) {
    return value_kind(v) == VALUE_SITE && site_info(site_of(v))->class == CLASS_METHOD;
}

static bool name_resource(const ValueNamer *namer, Text *out, Value v) {
    if (value_kind(v) != VALUE_RESOURCE && !is_method(v))
        return false;
    describe_value(out, ((const ResourceNamer *)namer)->rules, v);
    return true;
}

ResourceNamer resource_namer(const Rules *rules) { return (ResourceNamer){{name_resource}, rules}; }

/* The resource, and the slot of an array or a dictionary. */
static void describe_target(Text *out, const Rules *rules, Value method) {
    describe_resource(out, rules, method_resource(method));
    if (value_count(method) > 1) {
        bool is_field = value_kind(value_item(method, 1)) == VALUE_STRING;
        text_add(out, is_field ? "." : "(");
        value_print_bare(out, value_item(method, 1));
        text_add(out, is_field ? "" : ")");
    }
}

void describe_value(Text *out, const Rules *rules, Value v) {
    if (value_kind(v) == VALUE_RESOURCE) {
        describe_resource(out, rules, value_tag(v));
    } else if (is_method(v)) {
        describe_target(out, rules, v);
        if (site_of(v) != SITE_GUARD_CLAIM)
            text_format(out, ".%s", site_info(site_of(v))->name);
    } else if (value_kind(v) == VALUE_CLOSURE && closure_function(rules->program, v)->name) {
        text_add(out, closure_function(rules->program, v)->name);
    } else {
        ResourceNamer names = resource_namer(rules);
        value_print_named(out, v, rules->aliases ? &names.namer : NULL);
    }
}

enum { MOST_ITEMS = 12 };

static void describe_items(Text *out, const Rules *rules, Value sequence, bool ticketed) {
    size_t length = sequence_length(sequence);
    text_add(out, "[");
    for (size_t i = 0; i < MIN(length, MOST_ITEMS); i++) {
        Value item = sequence_get(sequence, i);
        text_add(out, i > 0 ? ", " : "");
        describe_value(out, rules, ticketed ? value_item(item, 0) : item);
    }
    if (length > MOST_ITEMS)
        text_format(out, ", and %zu more", length - MOST_ITEMS);
    text_add(out, "]");
}

static void describe_collection(Text *out, const Rules *rules, State q) {
    Values items = {0};
    collection_items(rules->heap, q, &items);
    size_t width = is_map(q.maker) ? 2 : 1, length = items.count / width;
    text_add(out, width == 2 ? "{" : "[");
    for (size_t i = 0; i < MIN(length, MOST_ITEMS) * width; i++) {
        text_add(out, i == 0 ? "" : i % width == 1 ? "=" : ", ");
        describe_value(out, rules, items.items[i]);
    }
    if (length > MOST_ITEMS)
        text_format(out, ", and %zu more", length - MOST_ITEMS);
    text_add(out, width == 2 ? "}" : "]");
    VEC_FREE(&items);
}

void describe_contents(Text *out, const Rules *rules, State q) {
    size_t permits = q.releases - q.acquires;
    switch (q.maker) {
    case SITE_GUARD: text_add(out, q.claimed ? "claimed" : "free"); return;
    case SITE_SEMAPHORE: text_format(out, "%zu permit%s", permits, plural(permits)); return;
    case SITE_CHANNEL:
    case SITE_ARRAY: describe_items(out, rules, q.items, false); break;
    case SITE_BOUNDED: describe_items(out, rules, value_item(q.contents, 0), true); break;
    default:
        if (is_stop(q.contents))
            text_add(out, "empty");
        else if (is_collection(q.maker))
            describe_collection(out, rules, q);
        else
            describe_value(out, rules, q.contents);
    }
    text_add(out, q.closed ? ", closed" : "");
}

void describe_call(Text *out, const Rules *rules, SiteCall call) {
    bool field = call.count == 1 && value_kind(call.arguments[0]) == VALUE_FIELD;
    describe_value(out, rules, call.callee);
    text_add(out, field ? "" : "(");
    for (size_t i = 0; i < call.count; i++) {
        text_add(out, i > 0 ? ", " : "");
        describe_value(out, rules, call.arguments[i]);
    }
    text_add(out, field ? "" : ")");
}

void describe_waiting_call(Text *out, const Rules *rules, SiteCall call) {
    const char *name = is_method(call.callee) ? site_info(site_of(call.callee))->name : "";
    if (is_site(call.callee, SITE_CELL_AWAIT)) {
        text_add(out, "a call of a class or of MakeSite");
    } else if (public_name(name) != name) {
        describe_resource(out, rules, method_resource(call.callee));
        text_format(out, ".%s", public_name(name));
    } else {
        describe_call(out, rules, call);
    }
}

void describe_operation(Text *out, const Rules *rules, SiteCall call, Value response) {
    bool read = is_site(call.callee, SITE_REF_READ) || is_site(call.callee, SITE_CELL_READ);
    bool write = is_site(call.callee, SITE_REF_WRITE) || is_site(call.callee, SITE_CELL_WRITE);
    if (rules->aliases) {
        read = read || is_site(call.callee, SITE_ARRAY_READ) ||
               is_site(call.callee, SITE_DICTIONARY_READ);
        write = write || is_site(call.callee, SITE_ARRAY_WRITE) ||
                is_site(call.callee, SITE_DICTIONARY_WRITE);
    }
    if (call_class(call) == CLASS_METHOD && (read || write)) {
        describe_target(out, rules, call.callee);
        text_add(out, read ? "?" : " := ");
        if (write)
            describe_value(out, rules, call.arguments[0]);
    } else {
        describe_call(out, rules, call);
    }
    if (is_stop(response)) {
        text_add(out, " halts");
    } else if (read || !same(response, SIGNAL)) {
        text_add(out, " = ");
        describe_value(out, rules, response);
    }
}

void describe_path(Text *out, const Rules *rules, Path path) {
    WordList names = path_names(rules, path);
    text_add(out, names.count == 0 ? "ε" : "");
    for (size_t i = 0; i < names.count; i++)
        text_format(out, "%st%u", i > 0 ? "." : "", names.items[i]);
}

static void describe_label(Text *out, const Rules *rules, Label label) {
    static const char *const words[] = {
        [LABEL_TAU] = "τ",       [LABEL_PUBLISH] = "!",  [LABEL_CALL] = "",
        [LABEL_RETURN] = "",     [LABEL_INIT] = "init ", [LABEL_COMMIT] = "commit ",
        [LABEL_ABORT] = "abort "};
    text_add(out, words[label.kind]);
    if (label.kind == LABEL_CALL) {
        text_format(out, "k%u ▷ ", label.handle);
        describe_call(out, rules, label_call(label));
        text_add(out, label.path != ROOT ? " in " : "");
    } else if (label.kind == LABEL_RETURN) {
        text_format(out, "k%u?", label.handle);
    }
    if (label.kind == LABEL_PUBLISH || label.kind == LABEL_RETURN)
        describe_value(out, rules, label.value);
    if (label.path != ROOT)
        describe_path(out, rules, label.path);
}

static void describe_content(Text *out, const Rules *rules, const Event *event) {
    switch (event->kind) {
    case EVENT_CALL:
        text_format(out, "k%u ▷ ", event->name);
        describe_call(out, rules, event_call(event));
        break;
    case EVENT_RETURN:
        text_format(out, "k%u ◁ ", event->name);
        describe_value(out, rules, event->response);
        break;
    case EVENT_WAIT: text_format(out, "wait k%u", event->name); break;
    case EVENT_CLOCK:
        text_add(out, "clock ");
        value_print(out, event->until);
        break;
    case EVENT_INIT: text_format(out, "init t%u", event->name); break;
    case EVENT_COMMIT: text_format(out, "commit t%u", event->name); break;
    case EVENT_ADVANCE:
        text_add(out, "advance ");
        describe_resource(out, rules, event->name);
        break;
    case EVENT_STATE:
        describe_resource(out, rules, event->name);
        text_add(out, ": ");
        state_print(out, event->state);
        break;
    }
}

void describe_step(Text *out, const Rules *rules, const Step *step) {
    if (step_rule(step) == RULE_ENVPROCESS) {
        text_format(out, "k%u ◁ ", step->label.handle);
        describe_value(out, rules, step->label.value);
    } else if (step_rule(step) == RULE_ENVWAIT) {
        text_format(out, "wait k%u", step->label.handle);
    } else if (step_rule(step) == RULE_ENVTICK) {
        describe_content(out, rules, step->next.environment);
    } else if (step_rule(step) == RULE_VIRTUALTICK) {
        text_add(out, "virtual clock ");
        describe_value(out, rules, step->label.value);
    } else {
        describe_label(out, rules, step->label);
    }
    if (step->label.at.version > 0)
        text_format(out, " at %u", step->label.at.version);
}

void describe_event(Text *out, const Rules *rules, const Event *event) {
    text_add(out, "⟨");
    describe_content(out, rules, event);
    text_add(out, ", ");
    describe_path(out, rules, event->path);
    text_format(out, ", %u⟩", event->version);
}
