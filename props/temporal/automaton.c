#include "props/temporal/automaton.h"

typedef VEC(Choice) ChoiceList;

static bool is_no_worse(Choice a, Choice b) {
    return !(a.next & ~b.next) && !(a.postponed & ~b.postponed);
}

/* Keeps only those that no other is better than. */
static void offer(ChoiceList *list, Choice choice) {
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (is_no_worse(list->items[i], choice))
            return;
    for (size_t i = 0; i < list->count; i++)
        if (!is_no_worse(choice, list->items[i]))
            list->items[kept++] = list->items[i];
    list->count = kept;
    VEC_PUSH(list, choice);
}

static Choices kept(Automaton *a, ChoiceList *list) {
    Choices choices = {.count = list->count};
    ARENA_ADOPT(&a->arena, choices.items, list);
    return choices;
}

static Choices only(Automaton *a, Obligations next, Obligations postponed) {
    return (Choices){arena_copy(&a->arena, &(Choice){next, postponed, 0}, 1, sizeof(Choice)), 1};
}

static Choices either_of(Automaton *a, Choices x, Choices y) {
    ChoiceList list = {0};
    for (size_t i = 0; i < x.count + y.count && !budget_stopped(a->budget); i++)
        offer(&list, i < x.count ? x.items[i] : y.items[i - x.count]);
    return kept(a, &list);
}

static Choices both_of(Automaton *a, Choices x, Choices y) {
    ChoiceList list = {0};
    for (const Choice *p = x.items; p < x.items + x.count; p++)
        for (const Choice *q = y.items; q < y.items + y.count && !budget_stopped(a->budget); q++)
            offer(&list, (Choice){p->next | q->next, p->postponed | q->postponed, 0});
    return kept(a, &list);
}

/* ---- One moment ---- */

static Obligations obligation(const Subformula *part, bool truth) {
    return 1ULL << (2 * part->number + truth);
}

/* f U g  =  g or (f and, later, f U g), which must not be put off for ever.
 * Its negation  =  not g and (not f or, later, the same). [] and <> are the cases with no f. */
static Choices ways_to_meet(Automaton *a, const Subformula *part, bool truth, Letter letter,
                            const Choices *table) {
    const Choices *left = &table[2 * (size_t)part->left], *right = &table[2 * (size_t)part->right];
    Obligations later = is_temporal(part->connective) ? obligation(part, truth) : 0;
    switch (part->connective) {
    case FORM_NOT: return right[!truth];
    case FORM_AND: return (truth ? both_of : either_of)(a, left[truth], right[truth]);
    case FORM_OR: return (truth ? either_of : both_of)(a, left[truth], right[truth]);
    case FORM_IMPLIES: return (truth ? either_of : both_of)(a, left[!truth], right[truth]);
    case FORM_IFF:
        return either_of(a, both_of(a, left[true], right[truth]),
                         both_of(a, left[false], right[!truth]));
    case FORM_UNTIL:
        return truth ? either_of(a, right[true], both_of(a, left[true], only(a, later, later)))
                     : both_of(a, right[false], either_of(a, left[false], only(a, later, 0)));
    case FORM_ALWAYS:
    case FORM_EVENTUALLY:
        return truth == (part->connective == FORM_EVENTUALLY)
                   ? either_of(a, right[truth], only(a, later, later))
                   : both_of(a, right[truth], only(a, later, 0));
    default: return atom_is_true(a->formula, part, letter) == truth ? only(a, 0, 0) : (Choices){0};
    }
}

static const Choices *table_for(Automaton *a, Letter letter) {
    uint32_t number = keys_intern(&a->letters, letter);
    if (number == a->tables.count) {
        Choices *table = ARENA_NEW(&a->arena, Choices, 2 * a->formula->count);
        for (size_t i = 0; i < 2 * a->formula->count; i++)
            table[i] = ways_to_meet(a, &a->formula->parts[i / 2], i % 2, letter, table);
        VEC_PUSH(&a->tables, table);
    }
    return a->tables.items[number];
}

static Choices read_letter(Automaton *a, Obligations now, Letter letter) {
    const Choices *table = table_for(a, letter);
    Choices ways = now & WHOLE_FORMULA ? table[2 * a->aim.part + a->aim.truth] : only(a, 0, 0);
    if ((now & WHOLE_FORMULA) && a->aim.some_time)
        ways = either_of(a, ways, only(a, WHOLE_FORMULA, WHOLE_FORMULA));
    for (size_t i = 0; i < 2 * a->formula->count; i++) {
        const Subformula *part = &a->formula->parts[i / 2];
        if (is_temporal(part->connective) && (now & obligation(part, i % 2)))
            ways = both_of(a, ways, table[i]);
    }
    return ways;
}

