/* Declarations, includes and whole files. */
#include "semantics/syntax/parser.h"

#include "semantics/syntax/foreign.h"
#include "semantics/syntax/parsing.h"
#include "support/limits.h"

#include <string.h>

/* TVars? '(' Pat,* ')' ('::' Type)?, as a node without its parts. */
static const Node *parse_clause_head(Parser *parser, Node *head) {
    head->type_variables = parse_type_variables(parser);
    size_t first = parser->at;
    Nodes patterns = {0};
    expect(parser, "(");
    parse_items(parser, parse_pattern, ")", &patterns);
    const Node *tuple = node_from(parser, NODE_TUPLE, first, &patterns);
    head->type = accept(parser, "::") ? nested(parser, parse_type) : NULL;
    return tuple;
}

/* Clause = TVars? '(' Pat,* ')' ('::' Type)? ('if' '(' Expr ')')? '=' Expr */
Node *parse_clause(Parser *parser, NodeKind kind, size_t first) {
    Node head = {0};
    const Node *parts[3] = {[CLAUSE_PATTERNS] = parse_clause_head(parser, &head)};
    if (accept(parser, "if")) {
        expect(parser, "(");
        parts[CLAUSE_GUARD] = enclosed(parser, parse_expression);
        expect(parser, ")");
    }
    if (sees(parser, "(") && !peek_token(parser, 0)->opens_line)
        parse_error(parser, peek_token(parser, 0)->span,
                    "a second list of parameters is Orc 1.1's syntax; write "
                    "'def f(x) = lambda(y) = ...'");
    expect(parser, "=");
    parts[CLAUSE_BODY] = nested(parser, parse_expression);
    Node *clause = node_of(parser, kind, first, parts, parts[CLAUSE_GUARD] ? 3 : 2);
    clause->type = head.type;
    clause->type_variables = head.type_variables;
    return clause;
}

/* TVars? '(' Type,* ')' '::' Type, unless a clause goes on from it. NULL if there is none. */
static Node *parse_signature(Parser *parser, size_t first) {
    size_t start = parser->at;
    if (parser->failed)
        return NULL;
    const Node *variables = parse_type_variables(parser);
    expect(parser, "(");
    const Node *arguments = parse_types(parser, ")");
    expect(parser, "::");
    const Node *result = nested(parser, parse_type);
    if (parser->failed || sees(parser, "=") || sees(parser, "if")) {
        roll_back(parser, start);
        return NULL;
    }
    Node *signature = node_leaf(parser, NODE_SIGNATURE, first);
    signature->type = node_of(parser, NODE_TYPE, start, (const Node *[]){arguments, result}, 2);
    signature->type_variables = variables;
    return signature;
}

static bool accept_word(Parser *parser, const char *word) {
    bool seen = token_is_word(peek_token(parser, 0), word);
    parser->at += seen;
    return seen;
}

/* After `def`: 'class' ID Clause | ID Clause | ID Signature */
static const Node *parse_def(Parser *parser, size_t first) {
    bool class = peek_token(parser, 1)->kind == TOKEN_NAME && accept_word(parser, "class");
    const char *name = expect_name(parser, "a function's name");
    Node *def = class ? NULL : parse_signature(parser, first);
    if (!def)
        def = parse_clause(parser, class ? NODE_CLASS : NODE_DEF, first);
    def->name = name;
    return def;
}

/* After `val`: Pat '=' Expr */
static const Node *parse_val(Parser *parser, size_t first) {
    const Node *pattern = nested(parser, parse_pattern);
    expect(parser, "=");
    Span outer = parser->declared;
    parser->declared = pattern->span;
    const Node *value = nested(parser, parse_expression);
    parser->declared = outer;
    return node_of(parser, NODE_VAL, first, (const Node *[]){pattern, value}, 2);
}

static const Node *parse_wildcard(Parser *parser) {
    size_t first = parser->at;
    expect(parser, "_");
    return node_leaf(parser, NODE_WILDCARD, first);
}

/* Ctor = ID '(' Type,* ')' | ID '(' '_',* ')' */
static const Node *parse_constructor(Parser *parser) {
    size_t first = parser->at;
    const char *name = expect_name(parser, "a constructor");
    Nodes fields = {0};
    expect(parser, "(");
    parse_items(parser, sees(parser, "_") ? parse_wildcard : parse_type, ")", &fields);
    Node *constructor = node_from(parser, NODE_CONSTRUCTOR, first, &fields);
    constructor->name = name;
    return constructor;
}

