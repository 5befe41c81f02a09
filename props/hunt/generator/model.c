/* Programs that give the reductions work to do. Each has a theme: a few operations on a few
 * resources, and a few forms, used again and again. So a fault that needs several things at once is
 * met far sooner than if every program drew on the whole grammar. What each thread has seen shows
 * in what it publishes. */
#include "props/hunt/generator/generating.h"

enum { MOST_FORMS = 3, SMALLEST = 5 };

typedef struct {
    Generator g;
    bool transactions;
    unsigned scope;
    const Form *forms[MOST_FORMS];
} Theme;

/* ---- Themes ---- */

static unsigned some_features(Random *random, unsigned features) {
    static const struct {
        Feature feature;
        size_t odds;
    } all[] = {{FEATURE_USUAL, 1},   {FEATURE_CONTROL, 1},  {FEATURE_OUTPUT, 5},
               {FEATURE_LOOPS, 8},   {FEATURE_TIME, 8},     {FEATURE_VIRTUAL, 24},
               {FEATURE_METHODS, 3}, {FEATURE_CLOSURES, 5}, {FEATURE_LIBRARY, 12},
               {FEATURE_CROWDS, 100}};
    unsigned chosen = 0;
    for (size_t i = 0; i < COUNT(all); i++)
        chosen |= random_one_in(random, all[i].odds) ? all[i].feature : 0;
    return chosen & features;
}

/* Transactions mostly get the dissertation's resources, since the others only refuse them. */
static unsigned some_resources(Theme *t) {
    static const unsigned usual[] = {NAME_X,    NAME_X,         NAME_EMPTY, NAME_CHANNEL,
                                     NAME_FULL, NAME_SEMAPHORE, NAME_LATCH, NAME_LATCH};
    Generator *g = &t->g;
    unsigned names = t->transactions && one_in(g, 2)                    ? NAME_X | NAME_Y
                     : (g->features & FEATURE_CLOSURES) || one_in(g, 4) ? NAME_X
                                                                        : 0;
    for (size_t more = names == 0 || one_in(g, t->transactions ? 4 : 2); more > 0;
         more = one_in(g, 5)) {
        const Declaration *any = declaration_at(random_below(g->random, declaration_count()));
        names |= one_in(g, t->transactions ? 5 : 3) ? any->name | any->needs
                                                    : usual[random_below(g->random, COUNT(usual))];
    }
    return names;
}

static bool fits_theme(const Theme *t, const Form *form) {
    return t->transactions || !(form_is_atomic(form) || form->flow == FLOW_ABORT);
}

static unsigned weight_in_theme(Theme *t, const Form *form) {
    if (!fits_theme(t, form) || (form->binding == BINDS_CHOICE && !one_in(&t->g, 4)))
        return 0;
    if (form_slots(form) > 0 || (form->uses == 0 && form->feature == 0))
        return form->weight;
    return form->weight * (one_in(&t->g, 3)                           ? 1
                           : form->feature & ~(unsigned)FEATURE_USUAL ? 16
                                                                      : 6);
}

/* A scene or one with parts, that has one of the features; NULL if there is none. */
static const Form *form_of_feature(Theme *t, unsigned features) {
    const Form *chosen = NULL;
    for (size_t i = 0, total = 0; i < form_count(); i++) {
        const Form *form = form_at(i);
        if (!(form->feature & features & t->g.features) ||
            (form_slots(form) == 0 && features != FEATURE_SCENES) || !fits_theme(t, form) ||
            (form->uses & ~t->scope))
            continue;
        total += form->weight;
        chosen = random_below(t->g.random, total) < form->weight ? form : chosen;
    }
    return chosen;
}

static void choose_theme(Theme *t, unsigned scope) {
    Generator *g = &t->g;
    t->scope = scope;
    for (size_t i = 0; i < form_count(); i++)
        g->weights[i] = weight_in_theme(t, form_at(i));
    for (size_t i = 0; i < MOST_FORMS; i++) {
        unsigned special = ~(unsigned)(FEATURE_USUAL | FEATURE_CONTROL);
        const Form *form = i == 0 ? form_of_feature(t, special) : NULL;
        form = form || one_in(g, 5) ? form : form_of_feature(t, FEATURE_CONTROL);
        t->forms[i] = form ? form : choose_form(g, SORT_EXPRESSION, t->scope, LARGEST_SKETCH);
    }
}

/* ---- Programs ---- */

static const Sketch *script(Theme *t, unsigned scope, size_t size);
static const Sketch *crowd(Theme *t, unsigned scope, size_t size);

static const Sketch *around(Theme *t, const Form *form, unsigned scope, size_t size, bool crowded) {
    Sketch sketch = {form, {0}};
    size_t slots = form_slots(form), large = random_below(t->g.random, MAX(slots, 1)),
           left = size - 1;
    for (size_t turn = 1; turn <= slots; turn++) {
        size_t i = (large + turn) % slots;
        size_t share =
            i == large ? left : 1 + random_below(t->g.random, (left - (slots - turn) + 1) / 2);
        FormSlot slot = form->slots[i];
        unsigned inner = (scope | slot.binds) & ~slot.hides;
        sketch.parts[i] = slot.sort != SORT_EXPRESSION  ? grow(&t->g, slot.sort, inner, share)
                          : crowded || one_in(&t->g, 5) ? crowd(t, inner, share)
                                                        : script(t, inner, share);
        left -= share;
    }
    return sketch_new(t->g.arena, sketch);
}

