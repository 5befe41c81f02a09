#include "explore/tour/impact.h"

Impact impact_of(Rules *rules, Touches *touches) {
    Impact impact = {.count = touches->count};
    ARENA_ADOPT(&rules->scratch, impact.items, touches);
    return impact;
}

static bool touches_clash(Touch a, Touch b) {
    if (a.place != b.place || a.writes == b.writes)
        return a.place == b.place && a.writes;
    return a.writes ? a.version < b.version : b.version < a.version;
}

bool impacts_clash(Impact a, Impact b) {
    for (size_t i = 0; i < a.count; i++)
        for (size_t j = 0; j < b.count; j++)
            if (touches_clash(a.items[i], b.items[j]))
                return true;
    return a.everything || b.everything;
}

bool impact_writes(Impact impact, Place place) {
    for (size_t i = 0; i < impact.count; i++)
        if (impact.items[i].place == place && impact.items[i].writes)
            return true;
    return false;
}

bool places_contain(Places places, Place place) {
    for (size_t i = 0; i < places.count; i++)
        if (places.items[i] == place)
            return true;
    return false;
}
