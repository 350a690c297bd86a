// The two previews, and the choice of what they show.
#pragma once

#include "ui/preview/flat_view.h"
#include "ui/preview/solid_view.h"

namespace weft::ui {

class PreviewPanel {
public:
    PreviewPanel(Document& document, Settings& settings, MaterialRenderer& renderer)
        : document_(document),
          settings_(settings),
          flat_(document, settings),
          solid_(settings, renderer) {}

    /// Fills the current window, which has no padding.
    void draw(const RenderState& render);

    /// What the 2D preview should show.
    std::optional<PreviewTarget> target() const;

private:
    /// Which node is shown, and which of its outputs, at the right end of `bar`.
    void draw_subject(const ScreenRect& bar);

    Document& document_;
    Settings& settings_;
    FlatView flat_;
    SolidView solid_;
    PreviewTarget chosen_;  ///< An output other than the first, until another node is shown.
};

}  // namespace weft::ui
