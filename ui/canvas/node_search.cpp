#include "ui/canvas/node_search.h"

#include <imgui.h>
#include <imgui_stdlib.h>

#include "ui/canvas/choice_row.h"
#include "ui/platform/input.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/text.h"

namespace weft::ui {
namespace {

constexpr int rows_shown = 9;

/// The rows that the keys ask to move down by.
int cursor_keys() {
    const auto is = [](Key key) { return int(pressed({key}, Repeat::yes)); };
    return is(Key::down) - is(Key::up) + rows_shown * (is(Key::page_down) - is(Key::page_up));
}

}  // namespace

void NodeSearch::open(const Document& document, Placement placement, ImVec2 corner) {
    placement_ = std::move(placement);
    choices_ = node_choices(document, placement_);
    query_.clear();
    corner_ = corner;
    cursor_ = 0;
    opens_ = true;
    hold_input();
}

void NodeSearch::draw(Board& board) {
    const bool is_new = std::exchange(opens_, false);
    if (is_new) ImGui::OpenPopup("search");
    const ImVec2 size(px(320), px(132) + rows_shown * choice_row_height());
    const ImVec2 farthest = ImGui::GetIO().DisplaySize - size - px(8, 8);
    ImGui::SetNextWindowPos({std::max(0.0f, std::min(corner_.x, farthest.x)),
                             std::max(0.0f, std::min(corner_.y, farthest.y))});
    ImGui::SetNextWindowSize(size);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(8, 8));
    is_open_ = ImGui::BeginPopup("search",
                                 ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    if (!is_open_) return;

    const bool is_linked = placement_.from || placement_.into;
    // Enter with no match, or a click beside the text box, would leave the keyboard nowhere.
    if (is_new || (!ImGui::IsAnyMouseDown() && std::exchange(lost_keyboard_, false)))
        focus_next_item();
    ImGui::SetNextItemWidth(-1);
    const bool typed =
        ImGui::InputTextWithHint("##query", is_linked ? "Link to a new node" : "Add a node",
                                 &query_, ImGuiInputTextFlags_AutoSelectAll);
    lost_keyboard_ = (lost_keyboard_ && !is_new) || ImGui::IsItemDeactivated();
    const std::vector<const NodeChoice*> found = matching(choices_, query_);
    const int step = cursor_keys();
    cursor_ =
        std::size_t(std::max(0, std::min(typed ? 0 : int(cursor_) + step, int(found.size()) - 1)));
    const NodeChoice* chosen = draw_list(found, board.samples, is_new || typed || step != 0);
    if (!found.empty()) {
        ImGui::Separator();
        ImGui::Dummy(px(72, 72));
        draw_choice_picture(*found[cursor_], board.samples, last_item_rect());
        ImGui::SameLine(0, px(10));
        paragraph(found[cursor_]->help, theme::text_dim, Font::small);
        if (pressed({Key::enter})) chosen = found[cursor_];
    }
    if (chosen != nullptr) attempt([&] { add_choice(board.document, *chosen, placement_); });
    if (chosen != nullptr || pressed({Key::escape})) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

const NodeChoice* NodeSearch::draw_list(const std::vector<const NodeChoice*>& found,
                                        const NodeSamples& samples, bool follow_cursor) {
    const float height = rows_shown * choice_row_height();
    const NodeChoice* clicked = nullptr;
    ImGui::BeginChild("list", {0, height});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2());
    const bool pointer_moved = distance(ImGui::GetIO().MouseDelta, {}) > 0;
    for (std::size_t row = 0; row < found.size(); ++row) {
        if (choice_row(*found[row], samples, {.highlighted = row == cursor_, .names_family = true}))
            clicked = found[row];
        if (pointer_moved && ImGui::IsItemHovered() && std::exchange(cursor_, row) != row)
            request_frame();
    }
    ImGui::PopStyleVar();
    if (found.empty()) paragraph("No node matches.", theme::text_faint);
    if (follow_cursor) {
        const float top = float(cursor_) * choice_row_height();
        ImGui::SetScrollY(std::clamp(ImGui::GetScrollY(), top + choice_row_height() - height, top));
        request_frame();
    }
    ImGui::EndChild();
    return clicked;
}

}  // namespace weft::ui
