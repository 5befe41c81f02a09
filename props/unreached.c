#include "props/unreached.h"

enum { MOST_WARNINGS = 5 };

/* In the order of their worth: the first is the likeliest cause of the rest. */
typedef enum {
    GAP_PATTERN,
    GAP_NEVER_TRUE,
    GAP_NEVER_FALSE,
    GAP_CLAUSES,
    GAP_SILENT,
    GAP_CODE,
    GAP_FUNCTION
} GapKind;

typedef struct {
    GapKind kind;
    Span span;
    const char *function;
    bool is_of_clause;
} Gap;

typedef struct {
    Program *program;
    const Coverage *coverage;
    bool has_queries; /* which may be all that calls a function */
    VEC(Gap) gaps;
} Gapping;

static bool same_span(Span a, Span b) {
    return a.source == b.source && a.start == b.start && a.end == b.end;
}

static bool calls(const Term *term, Site first, Site last) {
    const Term *callee = term->kind == TERM_CALL ? term->parts[CALLEE] : NULL;
    return callee && callee->kind == TERM_RESPONSE && value_kind(callee->value) == VALUE_SITE &&
           site_of(callee->value) >= first && site_of(callee->value) <= last;
}

/* The test of a pattern `C(p...)` is a call of C.unapply on the value. */
static bool is_extractor(const Term *test) {
    return test->kind == TERM_CALL && test->count == 2 &&
           test->parts[CALLEE]->kind == TERM_VARIABLE && test->parts[CALLEE]->name == 0 &&
           test->parts[1]->kind == TERM_VARIABLE && test->parts[1]->name == 1;
}

/* Such code is there so that it is not reached. */
static bool is_meant_to_be_dead(const Term *term) {
    while (term->kind == TERM_PRUNE || term->kind == TERM_SEQ)
        term = term->parts[LEFT];
    return term_is_stop(term) || calls(term, SITE_ERROR, SITE_ERROR) ||
           calls(term, SITE_ASSERT, SITE_ASSERT);
}

/* The place that starts first in the text; NULL if it is nothing but a value. */
static const Origin *first_origin(const Term *term) {
    const Origin *first = term->origin;
    for (size_t i = 0; i < term_active_parts(term); i++) {
        const Origin *own = first_origin(term->parts[i]);
        first = own && (!first || own->span.start < first->span.start) ? own : first;
    }
    return first;
}

static void add_gap(Gapping *s, Gap gap) {
    if (gap.span.source == s->program->source)
        VEC_PUSH(&s->gaps, gap);
}

/* `clause` is the span of the patterns whose verdict this may be acting on, and `attempt` says that
 * it is among their tests. */
typedef struct {
    Span clause;
    bool attempt;
} Whereabouts;

static void note_sequence(Gapping *s, const Term *seq, Whereabouts where) {
    const Term *left = seq->parts[LEFT];
    Span span = seq->origin->span;
    bool is_test = left->origin && same_span(left->origin->span, span);
    const Origin *next = first_origin(seq->parts[RIGHT]);
    if (is_test && !where.attempt && same_span(span, where.clause)) {
        if (!calls(left, SITE_IFT, SITE_IFT) && !calls(left, SITE_MATCH_TUPLE, SITE_MATCH_TUPLE) &&
            !is_meant_to_be_dead(seq->parts[RIGHT]))
            add_gap(s, (Gap){GAP_CLAUSES, .span = span});
    } else if (is_test && (calls(left, SITE_MATCH_EQUAL, SITE_MATCH_FIELD) || is_extractor(left))) {
        add_gap(s, (Gap){GAP_PATTERN, span, .is_of_clause = where.attempt});
    } else if (is_meant_to_be_dead(seq->parts[RIGHT])) {
        return;
    } else if (is_test && calls(left, SITE_IFT, SITE_IFF)) {
        add_gap(s, (Gap){calls(left, SITE_IFT, SITE_IFT) ? GAP_NEVER_TRUE : GAP_NEVER_FALSE,
                         .span = span});

    } else {
        add_gap(s, (Gap){next ? GAP_CODE : GAP_SILENT, .span = next ? next->span : span});
    }
}

