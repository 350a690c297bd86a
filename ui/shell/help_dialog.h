#pragma once

#include "ui/widgets/action.h"

namespace weft::ui {

/// Lists the shortcuts of `actions`, and what the mouse does. Returns false once it has closed.
bool draw_help_dialog(std::span<const Action> actions);

}  // namespace weft::ui
