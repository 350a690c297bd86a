// Which part of the canvas is on the screen.
#pragma once

#include "ui/document/geometry.h"
#include "ui/platform/fonts.h"
#include "ui/widgets/geometry.h"

namespace weft::ui {

class Viewport {
public:
    /// `scale` is the display's. What was in the middle stays there.
    void place(const ScreenRect& screen, float scale);
    const ScreenRect& screen() const { return screen_; }

    float zoom() const { return zoom_steps.at(step_); }
    /// Pixels for each unit of the canvas.
    float unit() const { return zoom() * scale_; }

    ImVec2 to_screen(Vec2 point) const;
    /// On whole pixels.
    ScreenRect to_screen(const Box& box) const;
    Vec2 to_canvas(ImVec2 point) const;
    Box visible() const { return {to_canvas(screen_.min), to_canvas(screen_.max)}; }

    /// Moves what is shown along with the pointer.
    void pan(ImVec2 pixels);
    void center_on(Vec2 point) { center_ = point; }
    /// What is under `anchor` stays there.
    void zoom_by(int steps, ImVec2 anchor);
    void reset_zoom() { step_ = actual_size; }
    /// Shows all of `box`, as large as fits, and at no more than 100%.
    void fit(const Box& box);
    /// As `fit`, but where nodes would be too small to make out, shows the end with the outputs.
    void introduce(const Box& graph);

private:
    static constexpr auto actual_size =
        std::size_t(std::ranges::find(zoom_steps, 1.0f) - zoom_steps.begin());

    ScreenRect screen_;
    float scale_ = 1;
    Vec2 center_;
    std::size_t step_ = actual_size;
};

}  // namespace weft::ui
