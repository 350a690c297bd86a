#include "app/cli/depfile.h"

#include <algorithm>

#include "engine/graph/error.h"
#include "engine/node/value.h"

namespace weft::cli {
namespace {

/// A target with "%" would be a pattern.
constexpr std::string_view unsafe_in_target = ";=|\\%";
constexpr std::string_view unsafe_in_input = ";=|\\";

/// Make would take these for a recipe, an assignment or an archive's member, and has no escape for
/// them that Ninja reads too.
bool has_no_escape(std::string_view name, std::string_view unsafe) {
    const auto is_control = [](unsigned char letter) { return letter < ' '; };
    return std::ranges::any_of(name, is_control) ||
           name.find_first_of(unsafe) != std::string::npos || name.ends_with(')') ||
           name.ends_with(':');
}

std::string escaped_for_make(const std::filesystem::path& file, std::string_view unsafe) {
    const std::string name = file.string();
    if (has_no_escape(name, unsafe)) {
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

/// What lies below the current folder is named from there, as build files do.
std::string input_for_make(const std::filesystem::path& file) {
    const auto relative = file.lexically_relative(std::filesystem::current_path());
    const bool is_below = !relative.empty() && *relative.begin() != "..";
    return escaped_for_make(is_below ? relative : file, unsafe_in_input);
}

}  // namespace

std::string format_depfile(const std::vector<Dependencies>& rules) {
    std::string text;
    std::set<std::filesystem::path> all_inputs;
    for (const Dependencies& rule : rules) {
        if (rule.targets.empty()) continue;
        std::string line;
        for (const auto& target : rule.targets)
            line += (line.empty() ? "" : " ") + escaped_for_make(target, unsafe_in_target);
        text += line + ":";
        for (const auto& input : rule.inputs) text += " \\\n  " + input_for_make(input);
        text += "\n";
        all_inputs.insert(rule.inputs.begin(), rule.inputs.end());
    }
    // With an empty rule of its own, an input that has since been removed does not stop Make.
    for (const auto& input : all_inputs) text += input_for_make(input) + ":\n";
    return text;
}

}  // namespace weft::cli
