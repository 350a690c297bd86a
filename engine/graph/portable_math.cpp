#include "engine/graph/portable_math.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

// Only exact or correctly rounded functions of <cmath> appear here.
namespace weft::portable {
namespace {

using std::numbers::ln2;
using std::numbers::pi;

constexpr int series_terms = 20;

/// t + s·t³/3 + s²·t⁵/5 + ...: atanh for s = 1, and atan for s = -1.
double odd_series(double t, double sign) {
    double sum = 0;
    for (int k = series_terms; k >= 0; --k) sum = 1.0 / (2 * k + 1) + sign * t * t * sum;
    return t * sum;
}

double sin_turns(double turns) {
    const double centered = turns - std::round(turns);
    const double x =
        std::copysign(std::min(std::abs(centered), 0.5 - std::abs(centered)), centered) * 2 * pi;
    double sum = 1;
    for (int k = series_terms; k > 0; --k) sum = 1 - sum * x * x / (2 * k * (2 * k + 1));
    return std::clamp(x * sum, -1.0, 1.0);
}

}  // namespace

double exp(double x) {
    if (std::isnan(x)) return x;
    const double bounded = std::clamp(x, -800.0, 800.0);
    const double doublings = std::round(bounded / ln2);
    const double rest = bounded - doublings * ln2;
    double sum = 1;
    for (int k = series_terms; k > 0; --k) sum = 1 + sum * rest / k;
    return std::ldexp(sum, int(doublings));
}

double log(double x) {
    if (x <= 0) return std::numeric_limits<double>::quiet_NaN();
    int exponent = 0;
    const double mantissa = 2 * std::frexp(x, &exponent);
    return (exponent - 1) * ln2 + 2 * odd_series((mantissa - 1) / (mantissa + 1), 1);
}

double pow(double base, double exponent) {
    if (exponent != std::floor(exponent) || std::abs(exponent) > 1024) {
        return base == 0 && exponent > 0 ? 0 : exp(log(base) * exponent);
    }
    double product = 1;
    for (int remaining = int(std::abs(exponent)); remaining > 0; remaining /= 2, base *= base) {
        if (remaining % 2 == 1) product *= base;
    }
    return exponent < 0 ? 1 / product : product;
}

double sin(double radians) {
    return sin_turns(radians / (2 * pi));
}

double cos(double radians) {
    return sin_turns(radians / (2 * pi) + 0.25);
}

double atan2(double y, double x) {
    if (x == 0 && y == 0) return 0;
    const double ratio = std::min(std::abs(x), std::abs(y)) / std::max(std::abs(x), std::abs(y));
    // Halving the angle makes the series converge quickly.
    double angle = 2 * odd_series(ratio / (1 + std::sqrt(1 + ratio * ratio)), -1);
    if (std::abs(y) > std::abs(x)) angle = pi / 2 - angle;
    if (x < 0) angle = pi - angle;
    return y < 0 ? -angle : angle;
}

}  // namespace weft::portable
