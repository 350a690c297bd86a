// Vectors that read like numbers in a shader. Every operation here is exact or correctly rounded,
// so it gives the same bits at each SIMD level. Plain numbers broadcast where a vector is wanted.
#if defined(WEFT_PIXEL_VECTOR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef WEFT_PIXEL_VECTOR_INL_H
#undef WEFT_PIXEL_VECTOR_INL_H
#else
#define WEFT_PIXEL_VECTOR_INL_H
#endif

#include <hwy/highway.h>

#include "engine/pixel/texture.h"

WEFT_SIMD_BEGIN

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::CappedTag<float, max_lanes>;
using IntTag = hn::RebindToSigned<FloatTag>;
using BitsTag = hn::RebindToUnsigned<FloatTag>;
using SampleTag = hn::Rebind<Sample, FloatTag>;

/// Pixels in a vector. No result may depend on it.
inline constexpr int lanes = int(hn::MaxLanes(FloatTag()));

struct Float {
    hn::Vec<FloatTag> raw;
    Float() = default;
    WEFT_INLINE Float(hn::Vec<FloatTag> vector) : raw(vector) {}
    WEFT_INLINE Float(float value) : raw(hn::Set(FloatTag(), value)) {}
};

/// Signed 32-bit lanes whose arithmetic wraps round.
struct Int {
    hn::Vec<IntTag> raw;
    Int() = default;
    WEFT_INLINE Int(hn::Vec<IntTag> vector) : raw(vector) {}
    /// A template, so that a float never turns into an Int unnoticed.
    template <class T,
              hwy::EnableIf<hwy::IsSame<T, int>() || hwy::IsSame<T, unsigned>()>* = nullptr>
    WEFT_INLINE Int(T value) : raw(hn::Set(IntTag(), static_cast<int>(value))) {}
};

/// One truth value a lane.
struct Mask {
    hn::Mask<FloatTag> raw;
};

/// `Ints<A, B>` holds where one is an Int and the other converts: it keeps `x * 2` unambiguous.
template <class A, class B>
concept Ints = (hwy::IsSame<A, Int>() || hwy::IsSame<B, Int>()) && requires(A a, B b) {
    Int(a);
    Int(b);
};

// clang-format off
WEFT_INLINE Mask operator&(Mask a, Mask b) { return {hn::And(a.raw, b.raw)}; }
WEFT_INLINE Mask operator|(Mask a, Mask b) { return {hn::Or(a.raw, b.raw)}; }
WEFT_INLINE Mask operator^(Mask a, Mask b) { return {hn::Xor(a.raw, b.raw)}; }
WEFT_INLINE Mask operator!(Mask a) { return {hn::Not(a.raw)}; }
/// Only for skipping work that would change nothing, as the answer depends on the lane count.
WEFT_INLINE bool any(Mask a) { return !hn::AllFalse(FloatTag(), a.raw); }

WEFT_INLINE Float operator+(Float a, Float b) { return hn::Add(a.raw, b.raw); }
WEFT_INLINE Float operator-(Float a, Float b) { return hn::Sub(a.raw, b.raw); }
WEFT_INLINE Float operator*(Float a, Float b) { return hn::Mul(a.raw, b.raw); }
WEFT_INLINE Float operator/(Float a, Float b) { return hn::Div(a.raw, b.raw); }
WEFT_INLINE Float operator-(Float a) { return hn::Neg(a.raw); }
WEFT_INLINE void operator+=(Float& a, Float b) { a = a + b; }
WEFT_INLINE void operator-=(Float& a, Float b) { a = a - b; }
WEFT_INLINE void operator*=(Float& a, Float b) { a = a * b; }
WEFT_INLINE Mask operator<(Float a, Float b) { return {hn::Lt(a.raw, b.raw)}; }
WEFT_INLINE Mask operator<=(Float a, Float b) { return {hn::Le(a.raw, b.raw)}; }
WEFT_INLINE Mask operator>(Float a, Float b) { return b < a; }
WEFT_INLINE Mask operator>=(Float a, Float b) { return b <= a; }
WEFT_INLINE Mask equal(Float a, Float b) { return {hn::Eq(a.raw, b.raw)}; }
WEFT_INLINE Float select(Mask when, Float then, Float otherwise) {
    return hn::IfThenElse(when.raw, then.raw, otherwise.raw);
}
/// Where `a` is NaN these give `b`. A NaN in `b` is not portable.
WEFT_INLINE Float min(Float a, Float b) { return hn::Min(a.raw, b.raw); }
WEFT_INLINE Float max(Float a, Float b) { return hn::Max(a.raw, b.raw); }
WEFT_INLINE Float abs(Float a) { return hn::Abs(a.raw); }
WEFT_INLINE Float floor(Float a) { return hn::Floor(a.raw); }
WEFT_INLINE Float sqrt(Float a) { return hn::Sqrt(a.raw); }
WEFT_INLINE Float copy_sign(Float size, Float sign) { return hn::CopySign(size.raw, sign.raw); }
WEFT_INLINE float first_lane(Float a) { return hn::GetLane(a.raw); }
WEFT_INLINE int first_lane(Int a) { return hn::GetLane(a.raw); }

