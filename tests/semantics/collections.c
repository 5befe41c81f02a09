/* Java's collections, and JSON. */
#include "tests/semantics/rows.h"

#include "semantics/values/number.h"
#include "semantics/values/ordered_map.h"
#include "semantics/values/sequence.h"
#include "support/random.h"

#define CLASS(name) "import class " #name " = \"java.util." #name "\" # "
#define MAP CLASS(HashMap) "val m = HashMap() # "
#define CONCURRENT                                                                                 \
    "import class ConcurrentHashMap = \"java.util.concurrent.ConcurrentHashMap\" # "               \
    "val m = ConcurrentHashMap() # "
#define HASH_SET CLASS(HashSet) "val s = HashSet() # "
#define TREE_SET CLASS(TreeSet) "val s = TreeSet([30, 10, 20]) # "
#define ARRAY_LIST CLASS(ArrayList) "val l = ArrayList([\"a\", \"b\"]) # "
#define LINKED_LIST CLASS(LinkedList) "val l = LinkedList([1, 2, 3]) # "

static const Row collections[] = {
    {"def copy(m, n) = n.putAll(m) >> n # " MAP
     "m.put(1, 2) >> copy(m, HashMap(16, 0.75)).toString()",
     "\"{1=2}\""},
    {TREE_SET "s.removeAll([10, 5]) >x> s.retainAll([20, 30]) >y> (x, y, s.containsAll([20, 30]), "
              "s.containsAll([1]), s.toArray()(1)?)",
     "(true, false, true, false, 30)"},
    {LINKED_LIST "l.offerFirst(3) >> l.offerLast(1) >> l.lastIndexOf(3) >i> l.removeAll([1]) >> "
                 "l.addAll(\"a\".split(\",\")) >> (i, l.element(), l.toList())",
     "(3, 3, [3, 2, 3, \"a\"])"},
    {MAP "iterableToList(m) ; 0", "0  [error expected a list, a set or an array, not <HashMap>]"},
    {MAP "m.put(1, \"a\") >x> m.put(1, \"b\") >y> (x, y, m.get(1), m.get(2), m.size())",
     "(null, \"a\", \"b\", null, 1)"},
    {MAP "m.put(1, 2) >> (m.containsKey(1), m.containsKey(1.0), m.containsValue(2), "
         "m.containsValue(1), m.isEmpty())",
     "(true, false, true, false, false)"},
    {MAP
     "m.put(\"b\", 2) >> m.put(7, 0) >> m.put(\"a\", 1) >> (m.keySet(), m.values(), m.toString())",
     "([7, \"a\", \"b\"], [0, 1, 2], \"{7=0, a=1, b=2}\")"},
    {MAP "m.put(1, 2) >> each(m.entrySet()) >e> (e.getKey(), e.getValue(), m.getOrDefault(3, 4))",
     "(1, 2, 4)"},
    {MAP
     "m.put(1, 2) >> m.remove(1) >x> m.remove(1) >y> m.put(3, 4) >> m.clear() >> (x, y, m.size())",
     "(2, null, 0)"},
    {MAP "m.replace(1, 2) >x> m.put(1, 2) >> m.replace(1, 3) >y> m.remove(1, 2) >z> (x, y, z, "
         "m.get(1))",
     "(null, 2, false, 3)"},
    {MAP "m.put((1, [2]), 3) >> m.put(null, null) >> (m.get((1, [2])), m.containsKey(null))",
     "(3, true)"},
    {MAP "(Ref(), Ref()) >(a, b)> (m.put(a, 1), m.put(b, 2)) >> m.remove(a) >x> (x, m.get(b), "
         "m.get(a))",
     "(1, 2, null)"},
    {CONCURRENT "m.put(1, null) ; 0",
     "0  [error a ConcurrentHashMap takes no null as a key or a value]"},
    /* Each call is one step, and two are not. */
    {CONCURRENT "(m.putIfAbsent(1, \"a\"), m.putIfAbsent(1, \"b\"))",
     "(\"b\", null) / (null, \"a\")"},
    {MAP "def add() = m.put(0, m.get(0) + 1) # m.put(0, 0) >> (add(), add()) >> m.get(0)", "1 / 2"},
    {CONCURRENT "def add() = m.get(0) >n> (if m.replace(0, n, n + 1) then n else add()) # m.put(0, "
                "0) >> (add(), add()) >> m.get(0)",
     "2"},
    {MAP "Ref(0) >r> m.put(0, r) >> (m.get(0) >s> s := 1 >> stop | r?)", "0 / 1"},

    {HASH_SET
     "s.add(2) >x> s.add(2) >y> s.add(2.0) >> (x, y, s.size(), s.contains(2), s.isEmpty())",
     "(true, false, 2, true, false)"},
    {HASH_SET
     "s.addAll([3, 1, 2]) >> s.remove(2) >x> s.remove(2) >y> (x, y, s.toList(), s.toString())",
     "(true, false, [1, 3], \"[1, 3]\")"},
    {HASH_SET "s.add(1) >> s.clear() >> s.size() | s.remove()",
     "0  [error HashSet.remove takes 1 argument, not 0]"},
    {HASH_SET "s.add(1) | s.contains(1) >b> [b]", "[false] | true / [true] | true"},
    {TREE_SET "(s.first(), s.last(), s.floor(25), s.floor(20), s.lower(20), s.ceiling(20), "
              "s.higher(20), s.higher(30))",
     "(10, 30, 20, 20, 10, 20, 30, null)"},
    {TREE_SET "s.pollFirst() >x> s.pollLast() >y> s.add(20.0) >z> s.remove(20) >> (x, y, z, "
              "s.pollFirst(), s.isEmpty())",
     "(10, 30, false, null, true)"},
    {TREE_SET "s.add(\"a\") ; s.clear() >> s.first()",
     "(nothing)  [error TreeSet.add takes items that can be ordered together, not \"a\"]  [error "
     "first cannot "
     "be called on an empty TreeSet]"},

    {ARRAY_LIST "l.add(\"d\") >x> l.add(2, \"c\") >> l.set(0, \"z\") >y> (x, y, l.toString(), "
                "l.get(3), l.size())",
     "(true, \"a\", \"[z, b, c, d]\", \"d\", 4)"},
    {ARRAY_LIST "(l.indexOf(\"b\"), l.indexOf(1), l.contains(\"a\"), l.isEmpty())",
     "(1, -1, true, false)"},
    {ARRAY_LIST
     "l.addAll(l) >> l.remove(1) >x> l.remove(\"a\") >y> l.remove(\"q\") >z> (x, y, z, l.toList())",
     "(\"b\", true, false, [\"a\", \"b\"])"},
    {ARRAY_LIST "l.get(2) ; l.get(-1) ; l.clear() >> l.size()",
     "0  [error the index 2 is out of range for a list of 2]  [error the index -1 is out of range "
     "for a list of 2]"},
    {ARRAY_LIST "(l.add(1), l.add(2)) >> drop(2, iterableToList(l))", "[1, 2] / [2, 1]"},
    {LINKED_LIST "(l.getFirst(), l.getLast(), l.peek(), l.peekFirst(), l.peekLast())",
     "(1, 3, 1, 1, 3)"},
    {LINKED_LIST "l.addFirst(0) >> l.addLast(4) >> l.offer(5) >> l.push(-1) >> l.toList()",
     "[-1, 0, 1, 2, 3, 4, 5]"},
    {LINKED_LIST "l.pop() >x> l.removeLast() >y> l.removeFirst() >z> (x, y, z, l.poll(), l.peek())",
     "(1, 3, 2, null, null)"},
    {LINKED_LIST "l.pollLast() >x> l.pollFirst() >y> l.remove() >z> (l.pop() ; (x, y, z))",
     "(3, 1, 2)  [error pop cannot be called on an empty LinkedList]"},

    {LINKED_LIST
     "def sum(i, n) = if i.hasNext() then i.next() >x> sum(i, n + x) else n # sum(l.iterator(), 0)",
     "6"},
    {MAP "m.put(5, 6) >> m.keySet().iterator().next() | {. iterator = 1 .}.iterator", "1 | 5"},
};

