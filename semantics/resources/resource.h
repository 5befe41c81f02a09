/* 7.7: the resources. Each has its states, its state and merge operations, and its site rules.
 *
 * A site rule here is only the part that differs from rule to rule: from the observed state to the
 * response and the next state. The engine does the observing, and works out the version. States
 * are plain data, and their values belong to the heap. */
#pragma once

#include "semantics/rules/rule.h"
#include "semantics/values/site.h"

/* GUARD(claimed), REF(contents, writes), CHANNEL(items, gets, puts) or SEMAPHORE(acquires,
 * releases), according to its maker. The fields that a resource does not use are zero. */
typedef struct {
    Site maker;
    union {
        bool claimed, closed;
    };
    union {
        Value contents; /* STOP when empty */
        Value items;    /* a sequence, of length puts - gets */
    };
    union {
        uint64_t gets, acquires;
    };
    union {
        uint64_t writes, puts, releases;
    };
} State;

/* 7.6.1 */
typedef enum { MERGE_PASS, MERGE_STATE, MERGE_FAIL } MergeKind;

typedef struct {
    MergeKind kind;
    State state;
} Merge;

#define MERGE_PASSES ((Merge){.kind = MERGE_PASS})
#define MERGE_FAILS ((Merge){.kind = MERGE_FAIL})

/* A method's call, and the state q that it observed. */
typedef struct {
    Heap *heap;
    SiteCall call;
    State q;
    const struct Circumstances *around; /* for the methods of extensions/ alone */
} Operation;

typedef enum { EFFECT_BLOCKS, EFFECT_READS, EFFECT_WRITES } EffectKind;

typedef struct {
    EffectKind kind;
    Rule rule;
    Answer answer;
    State next;
    bool heeds_line; /* it is what it is because a call is waiting */
} Effect;

#define BLOCKS ((Effect){.kind = EFFECT_BLOCKS})
static inline Effect reads(Rule rule, Value w) {
    return (Effect){.kind = EFFECT_READS, .rule = rule, .answer = answer(w)};
}
static inline Effect writes(Rule rule, Value w, State next) {
    return (Effect){.kind = EFFECT_WRITES, .rule = rule, .answer = answer(w), .next = next};
}
static inline Effect creates(Rule rule, State first) { return writes(rule, STOP, first); }
static inline Effect refuses(Answer error) {
    return (Effect){.kind = EFFECT_READS, .rule = RULE_PURESITE, .answer = error};
}

typedef struct {
    /* Every state_R keeps the states of a history that rank highest. */
    uint64_t (*rank)(State q);
    Merge (*merge)(Heap *heap, State branch, State parent, State child);
    Effect (*create)(Heap *heap, SiteCall call);
    Effect (*operate)(const Operation *operation);
    void (*print)(Text *out, State q);
} ResourceType;

#define DECLARE_TYPE(id, name, least, most, flags, awaits, type) extern const ResourceType type;
RESOURCE_TABLE(DECLARE_TYPE, SKIP_ROW, SKIP_ROW)
/* As printed. The table has them with their further methods. */
extern const ResourceType channel_type, semaphore_type;

/* Whether its merge fails just if both sides have written, so that a conflict stays one. */
static inline bool has_stable_conflicts(Site maker) {
    return maker == SITE_REF || maker == SITE_CELL || maker == SITE_GUARD;
}

uint64_t state_rank(State q);
Merge state_merge(Heap *heap, State branch, State parent, State child);
/* As the dissertation writes it. */
void state_print(Text *out, State q);
bool state_equal(State a, State b);

/* The first state, or an error. */
Effect resource_create(Heap *heap, SiteCall call);
/* The response to the call that created resource R. */
Value resource_value(Heap *heap, SiteCall call, uint32_t resource);
Effect resource_operate(const Operation *operation);
