#include "app/cli/depfile.h"

#include <algorithm>

#include "engine/graph/error.h"
#include "engine/node/value.h"

namespace weft::cli {
namespace {

/// Make would take these for a recipe, an assignment, a pattern or an archive's member, and Ninja
/// reads no escape for them that Make does.
bool has_no_escape(std::string_view name) {
    const auto is_control = [](unsigned char letter) { return letter < ' '; };
    return std::ranges::any_of(name, is_control) ||
           name.find_first_of(";=|\\") != std::string::npos || name.ends_with(')') ||
           name.ends_with(':');
}

std::string escaped_for_make(const std::filesystem::path& file) {
    const std::string name = file.string();
    if (has_no_escape(name)) {
        throw Error("Make and Ninja cannot read the name " + in_quotes(name) + ": rename it");
    }
    std::string escaped = name.starts_with('~') ? "./" : "";
    for (const char letter : name) {
        if (letter == '$') escaped += '$';
        if (letter == ' ' || letter == '#' || letter == ':') escaped += '\\';
        escaped += letter;
    }
    return escaped;
}

}  // namespace

std::string format_depfile(const std::vector<Dependencies>& rules) {
    std::string text;
    std::set<std::filesystem::path> all_inputs;
    for (const Dependencies& rule : rules) {
        if (rule.targets.empty()) continue;
        std::string line;
        for (const auto& target : rule.targets)
            line += (line.empty() ? "" : " ") + escaped_for_make(target);
        text += line + ":";
        for (const auto& input : rule.inputs) text += " \\\n  " + escaped_for_make(input);
        text += "\n";
        all_inputs.insert(rule.inputs.begin(), rule.inputs.end());
    }
    // With an empty rule of its own, an input that has since been removed does not stop Make.
    for (const auto& input : all_inputs) text += escaped_for_make(input) + ":\n";
    return text;
}

}  // namespace weft::cli
