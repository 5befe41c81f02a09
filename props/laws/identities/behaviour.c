#include "props/laws/identities/behaviour.h"

#include "explore/reduce/normal_terms.h"
#include "props/laws/identities/names.h"
#include "semantics/rules/describe.h"
#include "semantics/values/print.h"
#include "semantics/values/pure.h"

enum { LARGEST_STATE = 300, COST_PER_STATE = 12 };

typedef struct {
    Rules *rules;
    Reducer reducer;
    Behaviour *out;
    Naming naming;
    Purity purity;
    Keys states; /* a term's id, and the number of its counts */
    Keys counts; /* of the handles and the transactions that were named in turn */
    Values responses;
    Transitions axioms;
    Text label;
} Builder;

/* All functions look alike, since how one is written is no behaviour. */
static void add_value(Text *out, Value v) {
    if (value_kind(v) == VALUE_CLOSURE)
        text_add(out, "<function>");
    else if (law_site_name(v))
        text_add(out, law_site_name(v));
    else
        value_print(out, v);
}

static void add_call(Text *out, const Rules *rules, const Label *label) {
    add_value(out, label->value);
    text_format(out, "_k%u(", label->handle);
    for (size_t i = 0; i < value_count(label->arguments); i++) {
        text_add(out, i > 0 ? ", " : "");
        add_value(out, value_item(label->arguments, i));
    }
    text_add(out, label->path == ROOT ? ")" : ") in ");
    if (label->path != ROOT)
        describe_path(out, rules, label->path);
}

static void add_label(Text *out, const Rules *rules, const Label *label) {
    switch (label->kind) {
    case LABEL_TAU: break;
    case LABEL_PUBLISH: text_add(out, "!"), add_value(out, label->value); break;
    case LABEL_CALL: add_call(out, rules, label); break;
    case LABEL_RETURN: text_format(out, "k%u?", label->handle), add_value(out, label->value); break;
    default:
        text_add(out, label->kind == LABEL_INIT     ? "init "
                      : label->kind == LABEL_COMMIT ? "commit "
                                                    : "abort ");
        describe_path(out, rules, label->path);
    }
}

static Name next_name(Builder *b, const Term *whole, uint64_t used, TermKind kind) {
    Name name = 1 + (kind == TERM_HANDLE ? key_high(used) : key_low(used));
    while (b->naming == NAMES_REUSED && focus_find(b->rules, whole, kind, name))
        name++;
    return name;
}

/* Nothing is known of what a law's own site does, nor of what a selection from it gives. */
static bool calls_pure_site(SiteCall call) {
    return value_kind(call.callee) == VALUE_SITE && !law_site_name(call.callee) &&
           call_class(call) == CLASS_PURE;
}

static void find_axioms(Builder *b, const Term *whole, uint64_t used, const Term *f) {
    Rules *rules = b->rules;
    bool pure = can_call_site(f) && calls_pure_site(called(rules, f));
    b->out->calls_pure_site = b->out->calls_pure_site || pure;
    if (pure && b->purity == PURE_SILENT) {
        Value w = pure_call(rules->heap, called(rules, f)).value;
        VEC_PUSH(&b->axioms, (Transition){.next = term_response(rules->terms, w, NO_STAMP)});
    } else if (can_call_site(f)) {
        VEC_PUSH(&b->axioms, site_call(rules, f, next_name(b, whole, used, TERM_HANDLE)));
    } else if (f->kind == TERM_HANDLE) {
        for (size_t i = 0; i < b->responses.count; i++)
            VEC_PUSH(&b->axioms, site_return(rules, f, b->responses.items[i], NO_STAMP));
    } else if (can_begin(f)) {
        VEC_PUSH(&b->axioms, trans_begin(rules, f, next_name(b, whole, used, TERM_TRANS)));
    } else if (f->kind == TERM_TRANS) {
        const Halt *body = halted(rules, f->parts[BODY]);
        if (body)
            VEC_PUSH(&b->axioms, trans_commit(rules, f, body, 0));
        VEC_PUSH(&b->axioms, trans_abort(rules, f, NO_STAMP));
    } else {
        own_transitions(rules, f, &b->axioms);
    }
}

static uint32_t state_of(Builder *b, const Term *term, uint64_t used) {
    return keys_intern(&b->states,
                       key_pair(sorted(&b->reducer, term)->id, keys_intern(&b->counts, used)));
}

static void add_edge(Behaviour *out, uint32_t action, uint32_t target) {
    digraph_add_edge(&out->graph, target);
    VEC_PUSH(&out->actions, action);
}

static void follow(Builder *b, uint32_t state, const Term *term) {
    uint64_t used = b->counts.keys.items[key_low(b->states.keys.items[state])];
    ArenaMark mark = arena_mark(&b->rules->scratch);
    digraph_add_node(&b->out->graph);
    if (halted(b->rules, term))
        add_edge(b->out, ACTION_HALT, state);
    FOR_ACTIVE (at, b->rules, term) {
        b->axioms.count = 0;
        find_axioms(b, term, used, at->term);
        for (size_t i = 0; i < b->axioms.count; i++) {
            Transition t = lift(b->rules, at, b->axioms.items[i]);
            if (!b->out->published && t.label.kind == LABEL_PUBLISH &&
                value_kind(t.label.value) == VALUE_CLOSURE)
                b->out->published = closure_function(b->rules->program, t.label.value);
            uint64_t named = key_pair(t.label.kind == LABEL_CALL, t.label.kind == LABEL_INIT);
            b->out->cost += 1 + term->size / 32;
            b->label.count = 0;
            add_label(&b->label, b->rules, &t.label);
            add_edge(b->out, texts_intern(&b->out->labels, text_chars(&b->label)),
                     state_of(b, t.next, b->naming == NAMES_IN_TURN ? used + named : used));
        }
    }
    arena_rewind(&b->rules->scratch, mark);
}

