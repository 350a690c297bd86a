// The pop-up that finds a node by typing, and adds it.
#pragma once

#include "ui/canvas/board.h"
#include "ui/canvas/node_choices.h"

namespace weft::ui {

class NodeSearch {
public:
    /// `corner` is where it appears on the screen.
    void open(const Document& document, Placement placement, ImVec2 corner);
    void draw(Board& board);
    /// Null while it is closed.
    const Placement* placement() const { return is_open_ ? &placement_ : nullptr; }

private:
    const NodeChoice* draw_list(const std::vector<const NodeChoice*>& found,
                                const NodeSamples& samples, bool follow_cursor);

    Placement placement_;
    std::vector<NodeChoice> choices_;
    std::string query_;
    ImVec2 corner_;
    std::size_t cursor_ = 0;
    bool opens_ = false;
    bool lost_keyboard_ = false;
    bool is_open_ = false;
};

}  // namespace weft::ui