TEST_TABLE(the_collections_have_their_methods, collections) {
    assert_row(collections[row], DIALECT_ORA);
    assert_row(collections[row], DIALECT_ORC2);
}

TEST(every_method_has_a_test_and_a_line_in_the_docs) {
    for (Site site = 0; site < SITE_COUNT; site++) {
        const SiteInfo *info = site_info(site);
        if (!is_collection(info->maker) || strchr(info->name, '\''))
            continue;
        const char *name = format(".%s", info->name);
        ck_assert_msg(rows_mention(collections, COUNT(collections), name, name), "no test of %s",
                      name);
        ck_assert_msg(is_documented(site_info(info->maker)->name, info->name),
                      "no line for %s of %s", name, site_info(info->maker)->name);
    }
}

TEST(a_collection_needs_its_import_and_no_transaction) {
    assert_diagnostic("HashMap()", DIALECT_ORC2, "the name 'HashMap' is not bound");
    assert_diagnostic("import class M = \"my.util.HashMap\" # 1", DIALECT_ORC2,
                      "needs a Java virtual machine");
    assert_row((Row){MAP "atomic (m.size() ; 1)",
                     "1  [error HashMap.size cannot be called inside atomic]"},
               DIALECT_ORA);
}

TEST(a_loop_that_restores_a_collection_closes) {
    Found found =
        explore(HASH_SET "def go(x) = s.add(x) >> s.remove(x) >> go(x) # go(1) | go(2)", PRINTED);
    ck_assert(found.endless && !found.stop);
}

