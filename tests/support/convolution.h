// Plain double-precision convolution, which the fast filters are held against.
#pragma once

#include "tests/support/picture.h"

namespace weft::test {

/// An odd number of weights, of which the middle one lies on the pixel.
using Taps = std::vector<double>;

Taps convolved(const Taps& a, const Taps& b);
/// The box with fractional ends that has a variance of sigma² / degree, convolved `degree` times.
Taps binomial_taps(double sigma, int degree);

/// One plane of unrounded levels.
struct Field {
    Size size;
    std::vector<double> levels;

    explicit Field(Size field_size) : size(field_size), levels(field_size.area()) {}
    Field(const Picture& picture, int channel);
    double& at(int x, int y) { return levels[Size{size.width, y}.area() + std::size_t(x)]; }
    double at(int x, int y) const { return levels[Size{size.width, y}.area() + std::size_t(x)]; }
};

/// `outside` is the level of `Border::color`.
Field convolved(const Field& field, const PerAxis<Taps>& taps, PerAxis<Border> border = {},
                double outside = 0);

/// In levels.
double max_difference(const Picture& picture, int channel, const Field& expected);

}  // namespace weft::test
