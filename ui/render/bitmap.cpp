#include "ui/render/bitmap.h"

#include <algorithm>

namespace weft::ui {
namespace {

constexpr std::uint32_t to_byte(std::uint32_t sample) {
    return (sample * 255 + white / 2 + 1) >> 15;
}

void copy_row(const TextureView& texture, int y, std::uint8_t* __restrict out) {
    // Rows are padded, so whole blocks can be read, and a loop of fixed length is vectorised.
    constexpr int block = max_lanes;
    const Sample* red = texture[0].row(y);
    const Sample* green = texture[1].row(y);
    const Sample* blue = texture[2].row(y);
    const Sample* alpha = texture[3].row(y);
    const int width = texture.size.width;
    for (int start = 0; start < width; start += block) {
        std::array<std::uint8_t, 4 * block> bytes;
        for (int lane = 0; lane < block; ++lane) {
            bytes[4 * lane] = std::uint8_t(to_byte(red[start + lane]));
            bytes[4 * lane + 1] = std::uint8_t(to_byte(green[start + lane]));
            bytes[4 * lane + 2] = std::uint8_t(to_byte(blue[start + lane]));
            bytes[4 * lane + 3] = std::uint8_t(to_byte(alpha[start + lane]));
        }
        std::copy_n(bytes.data(), 4 * std::min(block, width - start), out + 4 * start);
    }
}

void shrink_row(const TextureView& texture, int y, int shrink, std::uint8_t* out) {
    const int width = texture.size.width;
    const Rows rows{y * shrink, std::min((y + 1) * shrink, texture.size.height)};
    for (int left = 0; left < width; left += shrink) {
        const int right = std::min(left + shrink, width);
        const auto count = std::uint32_t((right - left) * (rows.end - rows.begin));
        for (int channel = 0; channel < 4; ++channel) {
            std::uint32_t sum = 0;
            for (int row = rows.begin; row < rows.end; ++row) {
                for (int x = left; x < right; ++x) sum += texture[channel].row(row)[x];
            }
            *out++ = std::uint8_t(to_byte((sum + count / 2) / count));
        }
    }
}

}  // namespace

BitmapPtr make_bitmap(const TextureView& texture, int shrink) {
    const Size size{ceil_div(texture.size.width, shrink), ceil_div(texture.size.height, shrink)};
    Bitmap bitmap{size, texture.channels, std::vector<std::uint8_t>(4 * size.area())};
    for (int y = 0; y < size.height; ++y) {
        std::uint8_t* row = bitmap.rgba.data() + 4 * Size{size.width, y}.area();
        if (shrink == 1) {
            copy_row(texture, y, row);
        } else {
            shrink_row(texture, y, shrink, row);
        }
    }
    return std::make_shared<const Bitmap>(std::move(bitmap));
}

Histogram histogram_of(const Bitmap& bitmap) {
    // An odd step does not keep landing on the same part of a repeating pattern.
    constexpr std::size_t enough_pixels = 1 << 17;
    const std::size_t step = (bitmap.size.area() / enough_pixels) | 1;
    Histogram counts{};
    for (std::size_t pixel = 0; pixel < bitmap.size.area(); pixel += step) {
        for (std::size_t channel = 0; channel < 4; ++channel) {
            ++counts[channel][bitmap.rgba[4 * pixel + channel]];
        }
    }
    return counts;
}

Size fit_within(Size size, int side) {
    const int longer = std::max(size.width, size.height);
    if (longer <= side) return size;
    const auto scaled = [&](int length) {
        return std::max(1, (length * side + longer / 2) / longer);
    };
    return {scaled(size.width), scaled(size.height)};
}

}  // namespace weft::ui
