#include "explore/executions/story/story.h"

#include "explore/executions/narrate.h"
#include "explore/executions/story/aliases.h"
#include "semantics/rules/describe.h"

enum { MOST_CALLS = 8, MOST_CALLS_PASSED = 1 << 16, LONGEST_ARGUMENT = 24 };

static bool is_machinery_call(const Rules *rules, const Event *call) {
    return is_in_library(call->origin) && call_class(event_call(call)) == CLASS_METHOD &&
           is_in_library(rules->resources.items[method_resource(call->site)].origin);
}

bool is_machinery(const Story *story, size_t index) {
    const Step *step = &story->execution->steps.items[index];
    if (!is_stop(step->pruned_by))
        return is_in_library(step->origin);
    return step->call && is_stop(step->error) &&
           is_machinery_call(story->execution->rules, step->call);
}

static Deed deed_of(const Story *story, size_t step, Voice voice, const Origin *origin) {
    const Ids *threads = &story->threads.by_strand;
    return (Deed){(uint32_t)step, NULL,
                  voice.strand < threads->count ? threads->items[voice.strand] : 0,
                  voice.activation,
                  is_in_library(origin) ? story->provenance.activations.items[voice.activation].site
                                        : origin};
}

Deed deed_at(const Story *story, size_t step) {
    return deed_of(story, step, story->provenance.voices.items[step],
                   story->execution->steps.items[step].origin);
}

Deed deed_pending_in_loop(const Story *story, const Focus *at) {
    const Provenance *p = &story->provenance;
    uint32_t place = focus_place(&story->execution->outlooks, at);
    return deed_of(story, story->execution->loop,
                   place < p->at_loop.count ? p->at_loop.items[place] : (Voice){0},
                   at->term->origin);
}

/* A caller that waits for a class is left out if the reason is shown. */
static void add_waiters(Story *story) {
    Execution *execution = story->execution;
    if (execution_cut_off(execution) || execution_status(execution) != STATUS_BLOCKED)
        return;
    Events calls = waiting_calls(execution);
    bool has_own = false;
    for (size_t i = 0; i < calls.count; i++)
        has_own = has_own || !is_machinery_call(execution->rules, calls.items[i]);
    for (size_t i = 0; i < calls.count; i++)
        if (!has_own || !is_site(calls.items[i]->site, SITE_CELL_AWAIT))
            VEC_PUSH(&story->deeds, (Deed){*ids_at(&story->provenance.issued, calls.items[i]->name),
                                           .waiter = calls.items[i]});
    VEC_FREE(&calls);
}

/* Publishing a value, winning with it, or a tick does not make a thread. */
static void find_threads(Story *story) {
    Ids counted = {0};
    for (const Deed *d = story->deeds.items; d < story->deeds.items + story->deeds.count; d++) {
        const Step *step = &story->execution->steps.items[d->step];
        if (step->label.kind != LABEL_PUBLISH && step_rule(step) != RULE_ENVTICK &&
            (step->call || step->label.kind != LABEL_TAU))
            VEC_PUSH(&counted, d->step);
    }
    story->threads = threads_of(&story->provenance, &counted);
    VEC_FREE(&counted);
    for (Deed *d = story->deeds.items; d < story->deeds.items + story->deeds.count; d++) {
        const Event *waiter = d->waiter;
        *d = deed_at(story, d->step);
        d->waiter = waiter;
    }
}

static int by_key(const void *left, const void *right) {
    return ORDER(*(const uint64_t *)left, *(const uint64_t *)right);
}

/* Each stands where its call is written, or else its first deed. */
static void list_cast(Story *story) {
    Keys met = {0};
    VEC(uint64_t) order = {0};
    for (const Deed *d = story->deeds.items; d < story->deeds.items + story->deeds.count; d++) {
        uint32_t call = story->threads.list.items[d->thread].call;
        const Origin *place = call != 0 ? story->provenance.activations.items[call].site : d->place;
        if (keys_add(&met, d->thread))
            VEC_PUSH(&order, key_pair(d->thread == 0 ? 0
                                      : place        ? place->span.start + 1
                                                     : UINT32_MAX,
                                      d->thread));
    }
    VEC_SORT(&order, by_key);
    for (size_t i = 0; i < order.count; i++)
        VEC_PUSH(&story->cast, key_low(order.items[i]));
    VEC_FREE(&order);
    keys_free(&met);
}

