#pragma once
#include "ui/dialogs/dialogs.h"
#include "ui/document/document.h"
#include "ui/render/render_state.h"
namespace weft::ui {
class Inspector {
public:
    Inspector(Document&, Dialogs&) {}
    void draw(const RenderState&) {}
};
}  // namespace weft::ui
