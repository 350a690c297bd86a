#include "ui/widgets/action.h"

#include <imgui.h>

#include "ui/widgets/widgets.h"

namespace weft::ui {

void menu_item(const Action& action) {
    if (action.starts_group) ImGui::Separator();
    if (menu_row(action.icon, action.label, action.shortcut.text(), action.checked,
                 action.enabled)) {
        action.run();
    }
}

void run_shortcuts(std::span<const Action> actions) {
    if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup) || ImGui::IsAnyMouseDown()) return;
    if (ImGui::GetIO().WantTextInput) return;
    for (const Action& action : actions) {
        if (action.enabled && (pressed(action.shortcut) || pressed(action.other_shortcut))) {
            return action.run();
        }
    }
}

}  // namespace weft::ui