/* An alias may be followed by a goal in parentheses, so this takes an attempt. */
static bool sees_constructor(Parser *parser) {
    size_t start = parser->at;
    const Token *open = peek_token(parser, 1);
    if (!token_is(open, "(") || peek_token(parser, 0)->kind != TOKEN_NAME)
        return false;
    if (!open->opens_line)
        return true;
    parse_constructor(parser);
    bool parsed = !parser->failed;
    roll_back(parser, start);
    return parsed && continues_line(parser, open, true);
}

/* After `type`: ID TVars? '=' (Ctor ('|' Ctor)* | Type) */
static const Node *parse_type_declaration(Parser *parser, size_t first) {
    const char *name = expect_name(parser, "a type's name");
    const Node *variables = parse_type_variables(parser), *alias = NULL;
    Nodes constructors = {0};
    expect(parser, "=");
    if (sees_constructor(parser)) {
        do
            VEC_PUSH(&constructors, parse_constructor(parser));
        while (accept(parser, "|"));
    } else {
        alias = nested(parser, parse_type);
    }
    Node *node = node_from(parser, alias ? NODE_TYPE_ALIAS : NODE_DATATYPE, first, &constructors);
    node->name = name;
    node->type = alias;
    node->type_variables = variables;
    return node;
}

static Value expect_string(Parser *parser, const char *what) {
    if (peek_token(parser, 0)->kind != TOKEN_STRING)
        parse_expected(parser, what);
    return take_token(parser)->value;
}

/* After `import`: ('site' | 'class' | 'type') ID '=' STRING */
static const Node *parse_import(Parser *parser, size_t first) {
    NodeKind kind = NODE_TYPE_ALIAS;
    if (accept_word(parser, "site"))
        kind = NODE_IMPORT_SITE;
    else if (accept_word(parser, "class"))
        kind = NODE_IMPORT_CLASS;
    else if (!accept(parser, "type"))
        parse_expected(parser, "'site', 'class' or 'type'");
    const char *name = expect_name(parser, "a name");
    expect(parser, "=");
    Value class = expect_string(parser, "a class's name in quotes");
    Node *node = node_leaf(parser, kind, first);
    node->name = name;
    node->value = class;
    return node;
}

/* Once for each file, however often it is included. */
static void keep_comments(const Parser *parser) {
    Program *program = parser->program;
    if (parser->source->built_in || parser->tokens.comments.count == 0)
        return;
    for (size_t i = program->comments.count; i-- > 0;)
        if (program->comments.items[i].source == parser->source)
            return;
    for (size_t i = 0; i < parser->tokens.comments.count; i++)
        VEC_PUSH(&program->comments, parser->tokens.comments.items[i]);
}

static bool parse_file_of_declarations(Parser *parser, Nodes *out) {
    parser_open(parser);
    keep_comments(parser);
    parse_declarations(parser, out);
    if (peek_token(parser, 0)->kind != TOKEN_END)
        parse_expected(parser, "a declaration");
    return parser_close(parser);
}

static const Source *open_beside(Parser *parser, const char *name, Span from) {
    const char *includer = parser->source->name, *slash = strrchr(includer, '/');
    Text path = {0};
    text_format(&path, "%.*s%s", slash && *name != '/' ? (int)(slash + 1 - includer) : 0, includer,
                name);
    const char *file = strcmp(text_string(&path), "-") == 0 ? "./-" : text_string(&path);
    const Source *source = NULL;
    if (is_bundled_include(name) && !sources_could_open(&parser->program->sources, file))
        parse_error(
            parser, from,
            "cannot read %s: Orc 2.1 bundles a file of that name, but its sites need a Java "
            "virtual machine, so ora does not; declare those that are used with 'import "
            "site', which makes them external sites",
            file);
    else
        source = sources_open(&parser->program->sources, file, from);
    text_free(&path);
    return source;
}

static void check_include(Parser *parser, const Source *source, Span from) {
    size_t depth = 0;
    for (const Parser *outer = parser; outer; outer = outer->includer, depth++)
        if (outer->source == source)
            parse_error(parser, from, "%s includes itself", source->name);
    parser->totals->bytes += source->text.length;
    if (depth > LIMIT_INCLUDE_DEPTH)
        parse_error(parser, from, "includes are nested deeper than the limit of %d",
                    LIMIT_INCLUDE_DEPTH);
    if (++parser->totals->files > LIMIT_INCLUDES || parser->totals->bytes > LIMIT_FILE_BYTES)
        parse_error(parser, from, "a program may include at most %d files and %d MB",
                    LIMIT_INCLUDES, LIMIT_FILE_BYTES >> 20);
}

