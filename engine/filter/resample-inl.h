// Reading all planes of a texture between its pixels, for nodes that move pixels about.
#if defined(WEFT_FILTER_RESAMPLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef WEFT_FILTER_RESAMPLE_INL_H
#undef WEFT_FILTER_RESAMPLE_INL_H
#else
#define WEFT_FILTER_RESAMPLE_INL_H
#endif

#include "engine/pixel/sampling-inl.h"
#include "engine/pixel/workspace.h"

WEFT_SIMD_BEGIN

/// A texture, and how it is read.
struct Source {
    TextureView texture;
    PerAxis<Border> border;  ///< `color` clamps: the caller fades what lies outside.
    bool weighted;           ///< Whether alpha weighs colour.
};

inline Source source_of(const TextureView& texture, PerAxis<Border> border, AlphaMode alpha) {
    return {texture, border, texture.has_alpha() && alpha == AlphaMode::weighted};
}

/// A level for each plane of a Source. Where that is weighted, colour is multiplied by alpha.
struct Texels {
    Float planes[4];
};

/// A place: a whole-numbered pixel, and a fraction of the way to the next. Kept apart, they are as
/// precise everywhere in the texture, so a warp commutes exactly with a cyclic shift.
struct Place {
    Point pixel;
    Point between;
};

/// The place that is `offset` pixels from the centres of the pixels `at`.
WEFT_HOT Place displaced(Spot at, const Point& offset) {
    const Point whole{floor(offset.x), floor(offset.y)};
    return {{to_float(lane_indices() + at.x) + whole.x, float(at.y) + whole.y},
            {offset.x - whole.x, offset.y - whole.y}};
}

/// The place of a point, where pixel centres are at +0.5.
WEFT_HOT Place place_of(const Point& point) {
    const Point corner{point.x - 0.5f, point.y - 0.5f};
    const Point whole{floor(corner.x), floor(corner.y)};
    return {whole, {corner.x - whole.x, corner.y - whole.y}};
}

/// Blocks of two by two pixels, as offsets into a plane.
struct Blocks {
    Int top_left;
    Int bottom_left;
    Int to_right;  ///< 1, unless a border comes between.
    bool split;    ///< Whether a border comes between in any lane.
};

WEFT_HOT Blocks blocks_at(const Source& source, const Point& pixel) {
    const Size size = source.texture.size;
    const int stride = source.texture[0].stride;
#ifndef __OPTIMIZE_SIZE__
    if (!any(!((pixel.x >= 0) & (pixel.x < float(size.width - 1)) & (pixel.y >= 0) &
               (pixel.y < float(size.height - 1))))) {
        const Int top_left = to_int(pixel.y) * stride + to_int(pixel.x);
        return {top_left, top_left + stride, 1, false};
    }
#endif
    const Int left = fold(pixel.x, size.width, source.border.x);
    const Int to_right = fold(pixel.x + 1, size.width, source.border.x) - left;
    return {fold(pixel.y, size.height, source.border.y) * stride + left,
            fold(pixel.y + 1, size.height, source.border.y) * stride + left, to_right,
            any(!equal(to_right, 1))};
}

/// The levels of one row of some Blocks.
WEFT_HOT Neighbors read_pair(const Plane& plane, const Blocks& blocks, Int left) {
    const Int pairs = gather_pairs(plane.samples, left);
    const Int right = blocks.split ? gather_pairs(plane.samples, left + blocks.to_right) & 0xffff
                                   : shift_right<16>(pairs);
    return {to_float(pairs & 0xffff), to_float(right)};
}

/// The weights of a block's four pixels.
struct BlockWeights {
    Neighbors top;
    Neighbors bottom;
};

/// Adds up the block of two by two pixels from `pixel`, by `weights`, onto `sum`.
WEFT_HOT void add_block(Texels& sum, const Source& source, const Point& pixel,
                        BlockWeights weights) {
    const Blocks blocks = blocks_at(source, pixel);
    // Alpha comes first, as it changes the weights of the other planes.
    for (int channel = source.texture.plane_count() - 1; channel >= 0; --channel) {
        const Neighbors top = read_pair(source.texture[channel], blocks, blocks.top_left);
        const Neighbors bottom = read_pair(source.texture[channel], blocks, blocks.bottom_left);
        const BlockWeights parts{
            {top.left * weights.top.left, top.right * weights.top.right},
            {bottom.left * weights.bottom.left, bottom.right * weights.bottom.right}};
        sum.planes[channel] +=
            (parts.top.left + parts.top.right) + (parts.bottom.left + parts.bottom.right);
        if (channel == alpha_channel && source.weighted) {
            constexpr float unit = 1 / white_level;
            weights = {{parts.top.left * unit, parts.top.right * unit},
                       {parts.bottom.left * unit, parts.bottom.right * unit}};
        }
    }
}

/// Weights that are a product of one for the column and one for the row.
WEFT_HOT BlockWeights separable(const Neighbors& across, Float top, Float bottom) {
    return {{across.left * top, across.right * top}, {across.left * bottom, across.right * bottom}};
}

WEFT_HOT void add_bilinear(Texels& sum, const Source& source, const Place& at, Float weight) {
    const Float bottom = at.between.y * weight;
    add_block(sum, source, at.pixel,
              separable({1 - at.between.x, at.between.x}, weight - bottom, bottom));
}

/// Adds the pixels `at` themselves.
WEFT_HOT void add_pixels(Texels& sum, const Source& source, Spot at, Float weight) {
    for (int channel = source.texture.plane_count() - 1; channel >= 0; --channel) {
        const Float part = to_float(load_levels(source.texture[channel].row(at.y) + at.x)) * weight;
        sum.planes[channel] += part;
        if (channel == alpha_channel && source.weighted) weight = part * (1 / white_level);
    }
}

/// Stores straight colour. Where `weighted`, what has no alpha becomes black.
WEFT_HOT void store(const MutableTexture& out, Spot at, const Texels& texels, bool weighted) {
    Float scale = 1;
    for (int channel = out.plane_count() - 1; channel >= 0; --channel) {
        const Float level = texels.planes[channel];
        store_levels(out[channel].row(at.y) + at.x, level * scale);
        if (channel == alpha_channel && weighted)
            scale = select(level > 0, white_level / level, 0.f);
    }
}

/// The levels of a row from any `x` on, wrapping round.
WEFT_HOT Int load_wrapped(const Sample* row, int x, int width) {
#ifndef __OPTIMIZE_SIZE__
    if (x >= 0 && x + lanes <= width) return load_levels(row + x);
#endif
    return gather_pairs(row, fold(to_float(lane_indices() + x), width, Border::wrap)) & 0xffff;
}

/// Uninitialised planes in scratch memory, like those of `model`.
inline MutableTexture scratch_like(const MutableTexture& model, Workspace& workspace) {
    MutableTexture texture = model;
    for (int channel = 0; channel < model.plane_count(); ++channel)
        texture.planes[channel] = workspace.scratch_plane<Sample>(model.size);
    return texture;
}

WEFT_SIMD_END

#endif
