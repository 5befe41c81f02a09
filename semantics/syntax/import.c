/* `import site` and `import class`, and the comment lines that say what an external site answers:
 *
 *     --! Quote answers 100, 250, stop, never
 */
#include "semantics/syntax/lexer.h"
#include "semantics/syntax/literal.h"
#include "semantics/syntax/translating.h"
#include "semantics/values/chance.h"
#include "support/suggest.h"

#include <string.h>

/* Orc 2.1 has these in scope in every program, and takes them from its host. Each is an external
 * site unless the library has it. */
static const char *const host_only[] = {"Prompt",
                                        "InvokeExecutable",
                                        "OrcVersion",
                                        "IterableToStream",
                                        "iterableToList",
                                        "listToJavaList",
                                        "Interval",
                                        "Intervals",
                                        "Browse",
                                        "HTTP",
                                        "ReadJSON",
                                        "WriteJSON",
                                        "ReadXML",
                                        "WriteXML",
                                        "XMLElement",
                                        "XMLText",
                                        "XMLCData",
                                        "IsXML",
                                        "xml",
                                        "xattr",
                                        "Iterable",
                                        "JavaList",
                                        "JavaLinkedList"};

/* The classes of Orc 2.1's sites, where the last part is not the site's name. */
static const struct {
    const char *class, *name;
} classes[] = {{"Add", "(+)"},
               {"Sub", "(-)"},
               {"Mult", "(*)"},
               {"Div", "(/)"},
               {"Mod", "(%)"},
               {"Exponent", "(**)"},
               {"UMinus", "(0-)"},
               {"Eq", "(=)"},
               {"Inequal", "(/=)"},
               {"Less", "(<:)"},
               {"Greater", "(:>)"},
               {"Leq", "(<=)"},
               {"Greq", "(>=)"},
               {"And", "(&&)"},
               {"Or", "(||)"},
               {"Not", "(~)"},
               {"SomeConstructor", "Some"},
               {"NoneConstructor", "None"}};

bool answers_for(Span comment, const char *name, Chars *list) {
    const char *at = span_text(comment).bytes + 3,
               *end = span_text(comment).bytes + span_text(comment).length;
    at += strspn(at, " \t");
    if (strncmp(at, name, strlen(name)) != 0 || strspn(at + strlen(name), " \t") == 0)
        return false;
    at += strlen(name) + strspn(at + strlen(name), " \t");
    if (strncmp(at, "answers", strlen("answers")) != 0)
        return false;
    *list = (Chars){at + strlen("answers"), (size_t)(end - at) - strlen("answers")};
    return true;
}

static Value narrowed(Translator *t, const char *name, Span comment, Chars list) {
    Heap *heap = &t->program->heap;
    Text text = {0};
    text_format(&text, "[%.*s\n]", (int)list.length, list.bytes);
    Values listed = {0}, answers = {0};
    list_items(read_literal(heap, text_chars(&text), LITERALS_ANSWERS), &listed);
    if (listed.count == 0)
        report_error(&t->program->sources, comment,
                     "expected answers such as: 1, \"a\", stop, never");
    bool never = false;
    for (size_t i = 0; i < listed.count; i++) {
        bool word = value_kind(listed.items[i]) == VALUE_FIELD;
        if (word && strcmp(value_chars(listed.items[i]).bytes, "never") == 0)
            never = true;
        else
            VEC_PUSH(&answers, word ? STOP : listed.items[i]);
    }
    Value site = external_site(heap, name, &answers, never);
    VEC_FREE(&listed);
    VEC_FREE(&answers);
    text_free(&text);
    return site;
}

static Value external(Translator *t, const char *name) {
    Program *program = t->program;
    for (size_t i = 0; i < program->externals.count; i++)
        if (strcmp(value_chars(value_item(program->externals.items[i], 0)).bytes, name) == 0)
            return program->externals.items[i];
    Value site = external_site(&program->heap, name, NULL, true);
    Chars list;
    for (size_t i = program->comments.count; i-- > 0;) /* the main file's line prevails */
        if (is_answers_line(program->comments.items[i]) &&
            answers_for(program->comments.items[i], name, &list))
            site = narrowed(t, name, program->comments.items[i], list);
    VEC_PUSH(&program->externals, site);
    program->names_site[SITE_EXTERNAL] = true;
    return site;
}

