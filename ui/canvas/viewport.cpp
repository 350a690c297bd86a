#include "ui/canvas/viewport.h"

namespace weft::ui {

void Viewport::place(const ScreenRect& screen, float scale) {
    screen_ = screen;
    scale_ = scale;
}

ImVec2 Viewport::to_screen(Vec2 point) const {
    const Vec2 offset = (point - center_) * unit();
    return screen_.center() + ImVec2(offset.x, offset.y);
}

ScreenRect Viewport::to_screen(const Box& box) const {
    // The size is rounded by itself, so that a box does not shiver as it moves.
    const ImVec2 corner = snapped(to_screen(box.min));
    return {corner, corner + snapped(ImVec2(box.size().x, box.size().y) * unit())};
}

Vec2 Viewport::to_canvas(ImVec2 point) const {
    const ImVec2 offset = point - screen_.center();
    return center_ + Vec2{offset.x, offset.y} * (1 / unit());
}

void Viewport::pan(ImVec2 pixels) {
    center_ = to_canvas(screen_.center() - pixels);
}

void Viewport::zoom_by(int steps, ImVec2 anchor) {
    const Vec2 held = to_canvas(anchor);
    step_ = std::size_t(std::clamp(int(step_) + steps, 0, int(zoom_steps.size()) - 1));
    center_ = center_ + held - to_canvas(anchor);
}

void Viewport::fit(const Box& box) {
    const float margin = 16 * scale_;
    center_ = box.center();
    const auto fits = [&] { return visible().contains(box.grown(margin / unit())); };
    for (step_ = actual_size; step_ > 0 && !fits();) --step_;
}

void Viewport::introduce(const Box& graph) {
    fit(graph);
    if (zoom() > 0.2f) return;
    while (zoom() < 0.3f) ++step_;
    center_.x = std::max(center_.x, graph.max.x + 4 * grid_step - visible().size().x / 2);
}

}  // namespace weft::ui
