#include "support/suggest.h"

#include "support/memory.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST = 48, EDIT = 2 }; /* a change of case alone costs half an edit */

static size_t replacement_cost(char a, char b) {
    if (a == b)
        return 0;
    return tolower((unsigned char)a) == tolower((unsigned char)b) ? EDIT / 2 : EDIT;
}

/* Swapping two neighbours is one edit. */
static size_t edit_distance(const char *a, size_t m, const char *b, size_t n) {
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= m; i++) {
        for (size_t j = 0; j <= n; j++) {
            size_t best = (i + j) * EDIT;
            if (i > 0 && j > 0) {
                best = MIN(cost[i - 1][j], cost[i][j - 1]) + EDIT;
                best = MIN(best, cost[i - 1][j - 1] + replacement_cost(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + EDIT);
            cost[i][j] = best;
        }
    }
    return cost[m][n];
}

void suggestion_offer(Suggestion *suggestion, const char *name) {
    size_t m = strlen(suggestion->wanted), n = strlen(name);
    if (m > LONGEST || n > LONGEST)
        return;
    size_t distance = edit_distance(suggestion->wanted, m, name, n);
    bool near = distance <= EDIT * (1 + m / 4);
    if (near && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}
