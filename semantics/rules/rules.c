#include "semantics/rules/rules.h"

#include <string.h>

Rules *rules_new(Program *program, RuleOptions options) {
    Rules *rules = NEW(Rules, 1);
    *rules = (Rules){.program = program,
                     .heap = &program->heap,
                     .terms = &program->terms,
                     .goal = program->goal,
                     .options = options};
    return rules;
}

void rules_free(Rules *rules) {
    arena_free(&rules->scratch);
    words_free(&rules->paths);
    words_free(&rules->causes);
    words_free(&rules->content_names);
    keys_free(&rules->resource_names);
    VEC_FREE(&rules->resources);
    VEC_FREE(&rules->samples);
    free(rules);
}

static void copy_words(Words *to, const Words *from) {
    for (uint32_t id = 1; id <= from->lists.count; id++)
        words_intern(to, words_get(from, id).items, words_get(from, id).count);
}

void rules_inherit_names(Rules *rules, const Rules *from) {
    copy_words(&rules->paths, &from->paths);
    copy_words(&rules->causes, &from->causes);
    for (size_t i = 0; i < from->resources.count; i++) {
        keys_intern(&rules->resource_names, from->resource_names.keys.items[i]);
        VEC_PUSH(&rules->resources, from->resources.items[i]);
    }
}

const Derivation *by(Rules *rules, Rule rule, const Derivation *first, const Derivation *second) {
    Derivation *derivation = ARENA_NEW(&rules->scratch, Derivation, 1);
    *derivation = (Derivation){rule, {first, second}};
    return derivation;
}

/* The two lists, one after the other, in scratch memory. */
static Ids join(Rules *rules, WordList a, WordList b) {
    Ids both = {ARENA_NEW(&rules->scratch, uint32_t, a.count + b.count), a.count + b.count, 0};
    memory_copy(both.items, a.items, a.count, sizeof *a.items);
    memory_copy(both.items + a.count, b.items, b.count, sizeof *b.items);
    return both;
}

static Causes causes_union(Rules *rules, Causes a, Causes b) {
    if (a == b || a == 0 || b == 0)
        return MAX(a, b);
    Ids both = join(rules, words_get(&rules->causes, a), words_get(&rules->causes, b));
    ids_make_set(&both);
    return words_intern(&rules->causes, both.items, both.count);
}

Stamp stamp_max(Rules *rules, Stamp m, Stamp n) {
    return (Stamp){MAX(m.version, n.version), causes_union(rules, m.causes, n.causes)};
}

Causes caused_by(Rules *rules, Name k) {
    return rules->track_causes ? words_intern(&rules->causes, &k, 1) : 0;
}

Path path_append(Rules *rules, Path path, Name t) {
    Ids names = join(rules, path_names(rules, path), (WordList){&t, 1});
    return words_intern(&rules->paths, names.items, names.count);
}

Path path_prepend(Rules *rules, Name t, Path path) {
    Ids names = join(rules, (WordList){&t, 1}, path_names(rules, path));
    return words_intern(&rules->paths, names.items, names.count);
}

Path path_parent(Rules *rules, Path path) {
    WordList names = path_names(rules, path);
    return words_intern(&rules->paths, names.items, names.count - 1);
}

Name path_last(const Rules *rules, Path path) {
    WordList names = path_names(rules, path);
    return names.count > 0 ? names.items[names.count - 1] : 0;
}

bool path_is_prefix(const Rules *rules, Path prefix, Path path) {
    WordList a = path_names(rules, prefix), b = path_names(rules, path);
    return a.count == 0 ||
           (a.count <= b.count && memcmp(a.items, b.items, a.count * sizeof *a.items) == 0);
}
