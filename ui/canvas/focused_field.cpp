#include "ui/canvas/focused_field.h"

#include <imgui.h>

#include "ui/platform/input.h"

namespace weft::ui {

void FocusedField::start(std::string text) {
    text_ = std::move(text);
    early_letters_.clear();
    start_frame_ = ImGui::GetFrameCount();
    has_keyboard_ = false;
    request_frame();
}

bool FocusedField::draw(const char* placeholder, float width) {
    constexpr std::size_t room_to_type = 256;
    ImGuiIO& io = ImGui::GetIO();
    if (ImGui::GetFrameCount() > start_frame_) {
        early_letters_.insert(early_letters_.end(), io.InputQueueCharacters.begin(),
                              io.InputQueueCharacters.end());
    }
    io.ClearInputCharacters();
    if (has_keyboard_) {
        for (const unsigned letter : early_letters_) io.AddInputCharacter(letter);
        early_letters_.clear();
    } else if (!ImGui::IsAnyMouseDown()) {
        ImGui::SetKeyboardFocusHere();
        request_frame();
    }
    std::string buffer = text_ + std::string(room_to_type, '\0');
    ImGui::SetNextItemWidth(width);
    ImGui::InputTextWithHint("##text", placeholder, buffer.data(), buffer.size(),
                             ImGuiInputTextFlags_AutoSelectAll);
    has_keyboard_ = ImGui::IsItemActive();
    buffer.resize(buffer.find('\0'));
    text_.swap(buffer);
    return text_ != buffer;
}

}  // namespace weft::ui
