// Keeping the nodes that use a subgraph in step with its ports and parameters.
#pragma once

#include "ui/document/document.h"

namespace weft::ui {

/// Calls `visit` with each node, in any graph, whose type is the entered subgraph.
void for_each_use(Draft& draft, const std::function<void(Node&)>& visit);

/// Replaces each link from such a node, as `change_links` does. `change` is also told the output
/// that the link named before the edit.
void change_links_from_uses(
    Draft& draft, const std::function<std::optional<Link>(const Link&, const OutputSpec&)>& change);

/// Removes the links to and from ports that the entered subgraph has lost in this edit.
void unlink_lost_ports(Draft& draft);

/// Throws Error if a node of this type would make the entered subgraph hold itself.
void check_can_hold(const Draft& draft, const std::string& type);

/// Which of the project's subgraphs `nodes` need, however indirectly.
std::vector<bool> subgraphs_needed(const std::vector<Node>& nodes, const Project& project,
                                   const Types& types);

}  // namespace weft::ui
