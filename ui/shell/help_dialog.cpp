#include "ui/shell/help_dialog.h"

#include <algorithm>
#include <array>

#include "ui/dialogs/modal.h"
#include "ui/widgets/text.h"
#include "ui/widgets/widgets.h"

namespace weft::ui {
namespace {

constexpr std::array<std::pair<const char*, const char*>, 11> mouse_gestures{{
    {"Add a node", "Right-click"},
    {"Link two nodes", "Drag a pin"},
    {"Pan", "Middle-drag"},
    {"Zoom", "Wheel"},
    {"Type a value", "Click a slider"},
    {"Fine steps", "Shift+drag"},
    {"Expression", "Type ="},
    {"Reset a value", "Double-click name"},
    {"Fit the preview", "Double-click"},
    {"Turn the material", "Drag"},
    {"Move the light", "Right-drag"},
}};

void key_row(std::string_view words, std::string_view keys) {
    ImGui::Dummy({ImGui::GetContentRegionAvail().x, px(21)});
    const ScreenRect row = last_item_rect();
    const ScreenRect cap{{row.max.x - text_width(keys, font(Font::small)) - px(12), row.min.y},
                         row.max};
    ImGui::GetWindowDrawList()->AddRectFilled(cap.min, cap.max, theme::raised, px(4));
    draw_text(cap, keys, theme::text_dim, Align::center, Font::small);
    draw_text({row.min, {cap.min.x - px(6), row.max.y}}, words);
}

void list_menu(Menu menu, std::span<const Action> actions) {
    section(menu_names.at(std::size_t(menu)));
    for (const Action& action : actions) {
        if (action.menu != menu || action.shortcut.key == Key::none) continue;
        key_row(action.label, action.shortcut.text());
    }
}

}  // namespace

bool draw_help_dialog(std::span<const Action> actions) {
    const Modal modal("Keys and mouse", 920);
    const float height = std::min(px(560), ImGui::GetIO().DisplaySize.y - px(140));
    ImGui::BeginChild("list", {0, height});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(8, 3));
    ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, px(14, 0));
    if (ImGui::BeginTable("columns", 3, ImGuiTableFlags_SizingStretchSame)) {
        for (const Menu menu : {Menu::file, Menu::edit, Menu::node, Menu::view}) {
            if (menu == Menu::file || menu == Menu::node) ImGui::TableNextColumn();
            list_menu(menu, actions);
        }
        ImGui::TableNextColumn();
        section("Mouse");
        for (const auto& [what, how] : mouse_gestures) key_row(what, how);
        list_menu(Menu::help, actions);
        ImGui::EndTable();
    }
    ImGui::PopStyleVar(2);
    ImGui::EndChild();

    const std::string close = "Close";
    align_buttons({&close, 1});
    const bool closed =
        button(close, Emphasis::primary) || modal.is_accepted() || modal.is_dismissed();
    if (closed) modal.close();
    return !closed;
}

}  // namespace weft::ui
