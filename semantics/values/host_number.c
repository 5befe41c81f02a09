/* The methods of Scala's BigInt and BigDecimal, and of java.lang.Double. */
#include "semantics/values/host.h"

#include "semantics/values/number.h"

#include <math.h>

/* Java's cast of a double: NaN is 0, and what is too large is the nearest that fits. */
static void saturate(mpz_t n, double d, int bits) {
    double bound = ldexp(1, bits - 1);
    mpz_set_d(n, isnan(d) ? 0 : fmax(-bound, fmin(d, bound)));
    if (d >= bound)
        mpz_sub_ui(n, n, 1);
}

/* The whole part's low bits, in two's complement. The variant says how many. */
static Answer narrow(const HostCall *call) {
    mp_bitcnt_t bits = (mp_bitcnt_t)call->variant;
    mpz_t n;
    mpz_init(n);
    if (value_kind(call->self) == VALUE_DOUBLE) {
        saturate(n, number_to_double(call->self), MAX(call->variant, 32));
    } else {
        Value whole = number_round(call->heap, call->self, 0).value;
        integer_load(n, is_stop(whole) ? small(0) : whole);
    }
    (mpz_tstbit(n, bits - 1) ? mpz_cdiv_r_2exp : mpz_fdiv_r_2exp)(n, n, bits);
    Value result = integer_from(call->heap, n);
    mpz_clear(n);
    return answer(result);
}

static Answer whole_part(const HostCall *call) { return number_round(call->heap, call->self, 0); }

static Answer floating(const HostCall *call) {
    double d = number_to_double(call->self);
    d = call->variant == 32 ? (float)d : d;
    return answer(isfinite(d) ? decimal_from_double(call->heap, d) : double_from(call->heap, d));
}

static int sign_of(const HostCall *call) {
    return number_compare(call->heap, call->self, small(0));
}

static Answer signum(const HostCall *call) { return answer(small(sign_of(call))); }

static Answer magnitude(const HostCall *call) {
    return answer(sign_of(call) < 0 ? number_negate(call->heap, call->self) : call->self);
}

static Answer compare(const HostCall *call) {
    return answer(small(number_compare(call->heap, call->self, call->arguments[0])));
}

/* The variant is the order in which the argument wins. */
static Answer extreme(const HostCall *call) {
    Value other = call->arguments[0];
    return answer(number_compare(call->heap, other, call->self) == call->variant ? other
                                                                                 : call->self);
}

static Answer power(const HostCall *call) {
    return number_apply(call->heap, OP_POWER, call->self, call->arguments[0]);
}

static Answer is_nan(const HostCall *call) { return answer(boolean(number_is_nan(call->self))); }

static Answer is_infinite(const HostCall *call) {
    return answer(
        boolean(value_kind(call->self) == VALUE_DOUBLE && isinf(number_to_double(call->self))));
}

const HostMethod number_methods[] = {
    {"byteValue", "", narrow, 8},
    {"shortValue", "", narrow, 16},
    {"intValue", "", narrow, 32},
    {"toInt", "", narrow, 32},
    {"longValue", "", narrow, 64},
    {"toLong", "", narrow, 64},
    {"toBigInt", "", whole_part, 0},
    {"floatValue", "", floating, 32},
    {"doubleValue", "", floating, 64},
    {"toDouble", "", floating, 64},
    {"abs", "", magnitude, 0},
    {"signum", "", signum, 0},
    {"compare", "n", compare, 0},
    {"compareTo", "n", compare, 0},
    {"min", "n", extreme, -1},
    {"max", "n", extreme, 1},
    {"pow", "i", power, 0},
    {"isNaN", "", is_nan, 0},
    {"isInfinite", "", is_infinite, 0},
    {0},
};

typedef enum { GCD, MOD, BIT_LENGTH, TEST_BIT, IN_RADIX } OnInteger;

/* As in Java, a radix that has no digits means 10. */
static Value in_radix(Heap *heap, const mpz_t n, int64_t radix) {
    int base = radix >= 2 && radix <= 36 ? (int)radix : 10;
    char *digits = NEW(char, mpz_sizeinbase(n, base) + 2);
    Value string = value_string(heap, chars_of(mpz_get_str(digits, base, n)));
    free(digits);
    return string;
}

static Answer apply_to_integers(const HostCall *call, mpz_t n, const mpz_t other) {
    switch ((OnInteger)call->variant) {
    case GCD: mpz_gcd(n, n, other); return answer(integer_from(call->heap, n));
    case MOD:
        if (mpz_sgn(other) <= 0)
            return host_refuse(call, "a modulus above 0", call->arguments[0]);
        mpz_mod(n, n, other);
        return answer(integer_from(call->heap, n));
    case BIT_LENGTH:
        if (mpz_sgn(n) < 0)
            mpz_com(n, n);
        return answer(small(mpz_sgn(n) == 0 ? 0 : (int64_t)mpz_sizeinbase(n, 2)));
    case TEST_BIT:
        return mpz_sgn(other) < 0 ? host_refuse(call, "a position of 0 or more", call->arguments[0])
                                  : answer(boolean(mpz_tstbit(n, mpz_get_ui(other)) != 0));
    default: return answer(in_radix(call->heap, n, mpz_get_si(other)));
    }
}

static Answer on_integers(const HostCall *call) {
    mpz_t n, other;
    mpz_inits(n, other, NULL);
    integer_load(n, call->self);
    integer_load(other, call->count > 0 ? call->arguments[0] : small(0));
    Answer result = apply_to_integers(call, n, other);
    mpz_clears(n, other, NULL);
    return result;
}

const HostMethod integer_methods[] = {
    {"gcd", "z", on_integers, GCD},
    {"mod", "z", on_integers, MOD},
    {"bitLength", "", on_integers, BIT_LENGTH},
    {"testBit", "i", on_integers, TEST_BIT},
    {"toString", "i", on_integers, IN_RADIX},
    {0},
};
