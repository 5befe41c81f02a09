#include "cli/step/queries.h"

#include "cli/input.h"
#include "explore/watch/telling.h"
#include "props/properties/parse.h"
#include "props/verdict.h"
#include "support/escape.h"
#include "support/json.h"
#include <string.h>

bool asks_invariant(const char *property) {
    return chars_start_with(chars_of(property + strspn(property, " ")), "invariant");
}

/* So that one mistake is not held against the next command. */
static void take_error(Sources *sources, size_t first, Text *error) {
    for (size_t i = first; i < sources->diagnostics.count && error && error->count == 0; i++)
        if (sources->diagnostics.items[i].severity == SEVERITY_ERROR)
            text_add(error, sources->diagnostics.items[i].message);
    sources->diagnostics.count = first;
    sources->errors = 0;
}

bool read_invariants(Stepping *stepping) {
    Program *program = stepping->at.program;
    const Strings *asked = &stepping->invocation->options.values[OPTION_PROPERTY].texts;
    size_t shown = program->sources.diagnostics.count;
    Properties all = {0};
    for (size_t i = 0; i < asked->count; i++)
        if (asks_invariant(asked->items[i]))
            parse_properties(program, "<property>", asked->items[i], &all);
    show_diagnostics(stepping->invocation, &program->sources, shown);
    bool read = program->sources.errors == 0;
    annotated_properties(program, &all);
    take_error(&program->sources, shown, NULL); /* those lines are for `ora check` to judge */
    stepping->invariants.count = 0;
    for (size_t i = 0; i < all.count; i++)
        if (is_invariant(&all.items[i]) && !all.items[i].negated)
            VEC_PUSH(&stepping->invariants, all.items[i]);
    VEC_FREE(&all);
    return read;
}

static Told tell(Text *out, Stepping *stepping, const Query *query) {
    Sources *sources = &stepping->at.program->sources;
    size_t first = sources->diagnostics.count;
    Text told = {0}, error = {0};
    Told result = tell_query(&told, stepping->at.execution, query);
    take_error(sources, first, &error);
    escape_chars(out, text_chars(result == TOLD_REFUSED ? &error : &told));
    text_free(&told);
    text_free(&error);
    return result;
}

void show_invariants(Text *out, Stepping *stepping) {
    for (size_t i = 0; i < stepping->invariants.count; i++) {
        const Query *query = stepping->invariants.items[i].watched.queries;
        Text expression = {0}, told = {0};
        Told result = tell(&told, stepping, query);
        escape_chars(&expression, span_text(query->span));
        if (result == TOLD_UNBOUND)
            text_add(out, text_string(&expression));
        else
            add_painted(stepping->invocation, out, result == TOLD_TRUE ? PAINT_GREEN : PAINT_RED,
                        text_string(&expression));
        text_format(out, ": %s\n", text_string(&told));
        text_free(&expression);
        text_free(&told);
    }
}

json_t *json_invariants(Stepping *stepping) {
    static const Verdict verdicts[] = {[TOLD_TRUE] = VERDICT_HOLDS,
                                       [TOLD_NOT_TRUE] = VERDICT_VIOLATED,
                                       [TOLD_UNBOUND] = VERDICT_INCOMPLETE,
                                       [TOLD_REFUSED] = VERDICT_INCOMPLETE};
    json_t *list = json_array();
    for (size_t i = 0; i < stepping->invariants.count; i++) {
        const Property *invariant = &stepping->invariants.items[i];
        json_t *entry = json_object();
        Text told = {0};
        json_put(entry, "property", json_text(invariant->text));
        json_put(
            entry, "verdict",
            json_text(verdict_name(verdicts[tell(&told, stepping, invariant->watched.queries)])));
        json_put(entry, "reason", json_take(&told));
        json_add(list, entry);
    }
    return list;
}

bool violates_invariant(Stepping *stepping) {
    Text told = {0};
    bool violated = false;
    for (size_t i = 0; i < stepping->invariants.count; i++) {
        const Property *invariant = &stepping->invariants.items[i];
        violated = violated || (invariant->span.source != stepping->at.program->source &&
                                tell(&told, stepping, invariant->watched.queries) == TOLD_NOT_TRUE);
    }
    text_free(&told);
    return violated;
}

bool show_evaluation(Text *out, Stepping *stepping, const char *expression, Text *error) {
    Program *program = stepping->at.program;
    size_t first = program->sources.diagnostics.count;
    const Source *source =
        sources_add(&program->sources, "<expression>", chars_of(expression), (Span){0});
    Query query;
    bool compiled =
        source && compile_query(program, (Span){source, 0, (uint32_t)source->text.length}, &query);
    take_error(&program->sources, first, error);
    if (!compiled)
        return false;
    Text told = {0};
    bool refused = tell(&told, stepping, &query) == TOLD_REFUSED;
    text_format(refused ? error : out, "%s%s", text_string(&told), refused ? "" : "\n");
    text_free(&told);
    return !refused;
}
