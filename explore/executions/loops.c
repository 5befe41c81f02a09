#include "explore/executions/loops.h"

#include "explore/executions/long/walk.h"
#include "explore/executions/story/story.h"

#include "explore/reduce/canonical_state.h"
#include "explore/reduce/normal_terms.h"
#include "semantics/rules/describe.h"

Ids first_visits(Execution *execution) {
    Reducer reducer = {.rules = execution->rules, .keeping = KEEP_STATE};
    Forgetter forgetter = {.reducer = &reducer};
    Keys states = {0};
    Ids firsts = {0}, by_state = {0};
    for (uint32_t count = 0; count <= execution->steps.count; count++) {
        ArenaMark mark = arena_mark(&execution->rules->scratch);
        uint32_t state =
            reducer_stopped(&reducer)
                ? 0
                : keys_intern(&states, forget(&forgetter, execution_at(execution, count)));
        arena_rewind(&execution->rules->scratch, mark);
        if (state == by_state.count)
            VEC_PUSH(&by_state, count);
        VEC_PUSH(&firsts, reducer_stopped(&reducer) ? count : by_state.items[state]);
    }
    keys_free(&states);
    VEC_FREE(&by_state);
    forgetter_free(&forgetter);
    reducer_free(&reducer);
    return firsts;
}

bool execution_close_loop(Execution *execution) {
    Ids firsts = first_visits(execution);
    size_t count = 0;
    while (count < firsts.count && firsts.items[count] == count)
        count++;
    execution->loop = count < firsts.count ? firsts.items[count] : NO_LOOP;
    execution->steps.count = MIN(count, execution->steps.count);
    VEC_FREE(&firsts);
    return execution->loop != NO_LOOP;
}

/* A mark changes neither the steps nor their order. */
static Standing follow(Execution *execution, Candidate original, const Ids *choices,
                       const Origin *mark) {
    Rules *rules = execution->rules;
    Standing standing = {.candidate = original};
    ArenaMark room = arena_mark(&rules->scratch);
    Configuration at = with_mark(rules, execution_at(execution, execution->loop), original, mark);
    Steps steps = {0};
    Candidate now;
    for (size_t i = 0;
         !(standing.moves = !find_marked(rules, at, original, mark, &now)) && i < choices->count;
         i++) {
        *(is_enabled(&execution->literal, at, now) ? &standing.ever_enabled
                                                   : &standing.ever_disabled) = true;
        steps.count = 0;
        all_steps(rules, at, &steps);
        if (choices->items[i] >= steps.count) /* the budget has stopped */
            break;
        at = steps.items[choices->items[i]].next;
        at.term = tidy(&execution->literal, at.term);
    }
    VEC_FREE(&steps);
    arena_rewind(&rules->scratch, room);
    return standing;
}

Standings loop_standings(Execution *execution) {
    Ids choices = {0};
    for (size_t i = execution->loop; i < execution->steps.count; i++)
        VEC_PUSH(&choices, (uint32_t)(execution->is_long ? long_choice_at
                                                         : execution_choice_at)(execution, i));
    Candidates candidates =
        list_candidates(&execution->literal, execution_at(execution, execution->loop), true);
    const Origin *mark = new_mark(execution->rules->program);
    Standings standings = {0};
    for (size_t i = 0; i < candidates.count; i++)
        VEC_PUSH(&standings, follow(execution, candidates.items[i], &choices, mark));
    VEC_FREE(&candidates);
    VEC_FREE(&choices);
    return standings;
}

bool loop_is_fair(Execution *execution, Fairness fairness) {
    Standings standings = fairness != FAIRNESS_NONE ? loop_standings(execution) : (Standings){0};
    bool fair = true;
    for (size_t i = 0; i < standings.count; i++)
        fair = fair && !is_slighted(standings.items[i], fairness);
    VEC_FREE(&standings);
    return fair;
}

/* With a story, it is told by its thread and the program's own place. A thread that never acts has
 * no name, and is known by the call that it is in. */
static void place_candidate(Text *out, Story *story, Candidate c) {
    Deed deed = !story   ? (Deed){.place = c.call ? c.call->origin : c.at->term->origin}
                : c.call ? deed_at(story, *ids_at(&story->provenance.issued, c.call->name))
                         : deed_pending_in_loop(story, c.at);
    if (deed.place) {
        span_format(out, deed.place->span);
        text_add(out, ": ");
    }
    uint32_t call = story ? story->provenance.activations.items[deed.activation].named : 0;
    if (call == 0)
        return;
    text_add(out, "in ");
    if (*ids_at(&story->name_of, deed.thread) != 0)
        text_add_chars(out, thread_name(story, deed.thread));
    else
        tell_activation(out, story, call);
    text_add(out, ", ");
}

static void describe_candidate(Text *out, Rules *rules, Candidate c) {
    const Term *term = c.at ? c.at->term : NULL;
    if (!term || has_all_values(term))
        describe_waiting_call(out, rules, term ? called(rules, term) : event_call(c.call));
    else if (term->kind == TERM_TRANS)
        text_format(out, "the end of t%u", term->name);
    else
        text_add(out, term->kind == TERM_ATOMIC ? "the begin of a transaction"
                      : term_is_value(term)     ? "a publication"
                                                : "a silent step");
}

void explain_loop(Text *out, Execution *execution) {
    Story *story = execution->rules->aliases ? story_of(execution) : NULL;
    Standings standings = loop_standings(execution);
    bool weak = true, strong = true;
    for (const Standing *s = standings.items; s < standings.items + standings.count; s++) {
        weak = weak && !is_slighted(*s, FAIRNESS_WEAK);
        strong = strong && !is_slighted(*s, FAIRNESS_STRONG);
        if (s->moves)
            continue;
        place_candidate(out, story, s->candidate);
        describe_candidate(out, execution->rules, s->candidate);
        text_format(out, " waits for ever, %s.\n",
                    !s->ever_enabled   ? "and is never enabled"
                    : s->ever_disabled ? "and is enabled only now and then"
                                       : "though it is enabled all the time");
    }
    text_add(
        out,
        strong ? "The loop is strongly fair: every step that is ever enabled in it is taken.\n"
        : weak ? "The loop is fair: no step is put off while it stays enabled. 'strongly-fair' "
                 "would rule it out.\n"
               : "The loop is not fair. To rule out such loops, put 'fair' before the property.\n");
    if (story)
        story_free(story);
    VEC_FREE(&standings);
}
