/* The syntax tree, as parsed. The arena given to the parser owns it. */
#pragma once

#include "semantics/syntax/program.h"

/* The comments give each kind's parts. */
typedef enum {
    /* Expressions and patterns */
    NODE_LITERAL, /* has a value, which for `stop` is STOP */
    NODE_NAME,
    NODE_TUPLE,
    NODE_LIST,
    NODE_RECORD, /* entries */
    NODE_ENTRY,  /* name = part */
    NODE_CALL,   /* callee, arguments */
    NODE_TYPED,  /* part :: type */
    /* Expressions */
    NODE_FIELD,     /* part.name */
    NODE_OPERATOR,  /* operands; its name is that of the function, such as (+) */
    NODE_JOIN,      /* f & g & ... */
    NODE_CHOICE,    /* f ++ g ++ ... */
    NODE_PAR,       /* f | g | ... */
    NODE_SEQ,       /* f, g, pattern */
    NODE_PRUNE,     /* f, g, pattern */
    NODE_OTHERWISE, /* f, g */
    NODE_IF,        /* condition, then, else */
    NODE_ATOMIC,    /* body, and the fallback if there is one */
    NODE_LAMBDA,    /* as a clause */
    NODE_BLOCK,     /* declarations, and last their scope */
    /* Patterns */
    NODE_WILDCARD,
    NODE_CONS, /* head, tail */
    NODE_AS,   /* pattern, name */
    /* Declarations */
    NODE_VAL,         /* pattern, expression */
    NODE_DEF,         /* a clause: tuple of patterns, body, and the guard if there is one */
    NODE_CLASS,       /* as a clause */
    NODE_SIGNATURE,   /* no parts */
    NODE_DATATYPE,    /* constructors */
    NODE_CONSTRUCTOR, /* a type or a wildcard for each field */
    NODE_TYPE_ALIAS,  /* no parts; also `import type` */
    NODE_IMPORT_SITE, /* its value is the class's name */
    NODE_IMPORT_CLASS,
    /* A type: its name if it has one, and the types within it. Only its names matter. */
    NODE_TYPE,
} NodeKind;

enum { CLAUSE_PATTERNS, CLAUSE_BODY, CLAUSE_GUARD };
enum { BINDER_PATTERN = 2 };

typedef struct Node {
    NodeKind kind;
    uint32_t depth;
    Span span;
    const char *name;
    Value value;
    const struct Node *const *parts;
    size_t count;
    const struct Node *type;           /* the types written on this node, if any */
    const struct Node *type_variables; /* the names that it binds in them and in its parts */
} Node;

typedef VEC(const Node *) Nodes;
