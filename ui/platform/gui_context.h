// Dear ImGui's context and its input. What differs between versions of the library is here, in
// fonts.cpp's one call of the atlas, and in `texture_id`.
#pragma once

#include <imgui.h>

#include <deque>
#include <optional>
#include <variant>

#include "ui/platform/input.h"

namespace weft::ui {

struct PointerMoved {
    ImVec2 position;
};
struct ButtonChanged {
    ImGuiMouseButton button;
    bool down;
};
struct WheelTurned {
    ImVec2 notches;
};
struct KeyChanged {
    int code;  ///< A Key, or another of GLFW's codes.
    bool down;
};
struct TextTyped {
    unsigned character;
};
using InputEvent = std::variant<PointerMoved, ButtonChanged, WheelTurned, KeyChanged, TextTyped>;

/// One at a time may exist. It needs no window, so tests and benchmarks can draw with it too.
class GuiContext {
public:
    explicit GuiContext(float scale = 1);
    GuiContext(const GuiContext&) = delete;
    GuiContext& operator=(const GuiContext&) = delete;
    ~GuiContext();

    void post(const InputEvent& event) { events_.push_back(event); }
    bool has_events() const { return !events_.empty(); }

    /// A frame sees only the state of keys and buttons, so it takes only as many events as that can
    /// tell apart. A click between two slow frames is then still a click, in the right place.
    void begin_frame(ImVec2 size, float seconds_since_last);
    ImDrawData& end_frame();

private:
    void take_events();

    std::deque<InputEvent> events_;
};

/// The soonest wish that `request_frame` has had since the last call, in seconds.
std::optional<double> take_frame_request();

}  // namespace weft::ui
