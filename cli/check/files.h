/* The files that `ora check` writes. They are held to the end, since a later program may include
 * one, and the watchdog writes them if it ends the process first. A CheckFiles borrows its
 * invocation and targets, owns the rest until it is closed, and must not move. */
#pragma once

#include "cli/check/junit.h"
#include "cli/check/targets.h"
#include "cli/invocation.h"

typedef struct {
    Invocation *invocation;
    const Targets *targets;
    size_t done;       /* how many of the targets have their suite */
    ExitStatus status; /* of those */
    Junit junit;
    Text trace;
} CheckFiles;

void check_files_open(CheckFiles *files, Invocation *invocation, const Targets *targets);
/* A case of the present target. */
void check_files_case(CheckFiles *files, const char *name, CaseKind kind, Chars message,
                      Chars details);
void check_files_next(CheckFiles *files, ExitStatus so_far);
/* Takes the text. */
void check_files_trace(CheckFiles *files, Text *trace);
/* Writes them, with an error for each target that was not done. */
ExitStatus check_files_close(CheckFiles *files);
/* Closes with nothing written. */
void check_files_discard(CheckFiles *files);
