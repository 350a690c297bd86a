// A mip pyramid, for reading a texture shrunk without aliasing. It is for whole kernels:
//
//     const Pyramid pyramid = build_pyramid(in, params.alpha, largest_span, *job.workspace);
//     const float level = pyramid_level(pyramid, span);
//     const Rgba color = trilinear(pyramid, at, level, Border::clamp);
//
// A span is the width of one output pixel in source pixels: 4 where the source is drawn at a
// quarter of its size. Points are in the source's pixels, whatever the level.
#if defined(WEFT_FILTER_PYRAMID_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef WEFT_FILTER_PYRAMID_INL_H
#undef WEFT_FILTER_PYRAMID_INL_H
#else
#define WEFT_FILTER_PYRAMID_INL_H
#endif

#include "engine/pixel/sampling-inl.h"
#include "engine/pixel/workspace.h"

WEFT_SIMD_BEGIN

/// The most scratch that a pyramid takes, for each pixel of its source.
inline constexpr int pyramid_bytes = 3;

/// Each level covers the whole source, with half the sides of the one before, rounded up.
struct Pyramid {
    TextureView levels[15];  ///< The first is the source itself.
    int top;                 ///< The index of the smallest.
    bool weighted;           ///< Whether alpha weighs colour, so that samples are premultiplied.
};

/// The one to three pixels of a line that a pixel of the halved line covers, and their shares.
struct HalvingTaps {
    Int first;
    Float weights[3];
};

WEFT_HOT HalvingTaps halving_taps(Int index, int length) {
    // With an odd length 2n - 1, pixel i covers from 2i - i/n to 2i + 2 - (i + 1)/n.
    const Float share = float(length & 1) / float(length);
    const Float before = to_float(index) * share;
    const Float middle = float(ceil_div(length, 2)) / float(length);
    return {index + index - 1, {before, middle, 1 - middle - before}};
}

/// The mean of `plane`, times `alpha` if there is one, over the area of some halved pixels.
WEFT_HOT Float halved(const Plane& plane, const Plane* alpha, Size size, Spot at) {
    const HalvingTaps down = halving_taps(at.y, size.height);
    const HalvingTaps across = halving_taps(lane_indices() + at.x, size.width);
    const bool odd = (size.width & 1) != 0;
    const auto pairs_at = [&](const Plane& from, int y) {
        return load(reinterpret_cast<const int*>(from.row(y)) + at.x);
    };
    Float sum = 0;
    for (int tap = 1 - (size.height & 1); tap < 3; ++tap) {
        const int y = clamp(2 * at.y - 1 + tap, 0, size.height - 1);
        const Int pairs = pairs_at(plane, y);
        Float left = to_float(pairs & 0xffff);
        Float right = to_float(shift_right<16>(pairs));
        if (alpha != nullptr) {
            const Int alphas = pairs_at(*alpha, y);
            left *= to_float(alphas & 0xffff) * (1 / white_level);
            right *= to_float(shift_right<16>(alphas)) * (1 / white_level);
        }
        Float row = (left + right) * 0.5f;
        if (odd) {
            const Int x = min(max(across.first, 0), size.width - 1);
            Float before = fetch(plane, x, y) * white_level;
            if (alpha != nullptr) before *= fetch(*alpha, x, y);
            // The last pixel's right-hand neighbour is padding.
            right = select(across.first + 2 < size.width, right, 0.f);
            row = before * across.weights[0] + left * across.weights[1] + right * across.weights[2];
        }
        sum += row * down.weights[tap];
    }
    return sum;
}

inline TextureView halve(const TextureView& from, bool weighted, Workspace& workspace) {
    TextureView half = from;
    half.size = {ceil_div(from.size.width, 2), ceil_div(from.size.height, 2)};
    MutablePlane planes[4];
    for (int channel = 0; channel < from.plane_count(); ++channel) {
        planes[channel] = workspace.scratch_plane<Sample>(half.size);
        half.planes[channel] = {planes[channel].samples, planes[channel].stride, 0};
    }
    if (from.channels == Channels::gray) half.planes[1] = half.planes[2] = half.planes[0];
    workspace.parallel_bands(half.size.height, [&](Rows rows, Workspace& /*local*/) {
        for (const Spot at : Spots(half.size.width, rows)) {
            const Plane* alpha = nullptr;
            Float scale = 1;
            for (int channel = from.plane_count() - 1; channel >= 0; --channel) {
                const Float mean = halved(from[channel], alpha, from.size, at);
                store_levels(planes[channel].row(at.y) + at.x, mean * scale);
                if (weighted && channel == alpha_channel) {
                    alpha = &from[alpha_channel];
                    scale = select(mean > 0, white_level / mean, 0.f);
                }
            }
        }
    });
    return half;
}

/// Builds only the levels that spans up to `largest_span` read: none for 1 or less.
inline Pyramid build_pyramid(const TextureView& source, AlphaMode alpha, float largest_span,
                             Workspace& workspace) {
    Pyramid pyramid;
    pyramid.levels[0] = source;
    pyramid.top = 0;
    pyramid.weighted = source.has_alpha() && alpha == AlphaMode::weighted;
    const float limit = min(largest_span, float(max(source.size.width, source.size.height)));
    for (; float(1 << pyramid.top) < limit; ++pyramid.top) {
        pyramid.levels[pyramid.top + 1] =
            halve(pyramid.levels[pyramid.top], pyramid.weighted, workspace);
    }
    return pyramid;
}

/// The level, with its fraction, whose pixels are `span` wide, among those that were built.
inline float pyramid_level(const Pyramid& pyramid, float span) {
    return clamp(first_lane(log2(span)), 0.f, float(pyramid.top));
}

/// One level, bilinearly. Premultiplied if the pyramid is `weighted`; `straight` undoes that.
WEFT_HOT Rgba sample_level(const Pyramid& pyramid, const Point& at, int level, Border border) {
    const TextureView& texture = pyramid.levels[level];
    const Size full = pyramid.levels[0].size;
    const Footprint around = footprint(texture.size,
                                       {at.x * (float(texture.size.width) / float(full.width)),
                                        at.y * (float(texture.size.height) / float(full.height))},
                                       border);
    if (texture.channels == Channels::gray || pyramid.weighted)
        return bilinear_premultiplied(texture, around);
    Float values[4] = {1, 1, 1, 1};
    for (int channel = 0; channel < texture.plane_count(); ++channel)
        values[channel] = bilinear(texture[channel], around);
    return {values[0], values[1], values[2], values[3]};
}

/// A mix of the two levels around `level`, which comes from `pyramid_level`.
inline Rgba trilinear(const Pyramid& pyramid, const Point& at, float level, Border border) {
    const int finer = int(level);
    const float between = level - float(finer);
    const Rgba color = sample_level(pyramid, at, finer, border);
    if (between == 0) return color;
    return lerp(color, sample_level(pyramid, at, finer + 1, border), between);
}

/// A sample, or a mean of samples, as the straight colour that textures store.
WEFT_HOT Rgba straight(const Pyramid& pyramid, const Rgba& color) {
    return pyramid.weighted ? unpremultiplied(color) : color;
}

WEFT_SIMD_END

#endif
