#include "props/forms.h"

#include "support/memory.h"

#include <string.h>

#define E(least)                                                                                   \
    { SORT_EXPRESSION, BINDS_##least, 0, 0 }
#define E_WITH(least, names)                                                                       \
    { SORT_EXPRESSION, BINDS_##least, names, 0 }
/* Of a function, which must not call itself by accident. */
#define BODY                                                                                       \
    { SORT_EXPRESSION, BINDS_DECLARATION, NAME_W, NAME_FUNCTION }
#define A(least)                                                                                   \
    { SORT_ARGUMENT, BINDS_##least, 0, 0 }
#define S(least)                                                                                   \
    { SORT_SITE, BINDS_##least, 0, 0 }
#define ROW(sort, weight, text, binding, uses, feature, flow, ...)                                 \
    { SORT_##sort, weight, text, BINDS_##binding, uses, feature, {__VA_ARGS__}, FLOW_##flow }
#define LEAF(sort, weight, text, uses, flow) ROW(sort, weight, text, ATOM, uses, 0, flow, {0})
#define FORM(weight, text, binding, uses, flow, ...)                                               \
    ROW(EXPRESSION, weight, text, binding, uses, 0, flow, __VA_ARGS__)
#define EXTRA(feature, weight, text, binding, uses, ...)                                           \
    ROW(EXPRESSION, weight, text, binding, uses, FEATURE_##feature, ANY, __VA_ARGS__)

/* Within a sort the simplest come first, which is the order that shrinking prefers. */
static const Form forms[] = {
    LEAF(EXPRESSION, 3, "stop", 0, SILENT),
    LEAF(EXPRESSION, 2, "1", 0, VALUE),
    LEAF(EXPRESSION, 4, "v", NAME_V, ANY),
    LEAF(EXPRESSION, 4, "w", NAME_W, ANY),
    LEAF(EXPRESSION, 7, "x?", NAME_X, VALUE),
    LEAF(EXPRESSION, 7, "y?", NAME_Y, VALUE),
    FORM(7, "x := 1", ASSIGN, NAME_X, VALUE, {0}),
    FORM(7, "y := 1", ASSIGN, NAME_Y, VALUE, {0}),
    LEAF(EXPRESSION, 3, "Abort()", 0, ABORT),
    LEAF(EXPRESSION, 2, "e?", NAME_EMPTY, VALUE),
    FORM(2, "e := 1", ASSIGN, NAME_EMPTY, VALUE, {0}),
    LEAF(EXPRESSION, 2, "c?", NAME_CELL, VALUE),
    FORM(3, "c := 1", ASSIGN, NAME_CELL, ANY, {0}),
    LEAF(EXPRESSION, 3, "q.get()", NAME_CHANNEL, VALUE),
    LEAF(EXPRESSION, 4, "q.put(1)", NAME_CHANNEL, VALUE),
    LEAF(EXPRESSION, 3, "s.acquire()", NAME_SEMAPHORE, VALUE),
    LEAF(EXPRESSION, 3, "s.release()", NAME_SEMAPHORE, VALUE),
    LEAF(EXPRESSION, 3, "g()", NAME_GUARD, ANY),
    LEAF(EXPRESSION, 6, "r?", NAME_LOCAL, VALUE),
    FORM(6, "r := 2", ASSIGN, NAME_LOCAL, VALUE, {0}),

    FORM(10, "$ | $", PAR, 0, PARALLEL, E(PAR), E(PAR)),
    FORM(10, "$ >> $", SEQ, 0, SEQUENCE, E(JOIN), E(SEQ)),
    FORM(3, "$ >v> $", SEQ, 0, SEQUENCE, E(JOIN), E_WITH(SEQ, NAME_V)),
    FORM(3, "$ << $", PRUNE, 0, PRUNE, E(PRUNE), E(PAR)),
    FORM(3, "$ <v< $", PRUNE, 0, PRUNE, E_WITH(PRUNE, NAME_V), E(PAR)),
    FORM(2, "$ <w< $", PRUNE, 0, PRUNE, E_WITH(PRUNE, NAME_W), E(PAR)),
    FORM(6, "$ ; $", OTHERWISE, 0, OTHERWISE, E(OTHERWISE), E(PRUNE)),
    FORM(3, "($, $)", ATOM, 0, STRICT, E(DECLARATION), E(DECLARATION)),
    FORM(1, "$ & $", JOIN, 0, STRICT, E(ASSIGN), E(ASSIGN)),
    FORM(4, "atomic $", UNARY, 0, FALLBACK, E(NEVER)),
    FORM(8, "atomic $ (stop)", UNARY, 0, ANY, E(NEVER)),
    FORM(10, "atomic $ $", UNARY, 0, FALLBACK, E(NEVER), E(NEVER)),
    FORM(1, "$ ++ $", CHOICE, 0, ANY, E(SEQ), E(SEQ)),
    FORM(2, "x := $", ASSIGN, NAME_X, STRICT, A(SUM)),
    FORM(2, "y := $", ASSIGN, NAME_Y, STRICT, A(SUM)),
    FORM(1, "e := $", ASSIGN, NAME_EMPTY, STRICT, A(SUM)),
    FORM(1, "c := $", ASSIGN, NAME_CELL, ANY, A(SUM)),
    FORM(1, "q.put($)", ATOM, NAME_CHANNEL, STRICT, A(DECLARATION)),
    FORM(1, "Ift($ = 1)", ATOM, 0, ANY, E(SUM)),
    FORM(1, "Let($, $)", ATOM, 0, STRICT, A(DECLARATION), A(DECLARATION)),
    FORM(1, "Ref(0) >r> $", SEQ, 0, STRICT, E_WITH(SEQ, NAME_LOCAL)),
    FORM(1, "$($)", ATOM, 0, STRICT, S(ATOM), A(DECLARATION)),
    FORM(3, "$ <f< $", PRUNE, 0, PRUNE, E_WITH(PRUNE, NAME_SITE), S(PAR)),
    FORM(12, "f($)", ATOM, NAME_SITE, ANY, A(DECLARATION)),
    FORM(2, "def p(w) = $ # $", DECLARATION, 0, ANY, BODY, E_WITH(DECLARATION, NAME_FUNCTION)),
    FORM(12, "p($)", ATOM, NAME_FUNCTION, ANY, A(DECLARATION)),

    EXTRA(OUTPUT, 2, "Print(1)", ATOM, 0, {0}),
    EXTRA(OUTPUT, 2, "Print(2)", ATOM, 0, {0}),
    EXTRA(OUTPUT, 1, "1 / 0", SUM, 0, {0}),
    EXTRA(OUTPUT, 1, "Println($)", ATOM, 0, A(DECLARATION)),
    EXTRA(LOOPS, 3, "def loop() = Let($) >> loop() # loop()", DECLARATION, 0, E(DECLARATION)),
    EXTRA(LOOPS, 3, "def again() = $ ; again() # again()", DECLARATION, 0, E(OTHERWISE)),
    EXTRA(LOOPS, 1, "def spin() = spin() # spin()", DECLARATION, 0, {0}),
    EXTRA(EXTENSIONS, 4, "Rwait(1)", ATOM, 0, {0}),
    EXTRA(EXTENSIONS, 2, "Rwait(2)", ATOM, 0, {0}),
    EXTRA(EXTENSIONS, 1, "Rwait(0)", ATOM, 0, {0}),
    EXTRA(EXTENSIONS, 1, "Rtime()", ATOM, 0, {0}),
    EXTRA(EXTENSIONS, 1, "Random(2)", ATOM, 0, {0}),
    EXTRA(EXTENSIONS, 2, "Vawait(1)", ATOM, 0, {0}),
    EXTRA(EXTENSIONS, 1, "q.getD()", ATOM, NAME_CHANNEL, {0}),
    EXTRA(EXTENSIONS, 1, "q.getAll()", ATOM, NAME_CHANNEL, {0}),
    EXTRA(EXTENSIONS, 1, "q.close()", ATOM, NAME_CHANNEL, {0}),
    EXTRA(EXTENSIONS, 1, "s.acquireD()", ATOM, NAME_SEMAPHORE, {0}),
    EXTRA(EXTENSIONS, 1, "s.snoop()", ATOM, NAME_SEMAPHORE, {0}),
    EXTRA(EXTENSIONS, 1, "s.acquireX()", ATOM, NAME_SEMAPHORE, {0}),
    EXTRA(EXTENSIONS, 1, "q.getX()", ATOM, NAME_CHANNEL, {0}),
    EXTRA(EXTENSIONS, 1, "e.readD()", ATOM, NAME_EMPTY, {0}),
    EXTRA(EXTENSIONS, 3, "Rwait(1) >> $", SEQ, 0, E(SEQ)),
    EXTRA(EXTENSIONS, 2, "Let($ | Rwait(1))", ATOM, 0, E(PAR)),
    EXTRA(EXTENSIONS, 2, "Vclock(IntegerTimeOrder) >> Vawait(0) >> ($ | Vawait(1) >> $)", SEQ, 0,
          E(PAR), E(SEQ)),
    EXTRA(EXTENSIONS, 2, "(lambda(w) = $) >f> $", SEQ, 0, E_WITH(DECLARATION, NAME_W),
          E_WITH(SEQ, NAME_SITE)),
    EXTRA(EXTENSIONS, 1, "Ref(lambda() = $) >k> ((k?)() | $)", SEQ, 0, E(DECLARATION), E(PAR)),
    EXTRA(EXTENSIONS, 3, "def class K() = def m(w) = ($) # ($) # K().m >f> $", DECLARATION, 0,
          E_WITH(DECLARATION, NAME_W), E(DECLARATION), E_WITH(SEQ, NAME_SITE)),

    LEAF(ARGUMENT, 2, "stop", 0, SILENT),
    LEAF(ARGUMENT, 2, "2", 0, VALUE),
    LEAF(ARGUMENT, 3, "v", NAME_V, ANY),
    LEAF(ARGUMENT, 3, "w", NAME_W, ANY),
    ROW(ARGUMENT, 1, "$", ATOM, 0, 0, STRICT, E(SUM)),

    LEAF(SITE, 4, "Let", 0, VALUE),
    LEAF(SITE, 1, "stop", 0, SILENT),
    LEAF(SITE, 2, "x.write", NAME_X, VALUE),
    LEAF(SITE, 2, "q.put", NAME_CHANNEL, VALUE),
    LEAF(SITE, 6, "p", NAME_FUNCTION, VALUE),
    ROW(SITE, 3, "$ >> $", SEQ, 0, 0, SEQUENCE, E(JOIN), S(SEQ)),
    ROW(SITE, 1, "lambda(w) = $", DECLARATION, 0, 0, VALUE, E_WITH(DECLARATION, NAME_W)),
};

size_t form_count(void) { return COUNT(forms); }

const Form *form_at(size_t index) { return &forms[index]; }

size_t form_slots(const Form *form) {
    size_t slots = 0;
    while (slots < MOST_SLOTS && form->slots[slots].sort != SORT_NONE)
        slots++;
    return slots;
}

size_t form_index(const Form *form) { return (size_t)(form - forms); }

const Form *form_with_text(const char *text) {
    const Form *form = forms;
    while (strcmp(form->text, text) != 0)
        form++;
    return form;
}

bool form_is_atomic(const Form *form) {
    return strstr(form->text, "atomic") || strstr(form->text, "++");
}

bool form_only_reads(const Form *form) { return strchr(form->text, '?') != NULL; }

const char *resource_declaration(size_t index) {
    static const char *const declarations[RESOURCE_NAMES] = {
        "val x = Ref(0)",    "val y = Ref(0)",       "val e = Ref()",  "val c = Cell()",
        "val q = Channel()", "val s = Semaphore(1)", "val g = Guard()"};
    return declarations[index];
}
