// Turning nodes into a subgraph.
#pragma once

#include "ui/document/document.h"

namespace weft::ui {

/// Replaces the selected nodes with one that uses a new subgraph, and gives the same pixels. The
/// links that cross the selection's edge become its ports. Throws Error.
void group_selection(Document& document);

/// Whether any graph of the project has a node of this subgraph.
bool is_subgraph_used(const Document& document, std::size_t index);
/// Throws Error while it is used.
void remove_subgraph(Document& document, std::size_t index);

}  // namespace weft::ui
