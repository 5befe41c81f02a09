#include "props/hunt/generator/generating.h"

#include <string.h>

static size_t choose(Generator *g, size_t options) {
    if (g->random)
        return random_below(g->random, options);
    *ids_at(&g->enumeration->options, g->chosen) = (uint32_t)options;
    return *ids_at(&g->enumeration->choices, g->chosen++);
}

static size_t weight_of(const Generator *g, size_t index, Sort sort, unsigned scope, size_t size,
                        bool whole_grammar) {
    const Form *form = form_at(index);
    if (form->sort != sort || (form->uses & ~scope) || (form->feature & ~g->features))
        return 0;
    size_t slots = form_slots(form);
    if (slots >= size || (slots == 0) != (size == 1))
        return 0;
    if (!whole_grammar)
        return g->weights[index];
    return g->random ? form->weight : 1;
}

/* The whole grammar has a form of every sort and size. */
const Form *choose_form(Generator *g, Sort sort, unsigned scope, size_t size) {
    for (bool whole_grammar = !g->weights;; whole_grammar = true) {
        size_t total = 0;
        for (size_t i = 0; i < form_count(); i++)
            total += weight_of(g, i, sort, scope, size, whole_grammar);
        for (size_t i = 0, pick = total > 0 ? choose(g, total) : 0; total > 0; i++) {
            size_t weight = weight_of(g, i, sort, scope, size, whole_grammar);
            if (pick < weight)
                return form_at(i);
            pick -= weight;
        }
    }
}

const Sketch *grow(Generator *g, Sort sort, unsigned scope, size_t size) {
    Sketch *sketch = ARENA_NEW(g->arena, Sketch, 1);
    sketch->form = choose_form(g, sort, scope, size);
    size_t left = size - 1, slots = form_slots(sketch->form);
    for (size_t i = 0; i < slots; i++) {
        size_t later = slots - 1 - i, share = later == 0 ? left : 1 + choose(g, left - later);
        FormSlot slot = sketch->form->slots[i];
        sketch->parts[i] = grow(g, slot.sort, (scope | slot.binds) & ~slot.hides, share);
        left -= share;
    }
    return sketch;
}

const Sketch *compose(Generator *g, const char *text, const Sketch *first, const Sketch *second) {
    return sketch_new(g->arena, (Sketch){form_with_text(text), {first, second}});
}

unsigned free_names(const Sketch *sketch) {
    unsigned names = sketch->form->uses;
    for (size_t i = 0; i < form_slots(sketch->form); i++)
        names |= free_names(sketch->parts[i]) & ~sketch->form->slots[i].binds;
    return names;
}

Generator random_generator(Arena *arena, Random *random, unsigned features) {
    unsigned *weights = ARENA_NEW(arena, unsigned, form_count());
    for (size_t i = 0; i < form_count(); i++) {
        if (form_at(i)->feature & ~features) /* so that a new feature changes no other campaign */
            continue;
        unsigned favour = random_one_in(random, 8) ? 6 : 1;
        weights[i] = random_one_in(random, 3) ? 0 : form_at(i)->weight * favour;
    }
    return (Generator){.arena = arena, .random = random, .features = features, .weights = weights};
}

size_t random_size(Random *random, size_t size) {
    size_t most = MIN(size, LARGEST_SKETCH);
    return most - random_below(random, most / 2 + most % 2);
}

const Sketch *random_sketch(Arena *arena, Random *random, unsigned features, size_t size) {
    Generator g = random_generator(arena, random, features);
    unsigned resources = (unsigned)random_next(random) & ALL_RESOURCES;
    return grow(&g, SORT_EXPRESSION, resources ? resources : NAME_X, random_size(random, size));
}

/* Counts through the choices as an odometer does. */
static bool advance(Enumeration *enumeration) {
    Ids *choices = &enumeration->choices;
    while (choices->count > 0 &&
           VEC_LAST(choices) + 1 == enumeration->options.items[choices->count - 1])
        choices->count--;
    if (choices->count > 0)
        VEC_LAST(choices)++;
    return choices->count > 0;
}

const Sketch *next_sketch(Arena *arena, Enumeration *enumeration) {
    if (enumeration->started && !advance(enumeration))
        return NULL;
    enumeration->started = true;
    return grow(&(Generator){.arena = arena, .enumeration = enumeration}, SORT_EXPRESSION,
                ALL_RESOURCES, enumeration->size);
}

void enumeration_free(Enumeration *enumeration) {
    VEC_FREE(&enumeration->choices);
    VEC_FREE(&enumeration->options);
}

size_t sketch_size(const Sketch *sketch) {
    size_t size = 1;
    for (size_t i = 0; i < form_slots(sketch->form); i++)
        size += sketch_size(sketch->parts[i]);
    return size;
}

void sketch_parts(const Sketch *sketch, Sketches *out) {
    VEC_PUSH(out, sketch);
    for (size_t i = 0; i < form_slots(sketch->form); i++)
        sketch_parts(sketch->parts[i], out);
}

const Sketch *sketch_new(Arena *arena, Sketch sketch) {
    return arena_copy(arena, &sketch, 1, sizeof sketch);
}

const Sketch *sketch_replace(Arena *arena, const Sketch *whole, const Sketch *part,
                             const Sketch *by) {
    if (whole == part)
        return by;
    for (size_t i = 0; i < form_slots(whole->form); i++) {
        Sketch copy = *whole;
        copy.parts[i] = sketch_replace(arena, whole->parts[i], part, by);
        if (copy.parts[i] != whole->parts[i])
            return sketch_new(arena, copy);
    }
    return whole;
}

bool sketch_has_atomic(const Sketch *sketch) {
    bool found = form_is_atomic(sketch->form);
    for (size_t i = 0; i < form_slots(sketch->form) && !found; i++)
        found = sketch_has_atomic(sketch->parts[i]);
    return found;
}

static bool fits_scope(const Sketch *sketch, unsigned scope) {
    bool fits = !(sketch->form->uses & ~scope);
    for (size_t i = 0; i < form_slots(sketch->form) && fits; i++) {
        FormSlot slot = sketch->form->slots[i];
        fits = fits_scope(sketch->parts[i], (scope | slot.binds) & ~slot.hides);
    }
    return fits;
}

bool sketch_is_closed(const Sketch *sketch) { return fits_scope(sketch, ALL_DECLARED); }

static void print_form(Text *out, const Sketch *sketch, Binding least, unsigned *number) {
    const Form *form = sketch->form;
    if (strcmp(form->text, "$") == 0) {
        print_form(out, sketch->parts[0], least, number);
        return;
    }
    text_add(out, form->binding < least ? "(" : "");
    size_t slot = 0;
    for (const char *c = form->text; *c != '\0'; c++) {
        if (*c == '$') {
            print_form(out, sketch->parts[slot], form->slots[slot].least, number);
            slot++;
        } else if (*c == '@') {
            text_format(out, "%u", ++*number);
        } else {
            text_add_byte(out, *c);
        }
    }
    text_add(out, form->binding < least ? ")" : "");
}

void sketch_print(Text *out, const Sketch *sketch) {
    unsigned names = free_names(sketch);
    for (size_t i = declaration_count(); i-- > 0;)
        names |= names & declaration_at(i)->name ? declaration_at(i)->needs : 0;
    for (size_t i = 0; i < declaration_count(); i++)
        if (names & declaration_at(i)->name)
            text_format(out, "%s\n", declaration_at(i)->text);
    print_form(out, sketch, BINDS_DECLARATION, &(unsigned){2});
    text_add(out, "\n");
}
