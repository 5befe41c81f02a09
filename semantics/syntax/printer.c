#include "semantics/syntax/printer.h"

#include "semantics/values/chance.h"
#include "semantics/values/members.h"
#include "semantics/values/number.h"
#include "semantics/values/print.h"
#include "support/limits.h"

/* How tightly a form binds. */
typedef enum { AT_TOP, AT_OTHERWISE, AT_PRUNE, AT_PAR, AT_SEQ, AT_UNARY, AT_ATOM } Precedence;

enum { WIDTH = 72, DEEPEST_INDENT = 40 };

typedef struct {
    Text *out;
    const Program *program;
    VEC(const char *) scope; /* the variables' names, outermost first */
    Texts taken;
    Ids next_suffix; /* by the number of a name in `taken` */
    Arena arena;
    size_t indent, line_start, limit;
    const ValueNamer *namer;
} Printer;

static void print_at(Printer *p, const Term *term, Precedence least);

static bool take_name(Printer *p, Chars name) {
    size_t known = p->taken.texts.count;
    return texts_intern(&p->taken, name) > known && site_named(name.bytes) == SITE_COUNT;
}

/* A name like the wanted one that nothing else has, so that no name hides another. */
static const char *unique_name(Printer *p, const char *wanted) {
    const char *stem = wanted && *wanted != '(' ? wanted : "t";
    Text name = {0};
    text_add(&name, stem);
    while (!take_name(p, text_chars(&name))) {
        name.count = 0;
        text_format(&name, "%s%u", stem,
                    ++*ids_at(&p->next_suffix, texts_intern(&p->taken, chars_of(stem))));
    }
    const char *unique = arena_string(&p->arena, text_string(&name));
    text_free(&name);
    return unique;
}

static void new_line(Printer *p) {
    text_add(p->out, "\n");
    p->line_start = p->out->count;
    text_format(p->out, "%*s", (int)MIN(p->indent, DEEPEST_INDENT), "");
}

/* A blank, or a new line if this one is full. An operator must follow, since the dialects differ
 * on a line that opens with `(`. */
static void gap(Printer *p) {
    if (p->out->count - p->line_start > WIDTH)
        new_line(p);
    else
        text_add(p->out, " ");
}

static void print_version(Printer *p, Stamp n) {
    if (n.version != 0)
        text_format(p->out, "^%u", n.version);
}

static void print_string(Printer *p, Chars string) {
    text_add(p->out, "\"");
    for (size_t offset = 0; offset < string.length;) {
        uint32_t c = chars_next(string, &offset);
        bool unsafe =
            c < ' ' || c == 0x85 || c == 0x2028 || c == 0x2029 || (c >= 0xD800 && c < 0xE000);
        if (c == '"' || c == '\\' || c == '\n')
            text_format(p->out, "\\%c", c == '\n' ? 'n' : (char)c);
        else if (unsafe)
            text_format(p->out, "\\u%04X", c);
        else
            text_add_code_point(p->out, c);
    }
    text_add(p->out, "\"");
}

static void print_value(Printer *p, Value v) {
    if (p->namer && p->namer->name(p->namer, p->out, v))
        return;
    const char *function =
        value_kind(v) == VALUE_CLOSURE ? closure_function(p->program, v)->name : NULL;
    if (function)
        text_add(p->out, function);
    else if (is_site(applied(v), SITE_CONSTRUCT))
        text_add_chars(p->out, value_chars(value_item(applied(v), 0)));
    else if (value_kind(v) == VALUE_STRING)
        print_string(p, value_chars(v));
    else
        value_print(p->out, v);
    if (value_kind(v) == VALUE_DECIMAL && same(value_item(v, 1), small(0)))
        text_add(p->out, "e0"); /* or it would read as an integer */
}

static const char *variable_name(const Printer *p, uint32_t index) {
    return index < p->scope.count ? p->scope.items[p->scope.count - 1 - index] : "_";
}

static void print_call(Printer *p, const Term *call) {
    print_at(p, call->parts[CALLEE], AT_ATOM);
    if (term_selects_field(call)) {
        print_value(p, call->parts[1]->value);
        return;
    }
    text_add(p->out, "(");
    for (size_t i = 1; i < call->count; i++) {
        text_add(p->out, i > 1 ? ", " : "");
        print_at(p, call->parts[i], AT_TOP);
    }
    text_add(p->out, ")");
}