/* NULL if the one that it draws does not fit. */
static const Form *form_of_theme(Theme *t, unsigned scope, size_t size) {
    const Form *form = t->forms[random_below(t->g.random, MOST_FORMS)];
    return form_slots(form) < size && !(form->uses & ~scope) ? form : NULL;
}

/* Of at most `size` forms. */
static const Sketch *script(Theme *t, unsigned scope, size_t size) {
    const Form *form = size > 1 && !one_in(&t->g, 3) ? form_of_theme(t, scope, size) : NULL;
    if (!form && size > 1 && one_in(&t->g, 8))
        form = choose_form(&t->g, SORT_EXPRESSION, scope, size);
    if (!form && size < 3)
        return grow(&t->g, SORT_EXPRESSION, scope, 1);
    return around(t, form ? form : form_with_text("$ >v> $ >next> (v, next)"), scope, size, false);
}

static const Sketch *thread(Theme *t, unsigned scope, size_t size) {
    if (size > 1 && t->transactions && one_in(&t->g, size > 3 ? 3 : 1))
        return compose(&t->g, one_in(&t->g, 3) ? "atomic $" : "atomic $ (@)",
                       script(t, scope, size - 1), NULL);
    return size > 1 && one_in(&t->g, size > 2 ? 4 : 1)
               ? compose(&t->g, "$ >it> (@, it)", script(t, scope, size - 1), NULL)
               : script(t, scope, size);
}

static const Sketch *threads(Theme *t, unsigned scope, size_t size, size_t count) {
    if (count < 2 || size < 2 * count - 1)
        return thread(t, scope, size);
    size_t share = 1 + random_below(t->g.random, 2 * (size - (2 * count - 1)) / count + 1);
    const Sketch *first = thread(t, scope, share);
    return compose(&t->g, "$ | $", first, threads(t, scope, size - 1 - share, count - 1));
}

static const Sketch *crowd(Theme *t, unsigned scope, size_t size) {
    size_t room = (size + 1) / 2,
           wanted = 2U + one_in(&t->g, 2) + (!t->transactions && one_in(&t->g, 6));
    return threads(t, scope, size, MIN(room, wanted));
}

static const Sketch *body(Theme *t, size_t size) {
    const Form *frame = one_in(&t->g, 3) ? form_of_theme(t, t->scope, size) : NULL;
    return frame ? around(t, frame, t->scope, size, one_in(&t->g, 2)) : crowd(t, t->scope, size);
}

/* An onlooker shows which versions the writes have, and a latecomer what is left in the end. */
static const Sketch *with_observer(Theme *t, size_t size) {
    Generator *g = &t->g;
    if (size < SMALLEST)
        return body(t, size);
    if (t->transactions && !(~t->scope & (NAME_X | NAME_Y)) && !one_in(g, 4)) {
        g->weights[form_index(form_with_text("x := @"))] =
            g->weights[form_index(form_with_text("y := @"))] = 100;
        const Sketch *onlooker = compose(
            g,
            one_in(g, 2) ? "atomic (x?, y?) (stop)" : "atomic (x? >v> Rwait(9) >> (v, y?)) (stop)",
            NULL, NULL);
        size_t rest = random_size(g->random, size - 2);
        return compose(g, "$ | $", onlooker,
                       one_in(g, 3) ? body(t, rest) : script(t, t->scope, rest));
    }
    if (!one_in(g, 6))
        return body(t, size);
    const Sketch *latecomer = thread(t, t->scope, 2);
    return compose(g, "$ | Rwait(9) >> $", body(t, size - 3), latecomer);
}

/* Its parts are mostly single operations, and another thread may run beside it. */
static const Sketch *scene(Theme *t, size_t size) {
    t->scope = ALL_DECLARED;
    t->transactions = true;
    t->g.features |= FEATURE_SCENES;
    const Form *form = form_of_feature(t, FEATURE_SCENES);
    t->g.features &= ~(unsigned)FEATURE_SCENES;
    t->transactions = form_is_atomic(form);
    choose_theme(t, form->uses | (form->uses == 0 || one_in(&t->g, 2) ? NAME_X : 0));
    size_t own = form_slots(form) + 1 + (one_in(&t->g, 3) ? 2 : 0),
           rest = 1 + random_below(t->g.random, 3);
    const Sketch *sketch = around(t, form, t->scope, own, false);
    if (form_slots(form) == 0 &&
        size > 4) /* a campaign takes no text twice, and each has other options */
        return compose(&t->g, "$ | $", sketch, grow(&t->g, SORT_EXPRESSION, 0, rest));
    return own + rest < size && one_in(&t->g, 3)
               ? compose(&t->g, "$ | $", sketch, thread(t, t->scope, rest))
               : sketch;
}

const Sketch *random_model(Arena *arena, Random *random, unsigned features, size_t size) {
    bool has_scene =
        (features & FEATURE_SCENES) && size > MOST_SLOTS + 2 && random_one_in(random, 3);
    features = some_features(random, features);
    if (random_one_in(random, 16))
        return random_litmus(arena, random, features, size);
    Theme t = {.g = random_generator(arena, random, features),
               .transactions = random_one_in(random, 2)};
    if (has_scene)
        return scene(&t, size);
    if (size >= SMALLEST_SCHEDULE && random_one_in(random, 3))
        return random_schedule(&t.g, size);
    choose_theme(&t, some_resources(&t));
    size = MIN(size, LARGEST_SKETCH);
    for (size_t i = 0; i < 2; i++)
        size = random_size(random, size);
    return with_observer(&t, size);
}
