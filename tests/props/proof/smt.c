#include "tests/props/proof/smt.h"

#include "tests/harness.h"

#include <ctype.h>

static const char *const built_in[] = {
    "",         "true", "false", "not", "and", "or",  "=>",     "ite",   "=",
    "distinct", "<",    "<=",    "+",   "-",   "let", "forall", "exists"};
enum {
    TRUE_ = 1,
    FALSE_,
    NOT,
    AND,
    OR,
    IMPLIES,
    ITE,
    EQUAL,
    DISTINCT,
    LESS,
    AT_MOST,
    PLUS,
    MINUS,
    LET,
    FORALL,
    EXISTS
};
enum { MOST_ARGUMENTS = 10 };

typedef struct {
    enum { UNKNOWN, NUMBER, TABLE, DEFINED, CONSTRUCTOR, SELECTOR } kind;
    int number; /* or a selector's field, or a sort's size */
    const Sexp *definition;
} Meaning;

typedef struct {
    uint32_t symbol;
    int value;
} Local;

struct Smt {
    Arena arena;
    Texts symbols;
    VEC(Meaning) meanings;
    Words data;
    Keys entries;
    Ids values;
    VEC(Local) locals;
    size_t frame;
};

static uint32_t intern(Smt *smt, Chars name) {
    uint32_t symbol = texts_intern(&smt->symbols, name);
    while (smt->meanings.count <= symbol)
        VEC_PUSH(&smt->meanings, (Meaning){0});
    if (name.length > 0 && isdigit((unsigned char)*name.bytes))
        smt->meanings.items[symbol] = (Meaning){NUMBER, (int)strtol(name.bytes, NULL, 10)};
    return symbol;
}

Smt *smt_new(void) {
    Smt *smt = NEW(Smt, 1);
    for (size_t i = 0; i < COUNT(built_in); i++)
        intern(smt, chars_of(built_in[i]));
    return smt;
}

void smt_free(Smt *smt) {
    arena_free(&smt->arena);
    texts_free(&smt->symbols);
    VEC_FREE(&smt->meanings);
    words_free(&smt->data);
    keys_free(&smt->entries);
    VEC_FREE(&smt->values);
    VEC_FREE(&smt->locals);
    free(smt);
}

static Sexp read_list(Smt *smt, const char *start, const char **at) {
    VEC(Sexp) items = {0};
    while (**at != '\0' && **at != ')') {
        const char *from = *at;
        size_t length = strcspn(from, *from == ';' ? "\n" : "() \n;");
        *at += MAX(length, 1);
        if (*from == '(') {
            Sexp list = read_list(smt, from, at);
            VEC_PUSH(&items, list);
        } else if (length > 0 && *from != ';') {
            VEC_PUSH(&items, (Sexp){intern(smt, (Chars){from, length}), .text = {from, length}});
        }
    }
    *at += **at == ')';
    Sexp list = {.count = items.count, .text = {start, (size_t)(*at - start)}};
    ARENA_ADOPT(&smt->arena, list.items, &items);
    return list;
}

const Sexp *smt_read(Smt *smt, const char *text) {
    Sexp all = read_list(smt, text, &(const char *){text});
    return arena_copy(&smt->arena, &all, 1, sizeof all);
}

const char *smt_symbol(const Smt *smt, const Sexp *sexp) {
    return sexp->symbol == 0 ? "" : texts_get(&smt->symbols, sexp->symbol).bytes;
}

static void load_datatype(Smt *smt, const Sexp *constructors) {
    for (const Sexp *c = constructors->items; c < constructors->items + constructors->count; c++) {
        smt->meanings.items[c->items[0].symbol] = (Meaning){CONSTRUCTOR};
        for (size_t i = 1; i < c->count; i++)
            smt->meanings.items[c->items[i].items[0].symbol] = (Meaning){SELECTOR, (int)i};
    }
}

void smt_load(Smt *smt, const char *text) {
    const Sexp *all = smt_read(smt, text);
    for (const Sexp *c = all->items; c < all->items + all->count; c++) {
        const char *command = smt_symbol(smt, c->items);
        if (strcmp(command, "define-fun") == 0)
            smt->meanings.items[c->items[1].symbol] = (Meaning){DEFINED, .definition = c};
        else if (strcmp(command, "declare-datatypes") == 0)
            load_datatype(smt, c->items[2].items);
        else if (strcmp(command, "declare-fun") == 0 || strcmp(command, "declare-const") == 0)
            smt->meanings.items[c->items[1].symbol] = (Meaning){TABLE};
    }
}

void smt_sort(Smt *smt, const char *sort, int size) {
    uint32_t symbol = intern(smt, chars_of(sort));
    smt->meanings.items[symbol].number = size;
}

static uint64_t entry(uint32_t symbol, const int *a) {
    return (uint64_t)symbol << 48 | (uint64_t)(uint16_t)a[0] << 32 |
           (uint32_t)(uint16_t)a[1] << 16 | (uint16_t)a[2];
}

void smt_set(Smt *smt, const char *function, int a, int b, int c, int value) {
    uint32_t symbol = intern(smt, chars_of(function));
    if (smt->meanings.items[symbol].kind != TABLE)
        ck_abort_msg("%s is not declared", function);
    *ids_at(&smt->values, keys_intern(&smt->entries, entry(symbol, (int[]){a, b, c}))) = value;
}

static int evaluate(Smt *smt, const Sexp *e);

