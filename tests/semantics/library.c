/* Every name of the library and of the site table, and every method of a resource. */
#include "semantics/library/files.h"
#include "tests/semantics/rows.h"

#include <stdio.h>

static const Row either_dialect[] = {
    /* Operators and pure sites */
    {"((+)(1, 2), (-)(1, 2), (*)(2, 3), (/)(7, 2), (%)(-7, 2), (**)(2, 10), (0-)(4))",
     "(3, -1, 6, 3, -1, 1024, -4)"},
    {"((=)(1, 1.0), (/=)(1, \"1\"), (<:)(1, 1), (:>)(\"b\", \"a\"), (<=)(1, 1), (>=)(false, true))",
     "(true, true, false, true, true, false)"},
    {"((&&)(true, false), (||)(false, true), (~)(true), (:)(1, []))", "(false, true, false, [1])"},
    {"Ref(1) >r> (:=)(r, 2) >> (?)(r)", "2"},
    {"Let() | Let(1) | Let(1, 2)", "(1, 2) | 1 | signal"},
    {"Let(1 | 2)", "1 / 2"},
    {"Ift(true) >> 1 | Ift(false) >> 2 | Iff(true) >> 3 | Iff(false) >> 4", "1 | 4"},
    {"Ift(0) ; 1", "1  [error Ift takes a boolean, not 0]"},
    {"Error(\"no\") ; 1", "1  [error no]"},
    {"ReadJSON(\"[1]\") = [1] | WriteJSON({. a = [true, null] .})",
     "\"{\\\"a\\\":[true,null]}\" | true"},
    {"iterableToList([1]) | IterableToStream([2, 3]) >next> repeat(next)", "2 | 3 | [1]"},
    {"Assert(true) | Assert(1 = 2, \"no\")", "signal  [error assertion failed: no]"},
    {"(Tuple(1, 2), List(1, 2), Cons(1, Nil()), Record(\"a\", 1))",
     "((1, 2), [1, 2], [1], {. a = 1 .})"},
    {"(MatchEqual(1, 1.0), MatchTuple((1, 2), 2), MatchCons([1]), MatchNil([]))",
     "(signal, (1, 2), (1, []), signal)"},
    {"MatchField(MatchRecord({. a = 1 .}), \"a\") | MatchRecord(2) | MatchNil([3])", "1"},
    {"Constructor(\"Box\", 1) >Box> Box(7) >b> b >Box(x)> (b, x)", "(Box(7), 7)"},
    {"(Some(1), None(), Some(2) >Some(x)> x, None() >None()> 3)", "(Some(1), None(), 2, 3)"},
    /* Numbers */
    {"(abs(-2), abs(2), abs(-1.50), signum(-0.5), signum(0), signum(9))", "(2, 2, 1.50, -1, 0, 1)"},
    {"(min(1, 2), min(1, 1.0), max(2, 1), max(1, 1.0), max(\"a\", \"b\"))",
     "(1, 1, 2, 1.0, \"b\")"},
    {"(Floor(1.5), Floor(-1.5), Ceil(1.5), Ceil(-1.5), Ceil(3))", "(1, -2, 2, -1, 3)"},
    {"Floor(1 / 0.0)", "(nothing)  [error only a finite number can be rounded]"},
    {"(sqrt(4), sqrt(2.25))", "(2.0, 1.5)"},
    {"for(2, 5) | for(3, 3) | for(9, 1)", "2 | 3 | 4"},
    {"upto(3) | signals(2) | signals(-1)", "0 | 1 | 2 | signal | signal"},
    /* Functions */
    {"(curry((-))(5)(3), uncurry(curry((-)))(5, 3), flip((-))(5, 3))", "(2, 2, -2)"},
    {"(curry3(Let)(1)(2)(3), uncurry3(curry3(Let))(4, 5, 6))", "((1, 2, 3), (4, 5, 6))"},
    {"(constant(1)(), defer(abs, -2)(), defer2((-), 5, 2)())", "(1, 2, 3)"},
    {"ignore(constant(1))(stop) | ignore2(constant(2))(stop, Cell()?)", "1 | 2  [blocked]"},
    {"compose(lambda(x) = x | -x, lambda(x) = x + 1 | x + 2)(0)", "-1 | 1 / -2 | 2"},
    {"while(lambda(x) = x <: 9, lambda(x) = 2 * x)(1)", "1 | 2 | 4 | 8"},
    {"Channel() >c> c.put(1) >> c.put(2) >> (repeat(c.getD) | 3)", "1 | 2 | 3"},
    {"fork([constant(1), lambda() = 2 | 3]) | fork([]) | forkMap(upto, [1, 2])",
     "0 | 0 | 1 | 1 | 2 | 3"},
    {"seq([lambda() = 1 | 2, defer(Print, \"x\")]) | seq([])",
     "signal | signal | signal  [printed \"xx\"]"},
    {"seqMap(Print, [1, 2, 3])", "signal  [printed \"123\"]"},
    {"join([lambda() = 1 | 2, constant(3)]) | join([]) | join([constant(stop)])",
     "signal | signal"},
    {"joinMap(Print, [1, 2])", "signal  [printed \"12\"] / signal  [printed \"21\"]"},
    {"alt([constant(stop), lambda() = 1 | 2, constant(3)]) | alt([])", "1 | 2"},
    {"altMap(upto, [0, 2, 5])", "0 | 1"},
    {"(por([]), por([constant(false)]), por([Cell().read, constant(true)]))",
     "(false, false, true)"},
    {"(pand([]), pand([constant(true)]), pand([Cell().read, constant(false)]))",
     "(true, true, false)"},
    {"por([constant(stop), constant(false)]) ; \"undecided\"", "\"undecided\""},
    {"collect(lambda() = 1 | Rwait(1) >> (2 | 3)) | collect(constant(stop))",
     "[1, 2, 3] | [] / [1, 3, 2] | []"},
    {"takePubs(2, lambda() = metronome(5) >> Rtime())", "0 | 5"},
    {"takePubs(1, lambda() = 1 | 2) | takePubs(0, constant(3))", "1 / 2"},
    {"takePubs(1, constant(1))", "1  [blocked]"},
    /* Lists */
    {"each([1, 2, 2]) | each([]) | each(3)", "1 | 2 | 2"},
    {"map(lambda(x) = x | 0, [1]) | map(stop, []) | map(Ift, [true, false])",
     "[0] | [] / [1] | []"},
    {"map(lambda(t) = Rwait(t) >> Rtime(), [3, 1, 2])", "[3, 1, 2]"},
    {"filter(lambda(t) = Rwait(t) >> t /= 2, [3, 2, 1]) >xs> (xs, Rtime())", "([3, 1], 3)"},
    {"filter(lambda(x) = stop, [1]) ; \"halted\"", "\"halted\""},
    {"(reverse([1, 2, 3]), head([1, 2]), tail([1, 2]), last([1, 2]), init([1, 2, 3]))",
     "([3, 2, 1], 1, [2], 2, [1, 2])"},
    {"head([]) | tail([]) | last([]) | init([]) | reverse(1) | length(\"ab\")", "(nothing)"},
    {"(empty([]), empty([1]), empty(0), empty(stop))", "(true, false, false, false)"},
    {"index([5, 6], 1) | index([5, 6], 2) | index([5, 6], -1)", "6"},
    {"(append([1], [2, 3]), append([], []), concat([[1], [], [2, [3]]]), length([7, 8]))",
     "([1, 2, 3], [], [1, 2, [3]], 2)"},
    {"(take(2, [1, 2, 3]), drop(2, [1, 2, 3]), take(0, stop), drop(1, [1]))",
     "([1, 2], [3], [], [])"},
    {"take(2, [1]) | drop(2, [1]) | take(-1, []) | drop(-1, [])", "(nothing)"},
    {"take(-1, [1])", "(nothing)  [error take takes a whole count of 0 or more]"},
    {"drop(-1, [1])", "(nothing)  [error drop takes a whole count of 0 or more]"},
    {"(member(2.0, [1, 2]), member(3, [1, 2]), member(stop, []))", "(true, false, false)"},
    {"(zip([1, 2, 3], [4, 5]), zip([], stop), zip(stop, []))", "([(1, 4), (2, 5)], [], [])"},
    {"(zipWith((-), [5, 7], [1, 2, 3]), unzip([(1, 2), (3, 4)]), unzip([]))",
     "([4, 5], ([1, 3], [2, 4]), ([], []))"},
    {"(range(1, 4), range(4, 1), rangeBy(0, 5, 2), rangeBy(0, 1, 0.5))",
     "([1, 2, 3], [], [0, 2, 4], [0, 0.5])"},
    {"fst((1, 2)) | snd((1, 2)) | fst((3, 4, 5)) | snd([6, 7])", "1 | 2"},
    {"Table(3, lambda(i) = Rwait(3 - i) >> (i, Rtime())) >t> (t(0), t(2), Rtime())",
     "((0, 3), (2, 1), 3)"},
    {"Table(0, stop) >> 1 | Table(1, abs)(0) | Table(2, lambda(i) = Ift(i = 0))", "0 | 1"},
    {"Table(-1, abs)", "(nothing)  [error Table takes a size of 0 or more, not -1]"},
    {"Table(2, abs)(2)", "(nothing)  [error 2 is out of range as the tuple's index]"},
    {"sum(concat([reverse(range(0, 2000)), take(2, range(0, 9))]))", "1999001"},
    /* Folds */
    {"(foldl(Let, 0, [1, 2]), foldl1(Let, [1, 2, 3]), foldl(stop, 0, []))",
     "(((0, 1), 2), ((1, 2), 3), 0)"},
    {"(foldr(Let, 0, [1, 2]), foldr1(Let, [1, 2, 3]), foldr(stop, 0, []))",
     "((1, (2, 0)), (1, (2, 3)), 0)"},
    {"foldl(lambda(_, x) = x, stop, [1, 2]) | foldr(lambda(x, _) = x, stop, [3, 4])", "2 | 3"},
    {"foldl1((+), []) | foldr1((+), []) | cfold((+), []) | minimum([]) | maximum([])", "(nothing)"},
    {"afold(Let, [1, 2, 3, 4, 5]) | afold(stop, [6])", "(((1, 2), (3, 4)), 5) | 6"},
    {"afold(lambda(a, b) = Rwait(1) >> a + b, range(0, 4)) >n> (n, Rtime())", "(6, 2)"},
    {"cfold(Let, [1, 2, 3])", "((1, 2), 3) / (3, (1, 2))"},
    {"(cfold(stop, [1]), cfold((-), [5, 3]), cfold((+), range(0, 6)))", "(1, 2, 15)"},
    {"(sum([]), sum([1, 2.5]), sum([\"a\"]), product([]), product([2, 3]))",
     "(0, 3.5, \"0a\", 1, 6)"},
    {"(minimum([2, 1, 1.0]), maximum([2, 2.0, 1]))", "(1, 2.0)"},
    {"(and([]), and([true, false, 0]), or([]), or([false, true, 0]))",
     "(true, false, false, true)"},
    {"any(lambda(t) = Rwait(t) >> t = 2, [9, 1, 2]) >b> (b, Rtime())", "(true, 2)"},
    {"all(lambda(t) = Rwait(t) >> t = 1, [9, 1, 2]) >b> (b, Rtime())", "(false, 2)"},
    {"(any(Let, []), any(Let, [false, false]), all(Let, []), all(Let, [true, true]))",
     "(false, false, true, true)"},
    /* Sorting; 1 and 1.0 are equal, and show which was taken. */
    {"(merge([1, 3], [1.0, 2]), mergeBy((:>), [3, 1], [2]), merge([], []))",
     "([1, 1.0, 2, 3], [3, 2, 1], [])"},
    {"(mergeUnique([1, 3], [1.0, 2]), mergeUniqueBy((=), (:>), [3, 2], [2, 1]))",
     "([1.0, 2, 3], [3, 2, 1])"},
    {"(sort([2, 1.0, 5, 1, 4, 1.00]), sort([]), sortBy((:>), [\"a\", \"c\", \"b\"]))",
     "([1.0, 1, 1.00, 2, 4, 5], [], [\"c\", \"b\", \"a\"])"},
    {"(sortUnique([2, 1, 2, 3, 1]), sortUniqueBy((=), (:>), [1, 2, 1]))", "([1, 2, 3], [2, 1])"},
    {"(group([(1, 2), (1, 3), (4, 5), (1, 6)]), group([]))",
     "([(1, [3, 2]), (4, [5]), (1, [6])], [])"},
    {"groupBy(lambda(a, b) = a % 2 = b % 2, [(1, \"a\"), (3, \"b\"), (2, \"c\")])",
     "[(1, [\"b\", \"a\"]), (2, [\"c\"])]"},
    /* References, cells and guards */
    {"Ref(1) >r> r.write(r.read() + 1) >> (r.read(), r.readD(), r.readX())", "(2, 2, 2)"},
    {"Ref() >r> (r.readD() ; r.read() | r.write(1) >> stop)", "1"},
    {"Ref().readX() | Cell().readX()", "(nothing)  [blocked]"},
    {"Cell() >c> (c.readD() ; c.write(1) >> (c.write(2) ; (c.read(), c.readD())))", "(1, 1)"},
    {"(Ref(1), Ref(2)) >(r, s)> swap(r, s) >ok> (ok, r?, s?)", "(signal, 2, 1)"},
    {"Guard() >g> (g() >> 1 | g() >> 2)", "1 / 2"},
    {"Abort() ; 1", "1"},
    /* Semaphores */
    {"Semaphore(1) >s> (s.acquire() >> 1 | s.acquire() >> 2)", "1  [blocked] / 2  [blocked]"},
    {"Semaphore(0) >s> (s.acquireD() ; s.release() >> s.release() >> s.acquireD() >> s.acquireX() "
     ">> 1)",
     "1"},
    {"Semaphore(-1)", "(nothing)  [error Semaphore takes an integer from 0 up to 2 ** 62, not -1]"},
    {"Semaphore(0) >s> (s.snoop() >> s.release() >> Rtime() | Rwait(3) >> s.acquire() >> stop)",
     "3"},
    {"Semaphore(0) >s> (s.snoopD() ; s.acquire() | Rwait(1) >> s.snoopD() >> 1)", "1  [blocked]"},
    {"Semaphore(1) >s> withLock(s, lambda() = 1 | 2) >x> s.acquireD() >> x", "1 / 2"},
    {"Semaphore(1) >s> (withLock(s, constant(stop)) ; s.acquireD())", "signal"},
    {"Semaphore(1) >s> Let(withLock(s, Cell().read) | Rwait(1)) >> (s.acquireD() ; \"held\")",
     "\"held\""},
    {"Ref(0) >r> synchronized(Semaphore(1), lambda() = r := r? + 1) >inc> (inc(), inc()) >> r?",
     "2"},
    /* Channels */
    {"Channel() >c> seqMap(c.put, [1, 2, 3, 4, 5]) >> c.get() >a> c.getD() >b> c.getX() >x> (a, b, "
     "x, c.getAll())",
     "(1, 2, 3, [4, 5])"},
    {"Channel() >c> (c.getD() ; c.getAll() | c.get())", "[]  [blocked]"},
    {"Channel() >c> c.isClosed() >was> c.put(1) >> c.closeD() >> (c.put(2) ; (was, c.isClosed(), "
     "collect(defer(repeat, c.get))))",
     "(false, true, [1])"},
    {"Channel() >c> ((c.get() ; \"halted\") | Rwait(1) >> c.close())", "\"halted\" | signal"},
    {"Channel() >c> c.put(0) >> ((c.close() | c.close()) >> Rtime() | Rwait(4) >> c.get())",
     "0 | 4 | 4"},
    {"BoundedChannel(1) >c> (c.put(1) >> c.put(2) >> Rtime() | Rwait(5) >> c.get())", "1 | 5"},
    {"BoundedChannel(0) >c> (c.put(1) >> Rtime() | Rwait(5) >> c.getD())", "1 | 5"},
    {"BoundedChannel(0) >c> (c.putD(1) ; c.get() | Rwait(1) >> c.putD(2) >> stop)", "2"},
    {"BoundedChannel(1) >c> c.putD(1) >> (c.putD(2) ; c.getAll() >xs> (c.getD() ; xs))", "[1]"},
    {"BoundedChannel(1) >c> (c.put(1) >> c.put(2) | Rwait(1) >> c.getAll())", "[1, 2] | signal"},
    {"BoundedChannel(3) >c> c.put(1) >> (c.getOpen(), c.getBound(), c.isClosed())",
     "(2, 3, false)"},
    {"BoundedChannel(0) >c> (c.put(1) | Rwait(1) >> c.closeD() >> (c.put(2) ; c.isClosed()))",
     "true  [blocked]"},
    {"BoundedChannel(2) >c> c.put(1) >> (c.close() >> Rtime() | Rwait(2) >> repeat(c.get))",
     "1 | 2"},
    {"ObservationSubject() >s> s.put(0) >> s.observe() >a> s.put(1) >> s.observe() >b> s.put(2) >> "
     "s.closeD() >> (a.stream() | (b.get(), b.isClosed()))",
     "(2, true) | 1 | 2"},
    {"ObservationSubject() >s> s.observe() >o> s.put(1) >> (s.close() >> Rtime() | Rwait(3) >> "
     "o.get())",
     "1 | 3"},
    {"ObservationSubject() >s> s.observe() >o> o.close() >> s.put(1) >> (o.get() ; s.isClosed())",
     "false"},
    {"ObservationSubject() >s> s.close() >> (s.put(1) ; s.observe().get() ; s.isClosed())", "true"},
    /* Counters, arrays and dictionaries */
    {"Counter() >c> (c.dec() ; c.onZero() >> c.inc() >> c.inc() >> c.dec() >> c.value())", "1"},
    {"Counter(2) >c> (c.onZero() >> Rtime() | c.dec() >> Rwait(3) >> c.dec() >> stop)", "3"},
    {"Array(2) >a> a(1).write(5) >> (a(0).read(), a(1)?, a.length?)", "(null, 5, 2)"},
    {"Array(1)(1) >slot> (1 | slot?)", "1  [error the index is out of range for an array of 1]"},
    {"(arrayToList(listToArray([1, 2, 3])), arrayToList(listToArray([])))", "([1, 2, 3], [])"},
    {"fillArray(Array(3), lambda(i) = Rwait(3 - i) >> Rtime()) >a> arrayToList(a)", "[3, 2, 1]"},
    {"listToArray([1, 2, 3]) >a> sliceArray(a, 1, 3) >b> b(0) := 0 >> (arrayToList(a), "
     "arrayToList(b))",
     "([1, 2, 3], [0, 3])"},
    {"sliceArray(Array(1), 0, 2)",
     "(nothing)  [error the index is out of range for an array of 1]"},
    {"Dictionary() >d> (d.a.readD() ; d.a.read() | d.b.write(1) >> d.a := d.b? + 1 >> stop)", "2"},
    {"Dictionary() >d> (d.a = d.a, d.a = d.b, d.a = Dictionary().a)", "(true, false, false)"},
    {"MakeSite(lambda(x) = x | Rwait(1) >> Print(\"later\") >> x + 1) >S> Let(S(1))",
     "1  [printed \"later\"]"},
    /* Text */
    {"Print(\"a\") >> Println([\"b\"])", "signal  [printed \"a[\\\"b\\\"]\\n\"]"},
    {"(Write(\"a\"), Write((1, [2.50])))", "(\"\\\"a\\\"\", \"(1, [2.50])\")"},
    {"Read(\"(-1, [true, null], {. a = \\\"b\\\" .})\")", "(-1, [true, null], {. a = \"b\" .})"},
    {"Read(\"1 + 1\")", "(nothing)  [error Read takes the text of a literal, or of a tuple, list "
                        "or record of them, not \"1 + 1\"]"},
    {"(lines(\"a\\r\\n\\nb\\rc\\n\\n\"), lines(\"\"), lines(\"\\n\"))",
     "([\"a\", \"\", \"b\", \"c\"], [\"\"], [])"},
    {"(words(\" a  b\\t\\nc \"), words(\"\"), words(\" \"))",
     "([\"a\", \"b\", \"c\"], [\"\"], [\"\"])"},
    {"(unlines([\"a\", \"\"]), unlines([]), unwords([\"a\", \"b\"]), unwords([]))",
     "(\"a\\n\\n\", \"\", \"a b\", \"\")"},
    {"(characters(\"añ\"), characters(\"\"), length(characters(\"😀\")))",
     "([\"a\", \"ñ\"], [], 2)"},
    {"characters(\"😀\") >[high, low]> high + low", "\"😀\""},
    {"lines(3)", "(nothing)  [error expected a string, not an integer]"},
    /* Time and chance */
    {"Rwait(0) >> Rwait(7) >> Rtime() | Rwait(-1)", "7"},
    {"Rwait(1.0)", "(nothing)  [error Rwait takes an integer, not 1.0]"},
    {"Rwait(5) >> Rclock() >c> c.wait(2) >> (c.time(), Rtime())", "(2, 7)"},
    {"Let(metronome(4) >> Print(Rtime()) >> stop | Rwait(9))", "signal  [printed \"048\"]"},
    {"timeout(Rwait(1) >> 7, 2) | timeout(stop, 3) >v> (v, Rtime())", "(None(), 3) | Some(7)"},
    {"val x = Rwait(5) >> 7 # timeout(x, 2) | x", "7 | None()"},
    {"(IntegerTimeOrder(1, 2), IntegerTimeOrder(2, 2), IntegerTimeOrder(3, 2))", "(-1, 0, 1)"},
    {"CheckTimeOrder(IntegerTimeOrder) | CheckTimeOrder(min)",
     "signal  [error Vclock takes IntegerTimeOrder as its order]"},
    {"Vclock(IntegerTimeOrder) >> (Vtime() ; Vawait(5) >> (Vawait(4) ; (Vawait(5), Vtime())))",
     "(false, 5)"},
    {"Vclock(IntegerTimeOrder) >> (Vawait(1) | Vawait(1)) | Vawait(1) | Vtime()", "false | true"},
    {"Vtime() | Vwait(2) >> Vwait(3) >> Vtime() | Vwait(0) | Vwait(-1)", "0 | 5 | signal"},
    {"Vclock(IntegerTimeOrder) >> Vwait(2) >> Vwait(2) >> Vtime()", "4"},
    {"Random(3)", "0 / 1 / 2"},
    {"Random(0)", "(nothing)  [error Random takes an integer from 1 up to 2 ** 31, not 0]"},
};

