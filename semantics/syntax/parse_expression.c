#include "semantics/syntax/parsing.h"

#include "semantics/values/number.h"

typedef enum {
    LEVEL_ASSIGN,
    LEVEL_LOGIC,
    LEVEL_RELATION,
    LEVEL_CONS,
    LEVEL_SUM,
    LEVEL_TERM,
    LEVEL_POWER,
    LEVEL_UNARY
} Level;
typedef enum { TO_THE_LEFT, TO_THE_RIGHT, NO_CHAINING } Grouping;

typedef struct {
    const char *symbol, *function;
    Level level;
    Grouping grouping;
} Infix;

static const Infix infixes[] = {
    {":=", "(:=)", LEVEL_ASSIGN, NO_CHAINING},   {"&&", "(&&)", LEVEL_LOGIC, TO_THE_LEFT},
    {"||", "(||)", LEVEL_LOGIC, TO_THE_LEFT},    {"=", "(=)", LEVEL_RELATION, NO_CHAINING},
    {"/=", "(/=)", LEVEL_RELATION, NO_CHAINING}, {"<:", "(<:)", LEVEL_RELATION, NO_CHAINING},
    {":>", "(:>)", LEVEL_RELATION, NO_CHAINING}, {"<=", "(<=)", LEVEL_RELATION, NO_CHAINING},
    {">=", "(>=)", LEVEL_RELATION, NO_CHAINING}, {":", "(:)", LEVEL_CONS, TO_THE_RIGHT},
    {"+", "(+)", LEVEL_SUM, TO_THE_LEFT},        {"-", "(-)", LEVEL_SUM, TO_THE_LEFT},
    {"*", "(*)", LEVEL_TERM, TO_THE_LEFT},       {"/", "(/)", LEVEL_TERM, TO_THE_LEFT},
    {"%", "(%)", LEVEL_TERM, TO_THE_LEFT},       {"**", "(**)", LEVEL_POWER, TO_THE_RIGHT},
};

static const Node *literal_node(Parser *parser, size_t first, Value value) {
    Node *node = node_leaf(parser, NODE_LITERAL, first);
    node->value = value;
    return node;
}

static const Node *operator_node(Parser *parser, const char *function, size_t first,
                                 const Node *left, const Node *right) {
    Node *node =
        node_of(parser, NODE_OPERATOR, first, (const Node *[]){left, right}, right ? 2 : 1);
    node->name = function;
    return node;
}

/* Literal = 'true' | 'false' | 'signal' | 'null' | NUMBER | STRING */
const Node *parse_literal(Parser *parser) {
    size_t first = parser->at;
    TokenKind kind = peek_token(parser, 0)->kind;
    if (kind == TOKEN_NUMBER || kind == TOKEN_STRING)
        return literal_node(parser, first, take_token(parser)->value);
    if (accept(parser, "true"))
        return literal_node(parser, first, TRUE_VALUE);
    if (accept(parser, "false"))
        return literal_node(parser, first, FALSE_VALUE);
    if (accept(parser, "signal"))
        return literal_node(parser, first, SIGNAL);
    return accept(parser, "null") ? literal_node(parser, first, NULL_VALUE) : NULL;
}

/* '-' NUMBER */
const Node *parse_negative_number(Parser *parser) {
    size_t first = parser->at;
    if (peek_token(parser, 1)->kind != TOKEN_NUMBER || !accept(parser, "-"))
        return NULL;
    return literal_node(parser, first,
                        number_negate(&parser->program->heap, take_token(parser)->value));
}

static bool sees_atom(const Parser *parser) {
    static const char *const openers[] = {"(",    "[",     "{.",     "stop",
                                          "true", "false", "signal", "null"};
    TokenKind kind = peek_token(parser, 0)->kind;
    for (size_t i = 0; i < COUNT(openers); i++)
        if (sees(parser, openers[i]))
            return true;
    return kind == TOKEN_NAME || kind == TOKEN_NUMBER || kind == TOKEN_STRING;
}

/* Atom = Literal | ID | 'stop' | '[' Expr,* ']' | '{.' (ID '=' Expr),* '.}' | '(' Expr,+ ')' */
static const Node *parse_atom(Parser *parser) {
    size_t first = parser->at;
    const Node *literal = parse_literal(parser);
    Nodes items = {0};
    if (literal)
        return literal;
    if (accept(parser, "stop"))
        return literal_node(parser, first, STOP);
    if (accept(parser, "[")) {
        parse_items(parser, parse_expression, "]", &items);
        return node_from(parser, NODE_LIST, first, &items);
    }
    if (accept(parser, "{.")) {
        parse_entries(parser, "=", parse_expression, &items);
        return node_from(parser, NODE_RECORD, first, &items);
    }
    if (accept(parser, "(")) {
        if (sees(parser, ")"))
            parse_expected(parser, "an expression");
        parse_items(parser, parse_expression, ")", &items);
        const Node *tuple = node_from(parser, NODE_TUPLE, first, &items);
        return tuple->count == 1 ? tuple->parts[0] : tuple;
    }
    return parse_name(parser, NODE_NAME, "an expression");
}

