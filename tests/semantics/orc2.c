/* Orc 2.1's language, rule by rule, and the idioms of its tutorials. */
#include "tests/semantics/rows.h"

static const Row programs[] = {
    /* Tokens and lines */
    {"val x1_y' = 1 # val Ñ = 2 # x1_y' + Ñ", "3"},
    {"val class = 1 # val site = 2 # {. class = class, site = site .}.site", "2"},
    {"def class(x) = x # class(1)", "1"},
    {"{- \" -} 1 {- -- -} + 2 -- {-", "3"},
    {"(1e3, 1E-7, 1.0e+2, 0.000001, 12e0, 00.50)", "(1E+3, 1E-7, 1.0E+2, 0.000001, 12, 0.50)"},
    {"\"\\a\\u{1F600}\\uD83D\\uDE00\\f\"", "\"a😀😀\\f\""},
    {"val a = abs\n(-4)\na", "4"},
    {"val a = Let\n[Integer](4)\na", "4"},
    {"val a = 1\n[a]", "[1]"},
    {"val a = abs #\n(-4)", "-4"},
    {"val (+) = (*) # def (0-)(x) = 7 # val y = 2 # (2 + 3, -y, -2)", "(6, 7, -2)"},
    {"def (:=)(a, b) = (a, b) # def (~)(a) = a # def (:)(a, b) = 0 # (1 := 2, ~3, 4 : 5, [6])",
     "((1, 2), 3, 0, [6])"},
    {"def (=)(a, b) = true # 1 >2> 3 ; 1 = 2", "true"},
    {"val atomic = 1 # atomic", "1"},
    /* Grammar */
    {"(2 ** 3 ** 2, 2 - 3 - 4, 24 / 4 / 2, -2 ** 2, 2 - -1, 1 + 1 : [] = [2])",
     "(512, -5, 3, 4, 3, true)"},
    {"x + y <x< y <y< 2", "4"},
    {"1 >x> 2 >y> x + y", "3"},
    {"(1, 2) >(a,)> a", "(1, 2)"},
    {"def f(T) :: Integer = T # def g(T) :: Integer if (T) = 1 # (f(2), g(true))", "(2, 1)"},
    {"(lambda[A](x :: A) :: A if (x :> 0) = x) >f> (f(1) | f(0))", "1"},
    {"type F[A] = lambda[B](A, (B, B), {. a :: List[A] .}) :: () # import type T = \"x.T\" # (1 "
     ":!: F[T])",
     "1"},
    {"[1, 2] >_ : _ as xs :: List[Integer]> xs", "[1, 2]"},
    {"Ref(Ref(lambda() = [1])) >r> r?\?().head()", "1"},
    {"({. .}, {. a = 1 | 1 .}, 5.toString())", "({.  .}, {. a = 1 .}, \"5\")"},
    {"def f() = val x = 1 x f()", "1"},
    {"[3] >x:_> x", "3"},
    {"5 >x>-x", "-5"},
    /* Deflation, structures and conditionals */
    {"def f(_) = 1 # f(Rwait(1) >> Print(\"ran\"))", "1  [printed \"ran\"]"},
    {"(abs | signum)(-3)", "-1 / 3"},
    {"false && stop | true || stop | [1, stop] | {. a = stop .}", "(nothing)"},
    {"Let(Cell()? >> 1, stop) ; 2", "(nothing)  [blocked]"},
    {"val c = Cell()? # (Let(c, stop) ; 2)", "2  [blocked]"},
    {"Channel() >c> c.put >put> put(1) >> c.get()", "1"},
    {"{. a = 1, a = 2 .}", "{. a = 2 .}"},
    {"if 0 then 1 else 2",
     "(nothing)  [error Iff takes a boolean, not 0]  [error Ift takes a boolean, not 0]"},
    {"val x = 1 # val x = x + 1 # x", "2"},
    /* Patterns and clauses */
    {"val (x, _) = stop # 1 | x", "1"},
    {"val (x, y) = stop # 1", "(nothing)"},
    {"val 1 = 2 # 3", "3"},
    {"val x : _ as xs = [] # 1", "(nothing)"},
    {"(1 | \"a\" | [1] | (1, 2) | Some(1)) >{. .}> 0 ; 1", "1"},
    {"type T = N(_, _) | L() # N(1, 2) >N(p)> p | L() >L(s)> s | L() >N(_, _)> 0",
     "(1, 2) | signal"},
    {"val Half = {. unapply = lambda(n) = Ift(n % 2 = 0) >> n / 2 .} # (4 | 5) >Half(h) as n> (h, "
     "n)",
     "(2, 4)"},
    {"val Both = {. unapply = lambda(n) = n | -n .} # def f(Both(x)) = x # def f(_) = 0 # f(1)",
     "-1 | 1"},
    {"def f(_ as x, y :: Top) = 1 # f(stop, stop)", "1"},
    {"def f(0) = 1 # def f(_) = 2 # f(stop)", "2"},
    {"def f(0, 1) = 1 # def f(_, _) = 2 # f(5, Cell()?)", "(nothing)  [blocked]"},
    {"def f(x) if (stop) = 1 # def f(x) if (x) = 2 # def f(_) = 3 # f(0)",
     "3  [error Ift takes a boolean, not 0]"},
    {"def f([x]) if (true | false) = 1 # def f(_) = 2 # f([0])", "1 / 2"},
    {"def f(0) = g() # def g() = 1 # def f(_) = 2 # (f(0), f(1))", "(1, 2)"},
    {"def f(0) = 1 # val x = 0 # def f(1) = 2 # f(0) ; 3", "3"},
    /* Closures */
    {"val c = Cell() # val x = c? # def f() = c := 1 >> x # f()", "1"},
    {"val c = Cell() # val x = c? # def f() = c := 1 >> x # def call(g) = g() # call(f)", "1"},
    {"val c = Cell() # val x = c? # def f() = c := 1 >> x # val g = f # g()",
     "(nothing)  [blocked]"},
    {"val x = Cell()? # (lambda() = 1 | x)()", "(nothing)  [blocked]"},
    {"val x = Cell()? # def f() = x # def g() = 1 # [g] >[h]> h()", "1  [blocked]"},
    {"val x = stop # (lambda() = x ; 1) >f> f()", "1"},
    {"val r = {. apply = lambda(a, b) = a, n = 2 .} # r(1, Cell()?) | r.n", "1 | 2  [blocked]"},
    {"val r = {. apply = lambda(a) = 1 .} # r(stop) | r(Cell()?)", "1  [blocked]"},
    {"{. apply = {. apply = (+) .} .}(1, 2)", "3"},
    /* Datatypes */
    {"type T[A] = Leaf() | Node(T[A], A) # Node(Leaf(), \"a\") >t> (t, t = Node(Leaf(), \"a\"), "
     "Leaf)",
     "(Node(Leaf(), \"a\"), true, {. apply = Leaf.apply, unapply = Leaf.unapply .})"},
    {"def make() = type T = C() C() # make() = make()", "false"},
    {"type T = C(_) # C(stop) | C(1, 2)", "(nothing)  [error C takes 1 argument, not 2]"},
    {"type T = Some(_) # Some(1) >Some(x)> x", "1"},
    /* MakeSite and classes */
    {"MakeSite(lambda(x) = 1)(stop) ; MakeSite(lambda() = stop)() ; 2", "2"},
    {"MakeSite(lambda() = 1 | 2)()", "1 / 2"},
    {"val S = MakeSite(lambda() = Rwait(5) >> Print(\"on\")) # Let(S() | Rwait(1) >> 0)",
     "0  [printed \"on\"]"},
    {"Vclock(IntegerTimeOrder) >> Vawait(1) >> (MakeSite(lambda() = Vtime())() ; \"outside\")",
     "\"outside\""},
    {"def class C(n) = val hidden = n # def m() = hidden | hidden # def k() = collect(m) # 9\nC(1) "
     ">c> (c.m() | c.k())",
     "1 | [1, 1]"},
    {"def class C() = val v = 1 # stop\nC().v",
     "(nothing)  [error {.  .} has no field or method named v]"},
    {"def class C() = def apply(x) = x + 1 # stop\nC()(1)", "2"},
    {"def class C() = Rwait(5) >> Print(\"goal\")\nLet(C()) >> Rtime()", "0  [printed \"goal\"]"},
    {"def class C(x) = def m() = x # Print(\"no\")\nC(Cell()?)", "(nothing)  [blocked]"},
    {"def class C(x) = def m() = 1 # stop\nC(Cell()?).m()", "1"},
    {"def class C() = val v = Rwait(3) # def m() = v # stop\nC() >> Rtime()", "3"},
    {"def class C(0) = def m() = \"zero\" # stop\ndef class C(_) = def m() = \"more\" # "
     "stop\nLet(C(0).m(), C(1).m())",
     "(\"zero\", \"more\")"},
    {"def class C() = def class D() = def m() = 1 # stop\nstop\nC().D().m()", "1"},
    {"def class C() = def m() = 1 # val x = 0 # def m() = 2 # stop\nC().m()", "2"},
    {"def class C(n) = def next() = C(n + 1) # def get() = n # stop\nC(0).next().next().get()",
     "2"},
    {"def C[A](A) :: Top\ndef class C(x) = stop\nC(1)", "{.  .}"},
    /* Imports */
    {"import site Plus = \"orc.lib.math.Add\" # import site Box = \"orc.lib.state.Ref\" # "
     "Box(Plus(1, 2))?",
     "3"},
    {"import site M = \"x.M\" # M(1)",
     "(nothing)  [called M(1)] / (nothing)  [blocked]  [called M(1)] / <M(1)>  [called M(1)]"},
    {"--! Prompt answers \"yes\"\nPrompt(\"go?\")", "\"yes\"  [called Prompt(\"go?\")]"},
    {"include \"prelude/list.inc\" # length([1])", "1"},
    /* Numbers */
    {"(1.10 + 2, 1.5 * 1.0, 6.0 / 2, 6 / 2.0, 0 / 1.1, 1 / 3.0, 1 / 8.0, -7 / 2)",
     "(3.10, 1.50, 3.0, 3, 0E+1, 0.3333333333333333, 0.125, -3)"},
    {"(1 / 0.0, -1 / 0.0, 0 / 0.0, -7.5 % 2, 7 % -2, (10 / 3.0) % 2)",
     "(Infinity, -Infinity, NaN, -1.5, 1, 1.3333333333333335)"},
    {"(0 ** 0, 0 ** -1, 1 ** -5, 2.0 ** 3, 2 ** 3.0, 4 ** 0.5, 2.0 ** -1, (-1) ** 3)",
     "(1, 0, 1, 8.000, 8, 2.0, 0.5, -1)"},
    {"2 ** -1", "(nothing)  [error an integer's exponent must be from 0 to 2147483647]"},
    {"1.0 % 0", "(nothing)  [error division by zero]"},
    {"4 ** 0.5 >d> (d + 1, d + 0.50, d * 5000000, d / 10000, d / 2000, -d * 0, 1 / 0.0 + 1.5)",
     "(3.0, 2.50, 1.0E7, 2.0E-4, 0.001, -0.0, Infinity)"},
    {"0 / 0.0 >nan> (nan = nan, nan :> 1 / 0.0, [nan] = [nan], -0.0)", "(false, true, false, 0.0)"},
    {"(1 + \"a\", \"a\" + [\"b\"], \"\" + null, {. a = 1, b = 1 .} + {. b = 2 .} = {. b = 2, a = "
     "1.0 .})",
     "(\"1a\", \"a[\\\"b\\\"]\", \"null\", true)"},
    {"[1] + [2]", "(nothing)  [error (+) takes two numbers, two records or a string, not [1]]"},
    {"(\"Z\" <: \"a\", \"\\uFFFF\" :> \"😀\", false <: true, 1 = 1.00, 1 = \"1\", Some(1) = "
     "Some(1.0))",
     "(true, true, true, true, false, true)"},
    {"(1, 2) <: (1, 3)", "(nothing)  [error cannot order a tuple and a tuple]"},
    {"def f() = 1 # Ref(1) >r> (f = f, r = r, r = Ref(1), Ift = Ift)", "(true, true, false, true)"},
    /* Quirks that are kept, and bugs that are not */
    {"((+)(1, 2, 3), (<:)(1, 2, 0), (&&)(true, true, false), Ref(4).read(5))",
     "(3, true, true, 4)"},
    {"(=)(1, 1, 1)", "(nothing)  [error (=) takes 2 arguments, not 3]"},
    {"({. a = null .}.a, [null] >h : _> h, Some(null) >Some(x)> x, Let(null))",
     "(null, null, null, null)"},
    {"def f([x]) = x # def f(_) = 0 # f([null])", "null"},
    {"collect(constant(1)) >[1 as n]> (n = 1, (5, 6)(n))", "(true, 6)"},
    {"Rwait(2) >> Rwait(Rtime()) >> Rtime()", "4"},
    {"Array(1, \"int\") >a> a(0) := 1 >> a(0)?", "1"},
    {"Array(1).length()",
     "(nothing)  [error an array's length is no method; it is written a.length?]"},
    {"Channel().getnb()",
     "(nothing)  [error <Channel> has no field or method named getnb; it is now spelt getD]"},
    /* Waiting calls are served in turn, and a killed one keeps its place. */
    {"Channel() >c> (c.get() >x> (1, x) | Rwait(1) >> c.get() >x> (2, x) | Rwait(2) >> "
     "seqMap(c.put, [7, 8]) >> stop)",
     "(1, 7) | (2, 8)"},
    {"Ref() >r> (r? | r? | Rwait(1) >> r := 1 >> r := 2 >> stop)", "1 | 1"},
    {"Channel() >c> Let(c.get() | Rwait(1)) >> c.put(1) >> c.getAll()", "[]"},
    {"Semaphore(0) >s> Let(s.acquire() | Rwait(1)) >> s.release() >> (s.acquireD() ; \"lost\")",
     "\"lost\""},
    {"BoundedChannel(0) >c> Let(c.put(1) | Rwait(1)) >> c.get()", "1"},
    {"Counter(1) >c> (c.onZero() | Rwait(1) >> c.dec() >> c.inc() >> stop)", "signal"},
    /* Pasted symbols */
    {"(1 ≤ 2, 1 ≥ 2, 1 ≠ 2, −3 × 2, “a”) ≫ 1 ≪ 2", "1"},
    {"((≤)(1, 2), (≠)(1, 1), (−)(3, 1), (0−)(1))", "(true, false, 2, -1)"},
    {"val x′ = 1 # x’ + x'", "2"},
    /* Idioms of the tutorials */
    {"def picks(0, _) = [] # def picks(n, x : xs) = picks(n - x, xs) >ys> x : ys | picks(n, xs) # "
     "picks(4, [1, 3, 4])",
     "[1, 3] | [4]"},
    {"def after(\"(\" : s) = after(s) >\")\" : t> after(t) # def after(s) = s # "
     "after(characters(\"(())\")) >[]> true ; false",
     "true"},
    {"val runs = Counter() # val once = Cell() # val memo = Cell() # def get() = memo? << (once := "
     "signal >> runs.inc() >> memo := 7) # (get(), get()) >p> (p, runs.value())",
     "((7, 7), 1)"},
    {"def class Pile() = val items = Ref([]) # def push(x) = items := x : items? # def pop() = "
     "items? >x : xs> items := xs >> x # stop\nval (push, pop) = Pile() >p> (p.push, "
     "p.pop)\npush(1) >> push(2) >> pop() >> pop() >x> (pop() ; x)",
     "1"},
    {"val seen = Table(3, lambda(_) = Cell()) # def edges(0) = (1, 1) | (2, 5) # def edges(1) = "
     "(2, 2) # def visit(u) = seen(u) := Vtime() >> edges(u) >(v, d)> Vwait(d) >> visit(v) # "
     "visit(0) | seen(2)?",
     "3"},
    {"val ticks = Ref(0) # def tick() = Vwait(2) >> ticks := ticks? + 1 >> tick() # val over = "
     "tick() | Vwait(5) # over >> ticks?",
     "2"},
    {"Channel() >c> (c.get() >x> (x, Vtime()) | Vwait(2) >> c.put(5) >> stop)", "(5, 2)"},
    {"Rwait(10) >> Vtime() | Vwait(2) >> stop", "2"},
    {"def class Watch() = val clock = Rclock() # def read() = clock.time() # stop\nRwait(5) >> "
     "Watch() >w> Rwait(100) >> w.read()",
     "100"},
    {"def f(a, b) = a + b\nf\n  (1,\n   2)", "3"},
};