TEST_TABLE(the_library_is_the_same_in_both_dialects, either_dialect) {
    assert_row(either_dialect[row], DIALECT_ORC2);
    assert_row(either_dialect[row], DIALECT_ORA);
}

#define REFUSED(call, method)                                                                      \
    { "atomic (" call ")", "(nothing)  [error " method " cannot be called inside atomic]" }

static const Row in_atomic[] = {
    {"atomic (Abort()) 1", "1"},
    {"atomic (Ref().readD() ; Cell().readD() ; Channel().getD() ; Semaphore(0).acquireD() ; 1)",
     "1"},
    {"Ref(1) >r> Semaphore(1) >s> atomic (s.acquireD() >> r.readD()) >x> (s.acquireD() ; x)", "1"},
    {"Channel() >c> c.put(1) >> c.put(2) >> atomic (c.getD() >> Abort()) signal >> atomic c.getD()",
     "1"},
    {"Channel() >c> c.put(1) >> c.put(2) >> atomic (c.isClosed(), c.getAll()) >x> (c.getD() ; x)",
     "(false, [1, 2])"},
    {"Channel() >c> c.closeD() >> atomic (c.put(1) ; c.get() ; c.isClosed())", "true"},
    {"Cell() >c> (atomic (c.readX() ; 0) | c.write(1) >> stop)", "1"},
    {"Cell() >c> Ref(0) >r> (atomic (r? >> (c.readX() ; 0)) | r := 1 >> c.write(1) >> stop)",
     "0 / 1"},
    {"Channel() >c> Ref(0) >r> (atomic (r? >> (c.getX() ; 0)) | r := 1 >> c.put(1) >> stop)",
     "0 / 1"},
    {"Semaphore(0) >s> Ref(0) >r> (atomic (r? >> (s.acquireX() ; 0)) | r := 1 >> s.release() >> "
     "stop)",
     "0 / signal"},
    {"Ref(1) >r> Channel() >c> c.put(2) >> Semaphore(1) >s> atomic (r.readX(), c.getX(), "
     "s.acquireX())",
     "(1, 2, signal)"},
    {"(Ref(1), Ref(2)) >(r, s)> (atomic swap(r, s) >> stop | atomic (r? + s?))", "3"},
    {"atomic (Table(2, Ref)(1)?, collect(constant(1)), words(\"a b\"), cfold((+), [1, 2, 3]))",
     "(1, [1], [\"a\", \"b\"], 6)"},
    {"atomic (takePubs(1, lambda() = metronome(1) >> 1))", "1"},
    {"Semaphore(1) >s> atomic withLock(s, constant(1))", "1"},
    {"atomic (Print(1) >> Rwait(2) >> Abort()) Rtime()", "2  [printed \"1\"]"},
    {"atomic (Array(2).length?)", "2"},
    {"ObservationSubject() >s> atomic s.put(1)",
     "(nothing)  [error a class, its methods and the sites of MakeSite cannot be called inside "
     "atomic]"},
    REFUSED("Channel().close()", "Channel.closeD"),
    REFUSED("Channel().closeD()", "Channel.closeD"),
    REFUSED("Semaphore(0).snoop()", "Semaphore.snoop"),
    REFUSED("Semaphore(0).snoopD()", "Semaphore.snoopD"),
    REFUSED("BoundedChannel(1).put(1)", "BoundedChannel.put"),
    REFUSED("BoundedChannel(1).getD()", "BoundedChannel.getD"),
    REFUSED("Counter().inc()", "Counter.inc"),
    REFUSED("Array(1)(0)?", "Array.read"),
    REFUSED("\"a\".split(\",\")", "Array.write"),
    REFUSED("Dictionary().a := 1", "Dictionary.write"),
};

