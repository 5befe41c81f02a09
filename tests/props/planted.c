#include "tests/props/planted.h"

#include "explore/reduce/safe_steps.h"
#include "semantics/machine/trees.h"
#include "semantics/rules/observer.h"

/* The wrapped functions have no argument that could carry it. */
static Fault planted;
static Name singled_out;

void single_out_response(Name k) { singled_out = k; }

void plant_fault(Fault fault) { planted = fault; }

#define WRAP(type, name, ...)                                                                      \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name);                                        \
    type faulty_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                      \
    type faulty_##name(__VA_ARGS__)

WRAP(const Slice *, slice_before, Rules *rules, const Slice *slice, uint32_t n) {
    return real_slice_before(rules, slice, n + (planted == FAULT_SNAPSHOT_SEES_TOO_MUCH));
}

WRAP(Merge, state_merge, Heap *heap, State branch, State parent, State child) {
    Merge merge = real_state_merge(heap, branch, parent, child);
    return planted == FAULT_COMMIT_IGNORES_CONFLICT && merge.kind == MERGE_FAIL ? MERGE_PASSES
                                                                                : merge;
}

WRAP(const Term *, term_versioned, Terms *terms, const Term *f, Stamp n) {
    return real_term_versioned(terms, f, planted == FAULT_VERSION_DROPPED ? causes_only(n) : n);
}

WRAP(Effect, tree_try, Machine *m, const Token *token, SiteCall call) {
    Effect effect = real_tree_try(m, token, call);
    if (planted == FAULT_MACHINE_MISREADS && is_site(call.callee, SITE_REF_READ))
        effect.answer.value = small(7);
    return effect;
}

WRAP(bool, is_safe, Reducer *reducer, Configuration configuration, const Focus *at) {
    return (at->term->kind != TERM_HANDLE || at->term->name != singled_out) &&
           real_is_safe(reducer, configuration, at);
}

WRAP(Observation, observe, Rules *rules, Environment environment, Path path, Name resource) {
    Observation seen = real_observe(rules, environment, path, resource);
    if (planted == FAULT_STALE_READ && seen.state && seen.state->from[0] &&
        seen.state->state.maker == SITE_REF)
        seen.state = seen.state->from[0];
    return seen;
}
