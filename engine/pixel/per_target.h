// The first include of a source file that is compiled once for each SIMD level.
//
// The build names that file in WEFT_SIMD_SOURCE, and Highway includes it again for each level, so
// this header has no guard. Headers named *-inl.h are read once a level too.

#ifdef WEFT_SIMD_SOURCE
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE WEFT_SIMD_SOURCE
#include <hwy/foreach_target.h>
#endif

#include <hwy/highway.h>

#ifndef WEFT_SIMD_BEGIN

#define WEFT_SIMD_BEGIN     \
    HWY_BEFORE_NAMESPACE(); \
    namespace weft::HWY_NAMESPACE {
#define WEFT_SIMD_END \
    }                 \
    HWY_AFTER_NAMESPACE();

/// For a wrapper of an instruction or two, which is shorter than a call.
#define WEFT_INLINE inline __attribute__((always_inline))

/// For a longer helper of inner loops: inlined for speed, but shared in a player built for size.
#ifdef __OPTIMIZE_SIZE__
#define WEFT_HOT inline
#else
#define WEFT_HOT WEFT_INLINE
#endif

#endif
