// The extended binomial blur of a plane, at a cost that does not depend on its width.
//
//     blur_plane(workspace, {plane, size}, gaussian(sigma), [=](Spot at, Float levels) { ... });
//
// Columns are filtered first, a strip at a time, and stored turned over. So rows can be filtered by
// the same code, a row in each lane, and are turned back for the caller.
#if defined(WEFT_FILTER_BLUR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef WEFT_FILTER_BLUR_INL_H
#undef WEFT_FILTER_BLUR_INL_H
#else
#define WEFT_FILTER_BLUR_INL_H
#endif

#include "engine/filter/binomial_line-inl.h"
#include "engine/pixel/pixels-inl.h"

WEFT_SIMD_BEGIN

/// What `blur_plane` borrows for each pixel, until it returns.
inline constexpr int blur_scratch_bytes = sizeof(float);

struct BlurSource {
    Plane plane;
    Size size;
    Plane weight{};     ///< If it has samples, `plane` is multiplied by it.
    float outside = 0;  ///< The level of `Border::color`.
};

struct BlurShape {
    PerAxis<BinomialKernel> kernel;
    PerAxis<Border> border;
    /// The result reaches this far past each side, and Spot{0, 0} is its own corner. Past a side
    /// with `Border::normalize` it means nothing.
    int apron = 0;
};

/// `sigma` is in rendered pixels.
inline BlurShape gaussian(Vec2 sigma, int degree = 3, PerAxis<Border> border = {}) {
    return {
        {BinomialKernel::with_sigma(sigma.x, degree), BinomialKernel::with_sigma(sigma.y, degree)},
        border};
}

/// Where a blur's result goes: pieces of rows, in levels and not rounded, on any thread.
class BlurSink {
public:
    /// `take(Spot, Float levels)` gets every Spot once. It is quickest if it captures by value.
    template <class Take>
    BlurSink(const Take& take) : closure_(&take), function_(&call<Take>) {}

    /// `start.x` is a multiple of `lanes`, and `levels` is readable up to the next one past
    /// `count`.
    void operator()(Spot start, int count, const float* levels) const {
        function_(closure_, start, count, levels);
    }

private:
    template <class Take>
    static void call(const void* closure, Spot start, int count, const float* levels) {
        // No store can change a copy, so what it holds stays in registers.
        const Take take = *static_cast<const Take*>(closure);
        for (int x = 0; x < count; x += lanes) take(Spot{start.x + x, start.y}, load(levels + x));
    }

    const void* closure_;
    void (*function_)(const void* closure, Spot start, int count, const float* levels);
};

namespace blur_detail {

/// A cache line of samples.
inline constexpr int strip_width = 32;

/// The plane between the two axes: bands of `lanes` rows, with a vector for each column.
struct Bands {
    float* levels;
    std::ptrdiff_t band_stride;

    float* at(int x, int first_row) const {
        return levels + first_row / lanes * band_stride + x * lanes;
    }
};

WEFT_HOT Float source_levels(const BlurSource& source, int x, int y) {
    const Float levels = to_float(load_levels(source.plane.row(y) + x));
    return source.weight.samples != nullptr ? levels * load(source.weight.row(y) + x) : levels;
}

inline void filter_strip(Workspace& workspace, const BlurSource source, const LineFilter filter,
                         int left, const Bands bands) {
    constexpr int groups = strip_width / lanes;
    constexpr int prefetch_rows = 24;
    Lines columns[groups];
    for (int group = 0; group < groups; ++group) {
        const Float first = source_levels(source, left + group * lanes, 0);
        columns[group] = {filter.allocate_sums(workspace), filter.base(source.outside, first)};
    }
    for (int slot = 0; slot < filter.slot_count(); ++slot) {
        const int y = filter.source(slot);
        const int coming = min(y + prefetch_rows, source.size.height - 1);
        __builtin_prefetch(source.plane.row(coming) + left);
        if (source.weight.samples != nullptr) __builtin_prefetch(source.weight.row(coming) + left);
        WEFT_UNROLL for (int group = 0; group < groups; ++group) {
            const Lines& lines = columns[group];
            Int sum = lines.sums[slot];
            if (y >= 0) {
                const Float levels = source_levels(source, left + group * lanes, y);
                sum += to_int((levels - lines.base) * filter.unit());
            }
            lines.sums[slot + 1] = sum;
        }
    }
    for (int group = 0; group < groups; ++group) {
        filter.filter(columns[group]);
        for (int y = 0; y < filter.result_length(); y += lanes) {
            Square square;
            filter.read(columns[group], y, square);
            transpose(square);
            store(bands.at(left + group * lanes, y), lanes, square);
        }
    }
}

inline void filter_rows(Workspace& workspace, const Bands bands, float outside,
                        const LineFilter filter, Rows rows, const BlurSink& sink) {
    constexpr int piece_width = 256;  // So that the pieces of all rows stay in the nearest cache.
    auto* pieces = workspace.scratch<float>(piece_width * lanes);
    Int* sums = filter.allocate_sums(workspace);
    for (int top = rows.begin; top < rows.end; top += lanes) {
        const float* band = bands.at(0, top);
        const Lines lines{sums, filter.base(outside, load(band))};
        Int sum = 0;
        for (int slot = 0; slot < filter.slot_count(); ++slot) {
            const int x = filter.source(slot);
            if (x >= 0) sum += to_int((load(band + x * lanes) - lines.base) * filter.unit());
            sums[slot + 1] = sum;
        }
        filter.filter(lines);
        for (int left = 0; left < filter.result_length(); left += piece_width) {
            const int count = min(piece_width, filter.result_length() - left);
            for (int x = 0; x < count; x += lanes) {
                Square square;
                filter.read(lines, left + x, square);
                transpose(square);
                store(pieces + x, piece_width, square);
            }
            for (int row = 0; row < min(lanes, rows.end - top); ++row) {
                sink({left, top + row}, count, pieces + row * piece_width);
            }
        }
    }
}

}  // namespace blur_detail

/// The source is read in full before `sink` gets anything, so it may be overwritten.
inline void blur_plane(Workspace& workspace, const BlurSource& source, const BlurShape& shape,
                       const BlurSink& sink) {
    using namespace blur_detail;
    // A task of its own gives its memory back, for the next plane to use.
    workspace.parallel_for(1, [&](int /*index*/, Workspace& scope) {
        const Size size = source.size;
        const LineFilter down(scope, shape.kernel.y, shape.border.y, size.height, shape.apron);
        const LineFilter across(scope, shape.kernel.x, shape.border.x, size.width, shape.apron);
        const int strips = ceil_div(size.width, strip_width);
        const Size padded{(strips * strip_width + 1) * lanes,
                          ceil_div(down.result_length(), lanes)};
        const Bands bands{scope.scratch<float>(padded.area()), padded.width};
        scope.parallel_for(strips, [&](int strip, Workspace& own) {
            filter_strip(own, source, down, strip * strip_width, bands);
        });
        scope.parallel_bands(down.result_length(), [&](Rows rows, Workspace& own) {
            filter_rows(own, bands, source.outside, across, rows, sink);
        });
    });
}

WEFT_SIMD_END

#endif