static void print_under(Printer *p, const char *name, const Term *term, Precedence least) {
    VEC_PUSH(&p->scope, name);
    print_at(p, term, least);
    p->scope.count--;
}

static const char *binder_name(Printer *p, const Term *binder, size_t part) {
    return term_mentions(binder->parts[part], 0)
               ? unique_name(p, binder->origin ? binder->origin->name : NULL)
               : "";
}

static void print_seq(Printer *p, const Term *seq) {
    print_at(p, seq->parts[LEFT], AT_UNARY);
    const char *name = binder_name(p, seq, RIGHT);
    gap(p);
    text_format(p->out, ">%s> ", name);
    print_under(p, name, seq->parts[RIGHT], AT_SEQ);
}

static void print_prune(Printer *p, const Term *prune) {
    const char *name = binder_name(p, prune, LEFT);
    print_under(p, name, prune->parts[LEFT], AT_PRUNE);
    gap(p);
    text_format(p->out, "<%s< ", name);
    print_at(p, prune->parts[RIGHT], AT_PAR);
}

static void print_infix(Printer *p, const Term *term, const char *symbol, Precedence left,
                        Precedence right) {
    print_at(p, term->parts[LEFT], left);
    gap(p);
    text_format(p->out, "%s ", symbol);
    print_at(p, term->parts[RIGHT], right);
}

/* The scope ends with the function's free variables and its group. */
static void print_function(Printer *p, const Function *function) {
    size_t outer = p->scope.count;
    text_format(p->out, "def %s(", variable_name(p, function->group_size - 1 - function->index));
    for (size_t i = 0; i < function->arity; i++) {
        VEC_PUSH(&p->scope, unique_name(p, function->parameter_names[i]));
        text_format(p->out, "%s%s", i > 0 ? ", " : "", VEC_LAST(&p->scope));
    }
    text_add(p->out, ") = ");
    p->indent += 2;
    if (function->body->kind == TERM_DEF)
        new_line(p);
    print_at(p, function->body, AT_TOP);
    p->indent -= 2;
    text_add(p->out, " #");
    new_line(p);
    p->scope.count = outer;
}

/* The text of a parameter, to stand for a free variable that it has replaced. */
static const char *parameter_text(Printer *p, const Term *parameter) {
    size_t start = p->out->count;
    print_at(p, parameter, AT_ATOM);
    const char *text = arena_text(&p->arena, text_string(p->out) + start, p->out->count - start);
    p->out->count = start;
    return text;
}

static void print_def(Printer *p, const Term *def) {
    const Function *group = def->function;
    size_t outer = p->scope.count;
    const char **names =
        ARENA_NEW(&p->arena, const char *, group->free_variables + group->group_size);
    for (size_t i = 0; i < group->free_variables; i++)
        names[i] = parameter_text(p, def->parts[1 + i]);
    for (size_t i = 0; i < group->group_size; i++)
        names[group->free_variables + i] =
            unique_name(p, group[i].name ? group[i].name : "anonymous");
    for (size_t i = 0; i < group->free_variables + group->group_size; i++)
        VEC_PUSH(&p->scope, names[i]);
    for (size_t i = 0; i < group->group_size; i++)
        print_function(p, &group[i]);
    p->scope.count = outer;
    for (size_t i = 0; i < group->group_size; i++)
        VEC_PUSH(&p->scope, names[group->free_variables + i]);
    print_at(p, def->parts[SCOPE], AT_TOP);
    p->scope.count = outer;
}

static void print_parenthesised(Printer *p, const Term *term) {
    text_add(p->out, "(");
    p->indent++;
    print_at(p, term, AT_TOP);
    p->indent--;
    text_add(p->out, ")");
}

static void print_transaction(Printer *p, const Term *term) {
    if (term->kind == TERM_TRANS)
        text_format(p->out, "trans t%u ", term->name);
    else
        text_add(p->out, "atomic ");
    print_parenthesised(p, term->parts[BODY]);
    text_add(p->out, " (");
    if (term->kind == TERM_TRANS) {
        print_at(p, term->parts[FROZEN], AT_OTHERWISE);
        text_add(p->out, ", ");
    }
    print_at(p, term->parts[FALLBACK], AT_TOP);
    text_add(p->out, ")");
}

