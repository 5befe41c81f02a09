#include "explore/executions/story/listing.h"

#include "explore/executions/json.h"
#include "explore/executions/narrate.h"
#include "semantics/rules/describe.h"
#include "support/escape.h"

enum { LABEL_WIDTH = 32, MOST_THREAD_WIDTH = 44, POSITION_WIDTH = 7 };

/* An error within the library is that of the library's function that the program called. */
static bool fails_as_its_call(const Story *story, Deed deed) {
    const Activation *all = story->provenance.activations.items;
    uint32_t call = all[deed.activation].shown;
    return is_in_library(story->execution->steps.items[deed.step].origin) && call != 0 &&
           all[call].function->in_library;
}

static bool calls_private_method(const Step *step) {
    if (!step->call || call_class(event_call(step->call)) != CLASS_METHOD)
        return false;
    const char *name = site_info(site_of(step->call->site))->name;
    return public_name(name) != name;
}

/* The library takes two steps for a method that the program sees as one. */
static void tell_half_call(Text *out, const Rules *rules, const Step *step) {
    tell_transaction_of(out, rules, step->call);
    describe_waiting_call(out, rules, event_call(step->call));
    if (is_site(step->call->site, SITE_BOUNDED_OFFER)) {
        text_add(out, "(");
        describe_value(out, rules, value_item(step->call->arguments, 0));
        text_add(out, is_stop(step->label.value) ? ") halts" : ")");
    } else {
        text_add(out, step_rule(step) == RULE_ENVWAIT ? " waits in line" : " returns");
    }
}

static void tell_failure(Text *out, const Story *story, Deed deed) {
    const Step *step = &story->execution->steps.items[deed.step];
    const Rules *rules = story->execution->rules;
    tell_transaction_of(out, rules, step->call);
    if (fails_as_its_call(story, deed))
        tell_activation(out, story, story->provenance.activations.items[deed.activation].shown);
    else if (is_in_library(step->origin))
        text_add(out, "a library function");
    else if (!is_site(step->call->site, SITE_ERROR))
        describe_call(out, rules, event_call(step->call));
    text_add(out, out->count > 0 && VEC_LAST(out) != ' ' ? " fails: " : "fails: ");
    text_add_chars(out, value_chars(step->error));
}

void tell_deed(Text *out, const Story *story, Deed deed) {
    if (deed.waiter)
        tell_waiting(out, story->execution, deed.waiter);
    else if (!is_stop(story->execution->steps.items[deed.step].error))
        tell_failure(out, story, deed);
    else if (calls_private_method(&story->execution->steps.items[deed.step]))
        tell_half_call(out, story->execution->rules, &story->execution->steps.items[deed.step]);
    else
        tell_step(out, story->execution, deed.step);
}

void tell_position(Text *out, const Story *story, const Origin *place) {
    if (place->span.source == story->execution->rules->program->source)
        text_format(out, "%zu:%zu", span_position(place->span).line,
                    span_position(place->span).column);
    else
        span_format(out, place->span);
}

uint32_t call_worth_telling(const Story *story, Deed deed) {
    const Activation *around = &story->provenance.activations.items[deed.activation];
    uint32_t call = is_in_library(story->execution->steps.items[deed.step].origin) ? around->shown
                                                                                   : around->named;
    return call == story->threads.list.items[deed.thread].call ? 0 : call;
}

/* ---- As lines ---- */

typedef struct {
    Text *out;
    const Story *story;
    const char *indent;
    size_t thread_width; /* 0 if there is only the first thread */
    size_t lines;
} Lines;

static size_t thread_width(const Story *story) {
    size_t width = 0;
    for (size_t i = 0; i < story->cast.count; i++)
        width = MAX(width, thread_name(story, story->cast.items[i]).length + 2);
    return story->cast.count > 0 && VEC_LAST(&story->cast) != 0 ? MIN(width, MOST_THREAD_WIDTH) : 0;
}

