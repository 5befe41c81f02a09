/* What the commands say of rarer programs and mistakes. */
#include "tests/harness.h"

#define SILENT_SITE "import site S = \"S\"\n--! S answers never\n"

static const CommandRow runs[] = {
    /* How executions are told */
    {"ora check -p deadlock-free -e '" SILENT_SITE "S(1)'", 1, "1. S(1) will never answer", ""},
    {"ora check -p deadlock-free -e '" SILENT_SITE "S(1)'", 1, "S(1) waits for an answer", ""},
    {"ora check -p deadlock-free --dialect orc2 -e 'Counter(2).onZero()'", 1,
     "Counter@1:1.onZero() waits in line", ""},
    {"ora check -p deadlock-free -e 'Array(2)(1)? >> Cell()?'", 1, "Array@1:1(1)? = null", ""},
    {"ora check -p deadlock-free -e 'Dictionary().a?'", 1,
     "Dictionary@1:1.a.read() waits for a write", ""},
    {"ora check -p deadlock-free $ROOT/examples/stale-snapshot.ora", 1,
     "its snapshot has the stale REF(□, 0), while outside it is REF(signal, 1)", ""},
    {"ora check -p terminates -e 'def f() = signal >> f() # f()'", 1,
     "over and over:\n         silent steps                    1:11", ""},
    {"ora graph --view events -e 'Counter(2).dec()'", 0, "COUNTER(1)", ""},
    /* Properties */
    {"ora check -p 'possible A(1, B())' -e 'type T = A(_, _) | B() # A(1, B())'", 0, "holds", ""},
    {"ora check -p 'possible A(2, B())' -e 'type T = A(_, _) | B() # A(1, B())'", 1, "violated",
     ""},
    {"ora check -p '\xC2\xA0never\xC2\xA0"
     "1 ' -e 1",
     1, "violated", ""},
    {"ora check -p qqqqqqqq -e 1", 2, "", "'ora check --help' lists them"},
    /* A trace holds the library and the included files that its program used. */
    {"echo 'val n = 2' >n.inc; echo 'include \"n.inc\" upto(n)' >p.ora; ora run --trace t p.ora && "
     "rm n.inc p.ora && ora replay t",
     0, "the outcome is 0 | 1", ""},
    /* An error in the library has its position there, and a replay shows the program's call. */
    {"ora check -p error-free -e '1 | sort([1, true])' --trace t >/dev/null; ora replay t | grep "
     "-c ' 1:5 .*DEFCALL'",
     0, "1\n", ""},
    {"ora explore -e 'sort([1, true])' --trace t >/dev/null && ora replay t", 0,
     "the outcome is (nothing)  [error <library>/sorting.orc:", ""},
    /* The translation keeps clocks and what external sites answer. */
    {"ora explore --core -e 'Vclock(IntegerTimeOrder) >> Vawait(2) >> Vtime()' | ora run -", 0,
     "2\n", ""},
    {"ora explore --core -e 'import site S = \"S\"\n--! S answers 1, \"a\", never\nS()' | ora "
     "explore -",
     0, "3 outcomes, complete", ""},
    {"ora explore --core --json -e 1", 0, "\"core\": \"1\"", ""},
    /* Mistakes */
    {"ora explore -e '2 ^ 3'", 2, "", "1:3: error: the character ^ means nothing in Orc; a power"},
    {"ora explore -e 'import x'", 2, "", "1:8: error: expected 'site', 'class' or 'type'"},
    {"ora explore -e MatchField", 2, "", "MatchField is no value"},
    {"ora explore -e 'MatchField(1, \"a\" + \"\")'", 2, "", "a field's name as a literal"},
    {"ora explore -e 'import site S = \"S\"\n--! S answers ?\nS()'", 2, "",
     "2:1: error: expected answers"},
    {"ora explore -e '1 --! S answers 1'", 0, "", "warning: this line names no external site"},
    {"ora explore -e 'Constructor(1, 2)'", 0, "Constructor takes a name, not 1", ""},
    {"ora explore -e 'Constructor(\"A\", -1)'", 0, "up to 2 ** 31, not -1", ""},
    {"ora explore --outcome 1 -e 1", 2, "", "--outcome chooses what --trace FILE saves"},
    {"ora replay", 2, "", "takes one trace"},
    {"printf 'a\\0b' >t; ora replay t", 2, "", "it is not a text file"},
};

TEST_COMMANDS(each_says_what_it_should, runs)
