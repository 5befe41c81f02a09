#include "explore/tour/pending.h"

#include "explore/reduce/races.h"
#include "explore/reduce/safe_steps.h"
#include "semantics/rules/commit.h"
#include "semantics/rules/halting.h"
#include "semantics/rules/processing.h"

typedef struct {
    Rules *rules;
    Words *names;
    Configuration at;
    Path scope;
    Events unanswered;
    VEC(Pending) pendings;
    VEC(Pruning) prunings;
    VEC(Place) around;
    Ids key;
} Listing;

/* What the forms around a place give to a move there. */
typedef struct {
    Path path;
    Stamp stamp;
} Setting;

static void add_to_key(Listing *l, uint64_t number) {
    VEC_PUSH(&l->key, key_high(number));
    VEC_PUSH(&l->key, key_low(number));
}

/* `mark` tells it from others at the same place in the source. */
static void add(Listing *l, Pending pending, uint64_t mark) {
    if (!path_is_prefix(l->rules, l->scope, pending.path))
        return;
    l->key.count = 0;
    add_to_key(l, key_pair(pending.kind, pending.path));
    add_to_key(l, mark);
    VEC_PUSH(&l->key, pending.kind == PENDING_END ? 0 : pending.causes);
    VEC_PUSH(&l->key, pending.at && pending.at->term->origin ? pending.at->term->origin->id : 0);
    VEC_PUSH(&l->key, l->around.count > 0 ? key_high(VEC_LAST(&l->around)) : 0);
    pending.key = words_intern(l->names, l->key.items, l->key.count);
    pending.around =
        (Places){arena_copy(&l->rules->scratch, l->around.items, l->around.count, sizeof(Place)),
                 l->around.count};
    pending.earlier = NO_PENDING;
    VEC_PUSH(&l->pendings, pending);
}

static bool can_process(Listing *l, const Event *call) {
    return call_class(event_call(call)) != CLASS_METHOD ||
           process(l->rules, l->at, call, 0).derivation;
}

static void add_call(Listing *l, const Focus *at, Setting setting) {
    Rules *rules = l->rules;
    SiteCall call = called(rules, at->term);
    Stamp n = stamp_max(rules, setting.stamp, call_stamp(rules, at->term));
    Event issued = {.kind = EVENT_CALL,
                    .path = setting.path,
                    .version = n.version,
                    .site = call.callee,
                    .arguments = value_tuple(rules->heap, call.arguments, call.count),
                    .origin = at->term->origin};
    const Event *kept = arena_copy(&rules->scratch, &issued, 1, sizeof issued);
    add(l,
        (Pending){PENDING_CALL, at, kept, setting.path, n.causes, .enabled = can_process(l, kept)},
        at->term->id);
}

/* A call of Abort is answered by its transaction's end. */
static void add_answer(Listing *l, const Focus *at, const Event *call) {
    if (call_class(event_call(call)) != CLASS_ABORT && !is_late_call(l->rules, l->at, call))
        add(l,
            (Pending){PENDING_ANSWER, at, call, call->path, call->causes,
                      .enabled = can_process(l, call)},
            call->name);
}

static void add_handle(Listing *l, const Focus *at) {
    for (size_t i = 0; i < l->unanswered.count; i++) {
        if (l->unanswered.items[i] && l->unanswered.items[i]->name == at->term->name) {
            add_answer(l, at, l->unanswered.items[i]);
            l->unanswered.items[i] = NULL;
        }
    }
}

static bool has_called_abort(Environment environment, Path path) {
    FOR_EVENTS (e, environment)
        if (e->kind == EVENT_CALL && e->path == path && call_class(event_call(e)) == CLASS_ABORT)
            return true;
    return false;
}

static void add_end(Listing *l, const Focus *at, Path path) {
    Environment environment = l->at.environment;
    const Halt *halt = halted(l->rules, at->term->parts[BODY]);
    Pending end = {PENDING_END,
                   at,
                   .path = path,
                   .body_halted = halt != NULL,
                   .in_conflict = conflict(l->rules, environment, path) != NULL,
                   .abort_called = l->rules->program->names_site[SITE_ABORT] &&
                                   has_called_abort(environment, path)};
    bool can_abort = end.in_conflict || end.abort_called;
    end.enabled = can_abort || (halt && commit(l->rules, environment, path).derivation);
    end.causes = halt && !halt->other && !can_abort ? halt->at.causes : 0;
    add(l, end, 0);
}

static void add_own(Listing *l, const Focus *at, Setting setting) {
    const Term *term = at->term;
    Pending pending = {
        .at = at, .path = setting.path, .causes = setting.stamp.causes, .enabled = true};
    if (can_call_site(term)) {
        add_call(l, at, setting);
    } else if (term->kind == TERM_HANDLE) {
        add_handle(l, at);
    } else if (term->kind == TERM_TRANS) {
        if (path_is_prefix(l->rules, l->scope, setting.path))
            add_end(l, at, path_append(l->rules, setting.path, term->name));
    } else if (can_begin(term)) {
        pending.kind = PENDING_BEGIN;
        add(l, pending, term->parts[BODY]->id);
    } else if (term_is_value(term)) {
        pending.kind = PENDING_KILL;
        pending.causes = stamp_max(l->rules, setting.stamp, term->stamp).causes;
        add(l, pending, term->value.bits);
    } else if ((term->kind == TERM_OTHERWISE && halted(l->rules, term->parts[LEFT])) ||
               (term->kind == TERM_PRUNE && halted(l->rules, term->parts[RIGHT]))) {
        pending.kind = PENDING_HALT;
        add(l, pending, 0);
    }
}

