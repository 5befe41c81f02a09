#include "explore/running/ranks/reach.h"

bool is_homebound(const bool *functions, Value v) {
    return is_site(v, SITE_SPAWN) || is_site(v, SITE_EXTERNAL) ||
           (value_kind(v) == VALUE_CLOSURE && functions[value_tag(v)]);
}

static bool names_homebound(const bool *functions, const Vertex *at) {
    for (size_t i = 0; i < at->count; i++)
        if (at->arguments[i].is_constant && is_homebound(functions, at->arguments[i].constant))
            return true;
    for (size_t i = 0; at->instruction == DO_DEFINE && i < at->function->group_size; i++)
        if (functions[at->function[i].id])
            return true;
    return at->instruction == DO_CLOCK;
}

/* A function's vertices follow its return. Its group's others are in its context. */
bool *find_homebound(const Dag *dag) {
    bool *functions = NEW(bool, dag->program->functions.count + 1);
    for (bool grew = true; grew;) {
        grew = false;
        const Function *owner = NULL;
        for (size_t i = 0; dag->vertices.items[i]->instruction != DO_PUBLISH; i++) {
            const Vertex *at = dag->vertices.items[i];
            owner = at->instruction == DO_RETURN ? at->function : owner;
            if (functions[owner->id] || !names_homebound(functions, at))
                continue;
            for (size_t j = 0; j < owner->group_size; j++)
                functions[owner->id - owner->index + j] = true;
            grew = true;
        }
    }
    return functions;
}
