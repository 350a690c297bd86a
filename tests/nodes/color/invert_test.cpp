#include <catch2/catch.hpp>

#include "tests/support/render.h"

namespace weft::test {

TEST_CASE("invert mirrors every level exactly and keeps alpha") {
    const Picture in = make_picture({256, 128}, Channels::rgba, [](int x, int y, int /*channel*/) {
        return (y * 256 + x) / double(white);
    });
    const Picture expected = make_picture(in.size, in.channels, [&](int x, int y, int channel) {
        return channel == alpha_channel ? in.value(x, y, channel) : 1 - in.value(x, y, channel);
    });
    CHECK(render_node("invert", "{}", {{"in", in}}) == expected);
}

}  // namespace weft::test