TEST_TABLE(inside_atomic_a_method_works_or_says_that_it_cannot, in_atomic) {
    assert_row(in_atomic[row], DIALECT_ORA);
}

/* The outcomes are those of the samples. */
static const Row sampled[] = {
    {"Random() >n> n >= -(2 ** 31) && n <: 2 ** 31", "true"},
    {"URandom() >x> x >= 0 && x <: 1", "true"},
    {"UUID().matches(\"\\\\p{XDigit}{8}(-\\\\p{XDigit}{4}){3}-\\\\p{XDigit}{12}\")", "true"},
};

TEST_TABLE(too_many_results_are_sampled, sampled) {
    Found found = explore(sampled[row].program, (Setup){.dialect = DIALECT_ORC2});
    ck_assert_int_eq(found.stop, STOP_SAMPLED);
    ck_assert_str_eq(found.outcomes, sampled[row].outcomes);
}

TEST(afold_never_ends_on_the_empty_list) {
    Found found = explore("afold((+), [])", (Setup){.dialect = DIALECT_ORC2});
    ck_assert(found.endless && !found.stop);
    ck_assert_str_eq(found.outcomes, "");
}

TEST(a_search_pays_little_for_a_parallel_test) {
    ck_assert_uint_le(explore("any(lambda(n) = n :> 5, range(0, 40))", PRINTED).states, 5);
}

