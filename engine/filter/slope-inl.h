// The slope of a blurred plane, by central differences, before anything is rounded to 15 bits.
#if defined(WEFT_FILTER_SLOPE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef WEFT_FILTER_SLOPE_INL_H
#undef WEFT_FILTER_SLOPE_INL_H
#else
#define WEFT_FILTER_SLOPE_INL_H
#endif

#include "engine/filter/blur-inl.h"

WEFT_SIMD_BEGIN

/// A blurred plane with one more pixel on each side.
class SlopeField {
public:
    /// What a field holds, and borrows while it is filled, for each pixel.
    static constexpr int scratch_bytes = sizeof(float) + blur_scratch_bytes;

    SlopeField(Workspace& workspace, Size size)
        : levels_(workspace.scratch_plane<float>({size.width + lanes + 1, size.height + 2})) {}

    void fill(Workspace& workspace, const BlurSource& source, BlurShape shape) const {
        shape.apron = 1;
        const PlaneOf<float> levels = levels_;
        blur_plane(workspace, source, shape,
                   [levels](Spot at, Float value) { store(levels.row(at.y) + at.x, value); });
        // Where the outside does not count, the rim stands in for it.
        const auto [width, height] = source.size;
        for (int y = 1; shape.border.x == Border::normalize && y <= height; ++y) {
            levels.row(y)[0] = levels.row(y)[1];
            levels.row(y)[width + 1] = levels.row(y)[width];
        }
        for (int x = 1; shape.border.y == Border::normalize && x <= width; ++x) {
            levels.row(0)[x] = levels.row(1)[x];
            levels.row(height + 1)[x] = levels.row(height)[x];
        }
    }

    /// The right-hand neighbour less the left, and the lower less the upper, in levels.
    WEFT_HOT Point rise(Spot at) const {
        const float* center = levels_.row(at.y + 1) + at.x + 1;
        return {load(center + 1) - load(center - 1),
                load(center + levels_.stride) - load(center - levels_.stride)};
    }

private:
    PlaneOf<float> levels_;
};

/// The greatest `rise` that is left of a step from 0 to 1.
inline float step_rise(Workspace& workspace, const BinomialKernel& kernel) {
    auto* response = workspace.scratch<double>(std::size_t(kernel.tap_count()));
    kernel.step_response(response);
    return float(response[kernel.center() + 1] - response[kernel.center() - 1]);
}

WEFT_SIMD_END

#endif
