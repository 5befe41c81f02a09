/* Not in chapter 7: the further methods of its resources. Their values belong to the heap. */
#pragma once

#include "semantics/resources/resource.h"

/* Any method of the resource. Those of chapter 7 go to the type's own rules. */
Effect operate_with_methods(const Operation *operation, const ResourceType *type);
/* The error of a method that has no sound merge. */
Effect outside_only(const Operation *operation);
