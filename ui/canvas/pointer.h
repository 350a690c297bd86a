// Turns the mouse's presses and moves into selections, drags and requests.
#pragma once

#include "ui/canvas/drag.h"

namespace weft::ui {

/// What the canvas is left to do after a click or a drop.
struct PointerRequest {
    enum class Kind { none, search, menu, open };
    Kind kind = Kind::none;
    Hit hit;  ///< For a search, the pin or the wire that the new node joins.
};

class Pointer {
public:
    /// `hovered` is whether the canvas, and nothing above it, is under the pointer.
    PointerRequest update(Board& board, bool hovered);
    /// Drops the present drag, with nothing changed.
    void cancel(Board& board);

    const Hit& hover() const { return hover_; }
    template <class Kind>
    const Kind* dragging() const {
        return drag_ ? std::get_if<Kind>(&*drag_) : nullptr;
    }
    /// What the mouse can do now, for the status bar.
    std::string_view hint(const Board& board) const;

private:
    struct Press {
        ImGuiMouseButton button = ImGuiMouseButton_Left;
        Hit hit;
        Vec2 at;
        bool pans = false;
        bool adds = false;       ///< To the selection.
        bool is_second = false;  ///< Of a double click.
        bool moved = false;
    };

    void press(Board& board, ImGuiMouseButton button);
    void move(Board& board, Press& held);
    PointerRequest release(Board& board, const Press& held);
    void turn_wheel(Board& board);

    Hit hover_;
    std::optional<Press> press_;
    std::optional<Drag> drag_;
    float wheel_ = 0;  ///< A touchpad turns by fractions of a notch.
};

}  // namespace weft::ui
