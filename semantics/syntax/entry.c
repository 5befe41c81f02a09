/* The function through which a host calls a program's definitions, the outline's z :∈ E(P):
 *
 *     def entry(i, a) = declarations # if i = 0 then goal else if i = 1 then f(a(0), ...) ...
 *
 * So each call has a fresh instance of the declarations. The tests form a balanced tree. */
#include "semantics/syntax/parser.h"
#include "semantics/syntax/translating.h"

enum { INDEX, ARGUMENTS, PARAMETERS };

typedef VEC(const Core *) Choices;

/* Every property would hold of a program that does nothing, so a search needs an expression. */
const Node *last_for_host(Translator *t, const Node *last) {
    Program *program = t->program;
    if (!program->host.expression) {
        if (program->host.lacks_goal && !program->host.calls_in)
            report_error(
                &program->sources, (Span){program->source, last->span.end, last->span.end},
                "there is no expression to search; give one, as in the option 'expression=f(1)'");
        return last;
    }
    const Source *source = sources_add(&program->sources, "<expression>",
                                       chars_of(program->host.expression), (Span){0});
    const Node *given =
        source ? parse_span(program, &t->arena, (Span){source, 0, (uint32_t)source->text.length})
               : NULL;
    return given ? given : last;
}

void entry_begin(Translator *t) {
    t->entry = ARENA_NEW(&t->arena, Variable *, PARAMETERS);
    t->entry[INDEX] = fresh(t, NULL);
    t->entry[ARGUMENTS] = fresh(t, NULL);
}

static const Core *call_of(Translator *t, const Node *at, const CoreFunction *function) {
    Operands operands = {0};
    Bindings unpacking = {0};
    VEC_PUSH(&operands, variable(function->name));
    for (size_t i = 0; i < function->arity; i++) {
        const Core *item = CALL(t, at, variable(t->entry[ARGUMENTS]), constant(small((int64_t)i)));
        VEC_PUSH(&operands, flatten(t, at, item, &unpacking));
    }
    const Core *call = core_call(t, at, operands.items, operands.count);
    VEC_FREE(&operands);
    return seq_all(t, &unpacking, call);
}

static const Core *choose(Translator *t, const Node *at, const Choices *choices, size_t first,
                          size_t count) {
    if (count == 1)
        return choices->items[first];
    size_t half = count / 2;
    Variable *below = fresh(t, NULL);
    const Core *test = CALL(t, at, site_operand(t, SITE_LESS), variable(t->entry[INDEX]),
                            constant(small((int64_t)(first + half)))),
               *low = choose(t, at, choices, first, half),
               *high = choose(t, at, choices, first + half, count - half);
    return core_seq(t, at, test, below, core_test(t, at, variable(below), low, high));
}

const Core *entry_choice(Translator *t, const Scope *scope, const Node *last, const Core *own) {
    Choices choices = {0};
    Texts seen = {0};
    VEC_PUSH(&choices, own);
    for (; scope; scope = scope->outer) {
        const Variable *name = scope->meaning.variable;
        size_t known = seen.texts.count;
        if (scope->is_type || texts_intern(&seen, chars_of(scope->name)) <= known || !name ||
            name->definition == 0)
            continue;
        const CoreFunction *function = t->definitions.items[name->definition - 1];
        VEC_PUSH(&t->program->host.definitions, (Entrance){scope->name, function->arity});
        VEC_PUSH(&choices, call_of(t, last, function));
    }
    const Core *choice = choose(t, last, &choices, 0, choices.count);
    VEC_FREE(&choices);
    texts_free(&seen);
    return choice;
}

const Core *entry_end(Translator *t, const Node *tree, const Core *whole) {
    Function *entry = program_add_functions(t->program, 1);
    CoreFunction core = {fresh(t, NULL), program_origin(t->program, tree->span, NULL), t->entry,
                         PARAMETERS, .body = whole};
    core_to_function(t->program, &core, entry);
    t->program->host.entry = entry;
    return core_operand(t, constant(STOP));
}
