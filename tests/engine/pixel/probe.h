// Runs the vector functions of the pixel layer on plain arrays, at any SIMD level.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/pixel/texture.h"

namespace weft::test {

enum class Function { sin, cos, atan2, exp2, log2, pow, wrap_97, round_trip, random, bilinear };

struct Probe {
    Function function;
    std::vector<float> first;
    std::vector<float> second;  ///< Zeros where it is shorter than `first`.
    Seed seed;                  ///< For `random`, whose arguments are whole coordinates.
    Plane plane;                ///< This and the rest are for `bilinear`.
    Size size;
    Border border = Border::wrap;
};

/// One result for each argument, from each SIMD level that this processor has.
std::vector<std::vector<float>> run_at_every_level(Probe probe);

}  // namespace weft::test
