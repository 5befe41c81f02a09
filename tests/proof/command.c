/* ora prove with one repair off. */
#include "tests/harness.h"

#include <jansson.h>

static const char *field(const json_t *object, const char *name) {
    return json_string_value(json_object_get(object, name));
}

TEST(with_one_repair_off_it_proves_refutes_or_says_that_it_does_not_know) {
    Ran ran = shell("ora prove --repair late-call --repair prune-version --repair halt-version "
                    "--json --smt2 q && exit 9; s=$?; ls q | wc -l >&2; exit $s");
    ck_assert_int_eq(ran.status, 1);
    json_t *json = json_loads(ran.out, 0, NULL), *each;
    Text verdicts = {0}, failing = {0};
    size_t i;
    json_array_foreach(json_object_get(json, "claims"), i, each) {
        text_format(&verdicts, "%s %s, ", field(each, "name"), field(each, "verdict"));
        const json_t *witness = json_object_get(each, "counterexample");
        if (strcmp(field(each, "verdict"), "refuted") != 0)
            continue;
        write_file("w.ora", field(witness, "program"));
        assert_ran(format("ora check w.ora -p %s --repair late-call --repair prune-version "
                          "--repair halt-version",
                          field(each, "name")),
                   1, "violated", "");
    }
    ck_assert_str_eq(keep(&verdicts),
                     "consistency proved, bubble refuted, bubble-nested refuted, versions unknown, "
                     "versions-transitive refuted, coherence refuted, ");
    json_array_foreach(json_object_get(json, "obligations"), i, each) {
        if (strcmp(field(each, "verdict"), "proved") != 0)
            text_format(&failing, "%s %s", field(each, "rule"), field(each, "verdict"));
    }
    ck_assert_str_eq(keep(&failing), "TRANSABORT fails");
    ck_assert_uint_ge(strtoul(ran.err, NULL, 10), i);
    assert_contains(ran.out, "\"LIBRARYSITE\"");
    json_decref(json);
}
