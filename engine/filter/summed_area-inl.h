// A summed-area table (Crow, 1984): the sum under any rectangle is four look-ups.
//
// The sums are integers that wrap round, so a rectangle's is exact as long as it fits 31 bits,
// however large the image. For larger rectangles, a coarse table tells how often it wrapped.
#if defined(WEFT_FILTER_SUMMED_AREA_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef WEFT_FILTER_SUMMED_AREA_INL_H
#undef WEFT_FILTER_SUMMED_AREA_INL_H
#else
#define WEFT_FILTER_SUMMED_AREA_INL_H
#endif

#include "engine/filter/torus-inl.h"

WEFT_SIMD_BEGIN

class SummedAreaTable {
public:
    /// For each pixel of the table, which is the torus and a `reach` all round.
    static constexpr int scratch_bytes = 2 * sizeof(int);

    /// Boxes will reach this many whole pixels to each side of their own, and part of one more.
    SummedAreaTable(Workspace& workspace, Size torus_size, Int2 reach)
        : margin_{round_up(reach.x + 1, max_lanes), reach.y + 1},
          size_{torus_size.width + margin_.x + reach.x + 2, torus_size.height + 2 * margin_.y + 1} {
        // No box adds up to this many levels.
        const float largest = float(2 * reach.x + 3) * float(2 * reach.y + 3) * 0x1p15f;
        while (largest * unit_ > 0x1p44f) unit_ /= 2;
        const Size padded{size_.width + max_lanes, size_.height};
        fine_ = workspace.scratch_plane<int>(padded);
        if (largest * unit_ > 0x1p31f) coarse_ = workspace.scratch_plane<int>(padded);
    }

    void fill(Workspace& workspace, const Torus& torus) const {
        workspace.parallel_bands(size_.height, [&](Rows rows, Workspace& own) {
            const int width = torus.size.width;
            int* units = own.scratch<int>(std::size_t(size_.width) + max_lanes) + margin_.x;
            for (int y = rows.begin; y < rows.end; ++y) {
                // An entry adds up what lies above it and to its left, without its own pixel.
                const float* levels = torus.levels.row(wrap(y - 1 - margin_.y, torus.size.height));
                for (int x = 0; x < width; x += lanes)
                    store(units + x, to_int(load(levels + x) * unit_));
                extend_line(units, width, margin_.x, size_.width - margin_.x - width, Border::wrap);
                add_along(units - margin_.x, y);
            }
        });
        add_down(workspace, fine_);
        if (coarse_.samples != nullptr) add_down(workspace, coarse_);
    }

    /// The mean levels under boxes that reach `reach` pixels to each side of their own. Where that
    /// is not whole, the outermost pixels count in part.
    WEFT_HOT Float mean(Spot at, const Point& reach) const {
        const Point whole{floor(reach.x), floor(reach.y)};
        const Point part{reach.x - whole.x, reach.y - whole.y};
        const BoxSums fine = box_sums(fine_, at, whole);
        Float sums[2][2];
        WEFT_UNROLL for (int i = 0; i < 4; ++i) sums[i / 2][i % 2] =
            to_float(fine.sums[i / 2][i % 2]);
        if (coarse_.samples != nullptr) {
            const BoxSums coarse = box_sums(coarse_, at, whole);
            WEFT_UNROLL for (int i = 0; i < 4; ++i) {
                const Int rough = coarse.sums[i / 2][i % 2];
                const Int rest = fine.sums[i / 2][i % 2] - shift_left<coarse_bits>(rough);
                sums[i / 2][i % 2] = to_float(rough) * float(1 << coarse_bits) + to_float(rest);
            }
        }
        const Float sum = lerp(lerp(sums[0][0], sums[0][1], part.x),
                               lerp(sums[1][0], sums[1][1], part.x), part.y);
        return sum / ((2 * reach.x + 1) * (2 * reach.y + 1) * unit_);
    }

private:
    /// Each row of a coarse sum is out by less than 2^this, so 2^16 rows are out by less than 2^31.
    static constexpr int coarse_bits = 14;

    /// The sums under a box, and under that box a pixel larger on both sides: `[taller][wider]`.
    struct BoxSums {
        Int sums[2][2];
    };

    /// `look(side_x, side_y, wider, taller)` reads one corner of one box. A side is -1 or 1.
    template <class Look>
    WEFT_HOT static BoxSums sums_by(const Look& look) {
        BoxSums found;
        WEFT_UNROLL for (int i = 0; i < 4; ++i) {
            const int taller = i / 2;
            const int wider = i % 2;
            found.sums[taller][wider] = look(1, 1, wider, taller) - look(-1, 1, wider, taller) -
                                        look(1, -1, wider, taller) + look(-1, -1, wider, taller);
        }
        return found;
    }

    WEFT_HOT BoxSums box_sums(const PlaneOf<int>& table, Spot at, const Point& whole) const {
        const int* own = table.row(at.y + margin_.y) + at.x + margin_.x;
        const int stride = table.stride;
        // From a pixel's own entry to a box's edge, on the `side` -1 or 1.
        const auto edge = [](int side, auto reach) { return side < 0 ? 0 - reach : reach + 1; };
        const Int across = to_int(whole.x);
        const Int down = to_int(whole.y);
#ifndef __OPTIMIZE_SIZE__
        // Where the map is smooth, neighbours mostly have the same box.
        const Int2 shared{first_lane(across), first_lane(down)};
        if (!any(!(equal(across, shared.x) & equal(down, shared.y)))) {
            return sums_by([=](int side_x, int side_y, int wider, int taller) {
                return load(own + edge(side_y, shared.y + taller) * stride +
                            edge(side_x, shared.x + wider));
            });
        }
#endif
        return sums_by([=](int side_x, int side_y, int wider, int taller) {
            return gather(own, edge(side_y, down + taller) * stride + edge(side_x, across + wider) +
                                   lane_indices());
        });
    }

    void add_along(const int* units, int y) const {
        const int width = size_.width;
        const auto add_up = [=](int* row, int dropped_bits) {
            std::int64_t sum = 0;
            for (int x = 0; x < width; ++x) {
                row[x] = int(sum >> dropped_bits);
                sum += units[x];
            }
        };
        add_up(fine_.row(y), 0);
        if (coarse_.samples != nullptr) add_up(coarse_.row(y), coarse_bits);
    }

    void add_down(Workspace& workspace, const PlaneOf<int> table) const {
        constexpr int strip = 512;
        const Size size = size_;
        workspace.parallel_for(ceil_div(size.width, strip), [=](int index, Workspace& /*own*/) {
            const int end = min((index + 1) * strip, size.width);
            for (int y = 1; y < size.height; ++y) {
                const int* above = table.row(y - 1);
                int* row = table.row(y);
                for (int x = index * strip; x < end; x += lanes)
                    store(row + x, load(row + x) + load(above + x));
            }
        });
    }

    Int2 margin_;
    Size size_;
    float unit_ = 16;  ///< What one level counts.
    PlaneOf<int> fine_;
    PlaneOf<int> coarse_;
};

WEFT_SIMD_END

#endif
