/* A compiled program. It owns its sources, its diagnostics, and every value and term made from it,
 * while it runs as well. It borrows the budget. One thread uses it at a time, except that the
 * machines of a search share its heap. */
#pragma once

#include "semantics/syntax/term.h"
#include "semantics/values/site.h"

typedef enum { DIALECT_AUTO, DIALECT_ORA, DIALECT_ORC2 } Dialect;

/* A `(` that opens a line, and in orc2 goes on with the declaration above it. */
typedef struct {
    Span open;
    Span declared; /* the pattern, if that is a `val` */
} ParenLine;

typedef VEC(ParenLine) ParenLines;

/* A name that is in scope for the program's last expression. */
typedef struct {
    const char *name;
    Value constant; /* STOP if it is a variable */
    uint32_t level; /* how many variables are bound outside it */
} OuterName;

/* A definition that a host can call. */
typedef struct {
    const char *name;
    size_t arity;
} Entrance;

/* For a program that is compiled through the C library. It may end with its declarations. */
typedef struct {
    bool is_present, calls_in, lacks_goal;
    const char *expression; /* if not NULL, in place of the last */
    VEC(const char *) sites;
    size_t lines; /* the first so many comments are the answers of those sites */
    /* If it calls in: entry(i, arguments) is the program with a call of definition i - 1 as its
     * last expression, or for 0 with its own. */
    const Function *entry;
    VEC(Entrance) definitions;
} Host;

typedef struct {
    Sources sources;
    Heap heap;
    Terms terms;
    Arena arena;
    Texts names;
    Budget *budget;

    const Source *source;
    Dialect dialect;
    const Term *goal;
    VEC(const Function *) functions; /* by id */
    uint32_t origins;
    VEC(Span) comments; /* the main file's, and then those of its includes */
    ParenLines paren_lines;
    const ParenLines *breaks; /* those to be read as if a `#` came before; may be NULL */
    bool has_atomic;
    bool uses_library, has_collections, is_twin;
    bool format_1; /* it is from a trace of that format, when ReadJSON was an external site */
    /* Whether it could call each: it names the site, or a method of that name. */
    bool names_site[SITE_COUNT];
    Value helpers[SITE_COUNT]; /* the library functions to which some sites forward */
    Values externals;
    Values prompts; /* those of them that stand for Prompt */
    Host host;
    VEC(const char *) settings; /* each NAME=LITERAL, in place of an outermost `val`'s right side */
    VEC(OuterName) outer_names; /* innermost first */
    Ids late_bindings;          /* the origins of prunings whose end a formula could notice */
} Program;

Program *program_new(Budget *budget);
/* Before compiling. It copies the text. */
void program_add_setting(Program *program, const char *setting);
/* Before compiling, puts an external site in scope. `answers` is as on a `--!` line, or NULL. It
 * copies both. */
void program_add_host_site(Program *program, const char *name, const char *answers);
/* Compiles one of the program's own sources. False after reporting an error, or if it is NULL. */
bool program_compile(Program *program, const Source *source, Dialect dialect);
/* The same for text that is in no file. */
bool program_compile_text(Program *program, const char *name, const char *text, Dialect dialect);
/* For a machine on another thread: the compiled program, with a heap of its own that borrows the
 * first `constants` values. It has no terms, and the original must outlive it. */
Program *program_twin(const Program *original, size_t constants, Budget *budget);
void program_free(Program *program);

void program_set_budget(Program *program, Budget *budget);
/* To be entered for one search, so that its reaching the limit on states stops no later work. */
static inline Budget search_budget(const Program *program) {
    return (Budget){.max_states = program->budget->max_states, .shows_in_parent = true};
}

/* From here until it is left, the program spends a budget that is nested in its present one. */
void program_enter_budget(Program *program, Budget *inner);
void program_leave_budget(Program *program);

const Origin *program_origin(Program *program, Span span, const char *name);
/* A group of `count` functions, numbered and otherwise blank. */
Function *program_add_functions(Program *program, size_t count);

static inline const Function *closure_function(const Program *program, Value closure) {
    return program->functions.items[value_tag(closure)];
}

static inline bool binds_late(const Program *program, const Origin *pruning) {
    return program->late_bindings.count > 0 && pruning &&
           ids_contain(&program->late_bindings, pruning->id);
}
static inline bool program_has_timers(const Program *program) {
    return program->names_site[SITE_RWAIT] || program->names_site[SITE_RTIME];
}

/* Whether it can ask if a call is waiting. */
static inline bool program_watches_waiting(const Program *program) {
    return program->names_site[SITE_SEMAPHORE_SNOOP] ||
           program->names_site[SITE_SEMAPHORE_SNOOP_D] || program->names_site[SITE_BOUNDED_PUT_D];
}

/* Whether a call that blocks takes a place in line. */
static inline bool program_keeps_lines(const Program *program) {
    return program->dialect == DIALECT_ORC2 || program_watches_waiting(program);
}

Answer function_arity_error(Heap *heap, const Function *function, size_t given);
const char *dialect_name(Dialect dialect);
