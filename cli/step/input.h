/* Reads the stepper's commands from standard input: through libedit on a terminal, and otherwise as
 * plain lines. Waiting ends when the budget stops. The caller frees the reader. */
#pragma once

#include "support/budget.h"
#include "support/text.h"

#define STEP_PROMPT "ora> "

enum { LONGEST_COMMAND = 1 << 16 };

typedef struct Reader Reader;

/* `edits` asks for line editing, which needs a terminal for both input and output. */
Reader *reader_new(Budget *budget, bool edits);
void reader_free(Reader *reader);

/* Puts the next line in `line`, with no line end. False at the end of the input, or once the budget
 * has stopped. Of a line that is too long, one byte more than the limit is kept. */
bool read_command(Reader *reader, Text *line);
