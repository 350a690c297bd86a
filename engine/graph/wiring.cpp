#include "engine/graph/wiring.h"

#include "engine/graph/names.h"

namespace weft {

NodeIndex::NodeIndex(const Graph& graph) {
    for (std::size_t index = 0; index < graph.nodes.size(); ++index) {
        const std::string& name = graph.nodes[index].name;
        exact_.emplace(name, index);
        const auto [entry, is_first] = by_folded_name_.emplace(folded(name), index);
        if (!is_first) entry->second.reset();
    }
}

std::optional<std::size_t> NodeIndex::find(const std::string& name) const {
    if (const auto exact = exact_.find(name); exact != exact_.end()) return exact->second;
    const auto similar = by_folded_name_.find(folded(name));
    return similar == by_folded_name_.end() ? std::nullopt : similar->second;
}

NodeOrder order_nodes(const std::vector<std::vector<std::size_t>>& sources) {
    enum class State { unseen, open, done };
    struct Visit {
        std::size_t node;
        std::size_t next_source;
    };
    NodeOrder order;
    std::vector<State> states(sources.size(), State::unseen);
    std::vector<Visit> stack;
    const auto enter = [&](std::size_t node) {
        if (states[node] == State::unseen) {
            states[node] = State::open;
            stack.push_back({node, 0});
        } else if (states[node] == State::open && order.cycle.empty()) {
            order.cycle.push_back(node);
            for (auto visit = stack.rbegin(); visit->node != node; ++visit)
                order.cycle.push_back(visit->node);
        }
    };
    for (std::size_t root = 0; root < sources.size(); ++root) {
        for (enter(root); !stack.empty();) {
            Visit& visit = stack.back();
            if (visit.next_source < sources[visit.node].size()) {
                enter(sources[visit.node][visit.next_source++]);
            } else {
                states[visit.node] = State::done;
                order.nodes.push_back(visit.node);
                stack.pop_back();
            }
        }
    }
    return order;
}

}  // namespace weft
