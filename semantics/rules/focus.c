#include "semantics/rules/focus.h"

static const Focus *make(Rules *rules, Focus focus) {
    Focus *kept = ARENA_NEW(&rules->scratch, Focus, 1);
    *kept = focus;
    return kept;
}

const Focus *focus_on(Rules *rules, const Term *whole) {
    return make(rules, (Focus){.term = whole});
}

const Focus *focus_part(Rules *rules, const Focus *outer, size_t part) {
    return make(rules, (Focus){outer->term->parts[part], outer, part});
}

const Focus *focus_next(Rules *rules, const Focus *at) {
    return term_active_parts(at->term) > 0 ? focus_part(rules, at, 0) : focus_skip(rules, at);
}

const Focus *focus_skip(Rules *rules, const Focus *at) {
    for (; at->outer; at = at->outer)
        if (at->part + 1 < term_active_parts(at->outer->term))
            return focus_part(rules, at->outer, at->part + 1);
    return NULL;
}

const Focus *focus_inside(Rules *rules, const Focus *at, const Focus *region, const Term *whole) {
    return at->outer && at != region
               ? focus_part(rules, focus_inside(rules, at->outer, region, whole), at->part)
               : focus_on(rules, whole);
}

const Focus *focus_again(Rules *rules, const Focus *at, const Term *whole) {
    return focus_inside(rules, at, NULL, whole);
}

Path focus_path(Rules *rules, const Focus *at) {
    Path path = ROOT;
    for (at = at->outer; at; at = at->outer)
        if (at->term->kind == TERM_TRANS)
            path = path_prepend(rules, at->term->name, path);
    return path;
}

bool focus_within(const Focus *at, const Focus *region) {
    while (at && at != region)
        at = at->outer;
    return at != NULL;
}

const Focus *focus_find(Rules *rules, const Term *whole, TermKind kind, Name name) {
    const Focus *at = focus_on(rules, whole);
    while (at && (at->term->kind != kind || at->term->name != name))
        at = at->term->named ? focus_next(rules, at) : focus_skip(rules, at);
    return at;
}

bool path_is_running(Rules *rules, const Term *term, Path path) {
    return path == ROOT || focus_find(rules, term, TERM_TRANS, path_last(rules, path));
}
