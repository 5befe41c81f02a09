#include "explore/executions/long/outlook.h"

#include "explore/outline.h"
#include "explore/reduce/normal_terms.h"
#include "explore/reduce/safe_steps.h"
#include "semantics/rules/execution.h"
#include "semantics/rules/extensions/calls.h"
#include "semantics/rules/halting.h"
#include "semantics/values/pure.h"
#include "semantics/values/time.h"

bool is_place(const Term *term) {
    return term->kind != TERM_PAR && term->kind != TERM_SEQ && term->kind != TERM_VERSIONED &&
           term->kind != TERM_CLOCK && !term_is_stop(term);
}

static Quarry quarry_of_key(uint32_t key) {
    key = MAX(key, 1);
    return (Quarry){(uint64_t)(HOLDS_KINDS + 1) << key % 60, key};
}

Quarry quarry_of_mark(uint64_t mark) { return quarry_of_key(key_high(mark)); }
Quarry quarry_of_handle(Name k) { return quarry_of_key(key_high(hash_mix(0, k))); }

/* Those of the marks that a step here could have. */
typedef struct {
    Quarry first, second;
} OwnKeys;

static OwnKeys keys_of_call(Rules *rules, const Term *term) {
    SiteClass class = can_call_site(term) ? term_call_class(term) : CLASS_PURE;
    if (!is_marked(class) || class == CLASS_EXTERNAL)
        return (OwnKeys){0};
    SiteCall call = called(rules, term);
    return (OwnKeys){quarry_of_mark(mark_of_call(term->origin, call.arguments, call.count, STOP)),
                     quarry_of_mark(mark_of(MARK_WAIT, term->origin, STOP))};
}

static OwnKeys own_keys(Rules *rules, const Term *term) {
    switch (term->kind) {
    case TERM_CALL: return keys_of_call(rules, term);
    case TERM_HANDLE: return (OwnKeys){.first = quarry_of_handle(term->name)};
    case TERM_ATOMIC:
        return (OwnKeys){.first = quarry_of_mark(mark_of(MARK_INIT, term->origin, STOP))};
    case TERM_TRANS:
        return (OwnKeys){quarry_of_mark(mark_of(MARK_COMMIT, term->origin, STOP)),
                         quarry_of_mark(mark_of(MARK_ABORT, term->origin, STOP))};
    default: return (OwnKeys){0};
    }
}

/* As is_safe, for a call that might be killed. */
static uint64_t kind_of_call(Rules *rules, const Term *term) {
    if (!has_all_values(term) || term_call_class(term) == CLASS_FORWARD)
        return can_call_function(term) || has_extended_step(rules, term) ? HOLDS_SAFE : 0;
    SiteCall call = called(rules, term);
    Value error;
    switch (call_class(call)) {
    case CLASS_PURE: error = pure_call(rules->heap, call).error; break;
    case CLASS_MAKER: error = resource_create(rules->heap, call).answer.error; break;
    case CLASS_TIMER: error = timer_answer(rules->heap, call).error; break;
    case CLASS_CLOCK: return HOLDS_SAFE;
    case CLASS_METHOD:
    case CLASS_PRINT:
    case CLASS_CHANCE: return 0;
    default: return HOLDS_OTHER;
    }
    return is_stop(error) ? HOLDS_SAFE : HOLDS_OTHER;
}

static bool offers(Outlooks *outlooks, const Term *term) {
    return (outlook_of(outlooks, term).holds & HOLDS_OFFER) != 0;
}

static const Focus *offered_value(Outlooks *outlooks, const Focus *at) {
    while (!term_is_value(at->term))
        at = focus_part(outlooks->reducer->rules, at,
                        offers(outlooks, at->term->parts[LEFT]) ? LEFT : RIGHT);
    return at;
}

/* The focus of the step that ends at the term's root, if it has one. */
static const Focus *own_focus(Outlooks *outlooks, const Term *term) {
    Rules *rules = outlooks->reducer->rules;
    const Focus *at = focus_on(rules, term);
    size_t parts = term_active_parts(term);
    return parts > 0 && !passes_publications(term, parts - 1) &&
                   offers(outlooks, term->parts[parts - 1])
               ? offered_value(outlooks, focus_part(rules, at, parts - 1))
               : at;
}

static uint64_t own_kind(Outlooks *outlooks, const Term *term) {
    Reducer *reducer = outlooks->reducer;
    switch (term->kind) {
    case TERM_RESPONSE: return term_is_value(term) ? HOLDS_OFFER : 0;
    case TERM_CALL: return kind_of_call(reducer->rules, term);
    case TERM_HANDLE: return HOLDS_NAME;
    default: break;
    }
    const Focus *at = own_focus(outlooks, term);
    if (is_safe(reducer, (Configuration){NULL, term}, at))
        return HOLDS_SAFE;
    bool may_end = term->kind == TERM_PRUNE || term->kind == TERM_OTHERWISE;
    return at->outer ||
                   (may_end && halted(reducer->rules, term->parts[term_active_parts(term) - 1]))
               ? HOLDS_OTHER
               : 0;
}

