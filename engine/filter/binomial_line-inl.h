// The extended binomial filter along one axis, for as many lines at once as a vector has lanes.
//
// A line is held as running sums, so the sum under a box of any width is one subtraction. The sums
// are integers that wrap round: a difference is exact wherever the line starts, and however long it
// is. Each pass replaces them, in place, with the running sums of its own result.
#if defined(WEFT_FILTER_BINOMIAL_LINE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef WEFT_FILTER_BINOMIAL_LINE_INL_H
#undef WEFT_FILTER_BINOMIAL_LINE_INL_H
#else
#define WEFT_FILTER_BINOMIAL_LINE_INL_H
#endif

#include "engine/filter/binomial_kernel.h"
#include "engine/filter/transpose-inl.h"
#include "engine/pixel/math-inl.h"
#include "engine/pixel/workspace.h"

WEFT_SIMD_BEGIN

/// Lines on their way through the filter. `sums[i]` adds up the first `i` slots.
struct Lines {
    Int* sums;
    /// In levels. It is taken off every slot, so that a blank outside is 0, and put back at the
    /// end.
    Float base;
};

/// What all lines of one axis share. To use it: put the pixel `source(slot)` into each slot, times
/// `unit()`; `filter` the lines; `read` the result.
class LineFilter {
public:
    /// The result has `apron` more pixels at each end than the `length` that goes in.
    LineFilter(Workspace& workspace, const BinomialKernel& kernel, Border border, int length,
               int apron)
        : kernel_(kernel), border_(border), length_(length), result_length_(length + 2 * apron) {
        // A periodic line repeats itself before each pass. Any other is extended once, for them
        // all.
        slot_count_ = periodic() ? length : result_length_ + kernel.tap_count() - 1;
        reach_ = periodic() ? kernel.width % length : kernel.width;
        sources_ = workspace.scratch<int>(std::size_t(slot_count_));
        for (int slot = 0; slot < slot_count_; ++slot) {
            sources_[slot] = border_index(slot - kernel.center() - apron, length, border);
        }
        while (unit_ * float(kernel.width + 2) > 0x1p16f) unit_ /= 2;
        if (border == Border::normalize) weigh_inside(workspace, apron);
    }

    int slot_count() const { return slot_count_; }
    /// The pixel that belongs in a slot, or -1 where the outside is blank.
    int source(int slot) const { return sources_[slot]; }
    /// What one level counts in a slot: as much as lets a box's sum fit 31 bits.
    float unit() const { return unit_; }
    int result_length() const { return result_length_; }

    Int* allocate_sums(Workspace& workspace) const {
        const int longest = periodic() ? result_length_ + reach_ : slot_count_;
        Int* sums = workspace.scratch<Int>(std::size_t(longest) + lanes + 2);
        sums[0] = 0;
        return sums;
    }

    /// `outside` is the level of `Border::color`, and `first` the lines' first pixel.
    Float base(float outside, Float first) const {
        if (border_ == Border::normalize) return first;  // So a flat line stays exactly flat.
        return border_ == Border::color ? outside : 0.f;
    }

    /// Every pass but the last, which `read` makes.
    void filter(const Lines& lines) const {
        Int* sums = lines.sums;
        int count = slot_count_;
        for (int pass = 1; pass < kernel_.degree; ++pass) {
            if (periodic()) {
                repeat(sums, length_);
            } else {
                count -= kernel_.width + 1;
            }
            Box box(*this, sums, 0, pass == 1 ? first_gain_ : 1);
            Int sum = 0;
            for (int slot = 1; slot <= count; ++slot) {
                sum += to_int(box.next());
                sums[slot] = sum;
            }
        }
        if (periodic()) repeat(sums, round_up(result_length_, lanes));
    }

    /// The `lanes` pixels of the result from `first` on, in levels and not rounded.
    WEFT_HOT void read(const Lines& lines, int first, Square& result) const {
        Box box(*this, lines.sums, first, 1 / unit_);
        WEFT_UNROLL for (Float& pixel : result.vectors) pixel = box.next();
        if (border_ == Border::normalize) {
            WEFT_UNROLL for (int i = 0; i < lanes; ++i) result.vectors[i] *= rescale_[first + i];
        }
        if (border_ >= Border::color) {
            WEFT_UNROLL for (Float& pixel : result.vectors) pixel += lines.base;
        }
    }

private:
    /// A box that slides along running sums. Its fractional ends make it a mix of two plain boxes.
    class Box {
    public:
        WEFT_HOT Box(const LineFilter& line, const Int* sums, int first, float gain)
            : tail_(sums + first + 1), head_(tail_ + line.reach_ + 1) {
            const BinomialKernel& kernel = line.kernel_;
            const float weight = gain / (float(kernel.width) + 2 * kernel.end);
            inner_weight_ = (1 - kernel.end) * weight;
            outer_weight_ = kernel.end * weight;
            // A box wider than a periodic line also holds some whole periods.
            periods_ = 0;
            if (line.reach_ < kernel.width) {
                periods_ = sums[line.length_] * (kernel.width / line.length_);
            }
            behind_ = tail_[-1];
            ahead_ = head_[-1] + periods_;
        }

        WEFT_INLINE Float next() {
            const Int tail = *tail_++;
            const Int head = *head_++ + periods_;
            const Float inner = to_float(ahead_ - tail);
            const Float outer = to_float(head - behind_);
            behind_ = tail;
            ahead_ = head;
            return inner * inner_weight_ + outer * outer_weight_;
        }

    private:
        const Int* tail_;
        const Int* head_;
        Float inner_weight_;
        Float outer_weight_;
        Int periods_;
        Int behind_;
        Int ahead_;
    };

    bool periodic() const { return border_ == Border::wrap; }

    /// Carries the sums on, as far as `count` places of a box read them.
    void repeat(Int* sums, int count) const {
        const Int period = sums[length_];
        const int added = count + reach_ + 1 - length_;
        Int* beyond = sums + length_;
        for (int slot = 1; slot <= added; ++slot) beyond[slot] = sums[slot] + period;
    }

    /// Finds for each pixel what makes up for the taps that fall outside.
    void weigh_inside(Workspace& workspace, int apron) {
        // A wide box would thin a short line out to nothing.
        if (kernel_.degree > 1) first_gain_ = max(1.f, float(kernel_.width) / float(length_));
        const int taps = kernel_.tap_count();
        auto* response = workspace.scratch<double>(std::size_t(taps));
        kernel_.step_response(response);
        const auto taps_before = [&](int tap) {
            return tap < 1 ? 0 : response[min(tap, taps) - 1];
        };
        const int count = round_up(result_length_, lanes);
        rescale_ = workspace.scratch<float>(std::size_t(count));
        for (int pixel = 0; pixel < count; ++pixel) {
            const int start = kernel_.center() - clamp(pixel - apron, 0, length_ - 1);
            const double inside = taps_before(start + length_) - taps_before(start);
            rescale_[pixel] = float(1 / (inside * first_gain_));
        }
    }

    BinomialKernel kernel_;
    Border border_;
    int length_;
    int result_length_;
    int slot_count_ = 0;
    int reach_ = 0;  ///< The box's width, less any whole periods.
    int* sources_ = nullptr;
    float unit_ = 128;  ///< At most this, as `to_int` holds 22 bits.
    float first_gain_ = 1;
    float* rescale_ = nullptr;
};

WEFT_SIMD_END

#endif
