/* The generators and the shrinker. */
#include "tests/harness.h"

#include "props/hunt/shrink.h"

static const char *source_of(const Sketch *sketch) {
    Text text = {0};
    sketch_print(&text, sketch);
    return keep(&text);
}

static void assert_compiles(const Sketch *sketch) {
    Budget budget = {0};
    ck_assert(sketch_is_closed(sketch));
    program_free(compile(&budget, source_of(sketch), DIALECT_ORA));
}

static const size_t sizes[] = {1, 2, 5, 12, 20, 60, LARGEST_SKETCH};

TEST_TABLE(random_programs_compile_and_keep_to_their_size, sizes) {
    Random random = {.seed = setting("SEED", 0)};
    for (size_t i = 0; i < setting("PROGRAMS", 200); i++) {
        Arena arena = {0};
        unsigned features = i % 4 == 3 ? FEATURE_OUTPUT | FEATURE_LOOPS : 0;
        const Sketch *sketch =
            (i % 3 ? random_litmus : random_sketch)(&arena, &random, features, sizes[row]);
        ck_assert_uint_le(sketch_size(sketch), sizes[row]);
        assert_compiles(sketch);
        if (!features)
            assert_lacks(source_of(sketch), "Print");
        arena_free(&arena);
    }
}

TEST(every_form_is_generated) {
    bool *seen = NEW(bool, form_count());
    Random random = {0};
    for (size_t i = 0; i < 4000; i++) {
        Arena arena = {0};
        Sketches parts = {0};
        sketch_parts(random_litmus(&arena, &random, 0, 24), &parts);
        for (size_t j = 0; j < parts.count; j++)
            seen[form_index(parts.items[j]->form)] = true;
        VEC_FREE(&parts);
        arena_free(&arena);
    }
    for (size_t i = 0; i < form_count(); i++)
        ck_assert_msg(seen[i] == !form_at(i)->feature, "%s", form_at(i)->text);
    free(seen);
}

/* Counts from the grammar, without generating. */
static size_t programs_of(Sort sort, unsigned scope, size_t size) {
    size_t count = 0;
    for (size_t i = 0; i < form_count(); i++) {
        const Form *form = form_at(i);
        const FormSlot *s = form->slots;
        if (form->sort != sort || (form->uses & ~scope) || form->feature)
            continue;
        unsigned first = (scope | s[0].binds) & ~s[0].hides, second = scope | s[1].binds;
        if (form_slots(form) == 0)
            count += size == 1;
        if (form_slots(form) == 1 && size > 1)
            count += programs_of(s[0].sort, first, size - 1);
        for (size_t left = 1; form_slots(form) == 2 && left + 1 < size; left++)
            count += programs_of(s[0].sort, first, left) *
                     programs_of(s[1].sort, second, size - 1 - left);
    }
    return count;
}

TEST_TIMES(an_enumeration_gives_every_program_once, 3) {
    Enumeration enumeration = {.size = (size_t)row + 1};
    Arena arena = {0};
    Texts texts = {0};
    for (const Sketch *sketch; (sketch = next_sketch(&arena, &enumeration));) {
        ck_assert_uint_eq(sketch_size(sketch), enumeration.size);
        assert_compiles(sketch);
        Sketches parts = {0};
        Text tree = {0};
        sketch_parts(sketch, &parts);
        for (size_t i = 0; i < parts.count; i++)
            text_format(&tree, "%zu ", form_index(parts.items[i]->form));
        VEC_FREE(&parts);
        size_t known = texts.texts.count;
        ck_assert_uint_gt(texts_intern(&texts, chars_of(keep(&tree))), known);
    }
    ck_assert_uint_eq(texts.texts.count,
                      programs_of(SORT_EXPRESSION, ALL_RESOURCES, enumeration.size));
    texts_free(&texts);
    arena_free(&arena);
    enumeration_free(&enumeration);
}

static bool aborts_in_a_transaction(Quality *quality, const char *source) {
    (void)quality;
    Budget budget = {0};
    program_free(compile(&budget, source, DIALECT_ORA));
    const char *atomic = strstr(source, "atomic");
    return atomic && strstr(atomic, "Abort");
}

TEST(shrinking_leaves_only_what_the_quality_needs) {
    Random random = {.seed = 3};
    Quality quality = {aborts_in_a_transaction};
    for (size_t shrunk = 0; shrunk < 20;) {
        Arena arena = {0};
        const Sketch *sketch = random_sketch(&arena, &random, 0, 30);
        if (quality.holds(&quality, source_of(sketch))) {
            const Sketch *small = shrink(&arena, &(Budget){0}, sketch, &quality);
            ck_assert(quality.holds(&quality, source_of(small)));
            ck_assert_msg(sketch_size(small) <= 5, "%s", source_of(small));
            assert_lacks(source_of(small), "val");
            ck_assert_ptr_eq(shrink(&arena, &(Budget){0}, small, &quality), small);
            ck_assert_ptr_eq(shrink(&arena, &(Budget){.stop = STOP_TIMEOUT}, sketch, &quality),
                             sketch);
            shrunk++;
        }
        arena_free(&arena);
    }
}
