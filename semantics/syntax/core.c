#include "semantics/syntax/core.h"

#include "support/components.h"

typedef struct {
    Program *program;
    uint32_t marks;
} Numbering;

static void note(Variable *variable, uint32_t mark, Variables *out) {
    if (variable && variable->mark != mark) {
        variable->mark = mark;
        if (out)
            VEC_PUSH(out, variable);
    }
}

static void find_free(const Core *core, uint32_t mark, Variables *out);

static void find_free_in_function(const CoreFunction *function, uint32_t mark, Variables *out) {
    for (size_t i = 0; i < function->arity; i++)
        note(function->parameters[i], mark, NULL);
    find_free(function->body, mark, out);
}

/* Every binder has a variable of its own, so marking it there keeps it out of the result. */
static void find_free(const Core *core, uint32_t mark, Variables *out) {
    switch (core->kind) {
    case CORE_OPERAND: note(core->operand.variable, mark, out); break;
    case CORE_CLOCK: find_free(core->clocked, mark, out); break;
    case CORE_CALL:
        for (size_t i = 0; i < core->call.count; i++)
            note(core->call.operands[i].variable, mark, out);
        break;
    case CORE_BINARY:
        note(core->binary.variable, mark, NULL);
        find_free(core->binary.left, mark, out);
        find_free(core->binary.right, mark, out);
        break;
    case CORE_GROUP:
        for (size_t i = 0; i < core->group.count; i++)
            note(core->group.functions[i].name, mark, NULL);
        for (size_t i = 0; i < core->group.count; i++)
            find_free_in_function(&core->group.functions[i], mark, out);
        find_free(core->group.scope, mark, out);
        break;
    }
}

/* No numbering has this mark. */
Variables free_variables(const Core *core) {
    Variables found = {0};
    find_free(core, UINT32_MAX, &found);
    return found;
}

/* `level` is the number of variables in scope. */
static const Term *number(Numbering *numbering, const Core *core, uint32_t level);

static const Term *number_operand(Numbering *numbering, Operand operand, uint32_t level) {
    Terms *terms = &numbering->program->terms;
    if (operand.variable)
        return term_variable(terms, level - 1 - operand.variable->level);
    return term_response(terms, operand.value, NO_STAMP);
}

static const Term *number_call(Numbering *numbering, const Core *core, uint32_t level) {
    TermList parts = {0};
    for (size_t i = 0; i < core->call.count; i++)
        VEC_PUSH(&parts, number_operand(numbering, core->call.operands[i], level));
    const Term *call =
        term_call(&numbering->program->terms, core->origin, parts.items, parts.count);
    VEC_FREE(&parts);
    return call;
}

static const Term *number_binary(Numbering *numbering, const Core *core, uint32_t level) {
    TermKind kind = core->binary.kind;
    if (core->binary.variable)
        core->binary.variable->level = level;
    const Term *left = number(numbering, core->binary.left, level + (kind == TERM_PRUNE));
    const Term *right = number(numbering, core->binary.right, level + (kind == TERM_SEQ));
    return term_binary(&numbering->program->terms, kind, core->origin, left, right);
}

static void number_function(Numbering *numbering, const CoreFunction *core, Function *function) {
    const char **names = ARENA_NEW(&numbering->program->arena, const char *, core->arity);
    uint32_t level = function->free_variables + function->group_size;
    for (size_t i = 0; i < core->arity; i++) {
        names[i] = core->parameters[i]->name;
        core->parameters[i]->level = level++;
    }
    function->name = core->name->name;
    function->origin = core->origin;
    function->arity = (uint32_t)core->arity;
    function->remote = core->remote;
    function->parameter_names = names;
    function->body = number(numbering, core->body, level);
}

/* Some mutually recursive functions of a group. */
typedef struct {
    Function *functions;
    Variables free;
    uint32_t level; /* outside them */
} Part;

