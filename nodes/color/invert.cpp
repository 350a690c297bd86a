#include "engine/node/kernel.h"

WEFT_NODE_BEGIN(invert)

struct Params {};

void declare(Declaration& node, const Params& /*params*/) {
    node.help("Turns each colour into its opposite. Alpha is kept.");
    node.input("in", "The texture to invert.");
}

void render(const Job& job, const Params& /*params*/) {
    map_colors(job, [](Float value, int /*channel*/) { return 1 - value; });
}

WEFT_NODE_END(invert)
