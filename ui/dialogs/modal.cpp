#include "ui/dialogs/modal.h"

#include <algorithm>

#include "ui/platform/input.h"
#include "ui/widgets/text.h"
#include "ui/widgets/widgets.h"

namespace weft::ui {
namespace {

/// Dear ImGui's own veil fades in, which takes many frames of a slow display.
void draw_veil_and_box() {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImVec2 min = ImGui::GetWindowPos();
    const ImVec2 max = min + ImGui::GetWindowSize();
    list.PushClipRectFullScreen();
    list.AddRectFilled({0, 0}, ImGui::GetIO().DisplaySize, rgb(0x08090a, 175));
    list.AddRectFilled(min, max, theme::panel, px(10));
    list.AddRect(min, max, theme::outline, px(10), 0, px(1));
    list.PopClipRect();
}

}  // namespace

Modal::Modal(const std::string& title, float width) {
    const std::string id = "dialog " + std::to_string(std::hash<std::string>()(title));
    if (!ImGui::IsPopupOpen(id.c_str())) ImGui::OpenPopup(id.c_str());
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const float fitted = std::min(px(width), screen.x - px(24));
    ImGui::SetNextWindowPos(snapped(screen * 0.5f), ImGuiCond_Always, {0.5f, 0.5f});
    ImGui::SetNextWindowSizeConstraints({fitted, 0}, {fitted, screen.y - px(24)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(22, 18));
    visible_ = ImGui::BeginPopupModal(id.c_str(), nullptr,
                                      ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove |
                                          ImGuiWindowFlags_NoBackground |
                                          ImGuiWindowFlags_AlwaysAutoResize);
    ImGui::PopStyleVar();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(8, 8));
    if (!visible_) return;
    appearing_ = ImGui::IsWindowAppearing();
    has_keyboard_ = !appearing_ && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopupId);
    if (appearing_) hold_input();
    draw_veil_and_box();
    label(title, theme::text, Font::heading);
}

Modal::~Modal() {
    ImGui::PopStyleVar();
    if (visible_) ImGui::EndPopup();
}

bool Modal::is_accepted() const {
    return has_keyboard_ && pressed({Key::enter});
}

bool Modal::is_dismissed() const {
    return has_keyboard_ && pressed({Key::escape});
}

void Modal::close() const {
    if (visible_) ImGui::CloseCurrentPopup();
    hold_input();
}

void align_buttons(std::span<const std::string> labels) {
    float width = -ImGui::GetStyle().ItemSpacing.x;
    for (const std::string& words : labels) {
        width += button_width(words) + ImGui::GetStyle().ItemSpacing.x;
    }
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - width);
}

}  // namespace weft::ui
