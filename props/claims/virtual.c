/* Fig. 8.1, as a least fixed point. */
#include "props/claims/virtual.h"

/* A transaction T, as sets of visible events. */
typedef struct {
    Path path;
    Bits members; /* the z for which the rules apply to T */
    Bits image;   /* image(E, T) */
    Bits within;  /* T <= P(x) */
} Atom;

static Atom atom_of(const History *h, Path path, Atoms atoms) {
    Arena *arena = &h->rules->scratch;
    Atom atom = {path, bits_new(arena, h->count), bits_new(arena, h->count),
                 bits_new(arena, h->count)};
    for (size_t i = 0; i < h->count; i++) {
        const Event *e = h->events[i];
        if (!is_visible(e) || !path_is_prefix(h->rules, path, e->path))
            continue;
        bits_add(atom.within, i);
        if (e->path == path || atoms == ATOMS_ENCLOSING)
            bits_add(atom.members, i);
        if (in_image(h->rules, h->environment, path, e))
            bits_add(atom.image, i);
    }
    return atom;
}

/* Concludes x ⤳ y for each x of `causes`, and returns whether any is new. */
static bool conclude(Virtual *v, Bits causes, size_t y, Reason reason) {
    if (v->reasons)
        FOR_BITS (x, causes)
            if (!bits_has(v->causes[y], x))
                v->reasons[y * v->history->count + x] = reason;
    return bits_add_all(v->causes[y], causes);
}

/* ROOT:  x ≺* y  =>  x ⤳ y */
static void root(Virtual *v) {
    for (size_t y = 0; y < v->history->count; y++)
        conclude(v, v->history->closure[y], y, (Reason){.rule = VIRTUAL_ROOT});
}

/* ATOMIC:  z ⤳ y,  P(z) not <= P(y),  x in image(E, P(z))  =>  x ⤳ y */
static bool atomic(Virtual *v, const Atom *atom) {
    bool grew = false;
    for (size_t y = 0; y < v->history->count; y++) {
        size_t z = bits_first_common(v->causes[y], atom->members);
        if (z != SIZE_MAX && !bits_has(atom->within, y))
            grew = conclude(v, atom->image, y, (Reason){VIRTUAL_ATOMIC, (uint32_t)z, atom->path}) ||
                   grew;
    }
    return grew;
}

/* COATOMIC:  y ⤳ z,  P(z) not <= P(y),  P(z) <= P(x)  =>  y ⤳ x */
static bool coatomic(Virtual *v, const Atom *atom) {
    Bits ys = bits_new(&v->history->rules->scratch, v->history->count);
    bool grew = false;
    FOR_BITS (z, atom->members)
        if (bits_add_except(ys, v->causes[z], atom->within))
            FOR_BITS (x, atom->within)
                grew =
                    conclude(v, ys, x, (Reason){VIRTUAL_COATOMIC, (uint32_t)z, atom->path}) || grew;
    return grew;
}

/* TRANS:  x ⤳ z,  z ⤳ y  =>  x ⤳ y */
static bool trans(Virtual *v) {
    bool grew = false;
    for (size_t y = 0; y < v->history->count && !budget_stopped(v->history->rules->program->budget);
         y++)
        FOR_BITS (z, v->causes[y])
            grew =
                conclude(v, v->causes[z], y, (Reason){.rule = VIRTUAL_TRANS, .z = (uint32_t)z}) ||
                grew;
    return grew;
}

Virtual virtual_causality(const History *h, Atoms atoms, bool with_reasons) {
    Arena *arena = &h->rules->scratch;
    Virtual v = {h, relation_new(arena, h->count),
                 with_reasons ? ARENA_NEW(arena, Reason, h->count * h->count) : NULL};
    VEC(Atom) all = {0};
    for (size_t i = 0; i < h->count; i++)
        if (h->events[i]->kind == EVENT_INIT)
            VEC_PUSH(&all, atom_of(h, path_append(h->rules, h->events[i]->path, h->events[i]->name),
                                   atoms));
    root(&v);
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < all.count; i++) {
            grew = atomic(&v, &all.items[i]) || grew;
            grew = coatomic(&v, &all.items[i]) || grew;
        }
        grew = (all.count > 0 && trans(&v)) || grew;
    }
    VEC_FREE(&all);
    return v;
}

static size_t line_of(const Proof *proof, uint64_t pair) {
    for (size_t i = 0; i < proof->count; i++)
        if (key_pair(proof->items[i].x->index, proof->items[i].y->index) == pair)
            return i + 1;
    return 0;
}

/* The pairs that the reason rests on. Returns how many there are. */
static size_t premises_of(uint32_t x, uint32_t y, Reason reason, uint64_t *pairs) {
    size_t count = 0;
    if (reason.rule == VIRTUAL_COATOMIC || reason.rule == VIRTUAL_TRANS)
        pairs[count++] = key_pair(x, reason.z);
    if (reason.rule == VIRTUAL_ATOMIC || reason.rule == VIRTUAL_TRANS)
        pairs[count++] = key_pair(reason.z, y);
    return count;
}

Proof prove_virtual(const Virtual *virtual, const Event *x, const Event *y) {
    const History *h = virtual->history;
    Proof proof = {0};
    VEC(uint64_t) wanted = {0};
    VEC_PUSH(&wanted, key_pair(x->index, y->index));
    while (wanted.count > 0) {
        uint64_t pair = VEC_LAST(&wanted), pairs[2];
        ProofLine line = {h->events[key_high(pair)],
                          h->events[key_low(pair)],
                          virtual->reasons[key_low(pair) * h->count + key_high(pair)],
                          {0}};
        size_t count = premises_of(key_high(pair), key_low(pair), line.reason, pairs), proved = 0;
        for (; proved < count && line_of(&proof, pairs[proved]) != 0; proved++)
            line.premises[proved] = line_of(&proof, pairs[proved]);
        if (proved < count) {
            VEC_PUSH(&wanted, pairs[proved]);
        } else {
            VEC_PUSH(&proof, line);
            wanted.count--;
        }
    }
    VEC_FREE(&wanted);
    return proof;
}

const char *virtual_rule_name(VirtualRule rule) {
    static const char *const names[] = {"ROOT", "ATOMIC", "COATOMIC", "TRANS"};
    return names[rule];
}