/* What a virtual clock answers is up to the environment, with no label to show it. */
static bool asks_clock(Rules *rules, const Term *term) {
    FOR_ACTIVE (at, rules, term)
        if (has_all_values(at->term) && term_call_class(at->term) == CLASS_VIRTUAL)
            return true;
    return false;
}

/* Whether a variable that a combinator binds is called. `bound` has a bit for each such index. */
static bool calls_result(const Term *term, uint64_t bound) {
    if (term->kind == TERM_CALL) {
        const Term *callee = term->parts[CALLEE];
        return callee->kind == TERM_VARIABLE && !term_selects_field(term) &&
               (bound >> MIN(callee->name, 63) & 1) != 0;
    }
    for (size_t i = 0; i < term->count; i++) {
        uint64_t inner = bound << MIN(term_binds(term, i), 63);
        if (calls_result(term->parts[i],
                         term->kind == TERM_DEF ? inner : inner | term_binds(term, i)))
            return true;
    }
    return false;
}

/* No rule looks into a value, other than to call it. So two values tell variables apart, and a
 * function is worth its cost only if a response may be called. */
static void choose_responses(Builder *b, const Term *const sides[2]) {
    Heap *heap = b->rules->heap;
    VEC_PUSH(&b->responses, value_string(heap, chars_of("a")));
    VEC_PUSH(&b->responses, STOP);
    VEC_PUSH(&b->responses, value_string(heap, chars_of("b")));
    if (calls_result(sides[LEFT], 0) || calls_result(sides[RIGHT], 0)) {
        Function *constant = program_add_functions(b->rules->program, 1);
        constant->arity = 1;
        constant->body = term_response(b->rules->terms, SIGNAL, NO_STAMP);
        VEC_PUSH(&b->responses, value_compound(heap, VALUE_CLOSURE, constant->id, NULL, 0));
    }
}

Behaviour behaviour_of(Rules *rules, const Term *const sides[2], Viewing viewing) {
    size_t most_states = viewing.most_states;
    Behaviour out = {0};
    Builder b = {
        rules, {.rules = rules}, .out = &out, .naming = viewing.naming, .purity = viewing.purity};
    texts_intern(&out.labels, chars_of("halt"));
    choose_responses(&b, sides);
    for (size_t side = LEFT; side <= RIGHT; side++)
        out.starts[side] = state_of(&b, sides[side], 0);
    for (uint32_t i = 0; i < MIN(b.states.keys.count, most_states); i++) {
        const Term *term = rules->terms->all.items[key_high(b.states.keys.items[i])];
        if (term->size > LARGEST_STATE || out.cost / COST_PER_STATE > most_states ||
            reducer_stopped(&b.reducer) || asks_clock(rules, term))
            break;
        follow(&b, i, term);
    }
    out.states = b.states.keys.count;
    reducer_free(&b.reducer);
    keys_free(&b.states);
    keys_free(&b.counts);
    VEC_FREE(&b.responses);
    VEC_FREE(&b.axioms);
    text_free(&b.label);
    return out;
}

void behaviour_free(Behaviour *behaviour) {
    digraph_free(&behaviour->graph);
    VEC_FREE(&behaviour->actions);
    texts_free(&behaviour->labels);
}

bool behaviour_close(const Behaviour *behaviour, Ids *states) {
    const Digraph *graph = &behaviour->graph;
    Keys seen = {0};
    bool whole = true;
    ids_make_set(states);
    for (size_t i = 0; i < states->count; i++)
        keys_add(&seen, states->items[i]);
    for (size_t i = 0; i < states->count; i++) {
        uint32_t state = states->items[i];
        whole = whole && behaviour_follows(behaviour, state);
        for (size_t e = digraph_first(graph, state); e < digraph_end(graph, state); e++)
            if (behaviour->actions.items[e] == ACTION_TAU &&
                keys_add(&seen, graph->targets.items[e]))
                VEC_PUSH(states, graph->targets.items[e]);
    }
    keys_free(&seen);
    ids_sort(states);
    return whole;
}

Ids behaviour_after(const Behaviour *behaviour, WordList states, uint32_t action) {
    const Digraph *graph = &behaviour->graph;
    Ids after = {0};
    for (size_t i = 0; i < states.count; i++)
        for (size_t e = digraph_first(graph, states.items[i]);
             e < digraph_end(graph, states.items[i]); e++)
            if (behaviour->actions.items[e] == action)
                VEC_PUSH(&after, graph->targets.items[e]);
    return after;
}

Ids behaviour_actions(const Behaviour *behaviour, WordList states) {
    const Digraph *graph = &behaviour->graph;
    Ids actions = {0};
    for (size_t i = 0; i < states.count; i++)
        for (size_t e = digraph_first(graph, states.items[i]);
             e < digraph_end(graph, states.items[i]); e++)
            if (behaviour->actions.items[e] != ACTION_TAU)
                VEC_PUSH(&actions, behaviour->actions.items[e]);
    ids_make_set(&actions);
    return actions;
}
