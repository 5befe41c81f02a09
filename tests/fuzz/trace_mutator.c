/* Most changes to bytes leave a trace that is not JSON, so most here are to one part of its tree.
 */
#include "support/json.h"
#include "support/random.h"

#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);

typedef struct {
    json_t *parent, *value;
    const char *key; /* NULL in an array */
    size_t index;
} Part;

typedef VEC(Part) PartList;

static void add_parts(json_t *parent, PartList *out) {
    const char *key;
    json_t *value;
    json_object_foreach(parent, key, value) VEC_PUSH(out, (Part){parent, value, key});
    for (size_t i = 0; i < json_array_size(parent); i++)
        VEC_PUSH(out, (Part){parent, json_array_get(parent, i), .index = i});
}

static json_t *changed_string(const json_t *string) {
    uint8_t bytes[1000];
    size_t length = MIN(json_string_length(string), sizeof bytes);
    memcpy(bytes, json_string_value(string), length);
    return json_stringn((const char *)bytes, LLVMFuzzerMutate(bytes, length, sizeof bytes));
}

/* NULL to take the part out. */
static json_t *replacement(Random *random, const json_t *value, const json_t *other) {
    if (random_one_in(random, 6))
        return NULL;
    if (json_is_string(value) && !random_one_in(random, 4))
        return changed_string(value);
    if (json_is_integer(value) || random_one_in(random, 6))
        return json_integer((json_int_t)random_below(random, 20) - 2);
    return json_deep_copy(other);
}

static void change(Random *random, const PartList *parts) {
    Part part = parts->items[random_below(random, parts->count)];
    json_t *by =
        replacement(random, part.value, parts->items[random_below(random, parts->count)].value);
    if (!by && part.key)
        json_object_del(part.parent, part.key);
    else if (!by)
        json_array_remove(part.parent, part.index);
    else if (part.key && json_is_integer(by) && random_one_in(random, 2))
        json_object_set_new(part.parent, random_one_in(random, 2) ? "loop" : "choice", by);
    else if (part.key)
        json_object_set_new(part.parent, part.key, by);
    else if (random_one_in(random, 2))
        json_array_insert_new(part.parent, part.index, by);
    else
        json_array_set_new(part.parent, part.index, by);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed) {
    Random random = {.seed = seed};
    json_t *root = json_loadb((const char *)data, size, JSON_ALLOW_NUL, NULL);
    PartList parts = {0};
    add_parts(root, &parts);
    for (size_t i = 0; i < parts.count; i++)
        add_parts(parts.items[i].value, &parts);
    if (parts.count > 0 && !random_one_in(&random, 8)) {
        change(&random, &parts);
        size = MIN(json_dumpb(root, (char *)data, most, 0), most);
    } else {
        size = LLVMFuzzerMutate(data, size, most);
    }
    VEC_FREE(&parts);
    json_decref(root);
    return size;
}
