// Someone at a mouse and a keyboard, in front of panels that have no window.
#pragma once

#include <functional>

#include "ui/platform/fonts.h"
#include "ui/platform/gui_context.h"
#include "ui/widgets/geometry.h"
#include "ui/widgets/theme.h"

namespace weft::test {

class SimulatedUser {
public:
    /// `draw` builds one frame. `size` is in units of the design.
    explicit SimulatedUser(std::function<void()> draw, float scale = 1, ImVec2 size = {1280, 720})
        : gui_(scale), draw_(std::move(draw)), size_(size * scale) {
        ui::apply_theme();
    }

    const ImDrawData& frame(float seconds = 0.01f) {
        gui_.begin_frame(size_, seconds);
        draw_();
        return gui_.end_frame();
    }

    void send(std::initializer_list<ui::InputEvent> events) {
        for (const ui::InputEvent& event : events) gui_.post(event);
        while (gui_.has_events()) frame();
        frame(1);  // Long enough that the next click is not a double one.
        frame();
    }

    void click(ImVec2 point, ImGuiMouseButton button = ImGuiMouseButton_Left) {
        send({ui::PointerMoved{point}, ui::ButtonChanged{button, true},
              ui::ButtonChanged{button, false}});
    }

    /// By way of the middle, as a hand would.
    void drag(ImVec2 from, ImVec2 to) {
        send({ui::PointerMoved{from}, ui::ButtonChanged{0, true},
              ui::PointerMoved{(from + to) * 0.5f}});
        send({ui::PointerMoved{to}, ui::ButtonChanged{0, false}});
    }

    void press(ui::Shortcut shortcut) {
        constexpr int control_key = 341;
        const int code = int(shortcut.key);
        if (shortcut.ctrl) gui_.post(ui::KeyChanged{control_key, true});
        send({ui::KeyChanged{code, true}, ui::KeyChanged{code, false},
              ui::KeyChanged{control_key, false}});
    }

    void type(std::string_view text) {
        for (const char letter : text) gui_.post(ui::TextTyped{unsigned(letter)});
        send({});
    }

private:
    ui::GuiContext gui_;
    std::function<void()> draw_;
    ImVec2 size_;
};

}  // namespace weft::test