/* ---- One edge ---- */

/* Part of the way through an edge's publications. */
typedef struct {
    Choice so_far;
    uint32_t left; /* the list of the places of those that are still to come */
} Progress;

typedef struct {
    Automaton *a;
    Letter state;
    VEC(Letter) letters; /* by place */
    VEC(Progress) all;
    Words seen;
} Reading;

static void arrive(Reading *r, Choice so_far, uint32_t left) {
    uint32_t words[] = {key_high(so_far.next), key_low(so_far.next), key_high(so_far.postponed),
                        key_low(so_far.postponed), left};
    if (words_intern(&r->seen, words, COUNT(words)) > r->all.count)
        VEC_PUSH(&r->all, (Progress){so_far, left});
}

static void publish(Reading *r, Progress from, size_t index) {
    Automaton *a = r->a;
    WordList left = words_get(&a->orders, from.left),
             done = words_get(&a->orders, from.so_far.order);
    Ids list = {0};
    ids_add(&list, left.items, index);
    ids_add(&list, left.items + index + 1, left.count - index - 1);
    uint32_t rest = words_intern(&a->orders, list.items, list.count);
    list.count = 0;
    ids_add(&list, done.items, done.count);
    VEC_PUSH(&list, left.items[index]);
    uint32_t order = words_intern(&a->orders, list.items, list.count);
    VEC_FREE(&list);
    Choices during =
        read_letter(a, from.so_far.next, r->state | r->letters.items[left.items[index]]);
    for (const Choice *c = during.items; c < during.items + during.count; c++) {
        Choices after = read_letter(a, c->next, r->state);
        for (const Choice *d = after.items; d < after.items + after.count; d++)
            arrive(r, (Choice){d->next, from.so_far.postponed & c->postponed & d->postponed, order},
                   rest);
    }
}

/* Of those that the formula cannot tell apart, only the first goes next. */
static void publish_each(Reading *r, Progress from) {
    WordList left = words_get(&r->a->orders, from.left);
    Keys tried = {0};
    for (size_t i = 0; i < left.count; i++)
        if (keys_add(&tried, r->letters.items[left.items[i]]))
            publish(r, from, i);
    keys_free(&tried);
}

static Choices read_edge(Automaton *a, Obligations now, Letter state, const Outputs *outputs,
                         Output output) {
    Reading r = {.a = a, .state = state};
    WordList items = output_items(outputs, output);
    Ids seen = {0};
    for (uint32_t i = 0; i < items.count; i++) {
        VEC_PUSH(&r.letters,
                 item_kind(items.items[i]) == ITEM_PUBLISHED
                     ? letter_of_publication(a->formula, item_text(outputs, items.items[i]))
                     : 0);
        if (VEC_LAST(&r.letters) != 0)
            VEC_PUSH(&seen, i);
    }
    Choices first = read_letter(a, now, state);
    for (size_t i = 0; i < first.count; i++)
        arrive(&r, first.items[i], words_intern(&a->orders, seen.items, seen.count));
    ChoiceList finished = {0};
    for (size_t i = 0; i < r.all.count && !budget_stopped(a->budget); i++)
        if (r.all.items[i].left == 0)
            offer(&finished, r.all.items[i].so_far);
        else
            publish_each(&r, r.all.items[i]);
    VEC_FREE(&seen);
    VEC_FREE(&r.letters);
    VEC_FREE(&r.all);
    words_free(&r.seen);
    return kept(a, &finished);
}

Choices automaton_step(Automaton *a, Obligations now, Letter state, const Outputs *outputs,
                       Output output) {
    uint32_t words[] = {key_high(now), key_low(now), key_high(state), key_low(state), output};
    uint32_t number = words_intern(&a->edges, words, COUNT(words));
    if (number > a->by_edge.count) {
        Choices choices = read_edge(a, now, state, outputs, output);
        VEC_PUSH(&a->by_edge, choices);
    }
    return a->by_edge.items[number - 1];
}

void automaton_free(Automaton *a) {
    arena_free(&a->arena);
    keys_free(&a->letters);
    VEC_FREE(&a->tables);
    words_free(&a->edges);
    words_free(&a->orders);
    VEC_FREE(&a->by_edge);
}
