#include "engine/graph/content_hash.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <array>

namespace weft {

ContentHash ContentHash::with_bytes(std::span<const std::byte> bytes) const {
    const XXH128_hash_t added = XXH3_128bits(bytes.data(), bytes.size());
    const std::array<std::uint64_t, 4> both{low, high, added.low64, added.high64};
    const XXH128_hash_t joined = XXH3_128bits(both.data(), sizeof both);
    return {joined.low64, joined.high64};
}

}  // namespace weft
