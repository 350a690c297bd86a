// What the machine that we run on offers.
#pragma once

#include <array>
#include <string_view>

#include "engine/node/node_export.h"

namespace weft {

inline constexpr std::array<std::string_view, simd_level_count> simd_level_names{
    "scalar", "neon", "sse4", "avx2", "avx512"};

/// The best level, up to `wanted`, that both this build and this processor have.
SimdLevel usable_simd_level(SimdLevel wanted);

/// The cores that this process may run on.
int core_count();

/// The bytes that this process could still get, within its own and its container's limits.
std::size_t available_memory();

}  // namespace weft