/* The names `get` and `put` are also a channel's, of which the reductions know more. */
TEST(reductions_keep_the_outcomes_of_random_threads) {
    static const char *const calls[] = {"m.put(0, 1)", "m.put(0, 2)",
                                        "m.put(r, 3)", "m.put(q, r)",
                                        "m.get(0)",    "m.get(r)",
                                        "m.remove(0)", "m.size()",
                                        "m.values()",  "(m.get(q) >v> Iff(v = null) >> v := 4 ; 0)",
                                        "r?",          "l.add(1)",
                                        "l.push(2)",   "l.poll()",
                                        "l.toList()",  "Let(l.poll() | m.size())"};
    Random random = {.seed = setting("SEED", 0)};
    for (size_t program = 0; program < setting("PROGRAMS", 600) / 20; program++) {
        const char *text = CLASS(HashMap)
            CLASS(LinkedList) "(HashMap(), LinkedList(), Ref(0), Ref(0)) >(m, l, r, q)> (stop";
        for (size_t thread = 0; thread < 3; thread++) {
            const char *first = calls[random_below(&random, COUNT(calls))];
            text = format("%s | %s >a> %s >b> (%zu, a, b)", text, first,
                          calls[random_below(&random, COUNT(calls))], thread);
        }
        text = format("%s)", text);
        ck_assert_str_eq(
            outcomes(text, PRINTED),
            explore(text, (Setup){.reduction = REDUCE_NONE, .engine = ENGINE_MACHINE}).outcomes);
    }
}

TEST(an_invariant_says_what_it_read) {
    assert_ran("ora check -p 'invariant l.get(0) = 1' -e '" LINKED_LIST "l.pop()'", 1,
               "with l.get(0) = 2", "");
}

static const char *const guessing[] = {
    MAP "m.put(\"a\", 1) >> m.get(HTTP())",
    MAP "m.put(\"a\", HTTP()) >> m.containsValue(1)",
    HASH_SET "s.add(HTTP()) >> s.contains(1)",
    ARRAY_LIST "l.add(HTTP()) >> l.indexOf(1)",
    ARRAY_LIST "l.remove(HTTP())",
    "ReadJSON(HTTP()) ; 1",
    "WriteJSON([HTTP()]) ; 1",
};

TEST_TABLE(comparing_an_unknown_answer_leaves_a_search_incomplete, guessing) {
    ck_assert_int_eq(explore(guessing[row], PRINTED).stop, STOP_OPAQUE);
    ck_assert_int_eq(explore(MAP "m.put(1, HTTP()) >> m.get(1)", PRINTED).stop, STOP_NONE);
}

enum { KEYS = 40, CHANGES = 3000 };

/* Numbers that tie, strings, and tuples that are ordered by hash or hold a resource. */
static Value key_at(Heap *heap, size_t i) {
    Value n = small((int64_t)i / 5);
    switch (i % 5) {
    case 0: return n;
    case 1: return decimal_from_double(heap, (double)small_of(n));
    case 2: return value_string(heap, chars_of(format("%zu", i)));
    case 3: return value_pair(heap, n, n);
    default:
        return value_compound(heap, VALUE_RESOURCE, (uint32_t)i, (Value[]){small(SITE_REF)}, 1);
    }
}

