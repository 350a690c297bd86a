#pragma once

#include "engine/graph/project.h"

namespace weft::ui {

/// Parts of a graph.
struct Selection {
    /// Exact names of nodes and of the graph's inputs. The last is the one inspected.
    std::vector<std::string> nodes;
    std::vector<std::size_t> frames;

    bool empty() const { return nodes.empty() && frames.empty(); }
    bool operator==(const Selection&) const = default;
};

/// A graph of only the selected nodes, inputs and frames. Their links are left as they are.
Graph copy_parts(const Graph& graph, const Selection& selection);
/// Links to what is removed are left as they are.
void remove_parts(Graph& graph, const Selection& selection);

Selection everything_in(const Graph& graph);

}  // namespace weft::ui
