/* Completion for bash, made from the tables of commands and options, and added to the caller's
 * Text. */
#pragma once

#include "support/text.h"

void completion_text(Text *out);
