/* What a transition shows to the outside: publications, printed text and errors. These are kept on
 * edges and not in states, so a program that publishes for ever can have a finite graph. An
 * Outputs owns its texts and lists; a zeroed one is empty. */
#pragma once

#include "semantics/values/site.h"
#include "support/source.h"

typedef enum { ITEM_PUBLISHED, ITEM_PRINTED, ITEM_ERROR, ITEM_CALL, ITEM_KINDS } ItemKind;

enum { ALL_ITEMS = (1 << ITEM_KINDS) - 1 };

/* A kind and a text. */
typedef uint32_t Item;
/* A list of items. 0 is the empty one. */
typedef uint32_t Output;

typedef struct {
    Texts texts;
    Words lists;
    Keys guessed;    /* the errors that an external site's real answer might not give */
    Keys unsure;     /* the publications that hold such an answer, */
    Values unknowns; /* and for each the first that it holds */
    Keys published;  /* every text that was ever an ITEM_PUBLISHED */
} Outputs;

static inline ItemKind item_kind(Item item) { return (ItemKind)(item % ITEM_KINDS); }
static inline Chars item_text(const Outputs *outputs, Item item) {
    return texts_get(&outputs->texts, item / ITEM_KINDS);
}
static inline WordList output_items(const Outputs *outputs, Output output) {
    return words_get(&outputs->lists, output);
}

static inline bool is_sure_error(const Outputs *outputs, Item item) {
    return item_kind(item) == ITEM_ERROR && !keys_contain(&outputs->guessed, item);
}

Item item_of(Outputs *outputs, ItemKind kind, Chars text);
/* Each adds one item to `items`. A value too long to write stops the heap's budget instead. */
void add_publication(Outputs *outputs, Heap *heap, Value v, Ids *items);
void add_printed(Outputs *outputs, Value string, Ids *items);
void add_external_call(Outputs *outputs, Heap *heap, SiteCall call, Ids *items);
void add_error(Outputs *outputs, Span where, Value message, Ids *items);

void outputs_free(Outputs *outputs);
