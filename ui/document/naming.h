// Names for new and renamed things.
#pragma once

#include <set>

#include "engine/graph/names.h"
#include "engine/graph/project.h"

namespace weft::ui {

/// The names in use in one place. Names that differ only in letter case count as the same.
class TakenNames {
public:
    TakenNames() = default;
    explicit TakenNames(const auto& items) { add_all(items); }
    /// Those of nodes and inputs, and those that broken links still ask for.
    static TakenNames in(const Graph& graph);

    void add(std::string_view name) { names_.insert(folded(name)); }
    void add_all(const auto& items) {
        for (const auto& item : items) add(name_in(item));
    }
    bool contains(std::string_view name) const { return names_.contains(folded(name)); }

    /// Takes `wanted`, or else the first free one of "blur_2", "blur_3" and so on.
    std::string claim(const std::string& wanted);

    /// `wanted` without outer spaces. Throws Error if it is empty, has a dot, or is taken by
    /// anything but `present`.
    std::string checked(const std::string& wanted, const std::string& present) const;

private:
    std::set<std::string> names_;
};

/// `text` as a name that an expression can use: "Old rock.png" gives "old_rock_png".
std::string as_identifier(std::string_view text);

}  // namespace weft::ui
