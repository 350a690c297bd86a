#include "engine/io/text_outline.h"

#include "engine/graph/error.h"

namespace weft {

std::string_view embedded_font() {
    return {};
}

void check_font(std::string_view /*bytes*/) {}

std::vector<std::int16_t> outline_text(std::string_view /*text*/, std::string_view /*font*/) {
    throw Error("no font can be read");
}

}  // namespace weft
