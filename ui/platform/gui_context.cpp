#include "ui/platform/gui_context.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <algorithm>
#include <utility>

#include "ui/platform/fonts.h"

namespace weft::ui {
namespace {

static_assert(int(Key::end) == GLFW_KEY_END && int(Key::f2) == GLFW_KEY_F2);

std::optional<double> frame_request;
int frames_to_hold = 0;

void map_keys(ImGuiIO& io) {
    constexpr std::array<std::pair<ImGuiKey, int>, 21> codes{{
        {ImGuiKey_Tab, GLFW_KEY_TAB},
        {ImGuiKey_LeftArrow, GLFW_KEY_LEFT},
        {ImGuiKey_RightArrow, GLFW_KEY_RIGHT},
        {ImGuiKey_UpArrow, GLFW_KEY_UP},
        {ImGuiKey_DownArrow, GLFW_KEY_DOWN},
        {ImGuiKey_PageUp, GLFW_KEY_PAGE_UP},
        {ImGuiKey_PageDown, GLFW_KEY_PAGE_DOWN},
        {ImGuiKey_Home, GLFW_KEY_HOME},
        {ImGuiKey_End, GLFW_KEY_END},
        {ImGuiKey_Insert, GLFW_KEY_INSERT},
        {ImGuiKey_Delete, GLFW_KEY_DELETE},
        {ImGuiKey_Backspace, GLFW_KEY_BACKSPACE},
        {ImGuiKey_Space, GLFW_KEY_SPACE},
        {ImGuiKey_Enter, GLFW_KEY_ENTER},
        {ImGuiKey_Escape, GLFW_KEY_ESCAPE},
        {ImGuiKey_A, GLFW_KEY_A},
        {ImGuiKey_C, GLFW_KEY_C},
        {ImGuiKey_V, GLFW_KEY_V},
        {ImGuiKey_X, GLFW_KEY_X},
        {ImGuiKey_Y, GLFW_KEY_Y},
        {ImGuiKey_Z, GLFW_KEY_Z},
    }};
    for (const auto& [name, code] : codes) io.KeyMap[name] = code;
}

void apply_event(ImGuiIO& io, const PointerMoved& event) {
    io.MousePos = event.position;
}
void apply_event(ImGuiIO& io, const ButtonChanged& event) {
    io.MouseDown[event.button] = event.down;
}
void apply_event(ImGuiIO& io, const WheelTurned& event) {
    io.MouseWheelH += event.notches.x;
    io.MouseWheel += event.notches.y;
}
void apply_event(ImGuiIO& io, const KeyChanged& event) {
    io.KeysDown[event.code] = event.down;
    io.KeyCtrl = io.KeysDown[GLFW_KEY_LEFT_CONTROL] || io.KeysDown[GLFW_KEY_RIGHT_CONTROL];
    io.KeyShift = io.KeysDown[GLFW_KEY_LEFT_SHIFT] || io.KeysDown[GLFW_KEY_RIGHT_SHIFT];
    io.KeyAlt = io.KeysDown[GLFW_KEY_LEFT_ALT];
}
void apply_event(ImGuiIO& io, const TextTyped& event) {
    io.AddInputCharacter(event.character);
}

/// Whether a frame must see this event before the next one changes anything.
bool needs_own_frame(const InputEvent& event) {
    if (const auto* changed = std::get_if<KeyChanged>(&event)) return changed->down;
    return std::holds_alternative<ButtonChanged>(event);
}

}  // namespace

GuiContext::GuiContext(float scale) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.ConfigWindowsResizeFromEdges = false;
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    io.MouseDragThreshold = 4 * scale;
    io.MouseDoubleClickMaxDist = 6 * scale;
    map_keys(io);
    bake_fonts(scale);
}

GuiContext::~GuiContext() {
    ImGui::DestroyContext();
}

void GuiContext::take_events() {
    ImGuiIO& io = ImGui::GetIO();
    const auto take = [&] {
        std::visit([&io](const auto& event) { apply_event(io, event); }, events_.front());
        events_.pop_front();
    };
    bool pointer_moved = false;
    bool key_released = false;
    bool wheel_turned = false;
    while (!events_.empty()) {
        const InputEvent event = events_.front();
        // The wheel acts where the pointer was when it turned.
        const bool is_wheel = std::holds_alternative<WheelTurned>(event);
        if (is_wheel ? pointer_moved : wheel_turned) return;
        wheel_turned = is_wheel;
        if (needs_own_frame(event)) {
            // Widgets must know what is hovered before it is clicked, and see a key go up.
            if (pointer_moved || key_released) return;
            take();
            // The letter of a key belongs to its frame: Space opens a search, and is not typed in
            // it.
            while (!events_.empty() && std::holds_alternative<TextTyped>(events_.front())) take();
            return;
        }
        pointer_moved = pointer_moved || std::holds_alternative<PointerMoved>(event);
        key_released = key_released || std::holds_alternative<KeyChanged>(event);
        take();
    }
}

void GuiContext::begin_frame(ImVec2 size, float seconds_since_last) {
    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = size;
    io.DeltaTime = std::max(seconds_since_last, 1e-4f);
    if (frames_to_hold > 0) {
        --frames_to_hold;
        request_frame();
    } else {
        take_events();
    }
    ImGui::NewFrame();
}

ImDrawData& GuiContext::end_frame() {
    ImGui::Render();
    return *ImGui::GetDrawData();
}

std::string Shortcut::text() const {
    constexpr std::array names{"Esc",  "Enter", "Tab", "Backspace", "Insert",    "Delete", "Right",
                               "Left", "Down",  "Up",  "Page Up",   "Page Down", "Home",   "End"};
    if (key == Key::none) return {};
    const std::string held =
        std::string(ctrl ? "Ctrl+" : "") + (shift ? "Shift+" : "") + (alt ? "Alt+" : "");
    if (key == Key::space) return held + "Space";
    if (key >= Key::f1) return held + "F" + std::to_string(int(key) - int(Key::f1) + 1);
    if (key >= Key::escape) return held + names.at(std::size_t(key) - std::size_t(Key::escape));
    return held + char(key);
}

bool pressed(Shortcut shortcut, Repeat repeat) {
    const ImGuiIO& io = ImGui::GetIO();
    return shortcut.key != Key::none && io.KeyCtrl == shortcut.ctrl &&
           io.KeyShift == shortcut.shift && io.KeyAlt == shortcut.alt &&
           ImGui::IsKeyPressed(int(shortcut.key), repeat == Repeat::yes);
}

bool is_down(Key key) {
    return ImGui::IsKeyDown(int(key));
}

void hold_input() {
    frames_to_hold = 2;
    request_frame();
}

void focus_next_item() {
    ImGui::SetKeyboardFocusHere();
    hold_input();
}

std::string clipboard_text() {
    const char* text = ImGui::GetClipboardText();
    return text == nullptr ? "" : text;
}

void set_clipboard_text(const std::string& text) {
    ImGui::SetClipboardText(text.c_str());
}

void request_frame(double seconds_from_now) {
    frame_request = std::min(frame_request.value_or(seconds_from_now), seconds_from_now);
}

std::optional<double> take_frame_request() {
    return std::exchange(frame_request, std::nullopt);
}

}  // namespace weft::ui