/* `number` is 0 for none. Returns where its text starts. */
static size_t begin_line(Lines *l, size_t number, uint32_t thread) {
    if (number > 0)
        text_format(l->out, "%s%3zu. ", l->indent, number);
    else
        text_format(l->out, "%s     ", l->indent);
    size_t start = l->out->count;
    if (l->thread_width > 0) {
        escape_chars(l->out, thread_name(l->story, thread));
        text_pad(l->out, start, l->thread_width);
    }
    return l->out->count;
}

static void add_place(Lines *l, size_t start, const Origin *place) {
    escape_since(l->out, start);
    if (!place)
        return;
    text_pad(l->out, start, LABEL_WIDTH);
    start = l->out->count;
    tell_position(l->out, l->story, place);
    escape_since(l->out, start);
}

static void add_callers(Lines *l, Deed deed) {
    Ids calls = calls_around(l->story, deed.activation);
    for (size_t i = fails_as_its_call(l->story, deed); i < calls.count; i++) {
        text_format(l->out, "%s     %*s  ", l->indent, (int)l->thread_width, "");
        size_t start = l->out->count;
        text_add(l->out, "in ");
        tell_activation(l->out, l->story, calls.items[i]);
        const Origin *site = l->story->provenance.activations.items[calls.items[i]].site;
        text_add(l->out, site ? ", called at " : "");
        if (site)
            tell_position(l->out, l->story, site);
        escape_since(l->out, start);
        text_add(l->out, "\n");
    }
    VEC_FREE(&calls);
}

static void add_deed(Lines *l, Deed deed) {
    size_t start = begin_line(l, deed.waiter ? 0 : ++l->lines, deed.thread);
    bool fails = !is_stop(l->story->execution->steps.items[deed.step].error);
    tell_deed(l->out, l->story, deed);
    add_place(l, start, deed.place);
    if (deed.place && !fails && call_worth_telling(l->story, deed) != 0) {
        size_t position = l->out->count;
        while (l->out->items[position - 1] != ' ')
            position--;
        text_pad(l->out, position, POSITION_WIDTH);
        start = l->out->count;
        text_add(l->out, "in ");
        tell_activation(l->out, l->story, call_worth_telling(l->story, deed));
        escape_since(l->out, start);
    }
    text_add(l->out, "\n");
    if (fails)
        add_callers(l, deed);
}

static void add_step(Lines *l, size_t index) {
    Execution *execution = l->story->execution;
    const Step *step = &execution->steps.items[index];
    size_t start = begin_line(l, ++l->lines, deed_at(l->story, index).thread);
    describe_step(l->out, execution->rules, step);
    add_place(l, start, step->origin);
    if (step->origin)
        text_add(l->out, "  ");
    else
        text_pad(l->out, start, LABEL_WIDTH);
    derivation_print(l->out, step->derivation);
    text_add(l->out, "\n");
}

static void add_steps(Lines *l, bool verbose) {
    Execution *execution = l->story->execution;
    const Deed *deed = l->story->deeds.items, *end = deed + l->story->deeds.count;
    size_t before_loop = 0;
    for (size_t i = 0; i < execution->steps.count; i++) {
        if (execution_cut_off(execution))
            return;
        if (i == execution->loop) {
            text_format(l->out, "%s  and then, over and over:\n", l->indent);
            before_loop = l->lines;
        }
        if (verbose)
            add_step(l, i);
        else if (deed < end && !deed->waiter && deed->step == i)
            add_deed(l, *deed++);
    }
    if (execution->loop != NO_LOOP && l->lines == before_loop) {
        Deed first = deed_at(l->story, execution->loop);
        size_t start = begin_line(l, 0, first.thread);
        text_add(l->out, "silent steps");
        add_place(l, start, first.place);
        text_add(l->out, "\n");
    }
}

