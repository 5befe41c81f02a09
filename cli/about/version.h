/* The versions of the tool and of the libraries that it runs with, added to the caller's Text. */
#pragma once

#include "support/text.h"

void version_text(Text *out);
