// Which nodes of one graph feed which.
#pragma once

#include <unordered_map>

#include "engine/graph/project.h"

namespace weft {

/// Finds a graph's nodes by name in constant time, as leniently as `find_named`.
class NodeIndex {
public:
    explicit NodeIndex(const Graph& graph);
    std::optional<std::size_t> find(const std::string& name) const;

private:
    std::unordered_map<std::string_view, std::size_t> exact_;
    std::unordered_map<std::string, std::optional<std::size_t>>
        by_folded_name_;  ///< Empty if ambiguous.
};

struct NodeOrder {
    /// Every node, each after its sources, except where a cycle forbids it.
    std::vector<std::size_t> nodes;
    /// One cycle, where there are any, in the direction that textures flow.
    std::vector<std::size_t> cycle;
};

/// `sources[n]` lists the nodes that node `n` reads.
NodeOrder order_nodes(const std::vector<std::vector<std::size_t>>& sources);

}  // namespace weft
