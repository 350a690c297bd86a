// Sugiyama's layered drawing of a directed graph of boxes.
#pragma once

#include <vector>

#include "ui/document/geometry.h"

namespace weft::ui {

struct LayoutBox {
    Vec2 size;
    std::vector<std::size_t> sources;  ///< In the order of their pins, from the top.
};

/// The top left corner of each box, on the grid, starting at the origin. No two boxes overlap, and
/// each is to the right of its sources, except where a cycle forbids it.
std::vector<Vec2> layered_layout(const std::vector<LayoutBox>& boxes);

}  // namespace weft::ui
