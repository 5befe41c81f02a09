/* What the translation's files share. A Translator's arena owns all that they build. */
#pragma once

#include "semantics/syntax/core.h"
#include "semantics/syntax/tree.h"

/* The names in scope, innermost first. */
typedef struct Scope {
    const char *name;
    bool is_type;
    Operand meaning;
    const struct Scope *outer;
} Scope;

typedef struct {
    Nodes clauses;
    Function *function; /* NULL until the program needs it */
} LibraryEntry;

typedef struct {
    Program *program;
    Arena arena;
    size_t nesting;
    bool too_deep;
    bool library_parsed, needs_clock;
    bool awaits_import[SITE_COUNT]; /* the methods of collections that have been named */
    VEC(LibraryEntry) library;
    Ids library_wanted;
    VEC(const CoreFunction *) definitions;
    const Node *outermost; /* the block, or else the expression, that the program goes on with */
    const Scope *outer_scope;
    Variable **entry; /* its parameters, if there is one */
} Translator;

/* build.c: the forms of the calculus */

static inline Operand constant(Value value) { return (Operand){.value = value}; }
static inline Operand variable(Variable *variable) { return (Operand){.variable = variable}; }
Operand site_operand(Translator *t, Site site);
Operand string_operand(Translator *t, const char *text);
Variable *fresh(Translator *t, const char *name);

/* Counts one level of recursion. False after reporting that the limit is passed. */
bool descend(Translator *t, const Node *at);
const Core *core_operand(Translator *t, Operand operand);
const Core *core_call(Translator *t, const Node *at, const Operand *operands, size_t count);
const Core *core_field(Translator *t, const Node *at, Operand target, const char *name);
/* `x` may be NULL, for `>>` and `<<`. */
const Core *core_seq(Translator *t, const Node *at, const Core *f, Variable *x, const Core *g);
const Core *core_prune(Translator *t, const Node *at, const Core *f, Variable *x, const Core *g);
const Core *core_par(Translator *t, const Node *at, const Core *f, const Core *g);
const Core *core_otherwise(Translator *t, const Node *at, const Core *f, const Core *g);
const Core *core_atomic(Translator *t, const Node *at, const Core *f, const Core *g);
const Core *core_group(Translator *t, const Node *at, const CoreFunction *functions, size_t count,
                       const Core *scope);
const Core *core_clock(Translator *t, const Node *at, const Core *f);
/* Ift(b) >> f | Iff(b) >> g */
const Core *core_test(Translator *t, const Node *at, Operand b, const Core *f, const Core *g);

#define CALL(t, at, ...)                                                                           \
    core_call(t, at, (Operand[]){__VA_ARGS__}, sizeof((Operand[]){__VA_ARGS__}) / sizeof(Operand))

/* Expressions that wait to be put around another, each with the variable that it binds. */
typedef struct {
    const Node *at;
    const Core *source;
    Variable *variable;
} Binding;

typedef VEC(Binding) Bindings;

/* Flattening (2.2.4): an operand that stands for `core`, bound by one of `bindings` if need be. */
Operand flatten(Translator *t, const Node *at, const Core *core, Bindings *bindings);
/* f <x< g <y< h ... Frees the bindings. */
const Core *prune_all(Translator *t, const Core *f, Bindings *bindings);
/* g >x> h >y> ... f. Frees the bindings. */
const Core *seq_all(Translator *t, Bindings *bindings, const Core *f);

/* scope.c */

const Scope *scope_add(Translator *t, const Scope *scope, const char *name, Operand meaning);
const Scope *scope_add_type(Translator *t, const Scope *scope, const char *name);
/* NULL if the program itself does not bind the name. */
const Scope *scope_find(const Scope *scope, const char *name);
/* A site, an option's constructor or a library function; else STOP. Only the library sees what is
 * private. */
Value predefined(Translator *t, const char *name, bool in_library);
/* Notes that the program could call the methods that have this name. */
void name_methods(Translator *t, const char *name);
/* The collection's maker. */
Value name_collection(Translator *t, Site maker);
Operand resolve(Translator *t, const Scope *scope, const char *name, Span span);
/* Checks the types written on the node, and returns the scope with its type variables. */
const Scope *resolve_types(Translator *t, const Scope *scope, const Node *node);
void resolve_type(Translator *t, const Scope *scope, const Node *type);

