#include "cli/check/junit.h"

#include "support/markup.h"

static void add_attribute(Text *out, const char *name, Chars value) {
    text_format(out, " %s=\"", name);
    markup_escape(out, value, MARKUP_ATTRIBUTE);
    text_add(out, "\"");
}

static void add_counts(Text *out, const size_t *counts) {
    text_format(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n",
                counts[CASE_PASSED] + counts[CASE_FAILED] + counts[CASE_ERROR], counts[CASE_FAILED],
                counts[CASE_ERROR]);
}

void junit_case(Junit *junit, const char *file, const char *name, CaseKind kind, Chars message,
                Chars details) {
    static const char *const elements[] = {"system-out", "failure", "error"};
    Text *out = &junit->cases;
    junit->in_suite[kind]++;
    junit->in_all[kind]++;
    text_add(out, "    <testcase");
    add_attribute(out, "classname", chars_of(file));
    add_attribute(out, "name", chars_of(name));
    text_format(out, ">\n      <%s", elements[kind]);
    if (kind != CASE_PASSED)
        add_attribute(out, "message", message);
    text_add(out, ">");
    markup_escape(out, details.length > 0 ? details : message, MARKUP_CONTENT);
    text_format(out, "</%s>\n    </testcase>\n", elements[kind]);
}

void junit_end_suite(Junit *junit, const char *file) {
    text_add(&junit->suites, "  <testsuite");
    add_attribute(&junit->suites, "name", chars_of(file));
    add_counts(&junit->suites, junit->in_suite);
    text_format(&junit->suites, "%s  </testsuite>\n", text_string(&junit->cases));
    text_free(&junit->cases);
    for (CaseKind kind = 0; kind < CASE_KINDS; kind++)
        junit->in_suite[kind] = 0;
}

Text junit_finish(Junit *junit) {
    Text xml = {0};
    text_add(&xml, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"ora check\"");
    add_counts(&xml, junit->in_all);
    text_format(&xml, "%s</testsuites>\n", text_string(&junit->suites));
    text_free(&junit->suites);
    text_free(&junit->cases);
    return xml;
}
