// Memory that is kept for the next use, since fresh pages can cost more than the kernel that
// fills them.
#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <vector>

namespace weft {

/// Safe to use from any thread. A buffer keeps its pool alive.
class BufferPool : public std::enable_shared_from_this<BufferPool> {
public:
    struct Return {
        std::shared_ptr<BufferPool> pool;
        std::size_t bytes = 0;
        void operator()(void* memory) const;
    };
    using Buffer = std::unique_ptr<void, Return>;

    /// Uninitialised, and aligned to 64 bytes. Throws std::bad_alloc.
    Buffer take(std::size_t bytes);

    /// Frees the longest-idle buffers until at most `bytes` are idle.
    void trim(std::size_t bytes);

private:
    struct Free {
        void operator()(void* memory) const;
    };
    struct Idle {
        std::unique_ptr<void, Free> memory;
        std::size_t bytes = 0;
    };

    void trim_locked(std::size_t bytes);

    std::mutex mutex_;
    std::vector<Idle> idle_;  ///< The most recently used come last.
    std::size_t idle_bytes_ = 0;
    std::size_t busy_bytes_ = 0;
    std::size_t peak_busy_bytes_ = 0;
};

}  // namespace weft