/* A parameter names a resource that no variable does. */
static Aliases find_aliases(const Story *story) {
    const Provenance *p = &story->provenance;
    Namings namings = {0};
    add_namings(&story->execution->steps, &namings);
    for (uint32_t i = 1; i < p->activations.count; i++) {
        const Activation *a = &p->activations.items[i];
        for (size_t j = 0; a->named == i && j < a->function->arity; j++) {
            Value v = p->values.items[p->arguments.items[a->arguments + j]];
            if (value_resources(v) != 0 && a->function->parameter_names[j])
                VEC_PUSH(&namings, (Naming){NULL, a->function->parameter_names[j], v, STOP});
        }
    }
    Aliases aliases = aliases_from(story->execution->rules, &namings);
    VEC_FREE(&namings);
    return aliases;
}

void tell_activation(Text *out, const Story *story, uint32_t activation) {
    const Provenance *p = &story->provenance;
    const Activation *a = &p->activations.items[activation];
    text_format(out, "%s(", a->function->name);
    for (size_t i = 0; i < a->function->arity; i++) {
        Value v = p->values.items[p->arguments.items[a->arguments + i]];
        text_add(out, i > 0 ? ", " : "");
        size_t start = out->count;
        if (is_stop(v))
            text_add(out, "_");
        else
            describe_value(out, story->execution->rules, v);
        if (out->count - start > LONGEST_ARGUMENT) {
            out->count = start;
            text_add_chars(out, name_of_whole(&story->aliases, v));
        }
    }
    text_add(out, ")");
}

static void name_threads(Story *story) {
    Ids uses = {0};
    uint32_t nameless = 0;
    for (size_t i = 0; i < story->cast.count; i++) {
        uint32_t thread = story->cast.items[i], call = story->threads.list.items[thread].call;
        if (thread == 0)
            continue;
        Text name = {0};
        if (call != 0)
            tell_activation(&name, story, call);
        else
            text_format(&name, "thread %u", ++nameless);
        uint32_t equals = ++*ids_at(&uses, texts_intern(&story->names, text_chars(&name)));
        if (equals > 1)
            text_format(&name, "#%u", equals);
        *ids_at(&story->name_of, thread) = texts_intern(&story->names, text_chars(&name));
        text_free(&name);
    }
    VEC_FREE(&uses);
}

/* One that has no deed is known by the thread that it came from. */
Chars thread_name(const Story *story, uint32_t thread) {
    while (thread != 0 && (thread >= story->name_of.count || story->name_of.items[thread] == 0))
        thread = story->threads.list.items[thread].parent;
    return thread == 0 ? chars_of("main") : texts_get(&story->names, story->name_of.items[thread]);
}

Ids calls_around(const Story *story, uint32_t activation) {
    const Activation *all = story->provenance.activations.items;
    Ids calls = {0};
    activation = all[activation].shown;
    for (size_t passed = 0;
         activation != 0 && calls.count < MOST_CALLS && passed < MOST_CALLS_PASSED;
         activation = all[activation].caller, passed++)
        if (calls.count == 0 || all[activation].function != all[VEC_LAST(&calls)].function ||
            all[activation].function != all[all[activation].caller].function)
            VEC_PUSH(&calls, activation);
    return calls;
}

Story *story_of(Execution *execution) {
    Story *story = NEW(Story, 1);
    *story = (Story){execution, .provenance = provenance_of(execution),
                     .displaced = execution->rules->aliases};
    for (uint32_t i = 0; i < execution->steps.count; i++)
        if (step_matters(&execution->steps.items[i]) && !is_machinery(story, i))
            VEC_PUSH(&story->deeds, (Deed){.step = i});
    add_waiters(story);
    find_threads(story);
    list_cast(story);
    story->aliases = find_aliases(story);
    execution->rules->aliases = &story->aliases;
    name_threads(story);
    return story;
}

void story_free(Story *story) {
    story->execution->rules->aliases = story->displaced;
    provenance_free(&story->provenance);
    threads_free(&story->threads);
    aliases_free(&story->aliases);
    VEC_FREE(&story->deeds);
    VEC_FREE(&story->cast);
    texts_free(&story->names);
    VEC_FREE(&story->name_of);
    free(story);
}
