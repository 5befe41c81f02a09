/* Greedy. Every change lowers the size, or keeps it and moves forms towards the start of the
 * grammar, so it ends. */
#include "props/hunt/shrink.h"

typedef struct {
    Arena *arena;
    const Budget *budget;
    Quality *quality;
    const Sketch *best;
    Texts tried;
} Shrinker;

/* A text that was tried before has failed, unless it is the best one's own. */
static bool adopt(Shrinker *s, const Sketch *candidate) {
    if (!sketch_is_closed(candidate) || budget_stopped(s->budget))
        return false;
    Text text = {0}, best = {0};
    sketch_print(&text, candidate);
    sketch_print(&best, s->best);
    size_t known = s->tried.texts.count;
    bool good = chars_equal(text_chars(&text), text_chars(&best)) ||
                (texts_intern(&s->tried, text_chars(&text)) > known &&
                 s->quality->holds(s->quality, text_string(&text)));
    if (good)
        s->best = candidate;
    text_free(&text);
    text_free(&best);
    return good;
}

static bool try_replacing(Shrinker *s, const Sketch *part, const Sketch *by) {
    ArenaMark mark = arena_mark(s->arena);
    if (by->form->sort == part->form->sort &&
        adopt(s, sketch_replace(s->arena, s->best, part, sketch_new(s->arena, *by))))
        return true;
    arena_rewind(s->arena, mark);
    return false;
}

static bool try_inner_parts(Shrinker *s, const Sketch *part) {
    Sketches inner = {0};
    sketch_parts(part, &inner);
    bool done = false;
    for (size_t i = 1; i < inner.count && !done; i++)
        done = try_replacing(s, part, inner.items[i]);
    VEC_FREE(&inner);
    return done;
}

/* Fills the form's slots with the parts whose bits are in `kept`, if they fit. */
static bool refill(Sketch *sketch, const Sketch *from, unsigned kept) {
    size_t filled = 0;
    for (size_t i = 0; i < form_slots(from->form); i++) {
        if (!(kept >> i & 1))
            continue;
        if (sketch->form->slots[filled].sort != from->parts[i]->form->sort)
            return false;
        sketch->parts[filled++] = from->parts[i];
    }
    return filled == form_slots(sketch->form);
}

/* A form may bring in a feature only in place of one that has it. */
static bool try_form(Shrinker *s, const Sketch *part, const Form *form) {
    size_t slots = form_slots(part->form);
    if ((form->feature & ~part->form->feature) ||
        (form_slots(form) == slots && form_index(form) >= form_index(part->form)))
        return false;
    for (unsigned kept = 0; kept < 1U << slots; kept++) {
        Sketch simpler = {.form = form};
        if (refill(&simpler, part, kept) && try_replacing(s, part, &simpler))
            return true;
    }
    return false;
}

static bool try_forms(Shrinker *s, const Sketch *part) {
    for (size_t i = 0; i < form_count(); i++)
        if (try_form(s, part, form_at(i)))
            return true;
    return false;
}

static bool try_stop(Shrinker *s, const Sketch *part) {
    return try_form(s, part, form_with_text("stop"));
}

typedef bool Change(Shrinker *s, const Sketch *part);

/* Goes once over the parts. Returns whether any was changed. */
static bool sweep(Shrinker *s, Change *change) {
    const Sketch *before = s->best;
    Sketches parts = {0};
    sketch_parts(s->best, &parts);
    for (size_t i = 0; i < parts.count && !budget_stopped(s->budget);) {
        if (change(s, parts.items[i])) {
            parts.count = 0;
            sketch_parts(s->best, &parts);
        } else {
            i++;
        }
    }
    VEC_FREE(&parts);
    return s->best != before;
}

/* The cheap changes that take most away come first. */
const Sketch *shrink(Arena *arena, const Budget *budget, const Sketch *sketch, Quality *quality) {
    Shrinker s = {.arena = arena, .budget = budget, .quality = quality, .best = sketch};
    while (sweep(&s, try_stop) || sweep(&s, try_inner_parts) || sweep(&s, try_forms)) {
    }
    texts_free(&s.tried);
    return s.best;
}
