#pragma once

#include "engine/graph/expression.h"

namespace weft {

/// The stack code of a per-pixel formula. The graph's parameters become constants. Throws Error.
std::vector<std::uint8_t> compile_formula(std::string_view source, const Scope& scope);

}  // namespace weft