void tell_execution(Text *out, Execution *execution, bool verbose, const char *indent) {
    Story *story = story_of(execution);
    Lines l = {out, story, indent, .thread_width = thread_width(story)};
    add_steps(&l, verbose);
    bool has_waiters = false;
    for (size_t i = 0; i < story->deeds.count && !execution_cut_off(execution); i++) {
        if (!story->deeds.items[i].waiter)
            continue;
        if (!has_waiters)
            text_format(out, "%s  and then nothing can move:\n", indent);
        has_waiters = true;
        add_deed(&l, story->deeds.items[i]);
    }
    if (execution_cut_off(execution))
        text_format(out, "%s  the rest is not shown: %s\n", indent,
                    stop_reason_text(execution_cut_off(execution)));
    story_free(story);
}

/* ---- As JSON ---- */

/* The older fields name a resource by the place that made it, as traces do. */
static void use_aliases(const Story *story, bool used) {
    story->execution->rules->aliases = used ? &story->aliases : NULL;
}

static json_t *json_calls(const Story *story, Deed deed) {
    json_t *list = json_array();
    Ids calls = calls_around(story, deed.activation);
    for (size_t i = 0; i < calls.count; i++) {
        json_t *call = json_object();
        Text text = {0};
        tell_activation(&text, story, calls.items[i]);
        json_put(call, "call", json_take(&text));
        if (story->provenance.activations.items[calls.items[i]].site)
            json_put_span(call, story->provenance.activations.items[calls.items[i]].site->span);
        json_add(list, call);
    }
    VEC_FREE(&calls);
    return list;
}

static void put_deed(json_t *object, const Story *story, Deed deed) {
    Text text = {0};
    use_aliases(story, true);
    tell_deed(&text, story, deed);
    json_put(object, "named", json_take(&text));
    if (deed.waiter || !is_stop(story->execution->steps.items[deed.step].error))
        json_put(object, "calls", json_calls(story, deed));
    use_aliases(story, false);
}

static json_t *json_told_step(const Story *story, size_t index) {
    Execution *execution = story->execution;
    json_t *step = json_step(execution->rules, &execution->steps.items[index]);
    Deed deed = deed_at(story, index);
    Text text = {0};
    if (tell_step(&text, execution, index)) {
        json_put(step, "text", json_take(&text));
        put_deed(step, story, deed);
    }
    json_put(step, "thread", json_chars(thread_name(story, deed.thread)));
    if (is_machinery(story, index))
        json_put(step, "library", json_true());
    return step;
}

static json_t *json_waiting(const Story *story) {
    json_t *list = json_array();
    Events calls = waiting_calls(story->execution);
    for (size_t i = 0; i < calls.count; i++) {
        const Event *call = calls.items[i];
        const Ids *issued = &story->provenance.issued;
        Deed deed = deed_at(story, call->name < issued->count ? issued->items[call->name] : 0);
        deed.waiter = call;
        json_t *entry = json_object();
        Text text = {0};
        tell_waiting(&text, story->execution, call);
        json_put(entry, "text", json_take(&text));
        json_put_span(entry, call->origin->span);
        put_deed(entry, story, deed);
        json_put(entry, "thread", json_chars(thread_name(story, deed.thread)));
        json_add(list, entry);
    }
    VEC_FREE(&calls);
    return list;
}

json_t *json_execution(Execution *execution, bool verbose) {
    json_t *object = json_object(), *steps = json_array();
    Story *story = story_of(execution);
    use_aliases(story, false);
    for (size_t i = 0; i < execution->steps.count && !execution_cut_off(execution); i++) {
        if (i == execution->loop)
            json_put(object, "loop", json_count(json_array_size(steps)));
        if (verbose || step_matters(&execution->steps.items[i]))
            json_add(steps, json_told_step(story, i));
    }
    json_put(object, "steps", steps);
    Outcome outcome = execution_outcome(execution);
    if (outcome.status == STATUS_BLOCKED)
        json_put(object, "waiting", json_waiting(story));
    json_put(object, "outcome", json_outcome(&execution->outputs, &outcome));
    if (execution_cut_off(execution))
        json_put(object, "stopped", json_text(stop_reason_name(execution_cut_off(execution))));
    story_free(story);
    return object;
}
