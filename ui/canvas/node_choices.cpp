#include "ui/canvas/node_choices.h"

#include <set>

#include "engine/graph/names.h"
#include "ui/platform/icons.h"

namespace weft::ui {
namespace {

struct FamilyIcon {
    std::string_view name;
    const char* icon;
};
constexpr auto families = std::to_array<FamilyIcon>({
    {"output", icon::download},
    {"subgraph", icon::group},
    {"generate", icon::magic},
    {"color", icon::tint},
    {"combine", icon::copy},
    {"filter", icon::filter},
    {"warp", icon::move},
    {"surface", icon::cube},
    {"library", icon::archive},
    {"structure", icon::layout},
});

std::size_t family_rank(std::string_view family) {
    const auto* found = std::ranges::find(families, family, &FamilyIcon::name);
    // Any other goes with the last of the built-in ones.
    return found == families.end() ? families.size() - 3 : std::size_t(found - families.begin());
}

bool holds_in_order(std::string_view text, std::string_view letters) {
    for (const char letter : text) {
        if (letters.starts_with(letter)) letters.remove_prefix(1);
    }
    return letters.empty();
}

enum class Match { name, start, word, inside, family, help, letters, none };

Match match_of(const NodeChoice& choice, const std::string& query) {
    const std::string name = folded(choice.name);
    const auto starts_word = [&](const std::string& text) {
        return ("_" + text).find("_" + query) != std::string::npos;
    };
    if (name == query) return Match::name;
    if (name.starts_with(query)) return Match::start;
    if (starts_word(name)) return Match::word;
    if (name.find(query) != std::string::npos) return Match::inside;
    if (choice.family.starts_with(query)) return Match::family;
    if (query.size() > 2 && starts_word(folded(choice.help))) return Match::help;
    return name.starts_with(query[0]) && holds_in_order(name, query) ? Match::letters : Match::none;
}

void add_structure(std::vector<NodeChoice>& choices, const Document& document) {
    using enum NodeChoice::Kind;
    choices.push_back({frame, "frame", "structure",
                       "A titled area that explains some nodes, and moves them as one."});
    if (document.subgraph() == nullptr && document.graph().inputs.empty()) return;
    choices.push_back({.kind = input,
                       .name = "input",
                       .family = "structure",
                       .help = "An input of this subgraph, which its nodes show as a pin.",
                       .has_output = true});
}

void add_outputs(std::vector<NodeChoice>& choices) {
    for (std::size_t usage = 0; usage < usage_names.size(); ++usage) {
        const std::string name(usage_names.at(usage));
        choices.push_back(
            {.kind = NodeChoice::Kind::output,
             .name = name + "_output",
             .family = "output",
             .help = "Makes this one of the graph's outputs, for use as " + name + ".",
             .has_input = true,
             .usage = Usage(usage)});
    }
}

}  // namespace

std::vector<NodeChoice> node_choices(const Document& document, const Placement& placement) {
    std::vector<NodeChoice> choices;
    const std::vector<std::string> names = document.types().names();
    for (const std::string& name : std::set(names.begin(), names.end())) {
        const NodeType* type = document.types().find(name);
        if (type == nullptr) continue;
        choices.push_back({.name = name,
                           .family = type->family,
                           .help = type->help,
                           .has_input = !type->inputs.empty(),
                           .has_output = !type->outputs.empty()});
    }
    add_structure(choices, document);
    std::ranges::sort(choices, [](const NodeChoice& a, const NodeChoice& b) {
        if (a.family == b.family) return a.name < b.name;
        return std::pair(family_rank(a.family), a.family) <
               std::pair(family_rank(b.family), b.family);
    });
    if (placement.from) add_outputs(choices);
    std::erase_if(choices, [&](const NodeChoice& choice) {
        return (placement.from && !choice.has_input) || (placement.into && !choice.has_output);
    });
    return choices;
}

std::vector<const NodeChoice*> matching(const std::vector<NodeChoice>& choices,
                                        std::string_view query) {
    const std::string wanted = folded(query);
    std::multimap<Match, const NodeChoice*> ranked;
    for (const NodeChoice& choice : choices)
        ranked.emplace(wanted.empty() ? Match::name : match_of(choice, wanted), &choice);
    std::vector<const NodeChoice*> found;
    for (const auto& [match, choice] : ranked) {
        if (match != Match::none) found.push_back(choice);
    }
    return found;
}

void add_choice(Document& document, const NodeChoice& choice, const Placement& placement) {
    switch (choice.kind) {
        using enum NodeChoice::Kind;
        case node:
            add_node(document, {choice.name, placement.pos, placement.from, placement.into});
            return;
        case frame: return add_frame(document, placement.pos);
        case input: return add_graph_input(document, placement.pos, placement.into);
        case output:
            if (placement.from) assign_output(document, *placement.from, choice.usage);
    }
}

const char* family_icon(std::string_view family) {
    const auto* found = std::ranges::find(families, family, &FamilyIcon::name);
    return found == families.end() ? icon::help : found->icon;
}

}  // namespace weft::ui
