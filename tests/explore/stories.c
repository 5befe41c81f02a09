/* Executions as they are told: threads, aliases and the calls that led to an error. */
#include "tests/harness.h"

#define XY "val x = Ref(0) val y = Ref(0) "
#define TOLD(program, property) "ora check -e '" program "' -p '" property "' | sed 's/   */  /g'"
#define ENDED(program) TOLD(program, "always 99")

static const CommandRow names[] = {
    {ENDED("val t = Table(3, lambda(i) = Ref(i)) # t(2)?"), 0, "t(2)? = 2", ""},
    {ENDED("def node(v) = {. next = Ref(v) .} val head = node(1) # head.next := head"), 0,
     "head.next := {. next = head.next .}", ""},
    {ENDED("val forks = map(lambda(_) = Semaphore(1), [0, 1]) # index(forks, 1).acquire()"), 0,
     "forks(1).acquire()", ""},
    {ENDED("def stack() = val top = Ref(0) {. get = lambda() = top? .} val s = stack() # s.get()"),
     0, "s.top? = 0", ""},
    {ENDED("val (a, b) = (Ref(1), Ref(2)) # a := (b, 0)"), 0, "a := (b, 0)", ""},
    {ENDED("val h = Ref(Ref(1)) # (h?)?"), 0, "h?? = 1", ""},
    {ENDED("val a = Array(2) # a(1) := 5 >> a(1)?"), 0, "a(1)? = 5", ""},
    {ENDED("def f(r) = r? # f(Ref(1)) >> f(Ref(2))"), 0, "r#2? = 2", ""},
    {ENDED("Ref(1)?"), 0, "Ref@1:1? = 1  1:1\n", ""},
};

TEST_COMMANDS(resources_are_named_as_the_program_reaches_them, names)

static const CommandRow threads[] = {
    {ENDED(XY "def p(i) = x := i # p(0) | p(1 + 1)"), 0, ". p(2)  x := 2", ""},
    {ENDED(XY "def w() = x? # upto(2) >> w()"), 0, ". w()#2  x? = 0", ""},
    {ENDED(XY "def a() = x := 1 def b() = y := 1 # (a(), b()) >> x?"), 0, "3. main  x? = 1", ""},
    {ENDED(XY "# x := 1 >> stop | y := 1 >> stop"), 0, ". thread 2  y := 1", ""},
    /* Two reads of one expression are no threads, and nor is a helper. */
    {ENDED(XY "def get(r) = r? def p() = get(x) + get(y) # p() | p()"), 0,
     ". p()#2  y? = 0  1:44  in get(y)", ""},
    /* A loop goes on as the thread that it was. */
    {ENDED(XY "def p(0) = stop def p(n) = x := n >> (n | p(n - 1)) # p(2) | y?"), 0,
     ". p(2)  x := 1  1:58  in p(1)", ""},
    {ENDED(XY "def job(n) = x? >> y := n def serve(n) = x := n >> (job(n) | (if n = 0 then stop "
              "else serve(n - 1))) # serve(1)"),
     0, ". job(1)  y := 1", ""},
    /* Servers, with handlers that they call or that stand in their own text. */
    {TOLD(XY "val c = Channel() def job(n) = x? >> y := n >> stop def serve() = repeat(c.get) >n> "
             "job(n) # serve() | c.put(1) >> c.put(2) >> stop",
          "deadlock-free"),
     0, "serve()  c.get() = 2", ""},
    {ENDED(XY "def serve(0) = stop def serve(n) = x? >> (y? >> y := n >> stop | serve(n - 1)) # "
              "serve(2) | x? >> stop"),
     0, ". thread 2  y := 1", ""},
    {ENDED(XY "def p(r) = r := 1 # Let(x? >> stop | (p(x) & p(y)) >> 1)"), 0, ". p(y)  ", ""},
    {ENDED(XY "def p() = Rwait(2) >> x? # p() | y?"), 0, ". p()  clock 2", ""},
    {ENDED("def account() = {. balance = Ref(0), limit = Ref(0) .} val ann = account() "
           "def pay(a) = a.balance := 1 # pay(ann) | pay(ann)"),
     0, ". pay(ann)#2  ann.balance := 1", ""},
    {TOLD("val m = Semaphore(1) val x = Ref(0) def p(i) = withLock(m, lambda() = x := i) >> p(i) "
          "# p(1) | p(2)",
          "fair ltl <> {x? = 1}"),
     0, "<text>:1:48: in p(1), m.acquire() waits for ever", ""},
    {ENDED(XY "# x := 1 >> y?"), 0, "1. x := 1  1:33\n", ""},
    {TOLD("val s = Semaphore(0) def p() = s.acquire() # p() | p()", "deadlock-free"), 0,
     "nothing can move:\n  p()  s.acquire() waits for a permit  1:32\n", ""},
    /* The search finds this with a change of thread at each step. */
    {TOLD(XY "val z = Ref(0) def p(r) = z? >> r := 1 >> r := 2 >> r := 3 >> z := 1 # (p(x), p(y))",
          "never _") " | awk '/\\. p/ { print $2 }' | uniq | wc -l | grep -x '[23]'",
     0, "", ""},
};

TEST_COMMANDS(each_step_says_who_took_it, threads)

#define CLASS "def class c() = val n = Ref(0) def inc() = n := n? + 1 stop val o = c() # o.inc()"

static const CommandRow calls[] = {
    {TOLD("def f(l) = sort(l) def g() = f([1, true]) # g()", "error-free"), 0,
     "sort([1, true]) fails: ", ""},
    {TOLD("def f(l) = sort(l) def g() = f([1, true]) # g()", "error-free"), 0,
     "1:12\n  in f([1, true]), called at 1:30\n  in g(), called at 1:45\n", ""},
    {TOLD("def f(n) = if n = 0 then 1 / n else f(n - 1) # f(50)", "error-free"), 0,
     "  in f(0), called at 1:37\n  in f(50), called at 1:48\n1 prop", ""},
    {ENDED(CLASS), 0, "1. o.n? = 0  1:49  in inc()\n  2. o.n := 1  1:44  in inc()\n  3. publishes",
     ""},
    {"ora check -v -e '" CLASS "' -p 'always 99'", 1, "await'", ""},
    {ENDED("val s = Semaphore(1) # withLock(s, lambda() = 1)"), 0,
     "1. s.acquire()  1:24  in withLock(s, ", ""},
};

TEST_COMMANDS(errors_name_their_calls_and_the_library_is_left_out, calls)

TEST(the_older_fields_keep_their_text) {
    Ran ran = shell("ora check --json --trace t -p 'invariant t(1)? = 0' -e 'val t = Table(2, "
                    "lambda(_) = Ref(0)) def p(i) = t(i) := 1 # p(0) | p(1)'");
    assert_contains(ran.out, "\"text\": \"Ref@1:30#2 := 1\"");
    assert_contains(ran.out, "\"named\": \"t(1) := 1\"");
    assert_contains(ran.out, "\"thread\": \"p(1)\"");
    assert_contains(ran.out, "\"explanation\": \"At the end, it is false, with Ref@1:30#2? = 1");
    assert_contains(ran.out, "\"named_explanation\": \"At the end, it is false, with t(1)? = 1");
    assert_contains(read_file("t"), "Ref@1:30#2.write(1)");
}
