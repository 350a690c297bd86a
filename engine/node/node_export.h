// What a node's file offers to the registry.
#pragma once

#include "engine/node/declaration.h"

namespace weft {

/// In rising order within each kind of processor.
enum class SimdLevel { scalar, neon, sse4, avx2, avx512 };
inline constexpr std::size_t simd_level_count = 5;

struct NodeExport {
    void (*describe)(NodeType& type);
    Kernel kernels[simd_level_count];  ///< By SimdLevel; null where this build has none.
};

}  // namespace weft