/* Whether the `(` ahead opens arguments. In Ora it may open a new expression or a fallback. */
static bool sees_arguments(const Parser *parser, bool before_fallback) {
    const Token *open = peek_token(parser, 0);
    if (!token_is(open, "(") ||
        (open->opens_line && !continues_line(parser, open, parser->may_end_declaration)))
        return false;
    return !before_fallback || !open->after_space || token_is(peek_token(parser, 1), ")");
}

/* '[' Type,* ']', if arguments follow. */
static const Node *parse_type_arguments(Parser *parser, bool before_fallback) {
    size_t first = parser->at;
    if (!accept(parser, "["))
        return NULL;
    const Node *types = parse_types(parser, "]");
    if (sees_arguments(parser, before_fallback))
        return types;
    roll_back(parser, first);
    return NULL;
}

/* Postfix = Atom ('.' ID | '?' | ('[' Type,* ']')? '(' Expr,* ')')* */
static const Node *parse_postfix(Parser *parser, bool before_fallback) {
    size_t first = parser->at;
    for (const Node *node = parse_atom(parser);;) {
        const Node *types = parse_type_arguments(parser, before_fallback);
        if (sees_arguments(parser, before_fallback)) {
            Nodes parts = {0};
            VEC_PUSH(&parts, node);
            take_token(parser);
            parse_items(parser, parse_expression, ")", &parts);
            Node *call = node_from(parser, NODE_CALL, first, &parts);
            call->type = types;
            node = call;
        } else if (accept(parser, ".")) {
            const char *name = expect_name(parser, "a field's name");
            Node *field = node_of(parser, NODE_FIELD, first, &node, 1);
            field->name = name;
            node = field;
        } else if (accept(parser, "?")) {
            node = operator_node(parser, "(?)", first, node, NULL);
        } else {
            return node;
        }
    }
}

/* Unary = '-' NUMBER | ('-' | '~')? Postfix | 'atomic' Postfix Postfix? */
static const Node *parse_unary(Parser *parser) {
    size_t first = parser->at;
    const Node *number = parse_negative_number(parser);
    if (number)
        return number;
    if (sees(parser, "-") || sees(parser, "~")) {
        const char *function = token_is(take_token(parser), "-") ? "(0-)" : "(~)";
        return operator_node(parser, function, first, parse_postfix(parser, false), NULL);
    }
    if (!accept(parser, "atomic"))
        return parse_postfix(parser, false);
    const Node *parts[2] = {parse_postfix(parser, true)};
    if (sees_atom(parser) && !peek_token(parser, 0)->opens_line)
        parts[1] = parse_postfix(parser, false);
    return node_of(parser, NODE_ATOMIC, first, parts, parts[1] ? 2 : 1);
}

static const Infix *infix_ahead(const Parser *parser, Level least) {
    for (size_t i = 0; i < COUNT(infixes); i++)
        if (infixes[i].level >= least && sees(parser, infixes[i].symbol))
            return &infixes[i];
    return NULL;
}

static const Node *parse_infix(Parser *parser, Level least);
static const Node *parse_cons(Parser *parser) { return parse_infix(parser, LEVEL_CONS); }
static const Node *parse_power(Parser *parser) { return parse_infix(parser, LEVEL_POWER); }

/* Assign, Logic, Rel, Cons, Sum, Term and Power, by the table of infixes. */
static const Node *parse_infix(Parser *parser, Level least) {
    size_t first = parser->at;
    const Node *left = parse_unary(parser);
    for (const Infix *infix; (infix = infix_ahead(parser, least));) {
        take_token(parser);
        const Node *right =
            infix->grouping == TO_THE_RIGHT
                ? nested(parser, infix->level == LEVEL_CONS ? parse_cons : parse_power)
                : parse_infix(parser, infix->level + 1);
        left = operator_node(parser, infix->function, first, left, right);
        const Infix *again = infix_ahead(parser, infix->level);
        if (again && infix->grouping == NO_CHAINING)
            parse_error(parser, peek_token(parser, 0)->span,
                        "'%s' cannot follow '%s' without parentheses", again->symbol,
                        infix->symbol);
    }
    return left;
}

/* Item (symbol Item)* */
static const Node *parse_series(Parser *parser, NodeKind kind, const char *symbol,
                                Production *item) {
    size_t first = parser->at;
    const Node *node = item(parser);
    if (!sees(parser, symbol) || (kind != NODE_PAR && parser->dialect != DIALECT_ORA))
        return node;
    Nodes items = {0};
    VEC_PUSH(&items, node);
    while (accept(parser, symbol))
        VEC_PUSH(&items, item(parser));
    return node_from(parser, kind, first, &items);
}