static void print_clock(Printer *p, const Term *clock) {
    text_add(p->out, is_stop(clock->value) ? "Vclock(IntegerTimeOrder" : "Vclock(at ");
    if (!is_stop(clock->value))
        print_value(p, clock->value);
    text_add(p->out, ") >> ");
    print_at(p, clock->parts[BODY], AT_SEQ);
}

static void print_imports(Printer *p) {
    for (size_t i = 0; i < p->program->externals.count; i++) {
        Value site = p->program->externals.items[i];
        external_print_answers(p->out, site);
        text_format(p->out, "import site %s = \"external\" #",
                    value_chars(value_item(site, 0)).bytes);
        new_line(p);
    }
}

static Precedence precedence(const Term *term) {
    switch (term->kind) {
    case TERM_DEF: return AT_TOP;
    case TERM_OTHERWISE: return AT_OTHERWISE;
    case TERM_PRUNE: return AT_PRUNE;
    case TERM_PAR: return AT_PAR;
    case TERM_CLOCK:
    case TERM_SEQ: return AT_SEQ;
    case TERM_ATOMIC:
    case TERM_TRANS: return AT_UNARY;
    case TERM_RESPONSE: return is_number(term->value) ? AT_UNARY : AT_ATOM;
    case TERM_VERSIONED: return term->stamp.version == 0 ? precedence(term->parts[BODY]) : AT_ATOM;
    default: return AT_ATOM;
    }
}

static void print_form(Printer *p, const Term *term) {
    switch (term->kind) {
    case TERM_RESPONSE: print_value(p, term->value); break;
    case TERM_VARIABLE: text_add(p->out, variable_name(p, term->name)); break;
    case TERM_CALL: print_call(p, term); break;
    case TERM_HANDLE: text_format(p->out, "k%u?", term->name); break;
    case TERM_OPEN:
        text_add(p->out, term->function->name ? term->function->name : "<function>");
        break;
    case TERM_CLOCK: print_clock(p, term); break;
    case TERM_SEQ: print_seq(p, term); break;
    case TERM_PAR: print_infix(p, term, "|", AT_PAR, AT_PAR); break;
    case TERM_PRUNE: print_prune(p, term); break;
    case TERM_OTHERWISE: print_infix(p, term, ";", AT_OTHERWISE, AT_PRUNE); break;
    case TERM_DEF: print_def(p, term); return;
    case TERM_VERSIONED:
        print_at(p, term->parts[BODY], term->stamp.version == 0 ? AT_TOP : AT_ATOM);
        break;
    case TERM_ATOMIC:
    case TERM_TRANS: print_transaction(p, term); break;
    }
    print_version(p, term->stamp);
}

static void print_at(Printer *p, const Term *term, Precedence least) {
    if (p->out->count > p->limit)
        return;
    if (precedence(term) < least)
        print_parenthesised(p, term);
    else
        print_form(p, term);
}

void print_term(Text *out, const Program *program, const Term *term) {
    print_named_term(out, program, term, NULL);
}

void print_named_term(Text *out, const Program *program, const Term *term,
                      const ValueNamer *namer) {
    /* A running term shares its parts, and may be far larger written out. */
    size_t limit = term == program->goal ? SIZE_MAX : out->count + LIMIT_STRING_BYTES;
    Printer p = {
        .out = out, .program = program, .line_start = out->count, .limit = limit, .namer = namer};
    for (size_t i = 0; i < program->functions.count; i++)
        if (program->functions.items[i]->in_library)
            take_name(&p, chars_of(program->functions.items[i]->name));
    for (size_t i = 0; i < program->externals.count; i++)
        take_name(&p, value_chars(value_item(program->externals.items[i], 0)));
    static const char *const reserved[] = {"atomic", "class", "Some", "None"};
    for (size_t i = 0; i < COUNT(reserved); i++)
        take_name(&p, chars_of(reserved[i]));
    if (term == program->goal)
        print_imports(&p);
    print_at(&p, term, AT_TOP);
    VEC_FREE(&p.scope);
    VEC_FREE(&p.next_suffix);
    texts_free(&p.taken);
    arena_free(&p.arena);
}
