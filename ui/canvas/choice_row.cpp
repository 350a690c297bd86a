#include "ui/canvas/choice_row.h"

#include "ui/widgets/text.h"
#include "ui/widgets/widgets.h"

namespace weft::ui {

float choice_row_height() {
    return px(26);
}

bool choice_row(const NodeChoice& choice, RowStyle style) {
    const IdScope family(choice.family);
    const IdScope name(choice.name);
    const ImVec2 size(std::max(ImGui::GetContentRegionAvail().x, 1.0f), choice_row_height());
    const bool clicked = ImGui::InvisibleButton("row", size);
    if (!ImGui::IsItemVisible()) return clicked;

    ScreenRect row = last_item_rect();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (style.highlighted || ImGui::IsItemHovered()) {
        list.AddRectFilled(row.min, row.max, style.highlighted ? theme::hovered : theme::control,
                           px(theme::rounding));
    }
    const ImU32 color = family_color(choice.family);
    const ScreenRect badge{row.min + px(4, 3), row.min + px(24, 23)};
    list.AddRectFilled(badge.min, badge.max, with_alpha(color, 0.16f), px(theme::rounding));
    draw_text(badge, family_icon(choice.family), color, Align::center, Font::small);

    row.min.x += px(32);
    row.max.x -= px(8);
    const std::string title = title_of(choice.name);
    const std::string group = title_of(choice.family);
    draw_text(row, title);
    if (style.names_family && text_width(title) + text_width(group) < row.size().x)
        draw_text(row, group, theme::text_faint, Align::right, Font::small);
    return clicked;
}

}  // namespace weft::ui
