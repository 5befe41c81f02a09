#include "props/laws/identities/instances.h"

#include "props/laws/identities/sides.h"

#include <ctype.h>
#include <string.h>

enum { MOST_VARIABLES = 6 };

#define BLOCKED "(def idle() = idle() # idle())"

/* $1 and $2 are numbers and $S is a site. A form with $x is made for each variable, and one with
 * $y as well for each two. */
static const char *const forms[] = {
    "stop",
    "$1",
    "$x",
    "$S()",
    "$1 | $2",
    BLOCKED,
    "$S($x)",
    "$x ; $1",
    "$S() >> stop",
    "$1 | $S()",
    "$x >> stop",
    "$S($x, $y)",
    "$1 | $x",
    ("$1 | " BLOCKED),
    "$S() >> $1",
    "z <z< ($1 | $2)",
    "$S() ; $1",
    "z <z< ($1 | $2 >> $S())",
    "(z ; $1) <z< $S()",
    "$x ; $S()",
    "$x >> $S()",
    "$x()",
    "$x($1)",
    "$S($x, stop)",
    "lambda() = $1",
    "lambda(z) = $1",
    "lambda(z) = z",
    "lambda() = $1 | $S()",
    "lambda() = stop",
    "$S",
    "(def wait() = $x # wait() | $1)",
    "(def wait() = stop >> $x # wait())",
    "$1 | $1",
    "atomic ($1) ($2)",
    "atomic ($x) ($S())",
    "atomic ($S() >> stop) ($x)",
};

typedef struct {
    LawFile *file;
    Arena *arena;
    size_t index;
    const char *site;
    VEC(Instance) out;
} Listing;

static Instance parsed(LawFile *file, Arena *arena, Text *text) {
    Instance instance = {arena_string(arena, text_string(text)),
                         sides_parse(file, arena, text_string(text))};
    text_free(text);
    return instance;
}

static void add_form(Listing *l, const char *form, const char *x, const char *y) {
    Text text = {0};
    for (const char *c = form; *c != '\0'; c++) {
        if (*c != '$')
            text_add_byte(&text, *c);
        else if (isdigit((unsigned char)*++c))
            text_format(&text, "%zu", 2 * l->index + (size_t)(*c - '0'));
        else
            text_add(&text, *c == 'S' ? l->site : *c == 'x' ? x : y);
    }
    VEC_PUSH(&l->out, parsed(l->file, l->arena, &text));
}

/* F for f, unless that would be a built-in site or is not plain. */
static const char *site_for(Arena *arena, const char *name, size_t index) {
    Text site = {0};
    if (islower((unsigned char)*name))
        text_format(&site, "%c%s", toupper(*name), name + 1);
    if (site.count == 0 || site_named(text_string(&site)) != SITE_COUNT) {
        site.count = 0;
        text_format(&site, "Site%zu", index + 1);
    }
    const char *kept = arena_string(arena, text_string(&site));
    text_free(&site);
    return kept;
}

Instances instances_for(LawFile *file, Arena *arena, const Law *law, size_t index) {
    const Placeholder *placeholder = &law->placeholders.items[index];
    const char *const *variables = placeholder->variables.items;
    size_t count = MIN(placeholder->variables.count, MOST_VARIABLES);
    Listing l = {file, arena, index, .site = site_for(arena, placeholder->name, index)};
    for (size_t f = 0; f < COUNT(forms); f++) {
        if (!strstr(forms[f], "$x"))
            add_form(&l, forms[f], "", "");
        for (size_t i = 0; strstr(forms[f], "$x") && i < count; i++)
            if (!strstr(forms[f], "$y") || i + 1 < count)
                add_form(&l, forms[f], variables[i], variables[(i + 1) % count]);
    }
    Instances list = {.count = l.out.count};
    ARENA_ADOPT(arena, list.items, &l.out);
    return list;
}

static void add_random(Text *out, Random *random, Instances list, size_t depth) {
    static const char *const combinators[] = {"|", ">>", "<<", ";"};
    if (depth == 0 || random_one_in(random, 2)) {
        text_add(out, list.items[random_below(random, list.count)].text);
        return;
    }
    text_add(out, "(");
    add_random(out, random, list, depth - 1);
    text_format(out, ") %s (", combinators[random_below(random, COUNT(combinators))]);
    add_random(out, random, list, depth - 1);
    text_add(out, ")");
}

Instance random_instance(LawFile *file, Arena *arena, Random *random, Instances list) {
    if (!random_one_in(random, 3))
        return list.items[random_below(random, list.count)];
    Text text = {0};
    add_random(&text, random, list, 2);
    return parsed(file, arena, &text);
}
