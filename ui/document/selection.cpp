#include "ui/document/selection.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace weft::ui {
namespace {

void erase_parts(Graph& graph, const Selection& selection, bool erase_selected) {
    const std::set<std::string_view> names(selection.nodes.begin(), selection.nodes.end());
    const auto goes = [&](const auto& item) { return names.contains(item.name) == erase_selected; };
    std::erase_if(graph.nodes, goes);
    std::erase_if(graph.inputs, goes);
    for (std::size_t frame = graph.frames.size(); frame-- > 0;) {
        if ((std::ranges::count(selection.frames, frame) > 0) == erase_selected)
            graph.frames.erase(graph.frames.begin() + std::ptrdiff_t(frame));
    }
}

}  // namespace

Graph copy_parts(const Graph& graph, const Selection& selection) {
    Graph parts{.inputs = graph.inputs, .nodes = graph.nodes, .frames = graph.frames};
    erase_parts(parts, selection, false);
    return parts;
}

void remove_parts(Graph& graph, const Selection& selection) {
    erase_parts(graph, selection, true);
}

Selection everything_in(const Graph& graph) {
    Selection all;
    for (const GraphInput& input : graph.inputs) all.nodes.push_back(input.name);
    for (const Node& node : graph.nodes) all.nodes.push_back(node.name);
    all.frames.resize(graph.frames.size());
    std::iota(all.frames.begin(), all.frames.end(), 0);
    return all;
}

}  // namespace weft::ui
