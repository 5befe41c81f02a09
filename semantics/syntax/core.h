/* The calculus with named variables: what the translation builds, before variables are numbered.
 * The translation's arena owns it. */
#pragma once

#include "semantics/syntax/program.h"

typedef struct {
    const char *name;    /* NULL for one that the translation made up */
    uint32_t definition; /* if a `def` binds it, its place among them, from 1 */
    uint32_t level;      /* while numbering: how many variables are bound outside it */
    uint32_t mark;       /* while numbering: the last search that met it */
} Variable;

/* A variable, or else a response. */
typedef struct {
    Variable *variable;
    Value value;
} Operand;

typedef struct Core Core;

typedef struct {
    Variable *name;
    const Origin *origin;
    Variable **parameters;
    size_t arity;
    const Core *body;
    bool remote;
} CoreFunction;

typedef enum { CORE_OPERAND, CORE_CALL, CORE_BINARY, CORE_GROUP, CORE_CLOCK } CoreKind;

struct Core {
    CoreKind kind;
    uint32_t depth;
    const Origin *origin;
    union {
        Operand operand;
        const Core *clocked;
        struct {
            const Operand *operands; /* the callee first */
            size_t count;
        } call;
        struct {
            TermKind kind;
            const Core *left, *right;
            Variable *variable;
        } binary;
        struct {
            const CoreFunction *functions;
            size_t count;
            const Core *scope;
        } group;
    };
};

typedef VEC(Variable *) Variables;

/* The caller frees the list. */
Variables free_variables(const Core *core);
/* Numbers the variables of a closed expression, and splits each group of functions into the parts
 * that are mutually recursive. */
const Term *core_to_term(Program *program, const Core *core);
/* The same for a function that has no free variables. */
void core_to_function(Program *program, const CoreFunction *core, Function *function);
