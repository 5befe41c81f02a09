/* The "fresh" of the rules: a name that the environment does not have yet. The rules own the tables
 * of names. */
#pragma once

#include "semantics/rules/environment.h"
#include "semantics/rules/focus.h"

/* For the call, or the `atomic`, at the focus. */
Name fresh_handle(Rules *rules, Environment environment, const Focus *at);
Name fresh_transaction(Rules *rules, Environment environment, const Focus *at);
/* For the resource that this call creates. */
Name fresh_resource(Rules *rules, Environment environment, const Event *call);
/* The resource that a place knows by `key`, and that is shown as its `number`th. */
Name resource_name(Rules *rules, const Origin *origin, Site maker, uint32_t key, uint32_t number);
