/* Source files, places in them, and the errors and warnings that point there. A Sources owns its
 * files and its diagnostics; a zeroed one is empty. */
#pragma once

#include "support/text.h"

typedef struct {
    const char *name;
    Chars text; /* UTF-8, with LF line ends */
    const uint32_t *line_starts;
    size_t lines;
    bool built_in, included;
} Source;

/* Byte offsets. */
typedef struct {
    const Source *source;
    uint32_t start, end;
} Span;

/* Both count from 1, and a column counts characters. */
typedef struct {
    size_t line, column;
} Position;

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

typedef struct {
    Severity severity;
    Span span; /* with no source if the file could not be read */
    const char *message;
} Diagnostic;

typedef struct {
    Arena arena;
    VEC(Source *) files;
    VEC(Diagnostic) diagnostics;
    size_t errors;
    bool sealed; /* sources_open gives only files already added, and never reads one */
} Sources;

/* Both return NULL after reporting an error at `from`, the place that asked for the file. */
Source *sources_add(Sources *sources, const char *name, Chars bytes, Span from);
const Source *sources_open(Sources *sources, const char *path, Span from);
/* Adds `main`, which it returns, and the files that were included there, and seals the sources. */
const Source *sources_copy(Sources *sources, const Sources *from, const Source *main);
/* False if there is no such file. */
bool sources_could_open(const Sources *sources, const char *path);
const Source *sources_add_built_in(Sources *sources, const char *name, Chars text);
void sources_free(Sources *sources);

void report_error(Sources *sources, Span span, const char *format, ...) PRINTF_LIKE(3);
void report_warning(Sources *sources, Span span, const char *format, ...) PRINTF_LIKE(3);

Position span_position(Span span);
Chars span_text(Span span);
/* Line `line` of the source, without its line end. */
Chars source_line(const Source *source, size_t line);
/* file:line:column */
void span_format(Text *out, Span span);
/* file:line:column: error: message, and then the source line with carets under the span. */
void diagnostic_format(Text *out, const Diagnostic *diagnostic, bool colour);
