/* The manual page, made from the tables of commands and options, and added to the caller's Text. */
#pragma once

#include "support/text.h"

void manual_text(Text *out);
