/* Calls definitions, and takes the first value of each.
 *
 *     cc first-value.c $(pkg-config --cflags --libs ora) */
#include <ora.h>

#include <inttypes.h>
#include <stdio.h>

static const char text[] =
    "def cheapest(offers) = head(sortBy(lambda(a, b) = a.price <: b.price, offers))\n"
    "def stuck() = Cell().read()\n";

static ora_value field(const char *name, ora_value value) {
    value.name = name;
    return value;
}

int main(void) {
    ora_program *program = ora_compile("shop.orc", text, NULL, NULL, NULL);
    if (!program)
        return 1;

    ora_value tea[] = {field("name", ora_string("tea")), field("price", ora_integer(3))};
    ora_value jam[] = {field("name", ora_string("jam")), field("price", ora_integer(5))};
    ora_value offers[] = {{ORA_RECORD, .count = 2, .items = jam},
                          {ORA_RECORD, .count = 2, .items = tea}};
    ora_value list = {ORA_LIST, .count = 2, .items = offers}, *best;

    /* A record's fields come in the order of their names. */
    bool found = ora_call(program, "cheapest", &list, 1, 0, &best) == ORA_PUBLISHED;
    if (found)
        printf("the cheapest is %s, at %" PRId64 "\n", best->items[0].text, best->items[1].integer);
    ora_free(best);

    list.count = 0;
    bool halts = ora_call(program, "cheapest", &list, 1, 0, NULL) == ORA_HALTED;
    bool blocks = ora_call(program, "stuck", NULL, 0, 0, NULL) == ORA_BLOCKED;
    if (halts && blocks)
        puts("no offers give no value, and an empty cell never will");

    ora_destroy(program);
    return found && halts && blocks ? 0 : 1;
}
