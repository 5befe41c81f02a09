#include "props/laws/solver.h"

#include "support/file.h"
#include "support/system.h"

#include <ctype.h>
#include <string.h>
#include <z3.h>

enum { USUAL_EFFORT = 20000000, TICK_NANOSECONDS = 2000000, LONGEST_FILE_NAME = 80 };

struct Solver {
    Budget *budget;
    SolverOptions options;
    Z3_context context;
    Z3_model model;
    Text message;
    size_t queries;
    unsigned seed;
    pthread_t watcher;
    atomic_bool finished;
};

/* Z3 cannot poll the budget, so this does, and passes a stop on. */
static void *watch(void *argument) {
    Solver *solver = argument;
    while (!solver->finished) {
        if (budget_stopped(solver->budget))
            Z3_interrupt(solver->context);
        nanosleep(&(struct timespec){.tv_nsec = TICK_NANOSECONDS}, NULL);
    }
    return NULL;
}

Solver *solver_new(Budget *budget, SolverOptions options) {
    Solver *solver = NEW(Solver, 1);
    solver->budget = budget;
    solver->options = options;
    return solver;
}

static void start(Solver *solver) {
    Z3_config config = Z3_mk_config();
    solver->context = config ? Z3_mk_context(config) : NULL;
    if (!solver->context)
        memory_fail();
    Z3_del_config(config);
    /* The default handler exits. With none, `failed` reads the error after each call. */
    Z3_set_error_handler(solver->context, NULL);
    solver->watcher = start_thread(watch, solver);
}

static void forget_model(Solver *solver) {
    if (solver->model)
        Z3_model_dec_ref(solver->context, solver->model);
    solver->model = NULL;
}

void solver_restart(Solver *solver, unsigned seed) {
    if (solver->context) {
        solver->finished = true;
        pthread_join(solver->watcher, NULL);
        forget_model(solver);
        Z3_del_context(solver->context);
    }
    solver->context = NULL;
    solver->finished = false;
    solver->seed = seed;
}

void solver_free(Solver *solver) {
    solver_restart(solver, 0);
    text_free(&solver->message);
    free(solver);
}

static bool failed(Solver *solver) {
    Z3_error_code code = Z3_get_error_code(solver->context);
    if (code != Z3_OK) {
        const char *text = Z3_get_error_msg(solver->context, code);
        text_format(&solver->message, "Z3 failed: %.*s", (int)strcspn(text, "\n"), text);
    }
    return code != Z3_OK;
}

static bool configure(Solver *solver, Z3_solver z3) {
    Z3_context c = solver->context;
    Z3_params params = Z3_mk_params(c);
    if (failed(solver))
        return false;
    Z3_params_inc_ref(c, params);
    Z3_params_set_uint(c, params, Z3_mk_string_symbol(c, "rlimit"),
                       solver->options.effort > 0 ? solver->options.effort : USUAL_EFFORT);
    Z3_params_set_uint(c, params, Z3_mk_string_symbol(c, "random_seed"), solver->seed);
    Z3_params_set_bool(c, params, Z3_mk_string_symbol(c, "ctrl_c"), false);
    Z3_solver_set_params(c, z3, params);
    bool configured = !failed(solver);
    Z3_params_dec_ref(c, params);
    return configured;
}

static SolverAnswer decide(Solver *solver, Z3_solver z3, const char *query) {
    Z3_context c = solver->context;
    if (!configure(solver, z3))
        return SOLVER_FAILED;
    Z3_solver_from_string(c, z3, query);
    if (failed(solver))
        return strstr(text_string(&solver->message), "resource limit") ? SOLVER_GAVE_UP
                                                                       : SOLVER_FAILED;
    Z3_lbool result = Z3_solver_check(c, z3);
    if (failed(solver))
        return SOLVER_FAILED;
    if (result == Z3_L_UNDEF)
        text_format(&solver->message, "Z3 gave up: %s", Z3_solver_get_reason_unknown(c, z3));
    if (result != Z3_L_TRUE)
        return result == Z3_L_FALSE ? SOLVER_UNSAT : SOLVER_GAVE_UP;
    solver->model = Z3_solver_get_model(c, z3);
    if (failed(solver))
        return SOLVER_FAILED;
    Z3_model_inc_ref(c, solver->model);
    return SOLVER_SAT;
}

static SolverAnswer ask(Solver *solver, const char *query) {
    if (!solver->context)
        start(solver);
    forget_model(solver);
    Z3_solver z3 = Z3_mk_simple_solver(solver->context);
    if (failed(solver))
        return SOLVER_FAILED;
    Z3_solver_inc_ref(solver->context, z3);
    SolverAnswer answer = decide(solver, z3, query);
    Z3_solver_dec_ref(solver->context, z3);
    return answer;
}

static bool write_query(Solver *solver, const char *name, const char *query, SolverAnswer answer) {
    static const char *const statuses[] = {"unsat", "sat", "unknown", "unknown"};
    Text path = {0}, text = {0};
    text_format(&path, "%s/%03zu-", solver->options.folder, ++solver->queries);
    for (size_t i = 0; name[i] != '\0' && i < LONGEST_FILE_NAME; i++)
        text_add_byte(&path, isalnum((unsigned char)name[i]) ? name[i] : (char)'-');
    text_add(&path, ".smt2");
    text_format(&text, "(set-logic ALL)\n(set-info :status %s)\n%s(check-sat)\n", statuses[answer],
                query);
    int error = file_write(text_string(&path), text_chars(&text));
    if (error != 0) {
        solver->message.count = 0;
        text_format(&solver->message, "cannot write %s: %s", text_string(&path), strerror(error));
    }
    text_free(&path);
    text_free(&text);
    return error == 0;
}

SolverAnswer solver_check(Solver *solver, const char *name, const char *query) {
    solver->message.count = 0;
    SolverAnswer answer = budget_stopped(solver->budget) ? SOLVER_GAVE_UP : ask(solver, query);
    if (budget_stopped(solver->budget)) {
        solver->message.count = 0;
        text_add(&solver->message, stop_reason_text(budget_stopped(solver->budget)));
        return SOLVER_GAVE_UP;
    }
    return solver->options.folder && !write_query(solver, name, query, answer) ? SOLVER_FAILED
                                                                               : answer;
}

bool solver_integer(Solver *solver, const char *constant, int64_t *out) {
    Z3_context c = solver->context;
    Z3_ast term = Z3_mk_const(c, Z3_mk_string_symbol(c, constant), Z3_mk_int_sort(c)), value = NULL;
    return term && Z3_model_eval(c, solver->model, term, true, &value) &&
           Z3_get_numeral_int64(c, value, out);
}

const char *solver_message(Solver *solver) { return text_string(&solver->message); }

void solver_version(Text *out) {
    unsigned major = 0, minor = 0, build = 0, revision = 0;
    Z3_get_version(&major, &minor, &build, &revision);
    text_format(out, "%u.%u.%u", major, minor, build);
}
