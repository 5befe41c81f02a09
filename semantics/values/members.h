/* Fields and methods, and the values that stand for datatypes and for parts of resources. Results
 * belong to the heap. */
#pragma once

#include "semantics/values/site.h"

/* A record's field or a resource's method: what a record pattern sees. STOP if there is none. */
Value field_of(Heap *heap, Value v, Chars name);
/* `v.name`, which also reaches the methods of strings, lists, numbers and options. */
Value member_of(Heap *heap, Value v, Chars name);
/* What calls of `v` go to, if it is a record with an `apply` field. Otherwise STOP. */
Value applied(Value v);

/* a(i): a reference to one slot. */
Value array_slot(Heap *heap, Value array, Value index);

/* The record with `apply` and `unapply`. Constructors are equal only if their identities are. */
Value constructor_value(Heap *heap, Value name, Value identity, Value arity);
/* Some or None; STOP for any other name. */
Value option_constructor(Heap *heap, const char *name);

Answer construct(Heap *heap, SiteCall call);
Answer deconstruct(Heap *heap, SiteCall call);
/* `signal`, the one item, or a tuple of them. */
Value let_value(Heap *heap, const Value *items, size_t count);