WEFT_INLINE hn::Vec<BitsTag> unsigned_raw(Int a) { return hn::BitCast(BitsTag(), a.raw); }
WEFT_INLINE Int signed_int(hn::Vec<BitsTag> a) { return hn::BitCast(IntTag(), a); }
WEFT_INLINE Mask int_mask(hn::Mask<IntTag> a) { return {hn::RebindMask(FloatTag(), a)}; }

#define WEFT_INT_FUNCTION(Result, name, value) \
    template <class A, class B> requires Ints<A, B> \
    WEFT_INLINE Result name(A left, B right) { const Int a = left; const Int b = right; return value; }
WEFT_INT_FUNCTION(Int, operator+, signed_int(hn::Add(unsigned_raw(a), unsigned_raw(b))))
WEFT_INT_FUNCTION(Int, operator-, signed_int(hn::Sub(unsigned_raw(a), unsigned_raw(b))))
WEFT_INT_FUNCTION(Int, operator*, signed_int(hn::Mul(unsigned_raw(a), unsigned_raw(b))))
WEFT_INT_FUNCTION(Int, operator&, hn::And(a.raw, b.raw))
WEFT_INT_FUNCTION(Int, operator|, hn::Or(a.raw, b.raw))
WEFT_INT_FUNCTION(Int, operator^, hn::Xor(a.raw, b.raw))
WEFT_INT_FUNCTION(Int, min, hn::Min(a.raw, b.raw))
WEFT_INT_FUNCTION(Int, max, hn::Max(a.raw, b.raw))
WEFT_INT_FUNCTION(Mask, operator<, int_mask(hn::Lt(a.raw, b.raw)))
WEFT_INT_FUNCTION(Mask, operator>, int_mask(hn::Lt(b.raw, a.raw)))
WEFT_INT_FUNCTION(Mask, equal, int_mask(hn::Eq(a.raw, b.raw)))
#undef WEFT_INT_FUNCTION

WEFT_INLINE void operator+=(Int& a, Int b) { a = a + b; }
template <class A, class B> requires Ints<A, B>
WEFT_INLINE Int select(Mask when, A then, B otherwise) {
    return hn::IfThenElse(hn::RebindMask(IntTag(), when.raw), Int(then).raw, Int(otherwise).raw);
}
template <int bits> WEFT_INLINE Int shift_left(Int a) { return signed_int(hn::ShiftLeft<bits>(unsigned_raw(a))); }
/// Fills with zeros.
template <int bits> WEFT_INLINE Int shift_right(Int a) { return signed_int(hn::ShiftRight<bits>(unsigned_raw(a))); }

WEFT_INLINE Int bits_of(Float a) { return hn::BitCast(IntTag(), a.raw); }
WEFT_INLINE Float from_bits(Int a) { return hn::BitCast(FloatTag(), a.raw); }
WEFT_INLINE Float to_float(Int a) { return hn::ConvertTo(FloatTag(), a.raw); }

/// Adding this leaves a number below 2^22 rounded, in the low bits of the sum.
inline constexpr float rounding_bias = 0x1.8p23f;
/// The nearest integer, ties to even, for |a| < 2^22. Beyond that it is wrong, but portably so.
WEFT_INLINE Int to_int(Float a) { return bits_of(a + rounding_bias) - bits_of(rounding_bias); }

/// 0, 1, 2, ...
WEFT_INLINE Int lane_indices() {
    alignas(64) static constexpr int indices[max_lanes] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return hn::Load(IntTag(), indices);
}

// Memory need not be aligned.
WEFT_INLINE Float load(const float* from) { return hn::LoadU(FloatTag(), from); }
WEFT_INLINE Int load(const int* from) { return hn::LoadU(IntTag(), from); }
WEFT_INLINE void store(float* to, Float a) { hn::StoreU(a.raw, FloatTag(), to); }
WEFT_INLINE void store(int* to, Int a) { hn::StoreU(a.raw, IntTag(), to); }
WEFT_INLINE Float gather(const float* table, Int index) { return hn::GatherIndex(FloatTag(), table, index.raw); }
WEFT_INLINE Int gather(const int* table, Int index) { return hn::GatherIndex(IntTag(), table, index.raw); }

// The same words for single numbers, so that kernels need no standard header.
WEFT_INLINE float min(float a, float b) { return a < b ? a : b; }
WEFT_INLINE float max(float a, float b) { return a > b ? a : b; }
WEFT_INLINE float abs(float a) { return __builtin_fabsf(a); }
WEFT_INLINE float floor(float a) { return first_lane(floor(Float(a))); }
WEFT_INLINE float sqrt(float a) { return first_lane(sqrt(Float(a))); }
WEFT_INLINE int min(int a, int b) { return a < b ? a : b; }
WEFT_INLINE int max(int a, int b) { return a > b ? a : b; }
WEFT_INLINE int abs(int a) { return a < 0 ? -a : a; }
// clang-format on

WEFT_SIMD_END

#endif
