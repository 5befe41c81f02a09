/* Orc's three kinds of number: unbounded integers, exact decimals and IEEE doubles. Results belong
 * to the heap. One that outgrows the limit is STOP, and stops the heap's budget. */
#pragma once

#include "semantics/values/value.h"

#include <gmp.h>

typedef enum { OP_ADD, OP_SUBTRACT, OP_MULTIPLY, OP_DIVIDE, OP_REMAINDER, OP_POWER } Operator;

bool is_number(Value v);

Value integer_from(Heap *heap, const mpz_t n);
void integer_load(mpz_t n, Value integer);
Value double_from(Heap *heap, double d);
/* digits / 10^scale */
Value decimal_from(Heap *heap, const mpz_t digits, int64_t scale);
/* The decimal that a finite double prints as. */
Value decimal_from_double(Heap *heap, double d);
double number_to_double(Value number);

Answer number_apply(Heap *heap, Operator op, Value a, Value b);
Value number_negate(Heap *heap, Value number);
/* To an integer. Rounds up if `direction` is positive, down if negative, else towards 0. */
Answer number_round(Heap *heap, Value number, int direction);
bool number_is_nan(Value number);
/* By value, with NaN above everything. */
int number_compare(Heap *heap, Value a, Value b);

/* A literal, with an optional sign. STOP if it is past the limit. */
Value number_parse(Heap *heap, Chars literal);
void number_print(Text *out, Value number);
