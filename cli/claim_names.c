#include "cli/claim_names.h"

#include "support/suggest.h"

#include <string.h>

bool add_claim(const char *name, Claims *claims, Text *error) {
    Suggestion suggestion = {.wanted = name};
    for (Claim claim = 0; claim < CLAIM_COUNT; claim++) {
        suggestion_offer(&suggestion, claim_name(claim));
        if (strcmp(claim_name(claim), name) == 0) {
            *claims |= 1U << claim;
            return true;
        }
    }
    text_format(error, "'%.60s' is not one of the claims; ", name);
    if (suggestion.best)
        text_format(error, "did you mean '%s'?", suggestion.best);
    for (Claim claim = 0; claim < CLAIM_COUNT && !suggestion.best; claim++)
        text_format(error, "%s%s", claim == 0 ? "they are " : ", ", claim_name(claim));
    return false;
}
