/* Numbers to and from text, in the forms that Orc 2.1 takes from Java. */
#include "semantics/values/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

Value number_parse(Heap *heap, Chars literal) {
    Text copy = {0}, digits = {0};
    text_add_chars(&copy, literal);
    const char *at = text_string(&copy);
    bool point = false;
    int64_t scale = 0;
    for (; *at != '\0' && *at != 'e' && *at != 'E'; at++) {
        scale += point;
        if (*at == '.')
            point = true;
        else
            text_add_byte(&digits, *at);
    }
    if (*at != '\0') {
        int64_t exponent = strtoll(at + 1, NULL, 10);
        scale -= MAX(MIN(exponent, SMALL_MAX), SMALL_MIN);
    }
    mpz_t n;
    mpz_init_set_str(n, text_string(&digits), 10);
    Value number = point || *at != '\0' ? decimal_from(heap, n, scale) : integer_from(heap, n);
    mpz_clear(n);
    text_free(&copy);
    text_free(&digits);
    return number;
}

static void print_integer(Text *out, Value integer) {
    mpz_t n;
    mpz_init(n);
    integer_load(n, integer);
    VEC_RESERVE(out, mpz_sizeinbase(n, 10) + 2);
    out->count += strlen(mpz_get_str(out->items + out->count, 10, n));
    mpz_clear(n);
}

/* Writes `digits` with `scale` of them after the point. */
static void print_plain(Text *out, const char *digits, int64_t scale) {
    int64_t whole = (int64_t)strlen(digits) - scale;
    if (whole <= 0)
        text_add(out, "0.");
    for (int64_t i = whole; i < 0; i++)
        text_add_byte(out, '0');
    for (int64_t i = 0; digits[i] != '\0'; i++) {
        if (i > 0 && i == whole)
            text_add_byte(out, '.');
        text_add_byte(out, digits[i]);
    }
}

static void print_decimal(Text *out, Value decimal) {
    Text text = {0};
    print_integer(&text, value_item(decimal, 0));
    const char *digits = text_string(&text);
    if (*digits == '-')
        text_add_byte(out, *digits++);
    int64_t scale = small_of(value_item(decimal, 1)), after_first = (int64_t)strlen(digits) - 1;
    bool plain = scale >= 0 && after_first - scale >= -6;
    print_plain(out, digits, plain ? scale : after_first);
    if (!plain)
        text_format(out, "E%+ld", (long)(after_first - scale));
    text_free(&text);
}

/* The fewest digits that identify a finite `d`; returns the exponent of the first. */
static int64_t shortest_digits(double d, Text *digits) {
    char form[40];
    for (int precision = 0; precision <= 16; precision++)
        if (snprintf(form, sizeof form, "%.*e", precision, d) > 0 && strtod(form, NULL) == d)
            break;
    const char *at = form;
    for (; *at != 'e'; at++)
        if (*at >= '0' && *at <= '9') /* a host's locale may have another point */
            text_add_byte(digits, *at);
    return strtol(at + 1, NULL, 10);
}

static void print_double(Text *out, double d) {
    if (!isnan(d) && signbit(d))
        text_add_byte(out, '-');
    if (!isfinite(d)) {
        text_add(out, isnan(d) ? "NaN" : "Infinity");
        return;
    }
    Text digits = {0};
    int64_t exponent = shortest_digits(fabs(d), &digits);
    bool plain = exponent >= -3 && exponent < 7;
    int64_t whole = plain ? exponent + 1 : 1;
    while ((int64_t)digits.count <= whole)
        text_add_byte(&digits, '0');
    print_plain(out, text_string(&digits), (int64_t)digits.count - whole);
    if (!plain)
        text_format(out, "E%ld", (long)exponent);
    text_free(&digits);
}

Value decimal_from_double(Heap *heap, double d) {
    Text text = {0};
    print_double(&text, d);
    Value decimal = number_parse(heap, text_chars(&text));
    text_free(&text);
    return decimal;
}

void number_print(Text *out, Value number) {
    if (value_kind(number) == VALUE_INTEGER)
        print_integer(out, number);
    else if (value_kind(number) == VALUE_DECIMAL)
        print_decimal(out, number);
    else
        print_double(out, number_to_double(number));
}
