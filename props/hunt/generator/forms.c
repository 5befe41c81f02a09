#include "props/hunt/generator/forms.h"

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
#define USUAL(weight, text, binding, uses, flow, ...)                                              \
    ROW(EXPRESSION, weight, text, binding, uses, FEATURE_USUAL, flow, __VA_ARGS__)
#define SCENE(text, uses, ...) EXTRA(SCENES, 1, text, DECLARATION, uses, __VA_ARGS__)
/* It reads y last of all, and so shows the version at which y was written. */
#define ONLOOKER "atomic (x? >v> Rwait(9) >> (v, y?)) (stop) | "
/* A way to read x leaves a transaction, and the version of that read shows in y. */
#define LEAK(way, reading)                                                                         \
    SCENE("atomic (Rwait(9) >> y?) (stop) | atomic (x := @) (stop) | atomic (Rwait(1) >> " way     \
          ") (stop) >it> y := " reading,                                                           \
          NAME_X | NAME_Y | NAME_PAIR, {0})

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
    EXTRA(OUTPUT, 1, "Semaphore(-1)", ATOM, 0, {0}),
    EXTRA(OUTPUT, 1, "Rwait(true)", ATOM, 0, {0}),
    EXTRA(OUTPUT, 1, "(lambda() = 1)(2)", ATOM, 0, {0}),
    EXTRA(OUTPUT, 2, "1 / $", SUM, 0, E(ATOM)),
    EXTRA(LOOPS, 3, "def loop() = Let($) >> loop() # loop()", DECLARATION, 0, E(DECLARATION)),
    EXTRA(LOOPS, 3, "def again() = $ ; again() # again()", DECLARATION, 0, E(OTHERWISE)),
    EXTRA(LOOPS, 1, "def spin() = spin() # spin()", DECLARATION, 0, {0}),
    EXTRA(LOOPS, 3, "def poll() = Let($) >v> (if v = 0 then poll() else v) # poll()", DECLARATION,
          0, E(DECLARATION)),
    EXTRA(LOOPS, 4, "def drain() = ($ ; 0) >v> (if v = 0 then v else drain()) # drain()",
          DECLARATION, 0, E(OTHERWISE)),
    EXTRA(LOOPS, 2, "def down(0) = $ # def down(i) = (Let($) ; 0) >> down(i - 1) # down(2)",
          DECLARATION, 0, E(DECLARATION), E(DECLARATION)),
    EXTRA(LOOPS, 1, "repeat(lambda() = Let($)) >> stop", SEQ, 0, E(DECLARATION)),
    EXTRA(LOOPS, 1, "(def slow(i) = Ift(i <: 140) >> slow(i + 1) # slow(0)) ; $", OTHERWISE, 0,
          E(PRUNE)),

    EXTRA(TIME, 4, "Rwait(1)", ATOM, 0, {0}),
    EXTRA(TIME, 2, "Rwait(2)", ATOM, 0, {0}),
    EXTRA(TIME, 1, "Rwait(0)", ATOM, 0, {0}),
    EXTRA(TIME, 1, "Rwait(-1)", ATOM, 0, {0}),
    EXTRA(TIME, 1, "Rtime()", ATOM, 0, {0}),
    EXTRA(TIME, 2, "Rwait(1) >> $ >> Rtime()", SEQ, 0, E(JOIN)),
    EXTRA(TIME, 3, "Let($ | Rwait(1)) >> $", SEQ, 0, E(PAR), E(SEQ)),
    EXTRA(TIME, 6, "Rwait(1) >> $", SEQ, 0, E(SEQ)),
    EXTRA(TIME, 3, "Rwait(2) >> $", SEQ, 0, E(SEQ)),
    EXTRA(TIME, 4, "Let($ | Rwait(1))", ATOM, 0, E(PAR)),
    EXTRA(TIME, 2, "timeout($, 2)", ATOM, 0, E(DECLARATION)),
    EXTRA(TIME, 4, "$ | Rwait(9) >> (x?, y?)", PAR, NAME_X | NAME_Y, E(PAR)),
    EXTRA(VIRTUAL, 3, "Vawait(1)", ATOM, 0, {0}),
    EXTRA(VIRTUAL, 1, "Vtime()", ATOM, 0, {0}),
    EXTRA(VIRTUAL, 1, "Vawait($)", ATOM, 0, A(DECLARATION)),
    EXTRA(VIRTUAL, 3, "Let($ | Vwait(1)) >> $", SEQ, 0, E(PAR), E(SEQ)),
    EXTRA(VIRTUAL, 3, "Vwait(1) >> $", SEQ, 0, E(SEQ)),
    EXTRA(VIRTUAL, 8, "Vclock(IntegerTimeOrder) >> Vawait(0) >> ($ | Vawait(1) >> $)", SEQ, 0,
          E(PAR), E(SEQ)),

    /* Threads, and what shows what they have seen. */
    USUAL(10, "$ | $ | $", PAR, 0, ANY, E(PAR), E(CHOICE), E(CHOICE)),
    USUAL(3, "def twin() = $ # twin() | twin()", DECLARATION, 0, STRICT, E(DECLARATION)),
    USUAL(1, "signals(3) >> $", SEQ, 0, STRICT, E(SEQ)),
    USUAL(2, "upto(2) >v> $", SEQ, 0, STRICT, E_WITH(SEQ, NAME_V)),
    USUAL(6, "Let($)", ATOM, 0, STRICT, E(DECLARATION)),
    USUAL(8, "Let($ | v)", ATOM, NAME_V, ANY, E(PAR)),
    USUAL(6, "v >> $", SEQ, NAME_V, STRICT, E(SEQ)),
    USUAL(8, "$ >v> $ >next> (v, next)", SEQ, 0, SEQUENCE, E(JOIN), E_WITH(JOIN, NAME_V)),
    USUAL(2, "$ >it> (@, it)", SEQ, 0, STRICT, E(JOIN)),
    USUAL(3, "$ ; @", OTHERWISE, 0, VALUE, E(OTHERWISE)),
    USUAL(1, "$ | Rwait(9) >> $", PAR, 0, ANY, E(PAR), E(SEQ)),
    USUAL(3, "(@, $)", ATOM, 0, STRICT, E(DECLARATION)),
    USUAL(1, "Let($ | $)", ATOM, 0, PARALLEL, E(PAR), E(CHOICE)),
    USUAL(3, "$ >> stop", SEQ, 0, SILENT, E(JOIN)),
    USUAL(2, "$ >> @", SEQ, 0, STRICT, E(JOIN)),
    USUAL(2, "if $ = 0 then $ else $", DECLARATION, 0, ANY, E(SUM), E(PAR), E(PAR)),
    USUAL(4, "x := @", ASSIGN, NAME_X, VALUE, {0}),
    USUAL(4, "y := @", ASSIGN, NAME_Y, VALUE, {0}),
    USUAL(4, "x := v", ASSIGN, NAME_X | NAME_V, ANY, {0}),
    USUAL(2, "x := x? + 1", ASSIGN, NAME_X, VALUE, {0}),
    USUAL(4, "q.put(@)", ATOM, NAME_CHANNEL, VALUE, {0}),
    USUAL(7, "full.get()", ATOM, NAME_FULL, VALUE, {0}),
    USUAL(5, "full.put(@)", ATOM, NAME_FULL, VALUE, {0}),
    EXTRA(METHODS, 4, "full.getD()", ATOM, NAME_FULL, {0}),
    EXTRA(METHODS, 2, "full.getAll()", ATOM, NAME_FULL, {0}),
    USUAL(7, "z?", ATOM, NAME_Z, VALUE, {0}),
    USUAL(7, "z := @", ASSIGN, NAME_Z, VALUE, {0}),
    USUAL(5, "l.acquire()", ATOM, NAME_LATCH, VALUE, {0}),
    USUAL(7, "l.release()", ATOM, NAME_LATCH, VALUE, {0}),
    USUAL(3, "atomic (x?, y?) (stop)", UNARY, NAME_X | NAME_Y, VALUE, {0}),
    USUAL(1, "atomic (x? >v> Rwait(9) >> (v, y?)) (stop)", UNARY, NAME_X | NAME_Y, VALUE, {0}),
    USUAL(2, "atomic (x := x? + 1)", UNARY, NAME_X, VALUE, {0}),
    USUAL(5, "atomic $ (@)", UNARY, 0, ANY, E(NEVER)),

    /* The ways that one thread waits for another, or kills it. */
    EXTRA(CONTROL, 6, "$ >> $ >> $", SEQ, 0, E(JOIN), E(JOIN), E(SEQ)),
    EXTRA(CONTROL, 4, "$ >> stop ; $", OTHERWISE, 0, E(JOIN), E(PRUNE)),
    EXTRA(CONTROL, 5, "($ | $) >> stop ; $", OTHERWISE, 0, E(PAR), E(CHOICE), E(PRUNE)),
    EXTRA(CONTROL, 4, "$ >> go >> $ <go< $", PRUNE, 0, E(JOIN), E(JOIN), E(PAR)),
    EXTRA(CONTROL, 3, "(Let(one, two) ; $) <one< $ >> stop <two< $ >> stop", PRUNE, 0, E(PRUNE),
          E(JOIN), E(JOIN)),
    EXTRA(CONTROL, 3, "($ >> stop | Let(stop, two) ; $) <two< $ >> stop", PRUNE, 0, E(JOIN),
          E(PRUNE), E(JOIN)),
    EXTRA(CONTROL, 6, "Let($ | @)", ATOM, 0, E(PAR)),
    EXTRA(CONTROL, 6, "Let($ >> $ | @)", ATOM, 0, E(JOIN), E(SEQ)),
    EXTRA(CONTROL, 8, "Let($ | @) >> $", SEQ, 0, E(PAR), E(SEQ)),
    EXTRA(CONTROL, 6, "Let($ | $ | @) >> $", SEQ, 0, E(PAR), E(CHOICE), E(SEQ)),
    EXTRA(CONTROL, 4, "Let($ | @) >> stop | $ >> stop ; $", OTHERWISE, 0, E(PAR), E(JOIN),
          E(PRUNE)),
    EXTRA(CONTROL, 4, "Let($ | go) >> $ <go< $", PRUNE, 0, E(PAR), E(SEQ), E(PAR)),
    EXTRA(CONTROL, 6, "atomic (Let($ | @)) (@)", UNARY, 0, E(PAR)),
    EXTRA(CONTROL, 6, "atomic (Let($ | @)) (@) >> $", SEQ, 0, E(PAR), E(SEQ)),
    EXTRA(CONTROL, 4, "atomic (Let($ | @) >> $) (@)", UNARY, 0, E(PAR), E(SEQ)),
    EXTRA(CONTROL, 3, "atomic (Let(atomic ($) (@) | @) >> $) (@)", UNARY, 0, E(DECLARATION),
          E(SEQ)),
    EXTRA(CONTROL, 3, "Let(atomic ($) (@) | @)", ATOM, 0, E(DECLARATION)),
    EXTRA(CONTROL, 6, "atomic ($ | Abort()) ($)", UNARY, 0, E(PAR), E(DECLARATION)),
    EXTRA(CONTROL, 4, "$ >> atomic ($ >> Abort()) ($)", SEQ, 0, E(JOIN), E(JOIN), E(DECLARATION)),
    EXTRA(CONTROL, 3, "atomic (Abort()) (go >> $) <go< $", PRUNE, 0, E(SEQ), E(PAR)),
    EXTRA(CONTROL, 2, "atomic (Let(Abort() | @) >> $) ($)", UNARY, 0, E(SEQ), E(DECLARATION)),
    EXTRA(CONTROL, 4, "$ >> atomic ($) (@)", SEQ, 0, E(JOIN), E(DECLARATION)),
    EXTRA(CONTROL, 4, "atomic ($ >> $) ($)", UNARY, 0, E(JOIN), E(SEQ), E(DECLARATION)),

    /* Methods beyond chapter 7's, and the resources that have no merge. */
    EXTRA(METHODS, 3, "q.getD()", ATOM, NAME_CHANNEL, {0}),
    EXTRA(METHODS, 2, "q.getAll()", ATOM, NAME_CHANNEL, {0}),
    EXTRA(METHODS, 2, "q.close()", ATOM, NAME_CHANNEL, {0}),
    EXTRA(METHODS, 1, "q.closeD()", ATOM, NAME_CHANNEL, {0}),
    EXTRA(METHODS, 1, "q.isClosed()", ATOM, NAME_CHANNEL, {0}),
    EXTRA(METHODS, 2, "q.getX()", ATOM, NAME_CHANNEL, {0}),
    EXTRA(METHODS, 5, "s.acquireD()", ATOM, NAME_SEMAPHORE, {0}),
    EXTRA(METHODS, 4, "l.acquireD()", ATOM, NAME_LATCH, {0}),
    EXTRA(METHODS, 1, "s.snoop()", ATOM, NAME_SEMAPHORE, {0}),
    EXTRA(METHODS, 2, "l.snoop()", ATOM, NAME_LATCH, {0}),
    EXTRA(METHODS, 2, "l.snoopD()", ATOM, NAME_LATCH, {0}),
    EXTRA(METHODS, 2, "s.acquireX()", ATOM, NAME_SEMAPHORE, {0}),
    EXTRA(METHODS, 2, "e.readD()", ATOM, NAME_EMPTY, {0}),
    EXTRA(METHODS, 2, "e.readX()", ATOM, NAME_EMPTY, {0}),
    EXTRA(METHODS, 2, "c.readD()", ATOM, NAME_CELL, {0}),
    USUAL(6, "a(0)?", ATOM, NAME_ARRAY, VALUE, {0}),
    USUAL(6, "a(0) := @", ASSIGN, NAME_ARRAY, VALUE, {0}),
    USUAL(3, "a(1)?", ATOM, NAME_ARRAY, VALUE, {0}),
    USUAL(3, "a(1) := @", ASSIGN, NAME_ARRAY, VALUE, {0}),
    USUAL(4, "a(2)?", ATOM, NAME_ARRAY, ANY, {0}),
    USUAL(2, "a($)?", ATOM, NAME_ARRAY, ANY, A(DECLARATION)),
    USUAL(5, "n.inc()", ATOM, NAME_COUNTER, VALUE, {0}),
    USUAL(6, "n.dec()", ATOM, NAME_COUNTER, ANY, {0}),
    USUAL(3, "n.onZero()", ATOM, NAME_COUNTER, VALUE, {0}),
    USUAL(4, "n.value()", ATOM, NAME_COUNTER, VALUE, {0}),
    USUAL(5, "d.key?", ATOM, NAME_DICTIONARY, VALUE, {0}),
    USUAL(6, "d.key := @", ASSIGN, NAME_DICTIONARY, VALUE, {0}),
    USUAL(3, "d.other.readD()", ATOM, NAME_DICTIONARY, ANY, {0}),
    USUAL(3, "d.other := @", ASSIGN, NAME_DICTIONARY, VALUE, {0}),
    USUAL(6, "b.put(@)", ATOM, NAME_BOUNDED, VALUE, {0}),
    USUAL(6, "b.get()", ATOM, NAME_BOUNDED, VALUE, {0}),
    USUAL(2, "b.putD(@)", ATOM, NAME_BOUNDED, ANY, {0}),
    USUAL(2, "b.getD()", ATOM, NAME_BOUNDED, ANY, {0}),
    USUAL(1, "b.close()", ATOM, NAME_BOUNDED, VALUE, {0}),
    USUAL(4, "j.put(@)", ATOM, NAME_RENDEZVOUS, VALUE, {0}),
    USUAL(7, "j.get()", ATOM, NAME_RENDEZVOUS, VALUE, {0}),
    USUAL(4, "j.putD(@)", ATOM, NAME_RENDEZVOUS, ANY, {0}),

    /* Resources that are reached through something else. */
    USUAL(5, "t(0)?", ATOM, NAME_TABLE, VALUE, {0}),
    USUAL(5, "t(0) := @", ASSIGN, NAME_TABLE, VALUE, {0}),
    USUAL(3, "t(1)?", ATOM, NAME_TABLE, VALUE, {0}),
    USUAL(3, "t(1) := @", ASSIGN, NAME_TABLE, VALUE, {0}),
    USUAL(3, "t($) := @", ASSIGN, NAME_TABLE, ANY, A(DECLARATION)),
    USUAL(5, "k(0) := @", ASSIGN, NAME_PAIR, VALUE, {0}),
    USUAL(5, "k(1)?", ATOM, NAME_PAIR, VALUE, {0}),
    USUAL(4, "k >(_, r)> $", SEQ, NAME_PAIR, STRICT, E_WITH(SEQ, NAME_LOCAL)),
    USUAL(6, "(h?) := @", ASSIGN, NAME_HOLDER, VALUE, {0}),
    USUAL(5, "(h?)?", ATOM, NAME_HOLDER, VALUE, {0}),
    USUAL(3, "h := y", ASSIGN, NAME_HOLDER | NAME_Y, VALUE, {0}),
    USUAL(3, "h := Ref(@)", ASSIGN, NAME_HOLDER, VALUE, {0}),
    USUAL(6, "m.put(x)", ATOM, NAME_MAIL | NAME_X, VALUE, {0}),
    USUAL(6, "m.get() := @", ASSIGN, NAME_MAIL, VALUE, {0}),
    USUAL(4, "m.get() >r> $", SEQ, NAME_MAIL, STRICT, E_WITH(SEQ, NAME_LOCAL)),
    USUAL(5, "o.set(@)", ATOM, NAME_RECORD, VALUE, {0}),
    USUAL(5, "o.get()", ATOM, NAME_RECORD, VALUE, {0}),
    USUAL(5, "o($)", ATOM, NAME_RECORD, STRICT, A(DECLARATION)),
    USUAL(7, "u.swap(@)", ATOM, NAME_OBJECT, VALUE, {0}),
    USUAL(5, "u.peek()", ATOM, NAME_OBJECT, VALUE, {0}),
    USUAL(10, "Ask(@)", ATOM, NAME_EXTERNAL, ANY, {0}),
    EXTRA(CLOSURES, 3, "(lambda(w) = $) >f> $", SEQ, 0, E_WITH(DECLARATION, NAME_W),
          E_WITH(SEQ, NAME_SITE)),
    EXTRA(CLOSURES, 3, "x.write >f> $", SEQ, NAME_X, E_WITH(SEQ, NAME_SITE)),
    EXTRA(CLOSURES, 2, "x.write", ATOM, NAME_X, {0}),
    EXTRA(CLOSURES, 2, "x", ATOM, NAME_X, {0}),
    EXTRA(CLOSURES, 1, "lambda(w) = x := w", DECLARATION, NAME_X, {0}),
    EXTRA(CLOSURES, 3, "($ >> x.write) >f> $", SEQ, NAME_X, E(JOIN), E_WITH(SEQ, NAME_SITE)),
    EXTRA(CLOSURES, 3, "$ <r< $ >> x", PRUNE, NAME_X, E_WITH(PRUNE, NAME_LOCAL), E(JOIN)),
    EXTRA(CLOSURES, 3, "def on(r) = $ # on(x)", DECLARATION, NAME_X,
          E_WITH(DECLARATION, NAME_LOCAL)),
    EXTRA(CLOSURES, 2, "def on(r, i) = if i = 0 then $ else $ >> on(r, 0) # on(x, 1)", DECLARATION,
          NAME_X, E_WITH(PAR, NAME_LOCAL), E(JOIN)),
    EXTRA(CLOSURES, 2, "atomic (x.write) (stop) >set> set(@)", SEQ, NAME_X, {0}),
    EXTRA(CLOSURES, 2, "atomic (lambda() = $) (stop) >later> later()", SEQ, 0, E(DECLARATION)),
    EXTRA(CLOSURES, 2,
          "atomic (def own(i) = if i = 0 then own else $ # own(0)) (stop) >later> later(1)", SEQ, 0,
          E(PAR)),
    EXTRA(CLOSURES, 2,
          "(def idle(i) = if i = 0 then idle(go) else $ # $ >> (lambda() = 1)() >> idle(1)) <go< $",
          PRUNE, 0, E(PAR), E(JOIN), E(PAR)),
    EXTRA(CLOSURES, 2, "MakeSite(lambda() = $) >site> Let(site() | $ | @)", SEQ, 0, E(DECLARATION),
          E(CHOICE)),
    EXTRA(CLOSURES, 3, "def part() = $ # def whole() = $ >> part() # whole()", DECLARATION, 0,
          E(DECLARATION), E(JOIN)),
    EXTRA(CLOSURES, 2, "atomic (x.write) (stop) >f> $", SEQ, NAME_X, E_WITH(SEQ, NAME_SITE)),
    EXTRA(CLOSURES, 2, "atomic (lambda(w) = $) (stop) >f> $", SEQ, 0, E_WITH(DECLARATION, NAME_W),
          E_WITH(SEQ, NAME_SITE)),
    EXTRA(CLOSURES, 1, "Ref(lambda() = $) >kept> ((kept?)() | $)", SEQ, 0, E(DECLARATION), E(PAR)),
    EXTRA(CLOSURES, 2, "{. apply = lambda(w) = $ .}($)", ATOM, 0, E_WITH(DECLARATION, NAME_W),
          A(DECLARATION)),
    EXTRA(CLOSURES, 2, "MakeSite(lambda(w) = $) >f> $", SEQ, 0, E_WITH(DECLARATION, NAME_W),
          E_WITH(SEQ, NAME_SITE)),
    EXTRA(CLOSURES, 2, "def class K() = def m(w) = ($) # ($) # K().m >f> $", DECLARATION, 0,
          E_WITH(DECLARATION, NAME_W), E(DECLARATION), E_WITH(SEQ, NAME_SITE)),

    EXTRA(LIBRARY, 3, "Random(2)", ATOM, 0, {0}),
    EXTRA(LIBRARY, 2, "swap(x, y)", ATOM, NAME_X | NAME_Y, {0}),
    EXTRA(LIBRARY, 2, "arrayToList(a)", ATOM, NAME_ARRAY, {0}),
    EXTRA(LIBRARY, 2, "fillArray(a, lambda(w) = $) >> stop", SEQ, NAME_ARRAY,
          E_WITH(DECLARATION, NAME_W)),
    EXTRA(LIBRARY, 4, "withLock(s, lambda() = $)", ATOM, NAME_SEMAPHORE, E(DECLARATION)),
    EXTRA(LIBRARY, 2, "map(lambda(w) = $, [0, 1])", ATOM, 0, E_WITH(DECLARATION, NAME_W)),
    EXTRA(LIBRARY, 1, "filter(lambda(w) = $ = w, [0, 1])", ATOM, 0, E(SUM)),
    EXTRA(LIBRARY, 1, "foldl(lambda(v, w) = $, 0, [1, 2])", ATOM, 0,
          E_WITH(DECLARATION, NAME_V | NAME_W)),
    EXTRA(LIBRARY, 1, "cfold(lambda(v, w) = $, [0, 1])", ATOM, 0,
          E_WITH(DECLARATION, NAME_V | NAME_W)),
    EXTRA(LIBRARY, 1, "sort([$, $])", ATOM, 0, E(DECLARATION), E(DECLARATION)),
    EXTRA(LIBRARY, 1, "seq([lambda() = $, lambda() = $])", ATOM, 0, E(DECLARATION), E(DECLARATION)),
    EXTRA(LIBRARY, 1, "join([lambda() = $, lambda() = $])", ATOM, 0, E(DECLARATION),
          E(DECLARATION)),
    EXTRA(LIBRARY, 1, "alt([lambda() = $, lambda() = $])", ATOM, 0, E(DECLARATION), E(DECLARATION)),
    EXTRA(LIBRARY, 1, "por([lambda() = $ = 0, lambda() = $ = 0])", ATOM, 0, E(SUM), E(SUM)),
    EXTRA(LIBRARY, 2, "collect(lambda() = $)", ATOM, 0, E(DECLARATION)),
    EXTRA(LIBRARY, 1, "takePubs(1, lambda() = $)", ATOM, 0, E(DECLARATION)),
    EXTRA(LIBRARY, 1,
          "ObservationSubject() >subject> subject.observe() >seen> (subject.put($) | seen.get())",
          SEQ, 0, A(DECLARATION)),
    EXTRA(LIBRARY, 1, "(\"a,\" + $).split(\",\")", ATOM, 0, E(ATOM)),
    EXTRA(LIBRARY, 1, "[$, $] >v : _> $", SEQ, 0, E(DECLARATION), E(DECLARATION),
          E_WITH(SEQ, NAME_V)),
    EXTRA(LIBRARY, 1, "type Box = Box(_) # Box($) >Box(v)> $", DECLARATION, 0, A(DECLARATION),
          E_WITH(SEQ, NAME_V)),
    EXTRA(LIBRARY, 1, "def pick(0) = $ # def pick(i) if (i = 1) = $ # pick($)", DECLARATION, 0,
          E(DECLARATION), E(DECLARATION), A(DECLARATION)),

    /* Whole situations, each too unlikely to come about by chance. */
    SCENE("$ | q.get() >> $ | q.put(@)", NAME_CHANNEL, E(CHOICE), E(SEQ)),
    SCENE("$ | l.acquire() >> $ | l.release()", NAME_LATCH, E(CHOICE), E(SEQ)),
    SCENE("$ >> l.release() | l.acquire() | l.snoopD()", NAME_LATCH, E(JOIN)),
    SCENE("$ >> l.release() >> stop ; $", NAME_LATCH, E(JOIN), E(PRUNE)),
    SCENE("Let($ >> l.release() | @) >> $", NAME_LATCH, E(JOIN), E(SEQ)),
    SCENE("Let(l.release() | $ >> @) >> stop ; l.acquire()", NAME_LATCH, E(JOIN)),
    SCENE("MakeSite(lambda() = l.acquire()) >site> Let(site() | $ | @)", NAME_LATCH, E(CHOICE)),
    SCENE("Let($ | @ | a(2)?)", NAME_ARRAY, E(PAR)),
    SCENE("$ >> o.get() | x := @", NAME_RECORD | NAME_X | NAME_Y, E(JOIN)),
    SCENE("y? >> o.get() | $", NAME_RECORD | NAME_X | NAME_Y, E(CHOICE)),
    SCENE("Let($ | @) >> go >> s.acquire() <go< Let(s.acquire() >> @ | @)", NAME_SEMAPHORE, E(PAR)),
    SCENE("l.acquire() >> @ | y? >> l.release() >> l.snoopD() | $", NAME_LATCH | NAME_Y, E(CHOICE)),
    SCENE("def count(i) = if i = 0 then stop else x? >> count(if i = 9 then i else i - 1) # if "
          "Let(true | false) then @ else x? >> count(8 | 9)",
          NAME_X, {0}),
    SCENE("Let($ | $ | @) >> x? >v> x? >next> (v, next)", NAME_X, E(PAR), E(CHOICE)),
    SCENE(
        "def drain() = (full.getD() | $ >> stop ; 0) >v> (if v = 0 then v else drain()) # drain()",
        NAME_FULL, E(JOIN)),
    SCENE("def on(r, i) = if i = 0 then r := @ else $ >> on(r, 0) # on(x, 1) | $", NAME_X, E(JOIN),
          E(CHOICE)),
    SCENE(
        "(def wait() = go >> stop # def both() = (lambda() = wait)() # $ >> Let(both) >> $) <go< $",
        0, E(JOIN), E(SEQ), E(PAR)),
    SCENE("(def spin() = x? >> spin() # spin()) | $ >> $ >> $", NAME_X, E(JOIN), E(JOIN), E(SEQ)),
    SCENE("Let((def spin() = x? >> spin() # spin()) | @ | $ >> $) >> $", NAME_X, E(JOIN), E(SEQ),
          E(SEQ)),
    SCENE("(Rwait(1) | Rwait(2)) >> $ >> Rtime()", 0, E(JOIN)),
    SCENE("(Rwait(1) | Rwait(2)) >> (x := 1 | $) >> Rtime()", NAME_X, E(CHOICE)),
    SCENE("(Rwait(1) >> l.acquire() >> @, l.acquire() >> @) | Rwait(2) >> l.release() >> $",
          NAME_LATCH, E(JOIN)),
    SCENE("Let(l.acquire() | Rwait(1)) >> l.release() >> Rwait(1) >> $", NAME_LATCH, E(SEQ)),
    SCENE("l.acquire() >> @ | Rwait(1) >> l.acquire() >> @ | Rwait(2) >> $", NAME_LATCH, E(SEQ)),
    SCENE("Let(l.acquire() | Rwait(1)) >> $ >> Rwait(1) >> l.acquire()", NAME_LATCH, E(JOIN)),
    SCENE("Vclock(IntegerTimeOrder) >> Vawait(0) >> Let(l.acquire() | Vawait(1)) >> l.release() >> "
          "Rwait(1) >> (l.acquire() | $)",
          NAME_LATCH, E(CHOICE)),
    SCENE("y? >> l.release() | $ >> l.acquireD()", NAME_LATCH | NAME_Y, E(JOIN)),
    SCENE("e := @ | $ >> e.readD()", NAME_EMPTY | NAME_Y, E(JOIN)),
    SCENE("(q.get() >> x := @ | x?) >> $ | y? >> q.put(@)", NAME_CHANNEL | NAME_X | NAME_Y, E(SEQ)),
    SCENE("atomic (1 / 0 | $ >> Abort()) (@)", 0, E(JOIN)),
    SCENE("atomic (Let(Abort() | @) >> Print(1)) ($)", 0, E(DECLARATION)),
    SCENE("atomic (Let(x := @ | @)) (@) >> $ >> $", NAME_X, E(JOIN), E(SEQ)),
    SCENE("atomic ($ | Abort()) (@) | n.inc()", NAME_COUNTER, E(PAR)),
    SCENE("atomic (l.acquire() | $ >> Abort()) (l.snoopD())", NAME_LATCH, E(JOIN)),
    SCENE("atomic ($ >> $) (@) | atomic ($) (@)", NAME_SEMAPHORE, E(JOIN), E(SEQ), E(DECLARATION)),
    SCENE("atomic (s.acquire() >> s.release()) (@) | atomic (s.acquire()) ($)", NAME_SEMAPHORE,
          E(DECLARATION)),
    SCENE("Ref(x) >held> atomic (Let(held := 0 | @)) (@) >> (atomic ((held?) := @ >> y?) (@) | "
          "(held?) := @)",
          NAME_X | NAME_Y, {0}),
    LEAK("k(0)", "it?"),
    LEAK("Let(x.read)", "it()"),
    LEAK("(lambda() = x?)", "it()"),
    LEAK("(def own(i) = if i = 0 then own else x? # own(0))", "it(1)"),
    SCENE(ONLOOKER "(Let(stop, x := @ >> $ >> stop) ; y := @)", NAME_X | NAME_Y, E(JOIN)),
    SCENE("atomic (Let($ >> $ | @)) (@) >> atomic ($) (@)", NAME_X, E(JOIN), E(SEQ),
          E(DECLARATION)),
    SCENE("atomic (Let($ | $ >> @)) (@) | atomic ($ >> x?) (@)", NAME_X | NAME_Y, E(PAR), E(JOIN),
          E(JOIN)),
    SCENE("atomic (Let(x := @ | @)) (@) | atomic (x? >> x?) (@) | atomic ($) (@)", NAME_X, E(JOIN)),
    SCENE("atomic (x?) (stop) | atomic ($ >> (lambda() = x := @)) (stop) >later> later()",
          NAME_X | NAME_Y, E(JOIN)),
    SCENE("atomic (x?) (stop) | atomic ($ >> (def own(i) = if i = 0 then own else x := @ # "
          "own(0))) (stop) >later> later(1)",
          NAME_X | NAME_Y, E(JOIN)),
    SCENE("Ref(x) >held> (atomic (x?) (stop) | $ >> (held?) := @)", NAME_X | NAME_Y, E(JOIN)),
    SCENE("atomic (Rwait(9) >> x?) (stop) | Let(atomic ($) (@) | @) >> x := @ >> x := @", NAME_X,
          E(DECLARATION)),
    SCENE("atomic (Let(atomic ($) (@) | @) >> Rwait(9) >> x?) (stop) | $", NAME_X, E(DECLARATION),
          E(CHOICE)),
    SCENE(ONLOOKER "x := @ >> atomic ($ >> Abort()) (y := @)", NAME_X | NAME_Y, E(JOIN)),
    SCENE(ONLOOKER "(atomic ($ >> Abort()) (go >> y := @) <go< x := @)", NAME_X | NAME_Y, E(JOIN)),
    SCENE(ONLOOKER "((Let(one, two) ; y := @) <one< Rwait(1) >> stop <two< $ >> stop)",
          NAME_X | NAME_Y, E(JOIN)),
    SCENE("((Let(one, two) ; $) <one< $ >> stop <two< $ >> stop)", 0, E(PRUNE), E(JOIN), E(JOIN)),
    SCENE("atomic (Rwait(20)) (stop) | atomic (@) (stop) >> atomic (" ONLOOKER
          "x := @ >> $) (stop)",
          NAME_X | NAME_Y, E(SEQ)),

    SCENE("atomic (x?, y?) | ((stop << x := @) ; y := @) | $", NAME_X | NAME_Y | NAME_Z, E(CHOICE)),
    SCENE("(atomic (y := @ >> z := @), atomic (x := @) >> z?, atomic (x? >v> y := @ >> v)) >v> (v, "
          "y?)",
          NAME_X | NAME_Y | NAME_Z, {0}),
    SCENE("(atomic (x := @ >> y?), atomic (y := @ >> $))", NAME_X | NAME_Y | NAME_Z, E(SEQ)),
    SCENE("(atomic (if x? = 0 then x := @ else y?), atomic (x?), atomic ($))",
          NAME_X | NAME_Y | NAME_Z, E(DECLARATION)),
    SCENE("atomic (Let(x := @ | y?)) >> x?", NAME_X | NAME_Y | NAME_Z, {0}),
    SCENE("Ref(x) >held> atomic (x := @ | y := @ >> (held?)? | y := @)", NAME_X | NAME_Y, {0}),
    SCENE("MakeSite(lambda() = $) >site> atomic (site() | Abort()) (@)", 0, E(DECLARATION)),
    SCENE("Random(2) >> stop | ((two >> x := @ | one) <two< (one | y?)) <one< x?",
          NAME_X | NAME_Y | NAME_Z, {0}),
    SCENE("Random(2) >> stop | ({. apply = lambda(_) = x := @ .}(both) | one <both< (one, y? >> "
          "stop)) <one< x?",
          NAME_X | NAME_Y | NAME_Z, {0}),
    SCENE("Random(2) >> stop | a(1) := @ | y? >> a(1)?", NAME_ARRAY | NAME_Y, {0}),
    SCENE("Random(2) >> stop | x? | (def later() = go >> x := @ # y? >> later()) <go< z?",
          NAME_X | NAME_Y | NAME_Z, {0}),
    SCENE("{. read = lambda() = x := @ .} >r> (Random(2) >> stop | y? >> r? | x?)",
          NAME_X | NAME_Y | NAME_Z, {0}),
    SCENE("def spin(i) = x? >> spin(if i % 2 = 0 then i + 1 else i - 1) # Random(8) >i> spin(i) | "
          "Print(1)",
          NAME_X | NAME_Y | NAME_Z, {0}),
    SCENE("l.release() >> $ | Vclock(IntegerTimeOrder) >> Vawait(0) >> (l.acquire() >> Vtime() | "
          "Vawait(1) >> stop)",
          NAME_LATCH, E(SEQ)),
    SCENE("atomic (n.inc() | $ >> Abort()) (@)", NAME_COUNTER, E(JOIN)),

    SCENE("Ref(x) >held> (y? | atomic (x := @ >> stop) (y := @ >> stop) | atomic (held? >r> r := @ "
          ">> held := r >> stop))",
          NAME_X | NAME_Y, {0}),

    /* Past the 64 bits of a mask. */
    EXTRA(CROWDS, 8, "signals(64) >> Cell() >> stop ; Ref(0) >x> Ref(0) >y> Ref(0) >r> $",
          OTHERWISE, 0, E_WITH(SEQ, NAME_X | NAME_Y | NAME_LOCAL)),
    EXTRA(CROWDS, 3, "Cell() >gate> (signals(64) >> idle | $ <idle< gate? | gate? | gate?)", SEQ, 0,
          E(CHOICE)),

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

