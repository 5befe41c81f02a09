/* What a name means: a binding of the program, a library function or a site, in that order. */
#include "semantics/syntax/translating.h"

#include "semantics/syntax/foreign.h"
#include "semantics/syntax/forwarding.h"
#include "semantics/values/members.h"
#include "support/suggest.h"

#include <string.h>

static const char *const predefined_types[] = {
    "Top",      "Bot",     "String", "Number",   "Integer",   "Boolean",        "Signal",
    "List",     "Option",  "Ref",    "Cell",     "Semaphore", "Channel",        "BoundedChannel",
    "Array",    "Counter", "XML",    "Iterable", "JavaList",  "JavaLinkedList", "Interval",
    "Intervals"};

static const Scope *extend(Translator *t, Scope scope) {
    return arena_copy(&t->arena, &scope, 1, sizeof scope);
}

const Scope *scope_add(Translator *t, const Scope *scope, const char *name, Operand meaning) {
    return extend(t, (Scope){.name = name, .meaning = meaning, .outer = scope});
}

const Scope *scope_add_type(Translator *t, const Scope *scope, const char *name) {
    return extend(t, (Scope){.name = name, .is_type = true, .outer = scope});
}

static const Scope *find(const Scope *scope, const char *name, bool is_type) {
    while (scope &&
           (scope->is_type != is_type || *scope->name != *name || strcmp(scope->name, name) != 0))
        scope = scope->outer;
    return scope;
}

const Scope *scope_find(const Scope *scope, const char *name) { return find(scope, name, false); }

static void offer_scope(Suggestion *suggestion, const Scope *scope, bool is_type) {
    for (; scope; scope = scope->outer)
        if (scope->is_type == is_type)
            suggestion_offer(suggestion, scope->name);
}

static void report_unbound(Translator *t, Span span, const char *what,
                           const Suggestion *suggestion) {
    Sources *sources = &t->program->sources;
    if (suggestion->best)
        report_error(sources, span, "%s '%s' is not bound; did you mean '%s'?", what,
                     suggestion->wanted, suggestion->best);
    else
        report_error(sources, span, "%s '%s' is not bound", what, suggestion->wanted);
}

static bool is_private(const char *name) { return name[strlen(name) - 1] == '\''; }

static void report_unbound_name(Translator *t, const Scope *scope, const char *name, Span span) {
    if (foreign_name(name)) {
        report_error(&t->program->sources, span, "the name '%s' is not bound; %s", name,
                     foreign_name(name));
        return;
    }
    if (strcmp(name, "atomic") == 0) {
        report_error(&t->program->sources, span, "'atomic' needs --dialect ora");
        return;
    }
    Suggestion suggestion = {.wanted = name};
    offer_scope(&suggestion, scope, false);
    for (Site site = 0; site < SITE_COUNT; site++)
        if (site_info(site)->flags & SITE_NAMED)
            suggestion_offer(&suggestion, site_info(site)->name);
    for (size_t i = 0; i < t->library.count; i++)
        suggestion_offer(&suggestion, t->library.items[i].clauses.items[0]->name);
    static const char *const words[] = {"stop", "signal", "true", "false",
                                        "null", "atomic", "Some", "None"};
    for (size_t i = 0; i < COUNT(words); i++)
        suggestion_offer(&suggestion, words[i]);
    if (suggestion.best && is_private(suggestion.best) && !scope_find(scope, suggestion.best))
        suggestion.best = NULL;
    report_unbound(t, span, "the name", &suggestion);
}

static void name_site(Translator *t, Site site) {
    if (!t->program->names_site[site] && site_helper(site))
        t->program->helpers[site] = library_function(t, site_helper(site));
    t->program->names_site[site] = true;
}

/* A bounded channel's put has a helper, which a program pays for only if it makes one. So it is
 * with the methods of a collection, whose import may come before or after they are named. */
void name_methods(Translator *t, const char *name) {
    for (Site site = 0; site < SITE_COUNT; site++) {
        Site maker = site_info(site)->maker;
        if ((maker == SITE_COUNT && site != SITE_SPLIT) || site == SITE_BOUNDED_PUT ||
            strcmp(site_info(site)->name, name) != 0)
            continue;
        if (is_collection(maker) && !t->program->names_site[maker])
            t->awaits_import[site] = true;
        else
            name_site(t, site);
    }
}

Value name_collection(Translator *t, Site maker) {
    for (Site method = maker + 1; site_info(method)->maker == maker; method++)
        if (t->awaits_import[method])
            name_site(t, method);
    t->program->has_collections = true;
    return site_operand(t, maker).value;
}

Value predefined(Translator *t, const char *name, bool in_library) {
    if (*name == '\0' || (!in_library && (is_private(name) || stays_external(t->program, name))))
        return STOP;
    Site site = site_named(name);
    if (site == SITE_BOUNDED)
        name_site(t, SITE_BOUNDED_PUT);

    if (site != SITE_COUNT)
        return site_operand(t, site).value;
    t->needs_clock = t->needs_clock || strcmp(name, "Vwait") == 0;
    Value option = option_constructor(&t->program->heap, name);
    return is_stop(option) ? library_function(t, name) : option;
}

Operand resolve(Translator *t, const Scope *scope, const char *name, Span span) {
    const Scope *binding = scope_find(scope, name);
    if (binding)
        return binding->meaning;
    Value value = span.source->built_in ? STOP : given_site(t, name);
    value = is_stop(value) ? predefined(t, name, span.source->built_in) : value;
    value = is_stop(value) ? host_only_site(t, name) : value;
    if (is_stop(value))
        report_unbound_name(t, scope, name, span);
    if (is_site(value, SITE_VCLOCK))
        report_error(
            &t->program->sources, span,
            "Vclock is no value, and has no result; it can only be used as Vclock(order) >> e");
    return constant(value);
}

static void resolve_type_name(Translator *t, const Scope *scope, const Node *type) {
    if (find(scope, type->name, true))
        return;
    Suggestion suggestion = {.wanted = type->name};
    offer_scope(&suggestion, scope, true);
    for (size_t i = 0; i < COUNT(predefined_types); i++) {
        if (strcmp(predefined_types[i], type->name) == 0)
            return;
        suggestion_offer(&suggestion, predefined_types[i]);
    }
    report_unbound(t, type->span, "the type", &suggestion);
}

void resolve_type(Translator *t, const Scope *scope, const Node *type) {
    if (type->kind == NODE_TYPE && type->name)
        resolve_type_name(t, scope, type);
    scope = resolve_types(t, scope, type);
    for (size_t i = 0; i < type->count; i++)
        resolve_type(t, scope, type->parts[i]);
}

const Scope *resolve_types(Translator *t, const Scope *scope, const Node *node) {
    const Scope *outer = scope;
    for (size_t i = 0; node->type_variables && i < node->type_variables->count; i++) {
        const Node *name = node->type_variables->parts[i];
        if (find(scope, name->name, true) != find(outer, name->name, true))
            report_error(&t->program->sources, name->span, "the type variable '%s' is repeated",
                         name->name);
        scope = scope_add_type(t, scope, name->name);
    }
    if (node->type)
        resolve_type(t, scope, node->type);
    return scope;
}
