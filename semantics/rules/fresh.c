/* Handles and transactions are numbered in order, unless they are named by content: by where they
 * arise and what they waited for. Then two interleavings of one event graph use the same names. */
#include "semantics/rules/fresh.h"

static Causes causes_around(Rules *rules, const Focus *at) {
    Stamp all = NO_STAMP;
    for (size_t i = 0; at->term->kind == TERM_CALL && i < at->term->count; i++)
        all = stamp_max(rules, all, at->term->parts[i]->stamp);
    for (; at; at = at->outer)
        if (at->term->kind == TERM_VERSIONED)
            all = stamp_max(rules, all, at->term->stamp);
    return all.causes;
}

/* Twins, which agree in all of this, are numbered apart. */
static Name name_by_content(Rules *rules, Environment environment, const Focus *at,
                            EventKind kind) {
    uint64_t arguments = 0;
    for (size_t i = 0; kind == EVENT_CALL && i < at->term->count; i++)
        arguments = hash_mix(arguments, value_hash(at->term->parts[i]->value));
    uint32_t content[] = {0,
                          kind,
                          at->term->origin->id,
                          causes_around(rules, at),
                          focus_path(rules, at),
                          key_low(arguments)};
    while (
        find_event(environment, kind, words_intern(&rules->content_names, content, COUNT(content))))
        content[0]++;
    return words_intern(&rules->content_names, content, COUNT(content));
}

Name fresh_handle(Rules *rules, Environment environment, const Focus *at) {
    if (rules->names_by_content)
        return name_by_content(rules, environment, at, EVENT_CALL);
    return environment ? environment->last_handle + 1 : 1;
}

Name fresh_transaction(Rules *rules, Environment environment, const Focus *at) {
    if (rules->names_by_content)
        return name_by_content(rules, environment, at, EVENT_INIT);
    return environment ? environment->last_transaction + 1 : 1;
}

static uint32_t least_free_number(const Rules *rules, Environment environment,
                                  const Origin *origin) {
    if (!keys_contain(&rules->resource_names, key_pair(origin->id, 0)))
        return 0;
    Ids used = {0};
    FOR_EVENTS (e, environment)
        if (e->kind == EVENT_STATE && rules->resources.items[e->name].origin == origin)
            *ids_at(&used, rules->resources.items[e->name].number) = true;
    uint32_t number = 0;
    while (*ids_at(&used, number))
        number++;
    VEC_FREE(&used);
    return number;
}

/* A resource is named by the place that creates it and the least number not in use there. So the
 * name does not depend on what other places have done, and a search never has to change it. */
Name fresh_resource(Rules *rules, Environment environment, const Event *call) {
    uint32_t number =
        rules->names_by_content ? 0 : least_free_number(rules, environment, call->origin);
    return resource_name(rules, call->origin, site_of(call->site),
                         rules->names_by_content ? call->name : number, number);
}

Name resource_name(Rules *rules, const Origin *origin, Site maker, uint32_t key, uint32_t number) {
    Name resource = keys_intern(&rules->resource_names, key_pair(origin->id, key));
    if (resource == rules->resources.count)
        VEC_PUSH(&rules->resources, (ResourceName){origin, maker, number});
    return resource;
}
