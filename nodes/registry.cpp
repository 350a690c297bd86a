#include "nodes/registry.h"

#include <algorithm>

namespace weft {

// The build writes node_list.inc from the files that it finds.
namespace nodes {
#define WEFT_NODE(family, name) extern const NodeExport name##_export;
#include "node_list.inc"
#undef WEFT_NODE
}  // namespace nodes

namespace {

NodeType describe(const char* family, const char* name, const NodeExport& node) {
    NodeType type{.name = name, .family = family};
    node.describe(type);
    if (type.outputs.empty()) type.outputs.push_back({.name = "out", .help = "The result."});
    std::ranges::copy(node.kernels, type.kernels.begin());
    return type;
}

}  // namespace

const Registry& builtin_nodes() {
    static const Registry registry{
#define WEFT_NODE(family, name) describe(#family, #name, nodes::name##_export),
#include "node_list.inc"
#undef WEFT_NODE
    };
    return registry;
}

}  // namespace weft