static void survey(Gapping *s, const Term *term, Whereabouts where);

static void survey_group(Gapping *s, const Function *group) {
    for (const Function *f = group; f < group + group->group_size; f++) {
        if (keys_contain(&s->coverage->called, f->origin->id))
            survey(s, f->body, (Whereabouts){0});
        else if (!s->has_queries && !is_meant_to_be_dead(f->body))
            add_gap(s, (Gap){GAP_FUNCTION, f->origin->span, .function = f->origin->name});
    }
}

/* The right side of a `;`, or a fallback. The translation's own have the span of the whole. */
static void note_alternative(Gapping *s, const Term *term) {
    const Origin *next = first_origin(term->parts[RIGHT]);
    if (next && !same_span(next->span, term->origin->span) &&
        !is_meant_to_be_dead(term->parts[RIGHT]))
        add_gap(s, (Gap){GAP_CODE, .span = next->span});
}

static void survey(Gapping *s, const Term *term, Whereabouts where) {
    if (term->kind == TERM_DEF)
        survey_group(s, term->function);
    if (term->kind != TERM_SEQ && term->kind != TERM_OTHERWISE && term->kind != TERM_ATOMIC) {
        for (size_t i = 0; i < term_active_parts(term); i++)
            survey(s, term->parts[i], where);
        return;
    }
    const Term *left = term->parts[LEFT];
    bool chooses_clause = term->kind == TERM_SEQ && left->kind == TERM_OTHERWISE &&
                          same_span(left->origin->span, term->origin->span);
    survey(s, left, (Whereabouts){.attempt = where.attempt || chooses_clause});
    if (keys_contain(&s->coverage->started, term->origin->id))
        survey(s, term->parts[RIGHT],
               chooses_clause ? (Whereabouts){.clause = term->origin->span} : where);
    else if (term->kind == TERM_SEQ)
        note_sequence(s, term, where);
    else
        note_alternative(s, term);
}

/* A clause that no call fits is less of a surprise than a value that fits nothing. */
static int by_worth(const void *left, const void *right) {
    const Gap *a = left, *b = right;
    return ORDER(key_pair(2 * a->kind + a->is_of_clause, a->span.start),
                 key_pair(2 * b->kind + b->is_of_clause, b->span.start));
}

static void warn_of(Sources *sources, Gap gap, size_t more) {
    static const char *const messages[] = {
        [GAP_PATTERN] = "this pattern never matched, so no execution reaches the code behind it",
        [GAP_NEVER_TRUE] = "this is never true, so no execution reaches its 'then' branch",
        [GAP_NEVER_FALSE] = "this is never false, so no execution reaches its 'else' branch",
        [GAP_CLAUSES] = "these patterns always matched, so no execution reaches the later clauses",
        [GAP_SILENT] = "the left side never publishes, so no execution reaches the right",
        [GAP_CODE] = "no execution reaches this code",
        [GAP_FUNCTION] = "no execution reaches this function, since no call of it is reached"};
    Text text = {0};
    if (gap.function)
        text_format(&text, "no execution reaches '%s', since no call of it is reached",
                    gap.function);
    else
        text_add(&text, messages[gap.kind]);
    if (more > 0)
        text_format(&text, "; %zu more place%s not reached", more, more == 1 ? " is" : "s are");
    report_warning(sources, gap.span, "%s", text_string(&text));
    text_free(&text);
}

void warn_of_unreached(Program *program, RuleOptions options, Results *results) {
    if (results->is_exhausted && !results->coverage.is_known)
        results->coverage = search_coverage(program, options);
    Gapping s = {program, .coverage = &results->coverage};
    for (size_t i = 0; i < results->count; i++)
        s.has_queries = s.has_queries || results->items[i].property->watched.count > 0;
    if (results->coverage.is_known)
        survey(&s, program->goal, (Whereabouts){0});
    VEC_SORT(&s.gaps, by_worth);
    for (size_t i = 0; i < MIN(s.gaps.count, MOST_WARNINGS); i++)
        warn_of(&program->sources, s.gaps.items[i],
                i + 1 == MOST_WARNINGS ? s.gaps.count - MOST_WARNINGS : 0);
    VEC_FREE(&s.gaps);
}
