// What the types of one project's nodes stand for.
#pragma once

#include <map>
#include <memory>

#include "engine/graph/catalog.h"

namespace weft::ui {

/// A catalog that keeps its project alive, and answers null where a type is unknown.
class Types {
public:
    Types(std::shared_ptr<const Project> project, const Registry& registry, Resources& resources)
        : project_(std::move(project)), catalog_(registry, resources) {}

    /// Every member is null for a type that is unknown, or cannot be loaded.
    const CatalogEntry& entry(const std::string& type) const;
    const NodeType* find(const std::string& type) const { return entry(type).type; }

    /// The place in the project's own subgraphs of the one that `type` names.
    std::optional<std::size_t> own_subgraph(const std::string& type) const;

    /// Built-in nodes, library subgraphs and the project's own.
    std::vector<std::string> names() const { return catalog_.names(*project_); }

private:
    std::shared_ptr<const Project> project_;
    mutable Catalog catalog_;
    mutable std::map<std::string, CatalogEntry> entries_;
};

}  // namespace weft::ui