/* Prunings that agree in all of this share a place, which only adds to the clashes. */
static Place enter_pruning(Listing *l, const Term *prune, Setting setting) {
    uint32_t content[] = {prune->origin ? prune->origin->id : 0, setting.stamp.causes};
    Place place =
        place_at(PLACE_PRUNING, words_intern(l->names, content, COUNT(content)), setting.path);
    VEC_PUSH(&l->prunings, (Pruning){place, setting.path, prune});
    return place;
}

/* LIMIT_TERM_DEPTH bounds the recursion. */
static void list_within(Listing *l, const Focus *at, Setting setting) {
    const Term *term = at->term;
    size_t outer = l->around.count;
    add_own(l, at, setting);
    if (term->kind == TERM_VERSIONED)
        setting.stamp = stamp_max(l->rules, setting.stamp, term->stamp);
    if (term->kind == TERM_TRANS) {
        setting =
            (Setting){path_append(l->rules, setting.path, term->name), causes_only(setting.stamp)};
        VEC_PUSH(&l->around, place_at(PLACE_TRANSACTION, term->name, ROOT));
    }
    for (size_t i = 0; i < term_active_parts(term); i++) {
        if (term->kind == TERM_PRUNE && i == RIGHT) {
            Place place = enter_pruning(l, term, setting);
            VEC_PUSH(&l->around, place);
        }
        list_within(l, focus_part(l->rules, at, i), setting);
    }
    l->around.count = outer;
}

static void add_left_behind(Listing *l, const Event *call) {
    WordList names = path_names(l->rules, call->path);
    l->around.count = 0;
    for (size_t i = 0; i < names.count; i++)
        VEC_PUSH(&l->around, place_at(PLACE_TRANSACTION, names.items[i], ROOT));
    add_answer(l, NULL, call);
}

Prospect list_pendings(Rules *rules, Words *names, Configuration at, Path scope) {
    Listing l = {rules, names, at, scope, .unanswered = unanswered_calls(at.environment)};
    if (!budget_stopped(rules->program->budget))
        list_within(&l, focus_on(rules, at.term), (Setting){ROOT, NO_STAMP});
    for (size_t i = 0; i < l.unanswered.count; i++)
        if (l.unanswered.items[i])
            add_left_behind(&l, l.unanswered.items[i]);
    Prospect prospect = {.count = l.pendings.count, .pruning_count = l.prunings.count};
    ARENA_ADOPT(&rules->scratch, prospect.items, &l.pendings);
    ARENA_ADOPT(&rules->scratch, prospect.prunings, &l.prunings);
    VEC_FREE(&l.unanswered);
    VEC_FREE(&l.around);
    VEC_FREE(&l.key);
    return prospect;
}

/* ---- From one move to the next ---- */

/* A twin may have been born in the place of one that was killed. */
static bool survives(const Prospect *before, uint32_t index, uint32_t taken) {
    Places around = before->items[index].around;
    for (size_t i = 0; i < around.count; i++)
        if (impact_writes(before->items[taken].impact, around.items[i]))
            return false;
    return index != taken;
}

/* The term keeps its branches in order, so twins keep theirs. */
void match_pendings(Prospect *now, const Prospect *before, uint32_t taken) {
    Ids old = {0};
    for (Pending *pending = now->items; pending < now->items + now->count; pending++) {
        size_t twins = 0, rank = 0;
        for (const Pending *other = now->items; other < now->items + now->count; other++) {
            twins += other->key == pending->key;
            rank += other->key == pending->key && other < pending;
        }
        old.count = 0;
        for (uint32_t i = 0; i < before->count; i++)
            if (before->items[i].key == pending->key && survives(before, i, taken))
                VEC_PUSH(&old, i);
        pending->earlier = rank < old.count && old.count == twins ? old.items[rank] : NO_PENDING;
    }
    VEC_FREE(&old);
}

static size_t copies_of(const Prospect *prospect, const Pruning *pruning) {
    size_t count = 0;
    for (size_t i = 0; i < prospect->pruning_count; i++)
        count += prospect->prunings[i].place == pruning->place &&
                 prospect->prunings[i].prune->parts[RIGHT] == pruning->prune->parts[RIGHT];
    return count;
}

bool pruning_has_changed(const Prospect *before, const Prospect *now, const Pruning *pruning) {
    return copies_of(now, pruning) < copies_of(before, pruning);
}

size_t prunings_at(const Prospect *prospect, Place place) {
    size_t count = 0;
    for (size_t i = 0; i < prospect->pruning_count; i++)
        count += prospect->prunings[i].place == place;
    return count;
}

void add_ways(Reducer *reducer, Move from, const Pending *pending, Moves *out) {
    if (pending->kind == PENDING_ANSWER)
        races_of_call(reducer, from, pending->call, out);
    else
        races_at(reducer, from, pending->at, out);
}