TEST_TABLE(orc2_programs_mean_what_they_do_in_orc, programs) {
    assert_row(programs[row], DIALECT_ORC2);
}

static const struct {
    const char *program, *diagnostic;
} faults[] = {
    {"val _x = 1 # 2", "expected '=', but found 'x'"},
    {"val a$ = 1 # 2", "the character $"},
    {"0x10", "but found 'x10'"},
    {"1.", "expected a field's name"},
    {".5", "expected an expression"},
    {"'a'", "the character '"},
    {"{. type = 1 .}", "expected a field's name"},
    {"( + )(1, 2)", "expected an expression"},
    {"1 #", "but found '#'"},
    {"val x = 1 # # x", "but found '#'"},
    {"-5.abs()", "but found '.'"},
    {"Ref() := 1 := 2", "without parentheses"},
    {"1 >()> 2", "expected a pattern"},
    {"1 >(a, b,)> 2", "expected a pattern"},
    {"1 :: Top :: Top", "but found '::'"},
    {"type T = C(_, Integer) # 1", "expected '_'"},
    {"type T = C(Integer, _) # 1", "expected a type"},
    {"def f() = g() # val x = 1 # def g() = 1 # f()", "'g' is not bound"},
    {"val f = lambda() = f() # 1", "'f' is not bound"},
    {"def unused(x :: Missing) = 1 # 2", "the type 'Missing' is not bound"},
    {"type T[A, A] = C(A) # 1", "'A' is repeated"},
    {"1 >x as x> 2", "bound twice"},
    {"def f(0) = 1 # def class f(_) = stop\n1", "both 'def' and 'def class'"},
    {"include \"no such file.inc\" # 1", "no such file.inc"},
    {"import class Date = \"java.util.Date\" # 1", "needs a Java virtual machine"},
    {"Vclock", "Vclock is no value"},
    {"Vclock(IntegerTimeOrder) >c> 1", "Vclock is no value"},
    {"reverse'", "is not bound"},
    {"onto'([], [])", "is not bound"},
    {"1 & 2", "needs --dialect ora"},
    {"atomic (1)", "needs --dialect ora"},
    {"1 >Some(x) as y> 2", "warning: 'y' is bound to the value before"},
    {"def f(Top) :: Top # def f(x) :: Top = x # 1", "warning: the type of 'f' is given twice"},
    {"def f(Top) :: Top # def f(x :: Top) = x # 1", "warning: the type of 'f' is given twice"},
    {"def f() = val x = f() # x\n1", "warning: 'f' calls itself before"},
    /* The spellings of earlier releases, and of slides */
    {"x where x :in 1", "now written 'f <x< g'"},
    {"let(x) where x :∈ 1", "now written 'f <x< g'"},
    {"def f() = x where x :in 1\nf()", "now written 'f <x< g'"},
    {"val y = x where x :in 1\ny", "now written 'f <x< g'"},
    {"(x where x :in 1)", "now written 'f <x< g'"},
    {"Rtimer(1)", "now spelt 'Rwait'"},
    {"Buffer()", "now spelt 'Channel'"},
    {"let(1)", "now spelt 'Let'"},
    {"Ltimer(2)", "now spelt 'Vwait'"},
    {"random(2)", "now spelt 'Random'"},
    {"Clock()", "now spelt 'Rclock'"},
    {"if(true) >> 1", "now written Ift(b)"},
    {"1 >> if(true) >> 1", "now written Ift(b)"},
    {"site M = orc.lib.M\n1", "now written 'import site"},
    {"class D = java.util.Date\n1", "now written 'import class"},
    {"if 3 - 1 > 1 then 1 else 2", "\"greater than\" is :>"},
    {"Ift(1 < 2)", "\"less than\" is <:"},
    {"1 > (2 + 3)", "\"greater than\" is :>"},
    {"println(1)", "it is Orc 1.1's, and is now spelt 'Println'"},
    {"val a = 1\nsite M = orc.lib.M\nM()", "t:2:1: error: this is Orc 1.1's"},
    {"type D = java.util.Date\n1", "Orc 1.1's syntax; such a type is now written 'import type"},
    {"if(true) | 1", "t:1:1: error: this 'if' has no 'then'; Orc 1.1's site"},
    {"if true then 1", "Orc 1.1 lets it be left out"},
    {"def add(a)(b) = a + b\n1", "t:1:11: error: a second list of parameters is Orc 1.1's"},
    {"Ift(1 < 2)", "where Orc 1.1 had <"},
    {"include \"mail.inc\"\n1", "t:1:9: error: cannot read mail.inc: Orc 2.1 bundles"},
    {"include \"mial.inc\"\n1", "cannot read mial.inc: No such file"},
    /* Orc 3 */
    {"1 >> {| 2 | 3 |}", "t:1:6: error: {| f |} is Orc 3's"},
    {"class Box { val v = 1 }\n1", "t:1:1: error: this is Orc 3's"},
    {"class Box extends Thing {}\n1", "t:1:1: error: this is Orc 3's"},
    {"val a = 1\nclass def Box() :: Box {}\n1", "t:2:1: error: this is Orc 3's"},
    {"val b = new Box\nb.v", "t:1:9: error: 'new' is Orc 3's"},
    {"val b = new Ref(1)", "'new' is not bound; it is Orc 3's"},
    {"new { val v = 1 }", "t:1:1: error: 'new' is Orc 3's"},
    {"site twice(x) = 2 * x\ntwice(1)", "t:1:1: error: this is Orc 3's"},
    {"map({ _ + 1 }, [1])", "t:1:5: error: a function in braces is Orc 3's"},
    {"def f(site, new) = if (site) then new else 1\nf(1 2)", "t:2:5: error: expected ','"},
    /* A line that opens with a parenthesis */
    {"val c = Cell()\n  (c.write(1) ; 2) >> c?", "t:2:3: error: in orc2 this '(' continues"},
    {"def f() =\n val a = 1\n (a, a)\nf()", "t:3:2: error: in orc2 this '('"},
    {"def f(x) = x\nval a = f\n(1)\nval b = 2\n(a, b)", "t:5:1: error: in orc2 this '('"},
    {"def f() =\n val a = 1\n (a, a)\nval b = 2\n(f(), b)", "t:5:1: error: in orc2 this '('"},
    {"val n = 1\n(n + 1) >> stop\nn", "t:2:1: error: in orc2 this '('"},
    {"val n = 1\n(n, typo)", "end that line with '#'"},
    {"type T = Integer\n(Ift, Iff)", "t:2:1: error: in orc2 this '('"},
    {"val a = abs\n(1)\n[a, typo]", "t:3:5: error: the name 'typo' is not bound"},
    {"val a = abs\n(1)\n[a 2]", "t:3:4: error: expected ','"},
    {"1 >>> 2", "written >>"},
    {"1 — note", "a comment starts with --"},
    {"| 1 | 2", "only between"},
    {"{ - note - } 1", "{- and -}"},
};

