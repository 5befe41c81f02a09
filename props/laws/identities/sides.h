/* The two sides of a law as terms of the calculus. They use the file's program as scratch room:
 * its terms and functions last from sides_open to sides_close, and one Sides is open at a time. */
#pragma once

#include "props/laws/identities/law.h"
#include "semantics/rules/rules.h"

typedef struct {
    Rules *rules;
    /* Without origins or functions' names, so that what is written alike is the same term. Their
     * one free variable is never bound. NULL after an error. */
    const Term *terms[2];
    Arena trees;
    ArenaMark mark;
} Sides;

/* Placeholder i becomes `instances[i]`, or a hole if that or the list is NULL. */
Sides sides_open(LawFile *file, const Law *law, const Node *const *instances);
void sides_close(Sides *sides);

/* Translates the law only for its errors and warnings. False if there were errors. */
bool sides_check(LawFile *file, const Law *law);

/* An expression that this tool wrote, as a tree in the arena. */
const Node *sides_parse(LawFile *file, Arena *arena, const char *text);