TEST(a_map_holds_what_was_put_and_has_one_shape) {
    Heap heap = {.budget = &(Budget){0}};
    Random random = {.seed = setting("SEED", 0)};
    Value held[KEYS] = {0};
    OrderedMap map = {&heap, NIL, false}, plain = map;
    for (size_t change = 0; change < CHANGES; change++) {
        size_t i = random_below(&random, KEYS), size = 0;
        held[i] = random_one_in(&random, 3) ? STOP : small((int64_t)change);
        map.root = map_set(map, key_at(&heap, i), held[i]);
        plain.root = i % 5 < 4 ? map_set(plain, key_at(&heap, i), held[i]) : plain.root;
        for (size_t j = 0; j < KEYS && change % 10 == 0; j++) {
            ck_assert(same(map_get(map, key_at(&heap, j)), held[j]));
            size += !is_stop(held[j]);
        }
        ck_assert(change % 10 != 0 || map_size(map) == size);
    }
    OrderedMap again = {&heap, NIL, false};
    for (size_t i = 0; i < KEYS; i++)
        again.root = i % 5 < 4 ? map_set(again, key_at(&heap, i), held[i]) : again.root;
    ck_assert(same(again.root, plain.root));
    heap_free(&heap);
}

TEST(a_sequence_has_one_shape_however_it_is_made) {
    Heap heap = {.budget = &(Budget){0}};
    Value items[KEYS], appended = NIL;
    for (size_t i = 0; i < KEYS; i++)
        items[i] = small((int64_t)i);
    for (size_t n = 1; n <= KEYS; n++) {
        Value whole = sequence_set(&heap, appended, n - 1, items[n - 1]);
        ck_assert(same(whole, sequence_of(&heap, items, n)));
        ck_assert(
            same(whole, sequence_prepend(&heap, items[0], sequence_of(&heap, items + 1, n - 1))));
        ck_assert(same(appended, sequence_drop_last(&heap, whole, n - 1)));
        appended = whole;
    }
    heap_free(&heap);
}

static const Row json[] = {
    {"ReadJSON(\" {\\\"a\\\": [1, -2.50, 1e3, \\\"7 \\\\\\\" 8\\\"], \\\"b\\\": {}} \") >r> (r.a, "
     "r.b)",
     "([1, -2.50, 1E+3, \"7 \\\" 8\"], {.  .})"},
    {"ReadJSON(\"123456789012345678901234567890\") | ReadJSON(\"0.1\") + ReadJSON(\"0.2\")",
     "0.3 | 123456789012345678901234567890"},
    {"ReadJSON(\"{\\\"a\\\": 1, \\\"a\\\": 2}\").a | ReadJSON(\"[null, true]\")",
     "2 | [null, true]"},
    {"{. n = [2 ** 70, 1.50, []], s = \"\\u00e9\\n\\u0000\" .} >v> ReadJSON(WriteJSON(v)) = v",
     "true"},
    {"ReadJSON(\"[1,\\n 01]\") ; 0",
     "0  [error ReadJSON: line 2, column 2: invalid token near '0']"},
    {"ReadJSON(\"\") ; 0",
     "0  [error ReadJSON: line 1, column 1: unexpected token near end of file]"},
    {"ReadJSON(1) ; 0", "0  [error ReadJSON takes a string, not 1]"},
    {"WriteJSON([(1, 2)]) ; 0", "0  [error WriteJSON takes records, lists, text, finite numbers, "
                                "booleans and null, not (1, 2)]"},
    {"--! ReadJSON answers 5\nReadJSON(\"1\")", "5  [called ReadJSON(\"1\")]"},
    {"import site Parse = \"orc.lib.web.ReadJSON\" # Parse(\"1\")", "1"},
};

TEST_TABLE(json_is_read_and_written_exactly, json) { assert_row(json[row], DIALECT_ORC2); }

TEST(what_is_no_json_is_refused) {
    static const char *const texts[] = {"1.",  "-",   "1-2",  "[1e]", "1.5.5", "+1",
                                        "1 2", "tru", "[1,]", "- 1",  "--1",   "1e5e5"};
    for (size_t i = 0; i < COUNT(texts); i++)
        assert_contains(outcomes(format("ReadJSON(\"%s\")", texts[i]), PRINTED),
                        "ReadJSON: line 1");
}

TEST(json_has_one_limit_on_depth) {
    const char *nest = "def nest(n, v) = if n = 0 then v else (n - 1, [v]) >(m, w)> nest(m, w) # ";
    assert_ran(format("ora run -e '%s nest(2047, 1) >v> ReadJSON(WriteJSON(v)) = v'", nest), 0,
               "true", "");
    assert_ran(format("ora run -e '%s WriteJSON(nest(100000, 1))'", nest), 0, "",
               "deeper than 2048");
    assert_ran("ora run -e 'ReadJSON(\"[\".repeat(100000))'", 0, "", "maximum parsing depth");
}
