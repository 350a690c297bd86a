#include "ui/document/naming.h"

#include "engine/graph/error.h"
#include "ui/document/expressions.h"
#include "ui/document/links.h"

namespace weft::ui {

TakenNames TakenNames::in(const Graph& graph) {
    TakenNames taken(graph.nodes);
    taken.add_all(graph.inputs);
    for_each_link(graph, [&](const Link& link) { taken.add(link.node); });
    return taken;
}

std::string TakenNames::claim(const std::string& wanted) {
    const std::size_t mark = wanted.find_last_not_of("0123456789");
    const bool is_numbered = mark != std::string::npos && mark > 0 && wanted[mark] == '_';
    const std::string stem = is_numbered ? wanted.substr(0, mark) : wanted;
    std::string name = wanted;
    for (int number = 2; contains(name); ++number) name = stem + "_" + std::to_string(number);
    add(name);
    return name;
}

std::string TakenNames::checked(const std::string& wanted, const std::string& present) const {
    std::string name(trimmed(wanted));
    if (name.empty()) throw Error("A name cannot be empty.");
    if (name.find('.') != std::string::npos) throw Error("A name cannot hold a dot.");
    if (contains(name) && folded(name) != folded(present))
        throw Error("The name " + in_quotes(name) + " is taken.");
    return name;
}

std::string as_identifier(std::string_view text) {
    std::string name = folded(text);
    std::ranges::replace_if(name, std::not_fn(is_name_letter), '_');
    return name.empty() || (name[0] >= '0' && name[0] <= '9') ? "_" + name : name;
}

}  // namespace weft::ui
