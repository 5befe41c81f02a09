/* Why a history has no serial explanation, added to the caller's Text. */
#pragma once

#include "props/claims/causality.h"

void explain_unserializable(Text *out, const History *history);
