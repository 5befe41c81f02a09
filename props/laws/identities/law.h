/* Identities between expressions, and the files that hold them. A LawFile owns its laws, and the
 * program that holds their sources, values and diagnostics. It borrows the budget. */
#pragma once

#include "props/laws/finding.h"
#include "semantics/syntax/tree.h"

/* Bounds every recursion over a law. */
enum { LIMIT_LAW_TOKENS = 1000 };

typedef VEC(const char *) LawNames;

/* A free lower-case name, which stands for any expression. */
typedef struct {
    const char *name;
    LawNames variables; /* those that it may use */
    bool is_operand;    /* somewhere it is an argument or a callee */
} Placeholder;

typedef struct {
    const char *name;
    const char *statement; /* on one line */
    LawVerdict expected;
    const Node *sides[2];
    VEC(Placeholder) placeholders;
} Law;

typedef struct {
    Program *program;
    Arena trees;
    VEC(Law) laws;
    bool names_are_values; /* as in lemmas.laws */
} LawFile;

LawFile *law_file_new(Budget *budget);
void law_file_free(LawFile *file);

/* Adds the laws of one of the program's sources. With `bare`, the first needs no `law NAME:`.
 * False after reporting an error, or if the source is NULL. */
bool law_file_read(LawFile *file, const Source *source, bool bare);
/* The same for bytes in memory. */
bool law_file_read_text(LawFile *file, const char *name, Chars bytes, bool bare);
