#include "ui/preview/solid_view.h"

#include <algorithm>

#include "ui/platform/gpu_textures.h"
#include "ui/platform/icons.h"
#include "ui/platform/input.h"
#include "ui/widgets/form.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/text.h"
#include "ui/widgets/widgets.h"

namespace weft::ui {
namespace {

void swing(Bearing& bearing, ImVec2 pixels) {
    constexpr float nearly_overhead = 1.5f;
    const ImVec2 radians = pixels * (0.01f / display_scale());
    bearing.turn += radians.x;
    bearing.rise = std::clamp(bearing.rise - radians.y, -nearly_overhead, nearly_overhead);
}

}  // namespace

void SolidView::draw(const Material& material, const ScreenRect& view, ImVec2 tools) {
    ImGui::SetCursorScreenPos(view.min);
    ImGui::InvisibleButton("solid", view.size(),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight);
    steer();
    scene_.mesh = settings_.mesh;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilledMultiColor(view.min, view.max, theme::grid, theme::grid, theme::field,
                                 theme::field);
    if (material == Material()) {
        draw_text(view, "No material yet", theme::text_faint, Align::center);
    } else {
        update_picture({material, scene_, {int(view.size().x), int(view.size().y)}});
        if (picture_) list.AddImage(gpu_texture(picture_), view.min, view.max);
    }
    ImGui::SetCursorScreenPos(tools);
    draw_tools();
}

void SolidView::steer() {
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemActive() && !ImGui::IsItemActivated()) {
        if (io.MouseDown[ImGuiMouseButton_Right] || io.KeyShift) {
            swing(scene_.light, io.MouseDelta);
        } else {
            swing(scene_.camera, io.MouseDelta * -1);
        }
    }
    if (!ImGui::IsItemHovered()) return;
    set_hint("Drag to turn the material, right-drag to move the light, and scroll to zoom.");
    scene_.zoom = std::clamp(scene_.zoom * std::pow(1.15f, io.MouseWheel), 0.5f, 8.0f);
    if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
        scene_ = {.repeats = scene_.repeats, .depth = scene_.depth};
    }
}

void SolidView::update_picture(const Shot& shot) {
    constexpr double rest_seconds = 0.3;
    const double now = ImGui::GetTime();
    if (shot != shot_) {
        shot_ = shot;
        picture_ = renderer_.render(shot.material, shot.scene, shot.size);
        refine_at_ = now + rest_seconds;
    }
    if (!refine_at_ || ImGui::IsAnyMouseDown()) return;
    if (now < *refine_at_) return request_frame(*refine_at_ - now);
    refine_at_.reset();
    // Drawn at half its size, each pixel is the mean of four.
    const Size doubled{2 * shot.size.width, 2 * shot.size.height};
    if (fit_within(doubled, 2048) == doubled) {
        picture_ = renderer_.render(shot.material, shot.scene, doubled);
    }
}

void SolidView::draw_tools() {
    constexpr std::array mesh_icons{icon::sphere, icon::cube, icon::plane};
    for (std::size_t mesh = 0; mesh < mesh_names.size(); ++mesh) {
        if (icon_button(mesh_icons.at(mesh), title_of(mesh_names.at(mesh)),
                        settings_.mesh == Mesh(mesh))) {
            settings_.mesh = Mesh(mesh);
        }
        ImGui::SameLine(0, px(2));
    }
    if (icon_button(icon::sliders, "Tiling, depth and light")) ImGui::OpenPopup("scene");
    if (ImGui::IsPopupOpen("scene")) ImGui::SetNextWindowSize({px(280), 0});
    if (!begin_menu_popup("scene")) return;
    const auto slider = [](const char* name, const char* help, double value, Range range,
                           bool whole) {
        form_row(name, help);
        return plain_number_field(name, value, {range, range, whole}).value_or(value);
    };
    scene_.repeats =
        int(slider("Repeats", "How often the texture tiles.", scene_.repeats, {1, 8}, true));
    scene_.depth = float(slider("Depth", "How far the height output moves the surface.",
                                scene_.depth, {0, 1}, false));
    if (menu_row(icon::sun, "Reset the view and the light")) scene_ = {};
    ImGui::EndPopup();
}

}  // namespace weft::ui
