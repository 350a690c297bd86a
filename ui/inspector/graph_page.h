// The inspector's page for the project, or for the subgraph that is entered.
#pragma once

#include "ui/document/document.h"
#include "ui/render/render_state.h"

namespace weft::ui {

/// The caller holds the document's snapshot.
void draw_graph_page(Document& document, const RenderState& render);

}  // namespace weft::ui
