/* The mean time of a call from a host, as docs/performance.md gives it. */
#include <ora.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { CALLS = 100000 };

static void *same(void *data, ora_request *request, const ora_value *arguments, size_t count) {
    (void)data, (void)count;
    ora_answer(request, arguments);
    return NULL;
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void measure(const char *what, const char *text) {
    ora_program *program =
        ora_compile("p.orc", text, (ora_site[]){{"Same", same}, {0}}, NULL, NULL);
    double began = seconds();
    for (int i = 0; i < CALLS; i++) {
        ora_value argument = ora_integer(i), *value;
        if (ora_call(program, "f", &argument, 1, 10, &value) != ORA_PUBLISHED ||
            value->integer != i + 1)
            abort();
        ora_free(value);
    }
    printf("a call from a host, %s: %.2f microseconds\n", what, (seconds() - began) * 1e6 / CALLS);
    ora_destroy(program);
}

int main(void) {
    static char many[8000];
    size_t length = 0;
    for (int i = 0; i < 100; i++)
        length += (size_t)sprintf(many + length, "def g%d(x) = x\n", i);
    (void)sprintf(many + length, "def f(x) = g7(x) + 1");
    measure("adding 1", "def f(x) = x + 1");
    measure("through its site, with a timeout", "def f(x) = Same(x) + 1 | Rwait(9000) >> 0");
    measure("among 100 definitions", many);
}
