/* The methods that strings, characters, numbers, lists and options have in Orc 2.1, where they are
 * objects of its host. The tables are static, and answers belong to the heap. */
#pragma once

#include "semantics/values/site.h"

/* The callee is bound to the receiver and to the method's name. */
Answer host_call(Heap *heap, SiteCall call);

/* A call whose arguments fit the method's parameters. */
typedef struct {
    Heap *heap;
    const char *name;
    Value self;
    const Value *arguments;
    size_t count;
    int variant;
} HostCall;

/* A name has one entry for each count of arguments. A table ends with an entry that has no name. */
typedef struct {
    const char *name;
    /* A letter for each: `i` a 32-bit integer, `z` any integer, `n` a number, `s` a string, `t` a
     * string or a character, `u` either of those or a code point, `v` any value. */
    const char *parameters;
    Answer (*run)(const HostCall *call);
    int variant; /* tells apart the methods that share a function */
} HostMethod;

extern const HostMethod common_methods[], string_methods[], regex_methods[], character_methods[],
    number_methods[], integer_methods[], list_methods[], option_methods[];

/* The argument for an `i`, or `otherwise` if the call has too few. */
static inline int64_t host_integer(const HostCall *call, size_t index, int64_t otherwise) {
    return index < call->count ? small_of(call->arguments[index]) : otherwise;
}

/* "substring takes a string, not 1" */
Answer host_refuse(const HostCall *call, const char *wanted, Value given);
/* Frees the text. */
Value host_string(Heap *heap, Text *text);