uint64_t own_holdings(Outlooks *outlooks, const Term *term) {
    Rules *rules = outlooks->reducer->rules;
    ArenaMark mark = arena_mark(&rules->scratch);
    OwnKeys keys = own_keys(rules, term);
    uint64_t holds = own_kind(outlooks, term) | keys.first.bits | keys.second.bits;
    arena_rewind(&rules->scratch, mark);
    return holds | (term->kind == TERM_TRANS ? HOLDS_NAME : 0);
}

Outlook outlook_of(Outlooks *outlooks, const Term *term) {
    while (outlooks->by_term.count <= term->id)
        VEC_PUSH(&outlooks->by_term, (Outlook){0});
    if (outlooks->by_term.items[term->id].known)
        return outlooks->by_term.items[term->id];
    Outlook outlook = {own_holdings(outlooks, term), is_place(term), true};
    for (size_t i = 0; i < term_active_parts(term); i++) {
        Outlook part = outlook_of(outlooks, term->parts[i]);
        outlook.places += part.places;
        outlook.holds |=
            passes_publications(term, i) ? part.holds : part.holds & ~(uint64_t)HOLDS_OFFER;
    }
    return outlooks->by_term.items[term->id] = outlook;
}

uint32_t places_before(Outlooks *outlooks, const Term *term, size_t part) {
    return is_place(term) + (part == RIGHT ? places_in(outlooks, term->parts[LEFT]) : 0);
}

uint32_t focus_place(Outlooks *outlooks, const Focus *at) {
    uint32_t place = 0;
    for (; at->outer; at = at->outer)
        place += places_before(outlooks, at->outer->term, at->part);
    return place;
}

const Focus *focus_at(Outlooks *outlooks, const Term *term, uint32_t place) {
    const Focus *at = focus_on(outlooks->reducer->rules, term);
    while (place > 0 || !is_place(at->term)) {
        size_t part = place < places_before(outlooks, at->term, RIGHT) ? LEFT : RIGHT;
        place -= places_before(outlooks, at->term, part);
        at = focus_part(outlooks->reducer->rules, at, part);
    }
    return at;
}

static bool is_sought(Outlooks *outlooks, const Term *term, Quarry sought) {
    if (sought.key == 0)
        return is_place(term) && (own_holdings(outlooks, term) & sought.bits);
    Rules *rules = outlooks->reducer->rules;
    ArenaMark mark = arena_mark(&rules->scratch);
    OwnKeys keys = own_keys(rules, term);
    arena_rewind(&rules->scratch, mark);
    return keys.first.key == sought.key || keys.second.key == sought.key;
}

uint32_t next_place(Outlooks *outlooks, const Term *term, Quarry sought, uint32_t from) {
    Outlook outlook = outlook_of(outlooks, term);
    if (!(outlook.holds & sought.bits) || from >= outlook.places)
        return NO_PLACE;
    if (from == 0 && is_sought(outlooks, term, sought))
        return 0;
    for (size_t i = 0; i < term_active_parts(term); i++) {
        uint32_t before = places_before(outlooks, term, i),
                 found = next_place(outlooks, term->parts[i], sought, from - MIN(from, before));
        if (found != NO_PLACE)
            return before + found;
    }
    return NO_PLACE;
}

uint32_t previous_place(Outlooks *outlooks, const Term *term, Quarry sought, uint32_t end) {
    if (!(outlook_of(outlooks, term).holds & sought.bits) || end == 0)
        return NO_PLACE;
    for (size_t i = term_active_parts(term); i-- > 0;) {
        uint32_t before = places_before(outlooks, term, i),
                 found = previous_place(outlooks, term->parts[i], sought, end - MIN(end, before));
        if (found != NO_PLACE)
            return before + found;
    }
    return is_sought(outlooks, term, sought) ? 0 : NO_PLACE;
}

/* A pruned side goes first, so that a scope does not run far ahead of its variable. */
uint32_t safe_place(Outlooks *outlooks, const Term *term) {
    Rules *rules = outlooks->reducer->rules;
    ArenaMark mark = arena_mark(&rules->scratch);
    bool publishes = !(outlook_of(outlooks, term).holds & HOLDS_SAFE);
    uint32_t place = 0;
    while (!publishes && !(own_holdings(outlooks, term) & HOLDS_SAFE)) {
        size_t first = term->kind == TERM_PRUNE ? RIGHT : LEFT,
               part =
                   outlook_of(outlooks, term->parts[first]).holds & HOLDS_SAFE ? first : 1 - first;
        place += places_before(outlooks, term, part);
        term = term->parts[part];
    }
    place += focus_place(outlooks, publishes ? offered_value(outlooks, focus_on(rules, term))
                                             : own_focus(outlooks, term));
    arena_rewind(&rules->scratch, mark);
    return place;
}
