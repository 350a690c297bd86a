#pragma once
#include "ui/document/document.h"
#include "ui/preview/material_renderer.h"
#include "ui/render/render_state.h"
#include "ui/session/settings.h"
#include "ui/widgets/widgets.h"
namespace weft::ui {
class PreviewPanel {
public:
    PreviewPanel(Document& document, Settings&, MaterialRenderer&) : document_(document) {}
    void draw(const RenderState& render) {
        if (render.preview)
            draw_bitmap(*ImGui::GetWindowDrawList(), render.preview->bitmap,
                        {ImGui::GetWindowPos(), ImGui::GetWindowPos() + ImGui::GetWindowSize()});
    }
    std::optional<PreviewTarget> target() const {
        const auto node = document_.previewed();
        return node ? std::optional(PreviewTarget{*node}) : std::nullopt;
    }

private:
    Document& document_;
};
}  // namespace weft::ui
