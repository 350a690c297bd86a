#include "ui/canvas/rename_box.h"

#include <imgui.h>
#include <imgui_stdlib.h>

#include "ui/document/param_commands.h"
#include "ui/platform/input.h"
#include "ui/widgets/messages.h"

namespace weft::ui {

void RenameBox::open(Board& board, const Hit& what) {
    Document& document = board.document;
    if (what.is_on_frame()) {
        const SceneFrame& shape = board.scene.frames[what.index];
        over_ = shape.title_bar();
        name_ = shape.frame.title;
        apply_ = [&document, index = what.index, frame = shape.frame](const std::string& title) {
            change_frame(document, index, {title, frame.pos, frame.size, frame.color});
        };
    } else if (const SceneNode& node = board.scene.nodes[what.index]; what.part == Part::tag) {
        const std::size_t index = node.tags[what.tag].output;
        const GraphOutput& output = board.scene.graph->outputs[index];
        over_ = node.tags[what.tag].box.moved(node.box.min);
        name_ = output.name;
        apply_ = [&document, index, output](const std::string& name) {
            set_output(document, index, {name, output.from, output.usage});
        };
    } else {
        over_ = Box::at(node.box.min, {node_width, node_header_height});
        name_ = node.name;
        apply_ = [&document, present = node.name](const std::string& name) {
            rename_node(document, present, name);
        };
    }
    if (!board.view.visible().contains(over_.min)) board.view.center_on(over_.min);
    revision_ = document.revision();
    opens_ = true;
    hold_input();
}

void RenameBox::draw(Board& board) {
    if (!apply_) return;
    const bool is_new = std::exchange(opens_, false);
    if (is_new) ImGui::OpenPopup("rename");
    const ScreenRect name = board.view.to_screen(over_);
    const float width = std::clamp(name.size().x, px(160), px(320));
    ImGui::SetNextWindowPos({name.min.x, name.center().y - ImGui::GetFrameHeight() / 2});
    ImGui::SetNextWindowSize({width, ImGui::GetFrameHeight()});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2());
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, ImVec2(1, 1));
    const bool is_open = ImGui::BeginPopup("rename");
    ImGui::PopStyleVar(2);

    const bool is_dropped = pressed({Key::escape}) || board.document.revision() != revision_;
    // A click elsewhere closes the pop-up, and keeps the name as Enter does.
    const bool is_done = is_dropped || !is_open || pressed({Key::enter});
    if (is_open) {
        if (is_new) focus_next_item();
        ImGui::SetNextItemWidth(width);
        ImGui::InputText("##name", &name_, ImGuiInputTextFlags_AutoSelectAll);
        if (is_done) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    if (is_done && !is_dropped) attempt([&] { apply_(name_); });
    if (is_done) apply_ = nullptr;
}

}  // namespace weft::ui