static const Node *parse_assign(Parser *parser) { return parse_infix(parser, LEVEL_ASSIGN); }

/* After `>` or `<`: Pat? and the same symbol again. */
static const Node *parse_binder(Parser *parser, const char *symbol) {
    size_t first = parser->at;
    if (accept(parser, symbol))
        return node_leaf(parser, NODE_WILDCARD, first);
    bool spaced = peek_token(parser, 0)->after_space && !parser->failed;
    const Node *pattern = nested(parser, parse_pattern);
    const char *meant = *symbol == '>' ? "\"greater than\" is :>, where Orc 1.1 had >"
                                       : "\"less than\" is <:, where Orc 1.1 had <";
    Text text = {0};
    if (parser->failed && spaced) { /* most likely a comparison */
        text_format(&text, "%s (a pattern follows '%s'; %s)", parser->error, symbol, meant);
        parser->error = arena_string(parser->arena, text_string(&text));
    } else if (!accept(parser, symbol)) {
        text_format(&text, "'%s' to end the pattern (%s)", symbol, meant);
        parse_expected(parser, text_string(&text));
    }
    text_free(&text);
    return pattern;
}

/* Seq = Join ('>' Pat? '>' Seq)?        Join = Assign ('&' Assign)* */
static const Node *parse_seq(Parser *parser) {
    size_t first = parser->at;
    const Node *left = parse_series(parser, NODE_JOIN, "&", parse_assign);
    if (!accept(parser, ">"))
        return left;
    const Node *pattern = parse_binder(parser, ">");
    const Node *right = nested(parser, parse_seq);
    return node_of(parser, NODE_SEQ, first, (const Node *[]){left, right, pattern}, 3);
}

/* Choice = Seq ('++' Seq)* */
static const Node *parse_choice(Parser *parser) {
    return parse_series(parser, NODE_CHOICE, "++", parse_seq);
}

/* Prune = Par ('<' Pat? '<' Par)*       Par = Choice ('|' Choice)* */
static const Node *parse_prune(Parser *parser) {
    size_t first = parser->at;
    const Node *left = parse_series(parser, NODE_PAR, "|", parse_choice);
    while (accept(parser, "<")) {
        const Node *pattern = parse_binder(parser, "<");
        const Node *right = parse_series(parser, NODE_PAR, "|", parse_choice);
        left = node_of(parser, NODE_PRUNE, first, (const Node *[]){left, right, pattern}, 3);
    }
    return left;
}

/* Prune (';' Prune)* (('::' | ':!:') Type)? */
static const Node *parse_otherwise(Parser *parser) {
    size_t first = parser->at;
    const Node *left = parse_prune(parser);
    while (accept(parser, ";")) {
        const Node *right = parse_prune(parser);
        left = node_of(parser, NODE_OTHERWISE, first, (const Node *[]){left, right}, 2);
    }
    if (!accept(parser, "::") && !accept(parser, ":!:"))
        return left;
    const Node *type = nested(parser, parse_type);
    Node *typed = node_of(parser, NODE_TYPED, first, &left, 1);
    typed->type = type;
    return typed;
}

static const Node *parse_conditional(Parser *parser, size_t first) {
    const Node *condition = enclosed(parser, parse_expression);
    expect(parser, "then");
    const Node *consequent = enclosed(parser, parse_expression);
    if (!sees(parser, "else"))
        parse_expected(parser, "'else' (only Orc 1.1 lets it be left out; write 'else stop')");
    expect(parser, "else");
    const Node *alternative = nested(parser, parse_expression);
    return node_of(parser, NODE_IF, first, (const Node *[]){condition, consequent, alternative}, 3);
}

/* Expr = (Decl '#'?)+ Expr | 'if' Expr 'then' Expr 'else' Expr | 'lambda' Clause | Other */
/* For a host, the declarations can be all. But a line that opens with `(` may have been meant as
 * the goal, and must not silently join the last of them. */
static bool may_lack_goal(Parser *parser) {
    return parser->program->host.is_present && parser->source == parser->program->source &&
           parser->program->paren_lines.count == 0 && peek_token(parser, 0)->kind == TOKEN_END;
}

const Node *parse_expression(Parser *parser) {
    size_t first = parser->at;
    Nodes parts = {0};
    parse_declarations(parser, &parts);
    if (parser->at > first) {
        bool ends = first == 0 && may_lack_goal(parser);
        parser->program->host.lacks_goal |= ends;
        VEC_PUSH(&parts, ends ? node_from(parser, NODE_LITERAL, first, &(Nodes){0})
                              : nested(parser, parse_expression));
        return node_from(parser, NODE_BLOCK, first, &parts);
    }
    if (accept(parser, "if"))
        return parse_conditional(parser, first);
    return accept(parser, "lambda") ? parse_clause(parser, NODE_LAMBDA, first)
                                    : parse_otherwise(parser);
}
