// Dependency files, in the syntax that both Make and Ninja read.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

namespace weft::cli {

/// What one project's files were made from.
struct Dependencies {
    std::set<std::filesystem::path> targets;
    std::set<std::filesystem::path> inputs;
};

/// Throws Error for a name that the syntax cannot hold.
std::string format_depfile(const std::vector<Dependencies>& rules);

}  // namespace weft::cli
