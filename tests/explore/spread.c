#include "tests/explore/spread.h"

#include "props/hunt/generator/generate.h"
#include "tests/harness.h"

static const Form call = {SORT_EXPRESSION, 1, "(def sent() = $ # sent())", BINDS_ATOM,
                          .slots = {{SORT_EXPRESSION, BINDS_DECLARATION}}};

static const char *generated(Random *random, size_t size, size_t calls) {
    Arena arena = {0};
    unsigned features = ALL_FEATURES & ~FEATURE_LOOPS;
    const Sketch *sketch =
        random_one_in(random, 3)   ? random_litmus(&arena, random, FEATURE_OUTPUT, size)
        : random_one_in(random, 2) ? random_model(&arena, random, features, size)
                                   : random_sketch(&arena, random, features, size);
    for (size_t i = 0; i < calls; i++) {
        Sketches parts = {0};
        sketch_parts(sketch, &parts);
        const Sketch *part = parts.items[i == 0 ? 0 : random_below(random, parts.count)];
        if (part->form->sort == SORT_EXPRESSION)
            sketch =
                sketch_replace(&arena, sketch, part, sketch_new(&arena, (Sketch){&call, {part}}));
        VEC_FREE(&parts);
    }
    Text text = {0};
    sketch_print(&text, sketch);
    arena_free(&arena);
    const char *program = keep(&text), *last = memrchr(program, '\n', strlen(program) - 1);
    return last ? format("%.*s\n#%s", (int)(last - program), program, last)
                : program; /* for orc2 */
}

const char *program_with_calls(Random *random) { return generated(random, 14, 6); }

const char *program_with_remotes(Random *random) {
    static const char *const goals[] = {
        "one() | two() | here()",
        "Let(one() | two()) >v> (v | here())",
        "Let(one() >> stop | here()) | two()",
        "(one() >> stop ; two()) | here()",
        "one() >v> two() >w> (v, w)",
        "Let(one() | Rwait(1) >> 0) | Rwait(2) >> two()",
        "val r = Ref(0) # atomic (r? >v> Rwait(2) >> (v, r?)) | Rwait(1) >> (one() ; 0) >> r := 1",
    };
    const char *one = generated(random, 8, 0), *two = generated(random, 5, 0),
               *here = generated(random, 4, 0);
    return format("--! one remote\n--! two remote\ndef one() = (\n%s)\ndef two() = (\n%s)\ndef "
                  "here() = (\n%s) #\n%s",
                  one, two, here, goals[random_below(random, COUNT(goals))]);
}
