// The first include of a player: it has the nodes' files compiled for one SIMD level, as private
// parts of one translation unit.
#pragma once

#ifdef __FAST_MATH__
#error "-ffast-math changes the pixels: compile the player without it"
#endif
#ifndef __OPTIMIZE__
#error "the player needs -Os or -O2, which drop the nodes' help texts and keep it fast"
#endif

#define WEFT_PLAYER
// With these two, Highway does not ask for AES instructions on x86 or on ARM.
#define HWY_DISABLE_PCLMUL_AES
#define TOOLCHAIN_MISS_SYS_AUXV_H
#ifndef HWY_COMPILE_ONLY_SCALAR
#define HWY_COMPILE_ONLY_STATIC
#endif
// Kernels need vectors whose size is known when compiling.
#undef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS \
    (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

#include "engine/pixel/per_target.h"

#include "engine/pack/player/player.h"

// The compiler may inline, specialise and drop only what no other file can call.
#undef WEFT_SIMD_BEGIN
#undef WEFT_SIMD_END
#define WEFT_SIMD_BEGIN             \
    HWY_BEFORE_NAMESPACE();         \
    namespace weft::HWY_NAMESPACE { \
    namespace {
#define WEFT_SIMD_END \
    }                 \
    }                 \
    HWY_AFTER_NAMESPACE();

// With GCC's -fwhole-program, nothing else can be seen from outside.
#ifdef __clang__
#define WEFT_PLAYER_API
#else
#define WEFT_PLAYER_API __attribute__((externally_visible))
#endif

#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-parameter"