/* After `include`: STRING */
static void parse_include(Parser *parser, Nodes *out) {
    Span from = peek_token(parser, 0)->span;
    Value name = expect_string(parser, "a file's name in quotes");
    if (parser->failed)
        return;
    const char *path = value_chars(name).bytes;
    if (strlen(path) != value_chars(name).length) {
        parse_error(parser, from, "a file's name cannot hold a NUL");
        return;
    }
    if (strcmp(path, "prelude.inc") == 0 || strncmp(path, "prelude/", strlen("prelude/")) == 0)
        return; /* Orc 2.1's names for the library, which is always in scope */
    const Source *source = open_beside(parser, path, from);
    if (source)
        check_include(parser, source, from);
    if (parser->failed)
        return;
    Parser inner = {.program = parser->program,
                    .arena = parser->arena,
                    .source = source,
                    .dialect = parser->dialect,
                    .includer = parser,
                    .totals = parser->totals};
    if (!source || !parse_file_of_declarations(&inner, out)) {
        parser->failed = true;
        parser->error = NULL;
    }
}

void parse_declarations(Parser *parser, Nodes *out) {
    bool outer = parser->may_end_declaration;
    parser->may_end_declaration = true;
    for (;; accept(parser, "#")) {
        size_t first = parser->at;
        if (accept(parser, "val"))
            VEC_PUSH(out, parse_val(parser, first));
        else if (accept(parser, "def"))
            VEC_PUSH(out, parse_def(parser, first));
        else if (accept(parser, "type"))
            VEC_PUSH(out, parse_type_declaration(parser, first));
        else if (accept(parser, "import"))
            VEC_PUSH(out, parse_import(parser, first));
        else if (accept(parser, "include"))
            parse_include(parser, out);
        else
            break;
    }
    parser->may_end_declaration = outer;
}

const Node *parse_program(Program *program, Arena *arena, const Source *source) {
    ParseTotals totals = {.bytes = source->text.length};
    Parser parser = {.program = program,
                     .arena = arena,
                     .source = source,
                     .dialect = program->dialect,
                     .totals = &totals};
    parser_open(&parser);
    keep_comments(&parser);
    const Node *goal = parse_expression(&parser);
    if (sees(&parser, "val") || sees(&parser, "def"))
        parse_error(&parser, peek_token(&parser, 0)->span,
                    "a declaration must come before the expression that uses it");
    if (peek_token(&parser, 0)->kind != TOKEN_END)
        parse_expected(&parser, "an operator, a combinator or the end of the program");
    return parser_close(&parser) ? goal : NULL;
}

const Node *parse_library(Program *program, Arena *arena, const Source *source) {
    ParseTotals totals = {0};
    Parser parser = {.program = program,
                     .arena = arena,
                     .source = source,
                     .dialect = DIALECT_ORC2,
                     .totals = &totals};
    Nodes declarations = {0};
    bool parsed = parse_file_of_declarations(&parser, &declarations);
    for (size_t i = 0; i < declarations.count && parsed; i++) {
        parsed =
            declarations.items[i]->kind == NODE_DEF || declarations.items[i]->kind == NODE_CLASS;
        if (!parsed)
            report_error(&program->sources, declarations.items[i]->span,
                         "the library holds only functions");
    }
    Node *block = ARENA_NEW(arena, Node, 1);
    *block = (Node){.kind = NODE_BLOCK, .count = declarations.count};
    ARENA_ADOPT(arena, block->parts, &declarations);
    return parsed ? block : NULL;
}

const Node *parse_span(Program *program, Arena *arena, Span span) {
    ParseTotals totals = {0};
    Parser parser = {.program = program,
                     .arena = arena,
                     .source = span.source,
                     .dialect = program->dialect,
                     .totals = &totals,
                     .tokens = tokenize_span(program, span, program->dialect)};
    const Node *expression = parse_expression(&parser);
    if (peek_token(&parser, 0)->kind != TOKEN_END)
        parse_expected(&parser, "an operator or the end of the expression");
    return parser_close(&parser) ? expression : NULL;
}
