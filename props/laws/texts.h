/* The files of this folder that are built into the binary. They are static. */
#pragma once

typedef struct {
    const char *identities, *lemmas, *rules;
    const char *states, *merge_laws; /* what goes before and after a resource's model */
    const char *descent;             /* what the proof of the conjectures asks of each */
    const char *guard, *ref, *cell, *channel, *semaphore;
    const char *contents; /* what the models of Ref and Cell share */
} LawTexts;

const LawTexts *law_texts(void);