/* Each comes after those that it needs. */
static const Declaration declarations[] = {
    {NAME_X, 0, "val x = Ref(0)"},
    {NAME_Y, 0, "val y = Ref(0)"},
    {NAME_EMPTY, 0, "val e = Ref()"},
    {NAME_CELL, 0, "val c = Cell()"},
    {NAME_CHANNEL, 0, "val q = Channel()"},
    {NAME_SEMAPHORE, 0, "val s = Semaphore(1)"},
    {NAME_GUARD, 0, "val g = Guard()"},
    {NAME_Z, 0, "val z = Ref(0)"},
    {NAME_FULL, 0, "val full = Channel() >new> new.put(1) >> new.put(2) >> new"},
    {NAME_LATCH, 0, "val l = Semaphore(0)"},
    {NAME_ARRAY, 0, "val a = Array(2)"},
    {NAME_COUNTER, 0, "val n = Counter(1)"},
    {NAME_DICTIONARY, 0, "val d = Dictionary()"},
    {NAME_BOUNDED, 0, "val b = BoundedChannel(1)"},
    {NAME_RENDEZVOUS, 0, "val j = BoundedChannel(0)"},
    {NAME_TABLE, 0, "val t = Table(2, lambda(_) = Ref(0))"},
    {NAME_PAIR, NAME_X | NAME_Y, "val k = (x, y)"},
    {NAME_HOLDER, NAME_X, "val h = Ref(x)"},
    {NAME_MAIL, NAME_X, "val m = Channel()"},
    {NAME_RECORD, NAME_X,
     "val o = {. set = x.write, get = lambda() = x?, apply = lambda(_) = x := 9 .}"},
    {NAME_OBJECT, NAME_X,
     "def class U() = def swap(i) = x? >old> x := i >> old # def peek() = x? # stop\nval u = U()"},
    {NAME_EXTERNAL, 0, "import site Ask = \"Ask\"\n--! Ask answers 0, stop, never"},
};

size_t declaration_count(void) { return COUNT(declarations); }

const Declaration *declaration_at(size_t index) { return &declarations[index]; }
