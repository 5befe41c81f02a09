/* Who is waiting at each state of a space, and what each edge does to them, asked of the engine
 * when first needed. A Roster borrows the space, and owns the rest. */
#pragma once

#include "explore/search/space.h"

/* One way along an edge: for each pending step of its source, in order, the name that it has after.
 */
typedef struct {
    uint32_t edge;
    const uint64_t *names;
} Way;

typedef struct {
    const Turn *turns; /* in order of name */
    size_t count;
    const Way *ways; /* at least one for each edge, in their order */
    size_t way_count;
} Rota;

typedef struct {
    const Space *space;
    VEC(const Rota *) rotas; /* by state */
    Arena arena;
    Turns asked;
} Roster;

const Rota *rota_at(Roster *roster, uint32_t state);
/* The first pending step with this name; or the count, if there is none. */
size_t rota_find(const Rota *rota, uint64_t name);
void roster_free(Roster *roster);
