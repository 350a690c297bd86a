// What can be added to a graph, and finding it by a few letters.
#pragma once

#include "ui/document/graph_commands.h"

namespace weft::ui {

struct NodeChoice {
    enum class Kind { node, frame, input, output };
    Kind kind = Kind::node;
    std::string name;  ///< Of a node, its type.
    std::string family;
    std::string help;
    bool has_input = false;
    bool has_output = false;
    Usage usage = Usage::color;  ///< Of an output.
};

/// Where a choice goes, and what it is linked to.
struct Placement {
    Vec2 pos;
    std::optional<Link> from;
    std::optional<Socket> into;
};

/// All that can be linked as `placement` asks, by family, in the order that a texture is made in.
std::vector<NodeChoice> node_choices(const Document& document, const Placement& placement = {});

/// Those that match `query` in name, family or help, the best first. An empty one matches all.
std::vector<const NodeChoice*> matching(const std::vector<NodeChoice>& choices,
                                        std::string_view query);

/// Throws Error.
void add_choice(Document& document, const NodeChoice& choice, const Placement& placement);

const char* family_icon(std::string_view family);

}  // namespace weft::ui
