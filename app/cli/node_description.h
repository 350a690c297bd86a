// Types of node, described for people and for programs.
#pragma once

#include <span>

#include "engine/node/node_type.h"

namespace weft::cli {

/// A line for each type, under its family.
std::string node_overview(std::span<const NodeType* const> types);
/// Its ports and parameters in full.
std::string node_manual(const NodeType& type);
Value node_json(const NodeType& type);

}  // namespace weft::cli
