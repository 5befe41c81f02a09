#include "semantics/values/number.h"

#include "support/limits.h"

#include <math.h>
#include <string.h>

enum { LIMIT_DIGITS = LIMIT_NUMBER_BITS / 10 * 3 };

/* An integer is a decimal of scale 0. */
typedef struct {
    mpz_t digits;
    int64_t scale;
} Decimal;

bool is_number(Value v) {
    ValueKind kind = value_kind(v);
    return kind == VALUE_INTEGER || kind == VALUE_DECIMAL || kind == VALUE_DOUBLE;
}

Value integer_from(Heap *heap, const mpz_t n) {
    if (mpz_fits_slong_p(n) && mpz_get_si(n) >= SMALL_MIN && mpz_get_si(n) <= SMALL_MAX)
        return small(mpz_get_si(n));
    if (mpz_sizeinbase(n, 2) > LIMIT_NUMBER_BITS)
        return value_too_large(heap);
    Chars limbs = {(const char *)mpz_limbs_read(n), mpz_size(n) * sizeof(mp_limb_t)};
    return value_bytes(heap, VALUE_INTEGER, mpz_sgn(n) < 0, limbs);
}

void integer_load(mpz_t n, Value integer) {
    if (is_small(integer)) {
        mpz_set_si(n, small_of(integer));
        return;
    }
    Chars limbs = value_chars(integer);
    mpz_import(n, limbs.length / sizeof(mp_limb_t), -1, sizeof(mp_limb_t), 0, 0, limbs.bytes);
    if (value_tag(integer) != 0)
        mpz_neg(n, n);
}

Value double_from(Heap *heap, double d) {
    double canonical = isnan(d) ? (double)NAN : d;
    return value_bytes(heap, VALUE_DOUBLE, 0, (Chars){(const char *)&canonical, sizeof canonical});
}

Value decimal_from(Heap *heap, const mpz_t digits, int64_t scale) {
    Value integer =
        llabs(scale) > LIMIT_DIGITS ? value_too_large(heap) : integer_from(heap, digits);
    return is_stop(integer)
               ? STOP
               : value_compound(heap, VALUE_DECIMAL, 0, (Value[]){integer, small(scale)}, 2);
}

double number_to_double(Value number) {
    double d = 0;
    if (value_kind(number) == VALUE_DOUBLE) {
        memcpy(&d, value_chars(number).bytes, sizeof d);
        return d;
    }
    Text text = {0}; /* strtod rounds to the nearest; GMP's own conversion truncates */
    bool scaled = value_kind(number) == VALUE_DECIMAL;
    number_print(&text, scaled ? value_item(number, 0) : number);
    if (scaled) /* with no point, since a host's locale may have another */
        text_format(&text, "e%ld", -(long)small_of(value_item(number, 1)));
    d = strtod(text_string(&text), NULL);
    text_free(&text);
    return d;
}

bool number_is_nan(Value number) {
    return value_kind(number) == VALUE_DOUBLE && isnan(number_to_double(number));
}

static bool is_finite(Value number) {
    return value_kind(number) != VALUE_DOUBLE || isfinite(number_to_double(number));
}

static void decimal_load(Heap *heap, Decimal *d, Value number) {
    if (value_kind(number) == VALUE_DOUBLE)
        number = decimal_from_double(heap, number_to_double(number));
    bool whole = value_kind(number) == VALUE_INTEGER;
    mpz_init(d->digits);
    integer_load(d->digits, whole ? number : value_item(number, 0));
    d->scale = whole ? 0 : small_of(value_item(number, 1));
}

static void raise_scale(Decimal *d, int64_t scale) {
    if (scale <= d->scale)
        return;
    mpz_t power;
    mpz_init(power);
    mpz_ui_pow_ui(power, 10, (unsigned long)(scale - d->scale));
    mpz_mul(d->digits, d->digits, power);
    mpz_clear(power);
    d->scale = scale;
}

static void align(Decimal *a, Decimal *b) {
    raise_scale(a, b->scale);
    raise_scale(b, a->scale);
}

/* Drops trailing zeroes, but not below the given scale. */
static void lower_scale(Decimal *d, int64_t scale) {
    if (mpz_sgn(d->digits) != 0) {
        mpz_t ten;
        mpz_init_set_ui(ten, 10);
        d->scale -= (int64_t)mpz_remove(d->digits, d->digits, ten);
        mpz_clear(ten);
    } else {
        d->scale = scale;
    }
    raise_scale(d, scale);
}

/* The kind in which an operation on the two is done. */
static ValueKind common_kind(Value a, Value b) {
    if ((value_kind(a) == VALUE_DECIMAL || value_kind(b) == VALUE_DECIMAL) && is_finite(a) &&
        is_finite(b))
        return VALUE_DECIMAL;
    return value_kind(a) == VALUE_INTEGER && value_kind(b) == VALUE_INTEGER ? VALUE_INTEGER
                                                                            : VALUE_DOUBLE;
}

static double double_apply(Operator op, double a, double b) {
    switch (op) {
    case OP_ADD: return a + b;
    case OP_SUBTRACT: return a - b;
    case OP_MULTIPLY: return a * b;
    case OP_DIVIDE: return a / b;
    case OP_REMAINDER: return fmod(a, b);
    default: return pow(a, b);
    }
}

typedef enum { EXACT, INEXACT, ZERO_DIVISOR, BAD_EXPONENT, TOO_LARGE } Exactness;

/* The quotient terminates if the reduced divisor has no prime factors but 2 and 5. */
static Exactness divide_decimals(Decimal *a, Decimal *b) {
    if (mpz_sgn(b->digits) == 0)
        return INEXACT;
    int64_t preferred = a->scale - b->scale;
    raise_scale(a, a->scale + (int64_t)mpz_sizeinbase(b->digits, 2));
    if (!mpz_divisible_p(a->digits, b->digits))
        return INEXACT;
    mpz_divexact(a->digits, a->digits, b->digits);
    a->scale -= b->scale;
    lower_scale(a, preferred);
    return EXACT;
}

