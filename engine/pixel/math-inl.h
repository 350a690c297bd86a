// Portable maths: built from exactly rounded steps, so the bits are the same on every machine.
// Angles are in turns, where 1 is a full circle.
#if defined(WEFT_PIXEL_MATH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef WEFT_PIXEL_MATH_INL_H
#undef WEFT_PIXEL_MATH_INL_H
#else
#define WEFT_PIXEL_MATH_INL_H
#endif

#include "engine/pixel/vector-inl.h"

WEFT_SIMD_BEGIN

inline constexpr float tau = 6.28318530718f;

/// NaN becomes `low`.
WEFT_INLINE Float clamp(Float x, Float low, Float high) {
    return min(max(x, low), high);
}
WEFT_INLINE float clamp(float x, float low, float high) {
    return min(max(x, low), high);
}
WEFT_INLINE int clamp(int x, int low, int high) {
    return min(max(x, low), high);
}
WEFT_INLINE Float saturate(Float x) {
    return clamp(x, 0, 1);
}
WEFT_INLINE Float lerp(Float from, Float to, Float t) {
    return from + (to - from) * t;
}
WEFT_INLINE Float fract(Float x) {
    return x - floor(x);
}
/// An S-curve from 0 to 1, for `t` clamped to that range.
WEFT_HOT Float smoothstep(Float t) {
    const Float x = saturate(t);
    return x * x * (3 - 2 * x);
}
WEFT_INLINE Float length(Float x, Float y) {
    return sqrt(x * x + y * y);
}
/// A whole number `x` brought into [0, period), for |x| < 2^22.
WEFT_HOT Float wrap_whole(Float x, float period) {
    return x - floor((x + 0.5f) * (1 / period)) * period;
}

/// Within 3e-7, and exact at quarter turns.
WEFT_HOT Float sin_turns(Float turns) {
    const Float centered = turns - floor(turns + 0.5f);
    const Float x = copy_sign(min(abs(centered), 0.5f - abs(centered)), centered) * 4;
    const Float xx = x * x;
    // x + x(1 - x²)p(x²) passes through 0 and ±1 whatever the rounding.
    const Float p =
        0.570796327f +
        xx * (-0.0751677705f + xx * (0.00452485573f + xx * (-1.56898406e-4f + xx * 3.48728e-6f)));
    return x + x * (1 - xx) * p;
}
WEFT_INLINE Float cos_turns(Float turns) {
    return sin_turns(turns + 0.25f);
}

/// The direction of (x, y), from -0.5 to 0.5, within 1e-7. It is 0 at the origin.
WEFT_HOT Float atan2_turns(Float y, Float x) {
    const Float small = min(abs(x), abs(y));
    const Float large = max(max(abs(x), abs(y)), 1e-30f);
    // Past 22.5 degrees, measure from the diagonal, so that a short series is enough.
    const Mask from_diagonal = small > large * 0.41421356f;
    const Float t =
        select(from_diagonal, small - large, small) / select(from_diagonal, small + large, large);
    const Float tt = t * t;
    const Float series =
        1 + tt * (-1 / 3.f + tt * (1 / 5.f + tt * (-1 / 7.f + tt * (1 / 9.f + tt * (-1 / 12.6f)))));
    Float turns = t * series * (1 / tau) + select(from_diagonal, 0.125f, 0.f);
    turns = select(abs(y) > abs(x), 0.25f - turns, turns);
    turns = select(x < 0, 0.5f - turns, turns);
    return select(y < 0, -turns, turns);
}

/// Within 3e-7 of its size. The exponent is clamped to ±126.
WEFT_HOT Float exp2(Float exponent) {
    const Float clamped = clamp(exponent, -126, 126);
    const Int whole = to_int(clamped);
    const Float x = clamped - to_float(whole);
    const Float tail = 0.00961812911f + x * (0.00133908634f + x * 1.5403530e-4f);
    const Float power =
        1 + x * (0.693147181f + x * (0.240226507f + x * (0.0555035711f + x * tail)));
    return power * from_bits(shift_left<23>(whole + 127));
}

/// Within 2e-7 near 1. Zero and below give -126.
WEFT_HOT Float log2(Float value) {
    const Int bits = bits_of(max(value, 0x1p-126f));
    // The offset puts the mantissa between 1/√2 and √2.
    const Int exponent = shift_right<23>(bits + 0x004afb0d) - 127;
    const Float mantissa = from_bits(bits - shift_left<23>(exponent));
    const Float t = (mantissa - 1) / (mantissa + 1);
    const Float tt = t * t;
    return to_float(exponent) +
           t * (2.88539008f + tt * (0.961796694f + tt * (0.576938f + tt * 0.426457f)));
}

/// A base of 0 or below gives 0.
WEFT_HOT Float pow(Float base, Float exponent) {
    return select(base > 0, exp2(log2(base) * exponent), 0.f);
}

/// The unit vector at an angle that is counter-clockwise as seen. Rows run downward, so y is -sin.
inline Vec2 direction_of(float degrees) {
    const float turns = degrees / 360;
    return {first_lane(cos_turns(turns)), -first_lane(sin_turns(turns))};
}

WEFT_SIMD_END

#endif
