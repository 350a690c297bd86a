#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace weft {

/// 128 bits, so that equal hashes can be taken for equal contents.
struct ContentHash {
    std::uint64_t low = 0;
    std::uint64_t high = 0;

    /// The hash of what was hashed so far, followed by `bytes`.
    ContentHash with_bytes(std::span<const std::byte> bytes) const;

    /// `value` must have no padding.
    template <class T>
    ContentHash with(const T& value) const {
        return with_bytes(std::as_bytes(std::span(&value, 1)));
    }

    bool operator==(const ContentHash&) const = default;

    struct Hasher {
        std::size_t operator()(const ContentHash& hash) const { return std::size_t(hash.low); }
    };
};

}  // namespace weft
