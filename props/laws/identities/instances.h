/* The expressions that are tried in a placeholder's place. The given arena owns them. */
#pragma once

#include "props/laws/identities/law.h"
#include "support/random.h"

typedef struct {
    const char *text;
    const Node *tree;
} Instance;

typedef struct {
    const Instance *items;
    size_t count;
} Instances;

/* A fixed list for the law's placeholder `index`, simplest first. Each placeholder has its own
 * numbers and its own site, so that a trace shows who did what. */
Instances instances_for(LawFile *file, Arena *arena, const Law *law, size_t index);
/* One of the list, or a combination of a few. */
Instance random_instance(LawFile *file, Arena *arena, Random *random, Instances list);