static Exactness take_remainder(Decimal *a, Decimal *b) {
    if (mpz_sgn(b->digits) == 0)
        return ZERO_DIVISOR;
    align(a, b);
    mpz_tdiv_r(a->digits, a->digits, b->digits);
    return EXACT;
}

static Exactness raise_to(Decimal *a, Decimal *b, bool whole) {
    lower_scale(b, 0);
    if (whole && mpz_sgn(a->digits) >= 0 && mpz_cmp_ui(a->digits, 1) <= 0) {
        mpz_set_ui(a->digits, mpz_sgn(a->digits) > 0 || mpz_sgn(b->digits) == 0);
        return EXACT;
    }
    if (b->scale > 0 || mpz_sgn(b->digits) < 0 ||
        mpz_cmp_ui(b->digits, whole ? INT32_MAX : 999999999) > 0)
        return whole ? BAD_EXPONENT : INEXACT;
    unsigned long exponent = mpz_get_ui(b->digits);
    if ((mpz_sizeinbase(a->digits, 2) - 1) * exponent > LIMIT_NUMBER_BITS)
        return TOO_LARGE;
    mpz_pow_ui(a->digits, a->digits, exponent);
    a->scale *= (int64_t)exponent;
    return EXACT;
}

/* Leaves the result in `a`. */
static Exactness exact_apply(Operator op, Decimal *a, Decimal *b, bool whole) {
    switch (op) {
    case OP_ADD:
    case OP_SUBTRACT:
        align(a, b);
        (op == OP_ADD ? mpz_add : mpz_sub)(a->digits, a->digits, b->digits);
        return EXACT;
    case OP_MULTIPLY:
        mpz_mul(a->digits, a->digits, b->digits);
        a->scale += b->scale;
        return EXACT;
    case OP_DIVIDE:
        if (!whole)
            return divide_decimals(a, b);
        if (mpz_sgn(b->digits) == 0)
            return ZERO_DIVISOR;
        mpz_tdiv_q(a->digits, a->digits, b->digits);
        return EXACT;
    case OP_REMAINDER: return take_remainder(a, b);
    default: return raise_to(a, b, whole);
    }
}

/* STOP where GMP has to take over. */
static Value small_apply(Operator op, int64_t a, int64_t b) {
    int64_t n = 0;
    if (op == OP_ADD || op == OP_SUBTRACT)
        n = op == OP_ADD ? a + b : a - b;
    else if ((op == OP_DIVIDE || op == OP_REMAINDER) && b != 0)
        n = op == OP_DIVIDE ? a / b : a % b;
    else if (op != OP_MULTIPLY || __builtin_mul_overflow(a, b, &n))
        return STOP;
    return n >= SMALL_MIN && n <= SMALL_MAX ? small(n) : STOP;
}

Answer number_apply(Heap *heap, Operator op, Value a, Value b) {
    Value result = is_small(a) && is_small(b) ? small_apply(op, small_of(a), small_of(b)) : STOP;
    if (!is_stop(result))
        return answer(result);
    ValueKind kind = common_kind(a, b);
    Exactness exactness = INEXACT;
    if (kind != VALUE_DOUBLE) {
        Decimal x, y;
        decimal_load(heap, &x, a);
        decimal_load(heap, &y, b);
        exactness = exact_apply(op, &x, &y, kind == VALUE_INTEGER);
        if (exactness == EXACT)
            result = kind == VALUE_INTEGER ? integer_from(heap, x.digits)
                                           : decimal_from(heap, x.digits, x.scale);
        mpz_clears(x.digits, y.digits, NULL);
    }
    switch (exactness) {
    case EXACT: return answer(result);
    case INEXACT:
        return answer(
            double_from(heap, double_apply(op, number_to_double(a), number_to_double(b))));
    case ZERO_DIVISOR: return answer_error(heap, "division by zero");
    case BAD_EXPONENT:
        return answer_error(heap, "an integer's exponent must be from 0 to 2147483647");
    default: return answer(value_too_large(heap));
    }
}

Value number_negate(Heap *heap, Value number) {
    return number_apply(heap, OP_MULTIPLY, number, small(-1)).value;
}

Answer number_round(Heap *heap, Value number, int direction) {
    if (!is_finite(number))
        return answer_error(heap, "only a finite number can be rounded");
    Decimal d, one;
    decimal_load(heap, &d, number);
    decimal_load(heap, &one, small(1));
    align(&d, &one);
    if (direction == 0)
        mpz_tdiv_q(d.digits, d.digits, one.digits);
    else
        (direction > 0 ? mpz_cdiv_q : mpz_fdiv_q)(d.digits, d.digits, one.digits);
    Value rounded = integer_from(heap, d.digits);
    mpz_clears(d.digits, one.digits, NULL);
    return answer(rounded);
}

int number_compare(Heap *heap, Value a, Value b) {
    if (is_small(a) && is_small(b))
        return ORDER(small_of(a), small_of(b));
    if (number_is_nan(a) || number_is_nan(b))
        return number_is_nan(a) - number_is_nan(b);
    if (common_kind(a, b) == VALUE_DOUBLE)
        return ORDER(number_to_double(a), number_to_double(b));
    Decimal x, y;
    decimal_load(heap, &x, a);
    decimal_load(heap, &y, b);
    align(&x, &y);
    int order = mpz_cmp(x.digits, y.digits);
    mpz_clears(x.digits, y.digits, NULL);
    return ORDER(order, 0);
}