/* Leaves the part's names bound at the part's level. */
static void number_part(Numbering *numbering, const CoreFunction *group, WordList members,
                        Part *part) {
    uint32_t mark = ++numbering->marks, level = 0;
    for (size_t i = 0; i < members.count; i++)
        note(group[members.items[i]].name, mark, NULL);
    for (size_t i = 0; i < members.count; i++)
        find_free_in_function(&group[members.items[i]], mark, &part->free);
    Ids outer_levels = {0};
    for (size_t i = 0; i < part->free.count; i++) {
        VEC_PUSH(&outer_levels, part->free.items[i]->level);
        part->free.items[i]->level = level++;
    }
    for (size_t i = 0; i < members.count; i++)
        group[members.items[i]].name->level = level++;
    part->functions = program_add_functions(numbering->program, members.count);
    for (size_t i = 0; i < members.count; i++) {
        part->functions[i].free_variables = (uint32_t)part->free.count;
        number_function(numbering, &group[members.items[i]], &part->functions[i]);
    }
    for (size_t i = 0; i < outer_levels.count; i++)
        part->free.items[i]->level = outer_levels.items[i];
    for (uint32_t i = 0; i < members.count; i++)
        group[members.items[i]].name->level = part->level + i;
    VEC_FREE(&outer_levels);
}

/* Who mentions whom in the group. */
static Digraph mentions(Numbering *numbering, const CoreFunction *group, size_t count) {
    Digraph graph = {0};
    for (uint32_t i = 0; i < count; i++)
        group[i].name->level = i;
    for (size_t i = 0; i < count; i++) {
        Variables used = {0};
        find_free_in_function(&group[i], ++numbering->marks, &used);
        digraph_add_node(&graph);
        for (size_t j = 0; j < used.count; j++)
            if (used.items[j]->level < count && group[used.items[j]->level].name == used.items[j])
                digraph_add_edge(&graph, used.items[j]->level);
        VEC_FREE(&used);
    }
    return graph;
}

static const Term *define_part(Numbering *numbering, const Part *part, const Term *scope) {
    TermList parts = {0};
    VEC_PUSH(&parts, scope);
    for (size_t i = 0; i < part->free.count; i++)
        VEC_PUSH(&parts, number_operand(numbering, (Operand){.variable = part->free.items[i]},
                                        part->level));
    const Term *def = term_def(&numbering->program->terms, part->functions, parts.items);
    VEC_FREE(&parts);
    return def;
}

static const Term *number_group(Numbering *numbering, const Core *core, uint32_t level) {
    Digraph graph = mentions(numbering, core->group.functions, core->group.count);
    Components components = find_components(&graph);
    size_t count = components_count(&components);
    Part *parts = NEW(Part, count);
    for (uint32_t i = 0; i < count; i++) {
        parts[i].level = level;
        number_part(numbering, core->group.functions, component_members(&components, i), &parts[i]);
        level += parts[i].functions->group_size;
    }
    const Term *term = number(numbering, core->group.scope, level);
    for (size_t i = count; i-- > 0;) {
        term = define_part(numbering, &parts[i], term);
        VEC_FREE(&parts[i].free);
    }
    free(parts);
    components_free(&components);
    digraph_free(&graph);
    return term;
}

static const Term *number(Numbering *numbering, const Core *core, uint32_t level) {
    switch (core->kind) {
    case CORE_OPERAND: return number_operand(numbering, core->operand, level);
    case CORE_CALL: return number_call(numbering, core, level);
    case CORE_CLOCK:
        return term_clock(&numbering->program->terms, core->origin, STOP,
                          number(numbering, core->clocked, level));
    case CORE_BINARY: return number_binary(numbering, core, level);
    default: return number_group(numbering, core, level);
    }
}

const Term *core_to_term(Program *program, const Core *core) {
    return number(&(Numbering){program, 0}, core, 0);
}

void core_to_function(Program *program, const CoreFunction *core, Function *function) {
    number_function(&(Numbering){program, 0}, core, function);
}