static int call_defined(Smt *smt, const Sexp *definition, const int *arguments) {
    size_t frame = smt->frame;
    smt->frame = smt->locals.count;
    for (size_t i = 0; i < definition->items[2].count; i++)
        VEC_PUSH(&smt->locals,
                 (Local){definition->items[2].items[i].items[0].symbol, arguments[i]});
    int value = evaluate(smt, &definition->items[4]);
    smt->locals.count = smt->frame;
    smt->frame = frame;
    return value;
}

/* A field that a value lacks is 0. */
static int field(const Smt *smt, int value, int index) {
    WordList words = words_get(&smt->data, value);
    return (size_t)index < words.count ? (int)words.items[index] : 0;
}

static int apply(Smt *smt, uint32_t symbol, const int *a, size_t count) {
    Meaning meaning = smt->meanings.items[symbol];
    uint32_t words[1 + MOST_ARGUMENTS] = {symbol}, place;
    switch (meaning.kind) {
    case NUMBER: return meaning.number;
    case DEFINED: return call_defined(smt, meaning.definition, a);
    case SELECTOR: return field(smt, a[0], meaning.number);
    case TABLE:
        place = keys_find(&smt->entries, entry(symbol, a));
        return place == NO_KEY ? 0 : (int)smt->values.items[place];
    case CONSTRUCTOR:
        memory_copy(words + 1, a, count, sizeof *a);
        return (int)words_intern(&smt->data, words, 1 + count);
    default: ck_abort_msg("%s has no meaning", texts_get(&smt->symbols, symbol).bytes);
    }
}

static int compare(uint32_t symbol, const int *a, size_t count) {
    for (size_t i = 1; i < count; i++)
        for (size_t j = 0; j < i; j++)
            if (symbol == EQUAL      ? a[j] != a[i]
                : symbol == DISTINCT ? a[j] == a[i]
                : symbol == LESS     ? a[j] >= a[i]
                                     : a[j] > a[i])
                return false;
    return true;
}

static int strict(Smt *smt, uint32_t symbol, const Sexp *arguments, size_t count) {
    int a[MOST_ARGUMENTS] = {0};
    for (size_t i = 0; i < count; i++)
        a[i] = evaluate(smt, &arguments[i]);
    switch (symbol) {
    case TRUE_:
    case FALSE_: return symbol == TRUE_;
    case NOT: return !a[0];
    case PLUS: return a[0] + a[1];
    case MINUS: return count == 1 ? -a[0] : a[0] - a[1];
    default: return symbol <= AT_MOST ? compare(symbol, a, count) : apply(smt, symbol, a, count);
    }
}

/* Whether the body has this value for some values of the variables from `first` on. */
static bool can_be(Smt *smt, const Sexp *e, size_t first, bool value) {
    const Sexp *variables = &e->items[1];
    if (first == variables->count)
        return (evaluate(smt, &e->items[2]) != 0) == value;
    const Sexp *variable = variables->items[first].items;
    int size = smt->meanings.items[variable[1].symbol].number;
    if (size == 0)
        ck_abort_msg("the sort %s has no size", smt_symbol(smt, &variable[1]));
    bool found = false;
    for (int i = 0; i < size && !found; i++) {
        VEC_PUSH(&smt->locals, (Local){variable[0].symbol, i});
        found = can_be(smt, e, first + 1, value);
        smt->locals.count--;
    }
    return found;
}

static int evaluate_let(Smt *smt, const Sexp *e) {
    const Sexp *bindings = &e->items[1];
    int values[MOST_ARGUMENTS];
    for (size_t i = 0; i < bindings->count; i++)
        values[i] = evaluate(smt, &bindings->items[i].items[1]);
    for (size_t i = 0; i < bindings->count; i++)
        VEC_PUSH(&smt->locals, (Local){bindings->items[i].items[0].symbol, values[i]});
    int value = evaluate(smt, &e->items[2]);
    smt->locals.count -= bindings->count;
    return value;
}

static int evaluate(Smt *smt, const Sexp *e) {
    for (size_t i = smt->locals.count; e->symbol != 0 && i-- > smt->frame;)
        if (smt->locals.items[i].symbol == e->symbol)
            return smt->locals.items[i].value;
    if (e->symbol != 0)
        return strict(smt, e->symbol, NULL, 0);
    const Sexp *a = e->items + 1;
    uint32_t head = e->items->symbol;
    switch (head) {
    case 0: return field(smt, evaluate(smt, a), 0) == (int)e->items->items[2].symbol; /* (_ is c) */
    case AND:
    case OR:
        for (size_t i = 0; i + 1 < e->count; i++)
            if ((evaluate(smt, &a[i]) != 0) == (head == OR))
                return head == OR;
        return head == AND;
    case IMPLIES: return !evaluate(smt, &a[0]) || evaluate(smt, &a[1]);
    case ITE: return evaluate(smt, &a[evaluate(smt, &a[0]) ? 1 : 2]);
    case LET: return evaluate_let(smt, e);
    case FORALL: return !can_be(smt, e, 0, false);
    case EXISTS: return can_be(smt, e, 0, true);
    default: return strict(smt, head, a, e->count - 1);
    }
}

int smt_value(Smt *smt, const char *formula) {
    ArenaMark mark = arena_mark(&smt->arena);
    int value = evaluate(smt, smt_read(smt, formula)->items);
    arena_rewind(&smt->arena, mark);
    return value;
}
