#include "ui/document/subgraph_uses.h"

#include "engine/graph/error.h"
#include "engine/graph/names.h"
#include "ui/document/links.h"

namespace weft::ui {
namespace {

std::optional<std::size_t> entered_subgraph(const Draft& draft) {
    for (std::size_t index = 0; index < draft.project.subgraphs.size(); ++index) {
        if (&draft.project.subgraphs[index].graph == &draft.graph) return index;
    }
    return std::nullopt;
}

}  // namespace

void for_each_use(Draft& draft, const std::function<void(Node&)>& visit) {
    const auto entered = entered_subgraph(draft);
    if (!entered) return;
    for_each_graph(draft.project, [&](Graph& graph) {
        for (Node& node : graph.nodes) {
            if (draft.types.own_subgraph(node.type) == entered) visit(node);
        }
    });
}

void change_links_from_uses(
    Draft& draft,
    const std::function<std::optional<Link>(const Link&, const OutputSpec&)>& change) {
    const auto entered = entered_subgraph(draft);
    if (!entered) return;
    for_each_graph(draft.project, [&](Graph& graph) {
        const Items items(graph);
        change_links(graph, [&](const Link& link) -> std::optional<Link> {
            const auto source = items.find(link.node);
            const NodeType* type = source ? items.type(*source, draft.types) : nullptr;
            if (type == nullptr || draft.types.own_subgraph(items.node(*source)->type) != entered)
                return link;
            const auto output = output_of(link, *type);
            return output ? change(link, type->outputs[*output]) : link;
        });
    });
}

void unlink_lost_ports(Draft& draft) {
    for_each_use(draft, [&](Node& use) {
        const NodeType* before = draft.types.find(use.type);
        std::erase_if(use.inputs, [&](const NodeInput& input) {
            return before != nullptr && index_named(before->inputs, input.name) &&
                   !index_named(draft.graph.inputs, input.name);
        });
    });
    change_links_from_uses(draft, [&](const Link& link, const OutputSpec& output) {
        return index_named(draft.graph.outputs, output.name) ? std::optional(link) : std::nullopt;
    });
}

void check_can_hold(const Draft& draft, const std::string& type) {
    const auto entered = entered_subgraph(draft);
    if (!entered || !subgraphs_needed({{.type = type}}, draft.project, draft.types)[*entered])
        return;
    throw Error("The subgraph " + in_quotes(draft.project.subgraphs[*entered].name) +
                " cannot hold itself.");
}

std::vector<bool> subgraphs_needed(const std::vector<Node>& nodes, const Project& project,
                                   const Types& types) {
    std::vector<bool> needed(project.subgraphs.size());
    for (std::vector open{&nodes}; !open.empty();) {
        const std::vector<Node>& next = *open.back();
        open.pop_back();
        for (const Node& node : next) {
            const auto inner = types.own_subgraph(node.type);
            if (!inner || needed[*inner]) continue;
            needed[*inner] = true;
            open.push_back(&project.subgraphs[*inner].graph.nodes);
        }
    }
    return needed;
}

}  // namespace weft::ui
