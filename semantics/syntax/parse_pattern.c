/* Patterns and types. */
#include "semantics/syntax/parsing.h"

/* After `(`: Pat,+ ')'. Orc 2.1 also takes `(a,)` for `a`. */
static const Node *parse_tuple_pattern(Parser *parser, size_t first) {
    Nodes items = {0};
    do
        VEC_PUSH(&items, nested(parser, parse_pattern));
    while (accept(parser, ",") && !(items.count == 1 && sees(parser, ")")));
    expect(parser, ")");
    const Node *tuple = node_from(parser, NODE_TUPLE, first, &items);
    return tuple->count == 1 ? tuple->parts[0] : tuple;
}

/* PAtom = '-' NUMBER | Literal | '_' | ID '(' Pat,* ')' | ID | '(' Pat,+ ')' | '[' Pat,* ']'
 *       | '{.' (ID '=' Pat),* '.}' */
static const Node *parse_pattern_atom(Parser *parser) {
    size_t first = parser->at;
    const Node *literal = sees(parser, "-") ? parse_negative_number(parser) : parse_literal(parser);
    Nodes items = {0};
    if (literal)
        return literal;
    if (accept(parser, "_"))
        return node_leaf(parser, NODE_WILDCARD, first);
    if (accept(parser, "("))
        return parse_tuple_pattern(parser, first);
    if (accept(parser, "[")) {
        parse_items(parser, parse_pattern, "]", &items);
        return node_from(parser, NODE_LIST, first, &items);
    }
    if (accept(parser, "{.")) {
        parse_entries(parser, "=", parse_pattern, &items);
        return node_from(parser, NODE_RECORD, first, &items);
    }
    const Node *name = parse_name(parser, NODE_NAME, "a pattern");
    if (!accept(parser, "("))
        return name;
    VEC_PUSH(&items, name);
    parse_items(parser, parse_pattern, ")", &items);
    return node_from(parser, NODE_CALL, first, &items);
}

/* PAtom (':' PAtom)* */
static const Node *parse_cons_pattern(Parser *parser) {
    size_t first = parser->at;
    const Node *head = parse_pattern_atom(parser);
    if (!accept(parser, ":"))
        return head;
    const Node *tail = nested(parser, parse_cons_pattern);
    return node_of(parser, NODE_CONS, first, (const Node *[]){head, tail}, 2);
}

/* Pat = PAtom (':' PAtom)* ('as' ID)? ('::' Type)? */
const Node *parse_pattern(Parser *parser) {
    size_t first = parser->at;
    const Node *pattern = parse_cons_pattern(parser);
    if (accept(parser, "as")) {
        const Node *name = parse_name(parser, NODE_NAME, "a variable");
        pattern = node_of(parser, NODE_AS, first, (const Node *[]){pattern, name}, 2);
    }
    if (!accept(parser, "::"))
        return pattern;
    const Node *type = nested(parser, parse_type);
    Node *typed = node_of(parser, NODE_TYPED, first, &pattern, 1);
    typed->type = type;
    return typed;
}

const Node *parse_types(Parser *parser, const char *close) {
    size_t first = parser->at;
    Nodes types = {0};
    parse_items(parser, parse_type, close, &types);
    return node_from(parser, NODE_TYPE, first, &types);
}

static const Node *parse_type_variable(Parser *parser) {
    return parse_name(parser, NODE_NAME, "a type variable");
}

/* TVars = '[' ID,* ']'. NULL if there are none. */
const Node *parse_type_variables(Parser *parser) {
    size_t first = parser->at;
    if (!accept(parser, "["))
        return NULL;
    Nodes names = {0};
    parse_items(parser, parse_type_variable, "]", &names);
    return node_from(parser, NODE_TUPLE, first, &names);
}

/* After `lambda`: TVars? '(' Type,* ')' '::' Type */
static const Node *parse_function_type(Parser *parser, size_t first) {
    const Node *variables = parse_type_variables(parser);
    expect(parser, "(");
    const Node *arguments = parse_types(parser, ")");
    expect(parser, "::");
    const Node *result = nested(parser, parse_type);
    Node *type = node_of(parser, NODE_TYPE, first, (const Node *[]){arguments, result}, 2);
    type->type_variables = variables;
    return type;
}

/* Type = ID ('[' Type,* ']')? | '(' Type,* ')' | '{.' (ID '::' Type),* '.}' | 'lambda' ... */
const Node *parse_type(Parser *parser) {
    size_t first = parser->at;
    if (accept(parser, "("))
        return parse_types(parser, ")");
    if (accept(parser, "lambda"))
        return parse_function_type(parser, first);
    if (accept(parser, "{.")) {
        Nodes entries = {0};
        parse_entries(parser, "::", parse_type, &entries);
        return node_from(parser, NODE_TYPE, first, &entries);
    }
    Node *type = parse_name(parser, NODE_TYPE, "a type");
    size_t bracket = parser->at;
    if (accept(parser, "[")) {
        const Node *arguments = parse_types(parser, "]");
        if (parser->failed) /* it is a list, and starts the next expression */
            roll_back(parser, bracket);
        else
            type->type = arguments;
    }
    return type;
}
