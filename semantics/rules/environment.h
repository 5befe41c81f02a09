/* 7.3.1 and 7.4: events, the environment, and its slices.
 *
 * An environment is its newest event, which points to the earlier ones. Adding an event leaves the
 * old environment as it was. Events and slices live in the rules' scratch arena. */
#pragma once

#include "semantics/resources/resource.h"
#include "semantics/rules/rules.h"

/* Fig. 7.11. The comments say what an event's `name` is. */
typedef enum {
    EVENT_CALL,    /* k */
    EVENT_RETURN,  /* k */
    EVENT_INIT,    /* t */
    EVENT_COMMIT,  /* t */
    EVENT_ADVANCE, /* R */
    EVENT_STATE,   /* R */
    /* Not in the dissertation */
    EVENT_WAIT, /* k */
    EVENT_CLOCK,
} EventKind;

/* <c, T, n> */
typedef struct Event {
    EventKind kind;
    Name name;
    Path path;
    uint32_t version;
    union {
        struct {
            Value site, arguments;
        };
        Value response;
        State state;
        Value until; /* a place in line, a deadline, or the time */
    };

    /* How it came about, which no rule looks at. */
    const Origin *origin;
    Causes
        causes; /* of a call; of a return or a state, those of the waiting calls that it heeded */
    const struct Event *call;    /* of a return or a state: the call that was processed */
    const struct Event *from[2]; /* the state that was observed, or the two that were merged */

    const struct Event *earlier;
    uint32_t index; /* the number of earlier events */
    Name last_handle, last_transaction;
} Event;

typedef const Event *Environment;

/* E, f */
typedef struct {
    Environment environment;
    const Term *term;
} Configuration;

#define FOR_EVENTS(e, environment) for (const Event *e = (environment); e; (e) = (e)->earlier)

static inline size_t event_count(Environment environment) {
    return environment ? environment->index + 1 : 0;
}

/* E + e */
Environment with_event(Rules *rules, Environment environment, Event event);
/* NULL if there is none. */
const Event *find_event(Environment environment, EventKind kind, Name name);

typedef VEC(const Event *) Events;

static inline SiteCall event_call(const Event *call) {
    return (SiteCall){call->site, value_items(call->arguments), value_count(call->arguments)};
}

/* A set of one resource's state events, each with the version that it has in the slice. */
typedef struct Slice {
    const Event *event;
    uint32_t version;
    const struct Slice *rest;
} Slice;

/* An event that is in both counts once. */
const Slice *slice_union(Rules *rules, const Slice *a, const Slice *b);
/* Fig. 7.14: S[< n] */
const Slice *slice_before(Rules *rules, const Slice *slice, uint32_t n);
/* 0 if it is empty. */
uint32_t slice_version(const Slice *slice);

/* image(E, T)[R] */
const Slice *image(Rules *rules, Environment environment, Path path, Name resource);
/* Whether the event is in image(E, T), whatever its version there. */
bool in_image(const Rules *rules, Environment environment, Path path, const Event *event);

/* 7.4.3: the events whose states are state_R of the slice. */
const Slice *current_states(Rules *rules, const Slice *history);
/* The one such event, or NULL if there is not exactly one. */
const Event *unique_state(Rules *rules, const Slice *history);
