// One node type in a list, as the search and the library show it.
#pragma once

#include "ui/canvas/node_choices.h"

namespace weft::ui {

struct RowStyle {
    bool highlighted = false;
    bool names_family = false;
};

/// An item as wide as the window. Returns true when it is clicked.
bool choice_row(const NodeChoice& choice, RowStyle style);
float choice_row_height();

}  // namespace weft::ui
