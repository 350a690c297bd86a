#pragma once

#include <optional>

#include "engine/node/node_type.h"

namespace weft::ui {

/// A grid of numbers that fills the window's width. Where `spec` allows any shape, the matrix is a
/// convolution's, and can be resized or taken from a preset.
std::optional<Value> edit_matrix(const ParamSpec& spec, const Value& full);

/// `full` with rows and columns added or dropped evenly on both sides, so that its middle stays.
Value resized_matrix(const Value& full, Size size);

}  // namespace weft::ui
