// The panel that edits what is selected, or the project itself.
#pragma once

#include "ui/dialogs/dialogs.h"
#include "ui/document/document.h"
#include "ui/render/render_state.h"

namespace weft::ui {

class Inspector {
public:
    Inspector(Document& document, Dialogs& dialogs) : document_(document), dialogs_(dialogs) {}

    /// Fills the current window, which has no padding.
    void draw(const RenderState& render);

private:
    void draw_selection(const RenderState& render);
    void draw_input(const GraphInput& input);
    void draw_frame(std::size_t index);

    Document& document_;
    Dialogs& dialogs_;
    Selection selection_;  ///< As it was in the last frame.
    bool shows_graph_ = true;
};

}  // namespace weft::ui
