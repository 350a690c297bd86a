// Copies of parts of a graph. On the clipboard they are a small project, so any project's text can
// be pasted too.
#pragma once

#include "ui/document/document.h"

namespace weft::ui {

/// The selection as JSON, with the links within it, its outputs, and the parameters and subgraphs
/// that it needs. Its paths are absolute.
std::string copy_selection(const Document& document);

/// Adds and selects what `json` holds, with its top left corner at `pos`. Throws Error.
void paste(Document& document, std::string_view json, Vec2 pos);

/// The copies keep their seeds, and their links from nodes that are not selected.
void duplicate_selection(Document& document);

/// Makes the project its own copy of the library subgraph or subgraph file that `node` uses, so
/// that it can be entered and changed. Throws Error.
void embed_subgraph(Document& document, const std::string& node);

}  // namespace weft::ui
