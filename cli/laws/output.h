/* The table of `ora laws`: text, a row at a time, or one JSON object at the end. A LawTable
 * borrows the invocation and the file, and is finished by law_table_close. */
#pragma once

#include "cli/invocation.h"
#include "props/laws/judge_laws.h"

typedef struct {
    LawListener listener;
    Invocation *invocation;
    const LawFile *file;
    bool headed;         /* rows are grouped under headings */
    const char *heading; /* the last one written */
    size_t width;        /* of the column of names */
    size_t counts[LAW_UNKNOWN + 1], unexpected;
    ExitStatus status;
    json_t *rows;
} LawTable;

LawTable law_table_open(Invocation *invocation, const LawFile *file, bool headed);
ExitStatus law_table_close(LawTable *table);
