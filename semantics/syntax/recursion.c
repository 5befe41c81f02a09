/* Warns of unguarded recursion: a cycle of `def`s, each of which calls the next before it waits for
 * anything. */
#include "semantics/syntax/translating.h"

#include "support/components.h"

void note_definition(Translator *t, const CoreFunction *function) {
    VEC_PUSH(&t->definitions, function);
    function->name->definition = (uint32_t)t->definitions.count;
}

/* An edge to each definition that `core` calls before it waits for anything. */
static void add_first_calls(Digraph *calls, const Core *core) {
    if (core->kind == CORE_CALL) {
        const Variable *callee = core->call.operands[0].variable;
        if (callee && callee->definition != 0)
            digraph_add_edge(calls, callee->definition - 1);
    } else if (core->kind == CORE_GROUP) {
        add_first_calls(calls, core->group.scope);
    } else if (core->kind == CORE_BINARY) {
        add_first_calls(calls, core->binary.left);
        if (core->binary.kind == TERM_PAR || core->binary.kind == TERM_PRUNE)
            add_first_calls(calls, core->binary.right);
    }
}

/* The next definition on a cycle through this one, or NULL if there is no such cycle. */
static const CoreFunction *next_on_cycle(const Translator *t, const Digraph *calls,
                                         const Components *components, size_t caller) {
    for (size_t edge = digraph_first(calls, caller); edge < digraph_end(calls, caller); edge++) {
        uint32_t callee = calls->targets.items[edge];
        if (components->of_node.items[callee] == components->of_node.items[caller])
            return t->definitions.items[callee];
    }
    return NULL;
}

static void warn(Translator *t, const CoreFunction *function, const CoreFunction *next) {
    Sources *sources = &t->program->sources;
    if (next == function)
        report_warning(sources, function->origin->span,
                       "'%s' calls itself before it waits for anything", function->name->name);
    else
        report_warning(sources, function->origin->span,
                       "'%s' calls itself, through '%s', before it waits for anything",
                       function->name->name, next->name->name);
}

void check_recursion(Translator *t) {
    if (t->too_deep)
        return;
    Digraph calls = {0};
    for (size_t i = 0; i < t->definitions.count; i++) {
        digraph_add_node(&calls);
        add_first_calls(&calls, t->definitions.items[i]->body);
    }
    Components components = find_components(&calls);
    for (size_t i = 0; i < t->definitions.count; i++) {
        const CoreFunction *next = next_on_cycle(t, &calls, &components, i);
        if (next)
            warn(t, t->definitions.items[i], next);
    }
    components_free(&components);
    digraph_free(&calls);
}
