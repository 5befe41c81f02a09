/* Checks a program for every answer that its site could give, and only then runs it.
 *
 *     cc check-then-run.c $(pkg-config --cflags --libs ora) */
#include <ora.h>

#include <inttypes.h>
#include <stdio.h>

static const char text[] = "--@ invariant balance? >= 0\n"
                           "--@ error-free\n"
                           "import site Price = \"shop.Price\"\n"
                           "val balance = Ref(10)\n"
                           "def buy() = Price() >p> atomic (Ift(balance? >= p) >>\n"
                           "                                balance := balance? - p)\n"
                           "(buy() | buy()) >> stop ; balance?\n";

static void *price(void *data, ora_request *request, const ora_value *arguments, size_t count) {
    (void)data, (void)arguments, (void)count;
    ora_value answer = ora_integer(7);
    ora_answer(request, &answer);
    return NULL;
}

/* A real host would parse the JSON. */
static bool all_hold(const char *json) {
    return strstr(json, "\"violated\": 0") && strstr(json, "\"incomplete\": 0") &&
           strstr(json, "\"bad_files\": 0");
}

int main(void) {
    ora_site sites[] = {{"Price", price, .answers = "3, 7, stop"}, {0}};
    ora_program *program = ora_compile("shop.ora", text, sites, NULL, NULL);
    if (!program)
        return 1;

    char *json = ora_check(program, (const char *[]){"timeout=60", NULL});
    ora_value *left = NULL;
    bool ran = all_hold(json) && ora_call(program, NULL, NULL, 0, 0, &left) == ORA_PUBLISHED;
    if (ran)
        printf("it is never overdrawn, and this run leaves %" PRId64 "\n", left->integer);
    else
        puts(json);
    ora_free(left);
    ora_free(json);
    ora_destroy(program);
    return ran ? 0 : 1;
}
