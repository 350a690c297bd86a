#include "tests/support/seam.h"

#include <algorithm>
#include <cstdlib>

namespace weft::test {
namespace {

/// `jumps[0]` is the mean difference across the seam, in levels, and the others those inside.
bool seam_blends_in(const std::vector<double>& jumps) {
    // The seam is one line among many, and by chance may be the roughest.
    constexpr double luck = 1.5;
    constexpr double invisible = white / 255.0;
    return jumps[0] <= luck * *std::max_element(jumps.begin() + 1, jumps.end()) + invisible;
}

}  // namespace

bool tiles(const Picture& picture, int greatest_jump) {
    const auto jump = [=](int a, int b) { return std::min(std::abs(a - b), greatest_jump); };
    const auto [width, height] = picture.size;
    for (int channel = 0; channel < picture.plane_count(); ++channel) {
        std::vector<double> across(static_cast<std::size_t>(width));
        std::vector<double> down(static_cast<std::size_t>(height));
        for (int y = 0; y < height; ++y) {
            const Sample* row =
                &picture
                     .samples[picture.size.area() * std::size_t(channel) + std::size_t(y * width)];
            const Sample* above = y > 0 ? row - width : row + (height - 1) * width;
            for (int x = 0; x < width; ++x) {
                across[std::size_t(x)] +=
                    jump(row[x], row[x > 0 ? x - 1 : width - 1]) / double(height);
                down[std::size_t(y)] += jump(row[x], above[x]) / double(width);
            }
        }
        if (!seam_blends_in(across) || !seam_blends_in(down)) return false;
    }
    return true;
}

}  // namespace weft::test
