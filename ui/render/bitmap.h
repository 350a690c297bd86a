// Textures as a screen shows them.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "engine/pixel/texture.h"

namespace weft::ui {

/// Interleaved 8-bit RGBA with straight alpha, top row first.
struct Bitmap {
    Size size;
    Channels channels = Channels::none;  ///< Of the texture that it shows.
    std::vector<std::uint8_t> rgba;
};
using BitmapPtr = std::shared_ptr<const Bitmap>;

/// Each pixel is the mean of a square of `shrink` pixels a side.
BitmapPtr make_bitmap(const TextureView& texture, int shrink = 1);

/// How many pixels have each 8-bit level, in each channel. A large bitmap is sampled.
using Histogram = std::array<std::array<std::uint32_t, 256>, 4>;
Histogram histogram_of(const Bitmap& bitmap);

/// `size`, scaled down where needed so that its longer side is at most `side`.
Size fit_within(Size size, int side);

}  // namespace weft::ui
