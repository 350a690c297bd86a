// The 3D preview.
#pragma once

#include "ui/preview/material_renderer.h"
#include "ui/session/settings.h"
#include "ui/widgets/geometry.h"

namespace weft::ui {

class SolidView {
public:
    SolidView(Settings& settings, MaterialRenderer& renderer)
        : settings_(settings), renderer_(renderer) {}

    /// The picture fills `view`, and its tools stand in a row from `tools`.
    void draw(const Material& material, const ScreenRect& view, ImVec2 tools);

private:
    /// All that a picture depends on.
    struct Shot {
        Material material;
        MaterialScene scene;
        Size size;
        bool operator==(const Shot&) const = default;
    };

    void steer();
    void update_picture(const Shot& shot);
    void draw_tools();

    Settings& settings_;
    MaterialRenderer& renderer_;
    MaterialScene scene_;
    Shot shot_;
    BitmapPtr picture_;
    std::optional<double> refine_at_;  ///< When to replace a quick picture with a smooth one.
};

}  // namespace weft::ui
