#include "engine/node/kernel.h"

#include "engine/filter/resample-inl.h"

WEFT_NODE_BEGIN(make_seamless)

struct Params {
    Vec2 width{0.25f, 0.25f};
    float sharpness = 0.5f;
    AlphaMode alpha = AlphaMode::weighted;
};

void declare(Declaration& node, const Params& params) {
    node.help("Makes any texture tile, by covering its edges with parts of its middle.");
    node.input("in", "A texture with seams.").read_anywhere();
    node.param("width", params.width)
        .range(0, 0.5)
        .help(
            "How far the cover reaches in from each edge, as a fraction. 0 leaves an axis alone.");
    node.param("sharpness", params.sharpness)
        .help(
            "At 0 the two layers fade into each other. Higher values let the brighter one win, "
            "which keeps contrast and avoids double images.");
    node.alpha_mode(params.alpha);
}

/// 1 at the edges of a line, and 0 from `width` inward.
WEFT_HOT Float cover_at(Float position, float width) {
    return width > 1e-6f ? saturate(1 - min(position, 1 - position) * (1 / width)) : 0;
}

WEFT_HOT Rgba read(const TextureView& in, int x, int y, bool weighted) {
    Float values[4] = {0, 0, 0, 1};
    for (int channel = 0; channel < in.plane_count(); ++channel)
        values[channel] =
            to_float(load_wrapped(in[channel].row(y), x, in.size.width)) / white_level;
    if (in.channels == Channels::gray) values[1] = values[2] = values[0];
    const Rgba color{values[0], values[1], values[2], values[3]};
    return weighted ? premultiplied(color) : color;
}

WEFT_HOT Rgba covered(const Rgba& below, const Rgba& cover, Float amount, float sharpness) {
    // The brighter layer's lead counts for nothing at either end, where one layer must be alone.
    const Float lead = (luma(cover) - luma(below)) * amount * (1 - amount) * (6 * sharpness);
    const float contrast = 1 + 7 * sharpness * sharpness;
    return lerp(below, cover, smoothstep(0.5f + (amount - 0.5f + lead) * contrast));
}

void render(const Job& job, const Params& params) {
    const TextureView& in = job.inputs[0];
    const bool weighted = in.has_alpha() && params.alpha == AlphaMode::weighted;
    const Size size = job.size;
    for (const Spot at : spots(job)) {
        const Point position = uv(job, at);
        const int opposite = at.x + size.width / 2 - (2 * at.x >= size.width ? size.width : 0);
        Rgba rows[2];
        for (int row = 0; row < 2; ++row) {
            const int y = row == 0 ? at.y : wrap(at.y + size.height / 2, size.height);
            rows[row] = covered(read(in, at.x, y, weighted), read(in, opposite, y, weighted),
                                cover_at(position.x, params.width.x), params.sharpness);
        }
        const Rgba color =
            covered(rows[0], rows[1], cover_at(position.y, params.width.y), params.sharpness);
        store(job.out, at, weighted ? unpremultiplied(color) : color);
    }
}

WEFT_NODE_END(make_seamless)
