#include "engine/graph/project.h"

#include <algorithm>

namespace weft {

Link Link::parse(std::string_view text) {
    const std::size_t dot = text.find('.');
    if (dot == std::string_view::npos) return {.node = std::string(text)};
    return {std::string(text.substr(0, dot)), std::string(text.substr(dot + 1))};
}

std::string Link::text() const {
    return port.empty() ? node : node + "." + port;
}

std::filesystem::path resolve_path(const std::filesystem::path& folder, std::string_view written) {
    std::string path(written);
    std::ranges::replace(path, '\\', '/');
    return folder / path;
}

}  // namespace weft
