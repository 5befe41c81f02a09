#include "graphs/holdings.h"

#include "explore/executions/story/provenance.h"
#include "semantics/rules/describe.h"
#include "semantics/rules/observer.h"

enum { MOST_RESOURCES = 200 };

static bool is_listed(const Rules *rules, Name resource) {
    ResourceName name = rules->resources.items[resource];
    return resource < MOST_RESOURCES && !is_in_library(name.origin) &&
           name.maker != SITE_CONSTRUCTOR && name.maker != SITE_REMOTE;
}

static void note_writes(Holdings *h, Execution *execution, size_t index, Ids *written) {
    for (const Event *e = environment_at(execution, index + 1);
         e != environment_at(execution, index); e = e->earlier) {
        if (e->kind == EVENT_STATE && is_listed(execution->rules, e->name))
            VEC_PUSH(e->path == ROOT ? written : &h->unsure, e->name);
        if (e->kind == EVENT_COMMIT && e->path == ROOT) {
            ids_make_set(&h->unsure);
            ids_add(written, h->unsure.items, h->unsure.count);
        }
    }
}

Ids holdings_after(Holdings *h, Execution *execution, size_t steps) {
    Rules *rules = execution->rules;
    Ids written = {0};
    for (; h->steps < steps; h->steps++)
        if (step_changes_resources(execution, h->steps))
            note_writes(h, execution, h->steps, &written);
    ids_make_set(&written);
    size_t kept = 0;
    for (size_t i = 0; i < written.count; i++) {
        ArenaMark mark = arena_mark(&rules->scratch);
        const Event *state =
            observe(rules, environment_at(execution, steps), ROOT, written.items[i]).state;
        Text text = {0};
        if (state)
            describe_contents(&text, rules, state->state);
        uint32_t now = texts_intern(&h->texts, text_chars(&text)),
                 *before = ids_at(&h->text_of, written.items[i]);
        if (now != *before)
            written.items[kept++] = written.items[i];
        *before = now;
        text_free(&text);
        arena_rewind(&rules->scratch, mark);
    }
    written.count = kept;
    return written;
}

Chars holdings_of(const Holdings *h, Name resource) {
    return texts_get(&h->texts, h->text_of.items[resource]);
}

void holdings_free(Holdings *h) {
    VEC_FREE(&h->unsure);
    texts_free(&h->texts);
    VEC_FREE(&h->text_of);
}
