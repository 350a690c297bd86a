// Functions in double precision that give the same bits everywhere, which libm's do not.
// Each is within about 1e-14 of the truth for moderate arguments.
#pragma once

namespace weft::portable {

double exp(double x);
double log(double x);
/// Whole exponents go by multiplication, so `pow(2, 10)` is exact.
double pow(double base, double exponent);
double sin(double radians);
double cos(double radians);
double atan2(double y, double x);

}  // namespace weft::portable
