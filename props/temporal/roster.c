#include "props/temporal/roster.h"

#include <stdlib.h>

typedef VEC(Way) Ways;

size_t rota_find(const Rota *rota, uint64_t name) {
    size_t i = 0;
    while (i < rota->count && rota->turns[i].name != name)
        i++;
    return i;
}

static int by_name(const void *left, const void *right) {
    const Turn *a = left, *b = right;
    return ORDER(a->name, b->name);
}

/* Of several with one name, each fate is that of the next. */
static const uint64_t *names_after(Roster *roster, const Rota *rota, const Fate *fate,
                                   const Fate *end) {
    uint64_t *names = ARENA_NEW(&roster->arena, uint64_t, rota->count);
    ArenaMark mark = arena_mark(&roster->arena);
    size_t *used = ARENA_NEW(&roster->arena, size_t, rota->count + 1);
    for (size_t i = 0; i < rota->count; i++)
        names[i] = rota->turns[i].name;
    for (; fate < end; fate++) {
        size_t first = rota_find(rota, fate->from), place = first + used[first]++;
        if (place < rota->count && rota->turns[place].name == fate->from)
            names[place] = fate->to;
    }
    arena_rewind(&roster->arena, mark);
    return names;
}

/* To say that a step has been taken can only make a cycle seem fair, which its replay would refuse.
 */
static const uint64_t *all_over(Roster *roster, const Rota *rota) {
    uint64_t *names = ARENA_NEW(&roster->arena, uint64_t, rota->count);
    for (size_t i = 0; i < rota->count; i++)
        names[i] = TURN_OVER;
    return names;
}

/* Returns whether the engine has told of every edge. */
static bool ask(Roster *roster, uint32_t state, bool thorough, Rota *rota, Ways *ways) {
    const Space *space = roster->space;
    Turns *asked = &roster->asked;
    asked->turns.count = asked->passages.count = asked->fates.count = ways->count = 0;
    space->engine->turns(space->engine, space->states.keys.items[state], thorough, asked);
    VEC_SORT(&asked->turns, by_name);
    rota->turns = arena_copy(&roster->arena, asked->turns.items, asked->turns.count, sizeof(Turn));
    rota->count = asked->turns.count;
    bool complete = true;
    for (uint32_t edge = (uint32_t)digraph_first(&space->graph, state);
         edge < digraph_end(&space->graph, state); edge++) {
        size_t before = ways->count;
        const Fate *fates = asked->fates.items;
        for (size_t i = 0; i < asked->passages.count; i++) {
            const Passage *passage = &asked->passages.items[i];
            if (passage->state == space->states.keys.items[space->graph.targets.items[edge]] &&
                passage->output == space->outputs.items[edge])
                VEC_PUSH(ways, (Way){edge, names_after(roster, rota,
                                                       fates + (i > 0 ? passage[-1].fates_end : 0),
                                                       fates + passage->fates_end)});
        }
        complete = complete && ways->count > before;
        if (ways->count == before)
            VEC_PUSH(ways, (Way){edge, all_over(roster, rota)});
    }
    return complete;
}

const Rota *rota_at(Roster *roster, uint32_t state) {
    while (roster->rotas.count <= state)
        VEC_PUSH(&roster->rotas, NULL);
    if (!roster->rotas.items[state]) {
        Rota *rota = ARENA_NEW(&roster->arena, Rota, 1);
        Ways ways = {0};
        if (!ask(roster, state, false, rota, &ways))
            ask(roster, state, true, rota, &ways);
        rota->way_count = ways.count;
        ARENA_ADOPT(&roster->arena, rota->ways, &ways);
        roster->rotas.items[state] = rota;
    }
    return roster->rotas.items[state];
}

void roster_free(Roster *roster) {
    VEC_FREE(&roster->rotas);
    arena_free(&roster->arena);
    turns_free(&roster->asked);
}