static bool is_host_only(const char *name) {
    for (size_t i = 0; i < COUNT(host_only); i++)
        if (strcmp(host_only[i], name) == 0)
            return true;
    return false;
}

static Value noting_prompt(Translator *t, const char *name, Value site) {
    if (strcmp(name, "Prompt") == 0)
        VEC_PUSH(&t->program->prompts, site);
    return site;
}

Value host_only_site(Translator *t, const char *name) {
    return is_host_only(name) ? noting_prompt(t, name, external(t, name)) : STOP;
}

Value given_site(Translator *t, const char *name) {
    for (size_t i = 0; i < t->program->host.sites.count; i++)
        if (strcmp(t->program->host.sites.items[i], name) == 0)
            return external(t, name);
    return STOP;
}

static bool has_answers_line(const Program *program, const char *name) {
    for (size_t i = 0; i < program->comments.count; i++)
        if (is_answers_line(program->comments.items[i]) &&
            answers_for(program->comments.items[i], name, &(Chars){0}))
            return true;
    return false;
}

bool stays_external(const Program *program, const char *name) {
    return is_host_only(name) && (program->format_1 || has_answers_line(program, name));
}

/* STOP unless the class is one of the collections. `name` is its last part. */
static Value imported_collection(Translator *t, const char *class, const char *name) {
    for (Site maker = 0; maker < SITE_COUNT; maker++) {
        const char *package = maker == SITE_CONCURRENT_MAP ? "java.util.concurrent." : "java.util.";
        if (is_collection(maker) && strcmp(site_info(maker)->name, name) == 0 &&
            name == class + strlen(package) && chars_start_with(chars_of(class), package))
            return name_collection(t, maker);
    }
    return STOP;
}

/* A class under `orc.` was probably meant to be the library's. `name` is its last part. */
static void warn_not_provided(Translator *t, const Node *import, const char *name) {
    if (is_host_only(name) || has_answers_line(t->program, import->name))
        return;
    Suggestion suggestion = {.wanted = name};
    for (Site site = 0; site < SITE_COUNT; site++)
        if ((site_info(site)->flags & SITE_NAMED) && !strchr(site_info(site)->name, '\''))
            suggestion_offer(&suggestion, site_info(site)->name);
    for (size_t i = 0; i < COUNT(classes); i++)
        suggestion_offer(&suggestion, classes[i].class);
    Text advice = {0};
    if (suggestion.best)
        text_format(&advice, "did you mean '%s'?", suggestion.best);
    else
        text_format(&advice, "if that is meant, add a line '--! %s answers ...'", import->name);
    report_warning(&t->program->sources, import->span,
                   "the library has no %s, so %s is an external site; %s",
                   value_chars(import->value).bytes, import->name, text_string(&advice));
    text_free(&advice);
}

Value imported_site(Translator *t, const Node *import) {
    Value given = given_site(t, import->name);
    if (!is_stop(given))
        return given;
    const char *class = value_chars(import->value).bytes, *dot = strrchr(class, '.'),
               *name = dot ? dot + 1 : class;
    for (size_t i = 0; i < COUNT(classes); i++)
        name = strcmp(classes[i].class, name) == 0 ? classes[i].name : name;
    bool under_orc = strncmp(class, "orc.", strlen("orc.")) == 0;
    bool answered = is_host_only(name) && has_answers_line(t->program, import->name);
    Value provided = under_orc && !answered              ? predefined(t, name, false)
                     : import->kind == NODE_IMPORT_CLASS ? imported_collection(t, class, name)
                                                         : STOP;
    if (is_stop(provided) && import->kind == NODE_IMPORT_CLASS)
        report_error(
            &t->program->sources, import->span,
            "cannot import the class %s: it needs a Java virtual machine, and ora has none; %s",
            class,
            chars_start_with(chars_of(class), "java.util.")
                ? "of java.util it has HashMap, HashSet, TreeSet, ArrayList, LinkedList and "
                  "concurrent.ConcurrentHashMap"
                : "'import site' would make it an external site");
    else if (is_stop(provided) && under_orc)
        warn_not_provided(t, import, name);
    return is_stop(provided)
               ? noting_prompt(t, under_orc ? name : import->name, external(t, import->name))
               : provided;
}
