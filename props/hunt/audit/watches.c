#include "props/hunt/audit/watches.h"

#include "props/check_program.h"
#include "props/properties/parse.h"
#include <string.h>

enum { FORMULAS = 2, FORMULA_DEPTH = 3 };

static const struct {
    const char *name, *atom;
} atoms[] = {{"x", "x? = 0"},
             {"y", "y? = 0"},
             {"z", "z? = 0"},
             {"x", "x? % 2 = 0"},
             {"y", "y? % 2 = 0"},
             {"e", "(e? >> true ; false)"},
             {"c", "(c.readD() >> true ; false)"},
             {"s", "permits(s) = 1"},
             {"l", "permits(l) = 0"},
             {"q", "items(q) = []"},
             {"full", "length(items(full)) = 2"},
             {"a", "a(0)? = null"},
             {"n", "n.value() = 1"},
             {"t", "t(0)? = 0"},
             {"h", "(h?)? = 0"},
             {"o", "o.get() = 0"}};

static bool declares(const Program *program, const char *name) {
    for (size_t i = 0; i < program->outer_names.count; i++)
        if (strcmp(program->outer_names.items[i].name, name) == 0)
            return true;
    return false;
}

static const char *some_atom(const Program *program, Random *random) {
    const char *chosen = "true";
    for (size_t i = 0, seen = 0; i < COUNT(atoms); i++)
        if (declares(program, atoms[i].name) && random_one_in(random, ++seen))
            chosen = atoms[i].atom;
    return chosen;
}

typedef struct {
    Random *random;
    const char *atoms[2];
    bool publications;
} Phrasing;

static void add_formula(Text *out, const Phrasing *p, size_t depth) {
    static const char *const prefixes[] = {"!", "[] ", "<> ", "[] <> ", "<> [] "},
                             *const infixes[] = {" U ", " U ", " && ", " || ", " -> ", " -> <> "},
                             *const values[] = {"0", "1", "signal", "(_, _)", "_"};
    if (depth == 0 && p->publications && random_one_in(p->random, 2)) {
        text_format(out, "published %s", values[random_below(p->random, COUNT(values))]);
    } else if (depth == 0) {
        text_format(out, "%s{%s}", random_one_in(p->random, 2) ? "!" : "",
                    p->atoms[random_below(p->random, 2)]);
    } else if (random_one_in(p->random, 2)) {
        text_add(out, prefixes[random_below(p->random, COUNT(prefixes))]);
        add_formula(out, p, depth - 1);
    } else {
        text_add(out, "(");
        add_formula(out, p, random_below(p->random, depth));
        text_add(out, infixes[random_below(p->random, COUNT(infixes))]);
        add_formula(out, p, random_below(p->random, depth));
        text_add(out, ")");
    }
}

/* The invariants together say which pairs of truths can be reached. */
void add_random_properties(Text *out, const Program *program, Random *random) {
    static const char *const fairnesses[] = {"", "fair ", "strongly-fair "};
    Phrasing p = {random, {some_atom(program, random), some_atom(program, random)}, false};
    for (size_t i = 0; i < 4; i++)
        text_format(out, "invariant (%s, %s) /= (%s, %s)\n", p.atoms[0], p.atoms[1],
                    i & 1 ? "true" : "false", i & 2 ? "true" : "false");
    for (size_t i = 0; i < FORMULAS; i++) {
        p.publications = random_one_in(random, 2);
        text_format(out, "%sltl ", fairnesses[random_below(random, COUNT(fairnesses))]);
        add_formula(out, &p, 1 + random_below(random, FORMULA_DEPTH));
        text_add(out, "\n");
    }
    if (strstr(program->source->text.bytes, "def ") || random_one_in(random, 8))
        text_format(out, "%sterminates\n", fairnesses[1 + random_below(random, 2)]);
}

typedef struct {
    Program *program;
    const Properties *properties;
    VEC(Verdict) verdicts; /* the first that a search has settled */
    Text *account;
    bool agrees;
} Hearing;

static void hear(Hearing *h, const char *who, SearchOptions search, size_t max_states, bool shows) {
    Budget budget = {.max_states = max_states};
    program_enter_budget(h->program, &budget);
    Results results = (shows ? check_properties : decide_properties)(
        h->program, &(CheckOptions){.search = search}, h->properties);
    for (size_t i = 0; i < results.count; i++) {
        const Result *r = &results.items[i];
        Verdict *known = &h->verdicts.items[i];
        bool differs = r->verdict != *known && r->verdict != VERDICT_INCOMPLETE &&
                       *known != VERDICT_INCOMPLETE;
        if (h->account && (differs || r->stop == STOP_FAULT))
            text_format(h->account, "  %s: %s %s\n", r->property->text, who,
                        differs ? (r->verdict == VERDICT_HOLDS ? "alone finds no violation"
                                                               : "alone finds a violation")
                                : "finds a violation that no execution shows");
        h->agrees = h->agrees && !differs && r->stop != STOP_FAULT;
        *known = *known == VERDICT_INCOMPLETE ? r->verdict : *known;
    }
    results_free(&results);
    program_leave_budget(h->program);
}

bool watches_agree(Program *program, RuleOptions options, size_t max_states, Random *random,
                   Text *account) {
    Text text = {0};
    Properties properties = {0};
    add_random_properties(&text, program, random);
    parse_properties(program, "<property>", text_string(&text), &properties);
    Hearing h = {program, &properties, .account = account, .agrees = true};
    while (h.verdicts.count < properties.count)
        VEC_PUSH(&h.verdicts, VERDICT_INCOMPLETE);
    hear(&h, "the search on the rules", (SearchOptions){.rules = options}, max_states, false);
    hear(&h, "the machine",
         (SearchOptions){options, .engine = ENGINE_MACHINE,
                         .jobs = random_one_in(random, 16) ? 2 : 1,
                         .audited = key_low(random_next(random)) | 1},
         max_states, random_one_in(random, 2));
    if (random_one_in(random, 4))
        hear(&h, "the unreduced search", (SearchOptions){options, .reduction = REDUCE_NONE},
             max_states / 2, false);
    VEC_FREE(&h.verdicts);
    VEC_FREE(&properties);
    text_free(&text);
    return h.agrees;
}