static bool is_tested(const char *name, const char *other) {
    return rows_mention(either_dialect, COUNT(either_dialect), name, other) ||
           rows_mention(sampled, COUNT(sampled), name, other);
}

static void assert_covered(const char *maker, const char *name) {
    if (strchr(name, '\''))
        return;
    ck_assert_msg(maker ? is_tested(format(".%s", name), maker) : is_tested(name, name),
                  "no test of %s", name);
    /* A table in Markdown must escape its bars. */
    ck_assert_msg(is_documented(maker, strcmp(name, "(||)") == 0 ? "(\\|\\|)" : name),
                  "no line for %s in docs/library.md", name);
}

TEST(every_site_has_a_test_and_a_line_in_the_docs) {
    for (Site site = 0; site < SITE_COUNT; site++) {
        const SiteInfo *info = site_info(site);
        if (info->flags & SITE_NAMED)
            assert_covered(NULL, info->name);
        else if (info->maker != SITE_COUNT && site != SITE_GUARD_CLAIM && /* that is g() itself */
                 !is_collection(info->maker))                             /* see collections.c */
            assert_covered(site_info(info->maker)->name, info->name);
    }
    assert_covered(NULL, "Some");
    assert_covered(NULL, "None");
}

TEST(every_function_has_a_test_and_a_line_in_the_docs) {
    size_t count = 0;
    for (const LibraryFile *file = library_files(); file->name; file++) {
        char class[64] = "", name[64];
        for (const char *at = file->text.bytes; (at = strchr(at, '\n')); at++) {
            if (strncmp(at, "\n  def ", 7) == 0 && sscanf(at, " def %63[^(]", name) == 1)
                assert_covered(class, name);
            else if (sscanf(at, " def class %63[^(]", class) == 1)
                assert_covered(NULL, class);
            else if (sscanf(at, " def (%60[^)]", name) == 1)
                assert_covered(NULL, format("(%s)", name));
            else if (sscanf(at, " def %63[^(]", name) == 1)
                assert_covered(NULL, name), count++;
        }
    }
    ck_assert_uint_gt(count, 100);
}

TEST(a_name_that_is_left_out_is_noticed) {
    ck_assert(!is_tested("fold", "fold") && !is_documented(NULL, "fold"));
    ck_assert(!is_tested(".putD", "Semaphore") && !is_documented("Channel", "putD"));
}
