#include "explore/rules/events.h"

/* The set's count if it is not there. */
static size_t place_in_set(WordList set, uint32_t word) {
    size_t low = 0, high = set.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (set.items[middle] == word)
            return middle;
        if (set.items[middle] < word)
            low = middle + 1;
        else
            high = middle;
    }
    return set.count;
}

/* One walk back finds them all: a call late in a long sequence has every earlier one as a cause. */
Events causing_returns(const Rules *rules, const Event *event) {
    WordList handles = words_get(&rules->causes, event->causes);
    Events returns = {0};
    while (returns.count < handles.count)
        VEC_PUSH(&returns, NULL);
    size_t missing = handles.count;
    for (const Event *e = event; e && missing > 0; e = e->earlier) {
        size_t place = e->kind == EVENT_RETURN ? place_in_set(handles, e->name) : handles.count;
        if (place < handles.count && !returns.items[place]) {
            returns.items[place] = e;
            missing--;
        }
    }
    return returns;
}

bool event_equal(const Event *a, const Event *b) {
    if (a->kind != b->kind || a->name != b->name || a->path != b->path || a->version != b->version)
        return false;
    switch (a->kind) {
    case EVENT_CALL: return same(a->site, b->site) && same(a->arguments, b->arguments);
    case EVENT_RETURN: return same(a->response, b->response);
    case EVENT_STATE: return state_equal(a->state, b->state);
    case EVENT_WAIT:
    case EVENT_CLOCK: return same(a->until, b->until);
    default: return true;
    }
}

static uint64_t state_hash(State q) {
    return hash_mix(
        hash_mix(value_hash(q.contents), q.gets << 16 | (uint64_t)q.maker << 1 | q.claimed),
        q.puts);
}

uint64_t event_hash(const Event *event) {
    uint64_t hash =
        hash_mix(key_pair(event->name, event->kind), key_pair(event->path, event->version) << 4);
    switch (event->kind) {
    case EVENT_CALL:
        return hash_mix(hash + value_hash(event->site), value_hash(event->arguments) * 31);
    case EVENT_RETURN: return hash_mix(hash, value_hash(event->response));
    case EVENT_STATE: return hash_mix(hash, state_hash(event->state));
    case EVENT_WAIT:
    case EVENT_CLOCK: return hash_mix(hash, value_hash(event->until));
    default: return hash;
    }
}
