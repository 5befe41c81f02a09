/* Where --smt2 puts the queries: in a folder, or through a temporary one to a stream. */
#pragma once

#include "cli/invocation.h"

/* It owns the name of a temporary folder until it is closed. */
typedef struct {
    const char *folder; /* NULL without the option */
    int stream;         /* -1 if the folder is the one that was asked for */
    Text temporary;
} QueryFolder;

/* False after reporting that the folder cannot be made. */
bool queries_open(Invocation *invocation, QueryFolder *queries);
/* For a stream: sends the queries in order as one script, and removes the folder. */
ExitStatus queries_close(Invocation *invocation, QueryFolder *queries);