/* import.c */

/* STOP if the name is not one of those that Orc 2.1 takes from its host. */
Value host_only_site(Translator *t, const char *name);
/* Whether such a name is an external site even if the library has it. */
bool stays_external(const Program *program, const char *name);
/* STOP unless the host gives a site of this name. */
Value given_site(Translator *t, const char *name);
Value imported_site(Translator *t, const Node *import);
/* The part of a `--!` line after "NAME answers", if it is about this name. */
bool answers_for(Span comment, const char *name, Chars *list);

/* answer_warnings.c */

/* Warns of each line that was meant to give a site's answers, and has no effect. */
void check_answers_lines(Translator *t);

/* remote.c */

/* Whether a line `--! NAME remote` is about this definition. */
bool is_remote(Translator *t, const Node *clause);
/* Fills in the function that the program calls, and the two `parts` that it needs beside it. */
void translate_remote(Translator *t, const Scope *scope, const Nodes *clauses,
                      CoreFunction *function, CoreFunction parts[2]);
/* Whether the comment is such a line, or was meant as one. It warns if the line has no effect. */
bool check_remote_line(Translator *t, Span comment);

/* entry.c: for a host */

/* The program's last expression, or the one that the host gives for it. */
const Node *last_for_host(Translator *t, const Node *last);
/* If the host calls in, before the program is translated. */
void entry_begin(Translator *t);
/* In place of the program's last expression. */
const Core *entry_choice(Translator *t, const Scope *scope, const Node *last, const Core *own);
/* Makes the whole program the entry's body, and returns the goal that is left. */
const Core *entry_end(Translator *t, const Node *tree, const Core *whole);

/* library.c */

/* STOP if the library has no such function. */
Value library_function(Translator *t, const char *name);
void library_finish(Translator *t);
void library_free(Translator *t);

/* settings.c */

/* The tree with the program's settings in it. It reports one that fits no `val`. */
const Node *with_settings(Translator *t, const Node *tree);

/* recursion.c */

/* The function must have its name, and must not move. Its body may come later. */
void note_definition(Translator *t, const CoreFunction *function);
void check_recursion(Translator *t);

/* translate.c */

const Core *translate(Translator *t, const Scope *scope, const Node *node);
void translator_free(Translator *t);
/* f <p< g, in two halves: the first extends `*scope` for f, the second takes f. */
typedef struct {
    const Node *at;
    Variable *variable;
    const Core *source;
    Bindings unpacking;
} Pruning;

Pruning pruning_begin(Translator *t, const Scope **scope, const Node *pattern, const Node *source);
const Core *pruning_end(Translator *t, Pruning *pruning, const Core *f);

/* translate_pattern.c */

/* The tests of some patterns, and the variables that they bind. */
typedef struct {
    const Scope *outer, *scope;
    Bindings tests;
} Match;

bool pattern_is_lenient(const Node *pattern);
/* The name of the pattern's variable, if it is nothing but one. */
const char *pattern_name(const Node *pattern);
void match_pattern(Translator *t, Match *match, const Node *pattern, Operand subject);
/* The variables of the match that its tests bind, or that are `subject`. */
typedef VEC(Operand) Operands;
Operands match_results(const Match *match, Variable *subject);
/* The match's scope, with its results taken from `packed` instead, by tests added to `unpacking`.
 */
const Scope *match_unpack(Translator *t, const Node *at, const Match *match,
                          const Operands *results, Operand packed, Bindings *unpacking);
/* Publishes `signal`, the one result, or a tuple of them. */
const Core *pack_results(Translator *t, const Node *at, const Operands *results);

/* translate_function.c */

CoreFunction translate_function(Translator *t, const Scope *scope, Variable *name,
                                const Nodes *clauses);
/* Groups a run of definitions by name. The caller frees the list and its lists. */
typedef VEC(Nodes) ClauseLists;
ClauseLists clauses_by_name(const Node *const *definitions, size_t count);
/* A function of no name, published on the spot. */
const Core *core_lambda(Translator *t, const Node *at, CoreFunction function);

/* translate_block.c */

const Core *translate_clause_body(Translator *t, const Scope *scope, const Node *clause);
const Core *translate_block(Translator *t, const Scope *scope, const Node *node);