TEST_TABLE(orc2_rejects_or_warns, faults) {
    assert_diagnostic(faults[row].program, DIALECT_ORC2, faults[row].diagnostic);
}

static const struct {
    const char *program, *dialect;
} dialects[] = {
    {"1", "orc2"},
    {"atomic (1)", "ora"},
    {"1 ++ 2", "ora"},
    {"1 & 2", "ora"},
    {"\"a & b\" -- atomic", "orc2"},
    {"def atomic(x) = x # atomic(1)", "orc2"},
    {"def f(atomic) = atomic # f(1)", "orc2"},
    {"{. atomic = 1 .}.atomic >atomic> atomic", "orc2"},
};

TEST_TABLE(an_orc_file_is_orc2_unless_it_uses_ora, dialects) {
    write_file("a.orc", dialects[row].program);
    assert_ran("ora explore a.orc", 0, format("dialect: %s;", dialects[row].dialect), "");
}

TEST(a_continued_line_is_blamed_in_place_of_the_name_that_it_hides) {
    write_file("a.orc", "val n = 1\n(n + n) >> stop\nn");
    assert_ran("ora explore a.orc 2>&1 | grep error: | cut -d: -f2,3 | paste -s", 0, "2:1\n", "");
    assert_lacks(shell("ora explore a.orc").err, "not bound");
}

TEST(an_include_is_found_beside_its_includer_and_joins_a_group) {
    shell("mkdir lib");
    write_file("lib/outer.inc", "include \"inner.inc\"\ndef f(0) = g()");
    write_file("lib/inner.inc", "val n = 4");
    write_file("a.orc", "include \"lib/outer.inc\"\ndef g() = n\ndef f(_) = 5\n[f(0), f(1)]");
    assert_ran("ora explore a.orc", 0, "  [4, 5]\n", "");
}

TEST(an_included_import_brings_its_answers_and_the_program_may_override_them) {
    write_file("sites.inc", "import site M = \"x.M\"\n--! M answers 1\n");
    write_file("a.orc", "include \"sites.inc\"\nM()");
    write_file("b.orc", "include \"sites.inc\"\n--! M answers 2\nM()");
    assert_ran("ora explore a.orc | sed 1d | paste -s", 0, "  1  [called M()]\n", "");
    assert_ran("ora explore b.orc | sed 1d | paste -s", 0, "  2  [called M()]\n", "");
}
