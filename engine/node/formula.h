// The operations of expressions, and the stack code that a `formula` node runs for each pixel.
//
// The code is a row of FormulaOp bytes in postfix order. `constant` is followed by a little-endian
// float, and `variable` by a FormulaVariable byte.
#pragma once

#include <cstdint>

namespace weft {

/// Grouped by how many operands they take.
enum class FormulaOp : std::uint8_t {
    // clang-format off
    constant, variable,
    negate, logical_not, abs, floor, ceil, round, fract, sign, sqrt, sin, cos, tan, exp, log,
    square,
    add, subtract, multiply, divide, modulo, power, less, less_equal, greater, greater_equal, equal,
    not_equal, logical_and, logical_or, atan2, min, max, step,
    select, clamp, mix, smoothstep,
    // clang-format on
};

constexpr int operand_count(FormulaOp op) {
    return op >= FormulaOp::select ? 3 : op >= FormulaOp::add ? 2 : op >= FormulaOp::negate ? 1 : 0;
}

/// In bytes, with what follows the operation.
constexpr int instruction_size(FormulaOp op) {
    return op == FormulaOp::constant ? 5 : op == FormulaOp::variable ? 2 : 1;
}

/// `a` to `d` are the four inputs, in the channel that is being computed. From
/// `first_single_channel` on come the red, green, blue and alpha of each input in turn.
enum class FormulaVariable : std::uint8_t { a, b, c, d, u, v, channel, first_single_channel };

/// Every value is held within this size, so that the product of two is still a finite float.
inline constexpr float formula_limit = 1e18f;

}  // namespace weft
