#include "props/laws/proof/plan.h"

#include <string.h>

const Fact *plan_find(Plan plan, Chars name) {
    for (size_t i = 0; i < plan.count; i++)
        if (chars_equal(chars_of(plan.items[i].name), name))
            return &plan.items[i];
    return NULL;
}

bool take_name(const char **names, Chars *name) {
    *names += strspn(*names, " ");
    *name = (Chars){*names, strcspn(*names, " ")};
    *names += name->length;
    return name->length > 0;
}

bool has_name(const char *names, const char *name) {
    for (Chars each; take_name(&names, &each);)
        if (chars_equal(each, chars_of(name)))
            return true;
    return false;
}

bool rests_on(Plan plan, const char *fact, const char *basis) {
    Texts met = {0};
    texts_intern(&met, chars_of(fact));
    bool found = false;
    for (uint32_t id = 1; id <= met.texts.count && !found; id++) {
        Chars current = texts_get(&met, id), used;
        found = chars_equal(current, chars_of(basis));
        for (size_t i = 0; i < plan.count; i++)
            if (chars_equal(chars_of(plan.items[i].name), current))
                for (const char *uses = plan.items[i].uses; take_name(&uses, &used);)
                    texts_intern(&met, used);
    }
    texts_free(&met);
    return found;
}
