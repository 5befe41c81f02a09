/* Definitions whose calls may run on another rank:
 *
 *     --! f remote
 *
 * The clauses of f become f', and call f' where they name f. The rest of the program calls
 *
 *     def f(a...)   = Remote'("f", f', a...) >r> r.start'() >> f''(a...)
 *     def f''(a...) = f'(a...) >v> Result'("f", v)
 *
 * So every engine waits for the arguments and refuses the same calls, and a call of f'' can be sent
 * away as it stands. */
#include "semantics/syntax/comment.h"
#include "semantics/syntax/lexer.h"
#include "semantics/syntax/translating.h"
#include "support/suggest.h"

#include <string.h>

/* The first word of a line that has a mark and then one word and `remote`. Else empty. */
static Span remote_name(Span line) {
    Span rest = after_mark(line), name = take_comment_word(&rest);
    bool fits = take_comment_text(&rest, "remote") &&
                (span_is_empty(rest) || take_comment_text(&rest, "--"));
    return fits ? name : (Span){line.source, line.end, line.end};
}

static bool is_well_formed(Span comment) {
    return is_answers_line(comment) && !span_is_empty(remote_name(take_comment_line(&comment)));
}

bool is_remote(Translator *t, const Node *clause) {
    const Program *program = t->program;
    for (size_t i = 0; i < program->comments.count && !program->format_1; i++) {
        Span comment = program->comments.items[i];
        if (!clause->span.source->built_in && is_well_formed(comment) &&
            chars_equal(span_text(remote_name(take_comment_line(&comment))),
                        chars_of(clause->name)))
            return true;
    }
    return false;
}

/* With the same name and parameters, and no body yet. */
static CoreFunction function_like(Translator *t, const CoreFunction *model, Variable *name) {
    CoreFunction function = {name, program_origin(t->program, model->origin->span, name->name),
                             ARENA_NEW(&t->arena, Variable *, model->arity), .arity = model->arity};
    for (size_t i = 0; i < model->arity; i++)
        function.parameters[i] = fresh(t, model->parameters[i]->name);
    return function;
}

/* A call of the first operands, and then the function's parameters. */
static const Core *pass_on(Translator *t, const Node *at, const CoreFunction *function,
                           const Operand *first, size_t count) {
    Operands operands = {0};
    for (size_t i = 0; i < count + function->arity; i++)
        VEC_PUSH(&operands, i < count ? first[i] : variable(function->parameters[i - count]));
    const Core *call = core_call(t, at, operands.items, operands.count);
    VEC_FREE(&operands);
    return call;
}

static const Core *checked_call(Translator *t, const Node *at, const CoreFunction *function,
                                Variable *plain, Variable *sent) {
    Operand check[] = {site_operand(t, SITE_REMOTE), string_operand(t, at->name), variable(plain)},
            callee = variable(sent);
    Variable *r = fresh(t, NULL), *start = fresh(t, NULL);
    const Core *begin =
        core_seq(t, at, CALL(t, at, variable(start)), NULL, pass_on(t, at, function, &callee, 1));
    return core_seq(t, at, pass_on(t, at, function, check, COUNT(check)), r,
                    core_seq(t, at, core_field(t, at, variable(r), "start'"), start, begin));
}

void translate_remote(Translator *t, const Scope *scope, const Nodes *clauses,
                      CoreFunction *function, CoreFunction parts[2]) {
    const Node *at = clauses->items[0];
    if (at->kind == NODE_CLASS)
        report_error(&t->program->sources, at->span,
                     "'%s' is a class, whose objects hold resources, so it cannot be remote",
                     at->name);
    CoreFunction *plain = &parts[0], *sent = &parts[1];
    plain->name = fresh(t, at->name);
    note_definition(t, plain);
    Operand callee = variable(plain->name);
    *plain = translate_function(t, scope_add(t, scope, at->name, callee), plain->name, clauses);

    Variable *v = fresh(t, NULL);
    *sent = function_like(t, plain, fresh(t, at->name));
    sent->remote = true;
    sent->body = core_seq(
        t, at, pass_on(t, at, sent, &callee, 1), v,
        CALL(t, at, site_operand(t, SITE_RESULT), string_operand(t, at->name), variable(v)));

    *function = function_like(t, plain, function->name);
    function->body = checked_call(t, at, function, plain->name, sent->name);
}

bool check_remote_line(Translator *t, Span comment) {
    Span lines = comment, line = take_comment_line(&lines), name = remote_name(line);
    if (span_is_empty(name))
        return false;
    Suggestion nearest = {.wanted =
                              arena_text(&t->arena, span_text(name).bytes, span_text(name).length)};
    bool defined = false;
    for (size_t i = 0; i < t->definitions.count; i++) {
        const CoreFunction *function = t->definitions.items[i];
        if (function->origin && function->origin->span.source->built_in)
            continue;
        defined = defined || strcmp(function->name->name, nearest.wanted) == 0;
        suggestion_offer(&nearest, function->name->name);
    }
    if (defined && !is_well_formed(comment))
        report_warning(&t->program->sources, line,
                       "this line has no effect; it should be '--! %s remote'", nearest.wanted);
    else if (!defined && nearest.best)
        report_warning(&t->program->sources, line,
                       "this line has no effect, since no 'def' has that name; did you mean "
                       "'--! %s remote'?",
                       nearest.best);
    else if (!defined)
        report_warning(&t->program->sources, line,
                       "this line has no effect, since no 'def' is named '%s'", nearest.wanted);
    return true;
}
