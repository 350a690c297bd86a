#include "engine/eval/machine.h"

#include <hwy/targets.h>
#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <optional>
#include <string>
#include <thread>

namespace weft {
namespace {

/// The number after `label` in a file of the kernel's, or its first where the label is empty.
std::optional<std::size_t> read_figure(const char* path, std::string_view label = {}) {
    std::ifstream file(path);
    for (std::string word; !label.empty() && file >> word && word != label;) {
    }
    std::size_t figure = 0;
    return file >> figure ? std::optional(figure) : std::nullopt;
}

/// Highway's targets that this processor has.
std::int64_t supported_targets() {
#if HWY_ARCH_X86
    // Highway's library could tell us, but as it loads it spends 5 ms on calibrating a timer.
    __builtin_cpu_init();
    const bool sse4 = __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") &&
                      __builtin_cpu_supports("aes");
    const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
    const bool avx512 = avx2 && __builtin_cpu_supports("avx512vl") &&
                        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
    return (sse4 ? HWY_SSE4 : 0) | (avx2 ? HWY_AVX2 : 0) | (avx512 ? HWY_AVX3 : 0);
#else
    return hwy::SupportedTargets();
#endif
}

}  // namespace

SimdLevel usable_simd_level(SimdLevel wanted) {
    constexpr std::array<std::int64_t, simd_level_count> targets{0, HWY_NEON, HWY_SSE4, HWY_AVX2,
                                                                 HWY_AVX3};
    static const std::int64_t usable = supported_targets() & HWY_TARGETS;
    auto level = std::size_t(wanted);
    while (level > 0 && (targets.at(level) & usable) == 0) --level;
    return SimdLevel(level);
}

int core_count() {
#ifdef __linux__
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
    return int(std::max(std::thread::hardware_concurrency(), 1U));
}

std::size_t available_memory() {
    constexpr std::size_t kibibyte = 1024;
    std::size_t bytes = std::numeric_limits<std::size_t>::max();
    if (const auto free = read_figure("/proc/meminfo", "MemAvailable:")) bytes = *free * kibibyte;
    for (const char* path :
         {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
        bytes = std::min(bytes, read_figure(path).value_or(bytes));
    }
    rlimit limit{};
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        const std::size_t mapped =
            read_figure("/proc/self/status", "VmSize:").value_or(0) * kibibyte;
        bytes = std::min(
            bytes, std::size_t(limit.rlim_cur) - std::min(mapped, std::size_t(limit.rlim_cur)));
    }
    return bytes;
}

}  // namespace weft
