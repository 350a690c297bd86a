#include "engine/node/kernel.h"

#include "nodes/warp/remap-inl.h"

WEFT_NODE_BEGIN(polar)

enum class Mode { to_polar, from_polar };

struct Params {
    Mode mode = Mode::to_polar;
    int count = 1;
    float angle = 0;
    float radius = 0.5f;
    Vec2 center{0.5f, 0.5f};
    Border border = Border::clamp;
    AlphaMode alpha = AlphaMode::weighted;
};

void declare(Declaration& node, const Params& params) {
    node.help(
        "Bends a texture into a disc, with its top row at the centre and its rows running "
        "counter-clockwise, or unrolls such a disc. The result does not tile.");
    node.whole(pyramid_bytes);
    node.input("in", "The texture to bend or unroll.");
    node.param("mode", params.mode)
        .choices({"to_polar", "from_polar"})
        .help("Make a disc of a rectangle, or a rectangle of a disc.");
    node.param("count", params.count)
        .range(1, 256)
        .slider(1, 16)
        .help("How many times the rectangle fits round the disc.");
    node.param("angle", params.angle)
        .range(-3600, 3600)
        .slider(-180, 180)
        .unit(Unit::degrees)
        .help("Where on the disc the rectangle's left edge lies.");
    node.param("radius", params.radius)
        .range(0.001, 4)
        .slider(0.001, 1)
        .help("The disc's radius, as a fraction of the shorter side.");
    node.param("center", params.center).unit(Unit::position).help("The middle of the disc.");
    node.param("border", params.border)
        .choices({"wrap", "clamp", "mirror"})
        .help("What shows beyond the rim, or outside the texture that is unrolled.");
    node.alpha_mode(params.alpha);
}

void render(const Job& job, const Params& params) {
    const bool bends = params.mode == Mode::to_polar;
    const Circle circle(job, params.center, params.radius, false);
    const Source source = source_of(
        job.inputs[0], {bends ? Border::wrap : params.border, params.border}, params.alpha);
    const float start = params.angle / 360;
    const float round = float(job.size.width * params.count);
    const auto height = float(job.size.height);
    remap(job, source, max_side, [=](const Point& pixel) {
        if (bends) {
            const Point p = circle.to_local(pixel);
            return Point{fract(atan2_turns(-p.y, p.x) - start) * round, length(p.x, p.y) * height};
        }
        const Float turn = pixel.x * (1 / round) + start;
        const Float distance = pixel.y * (1 / height);
        return circle.to_pixel({cos_turns(turn) * distance, -sin_turns(turn) * distance});
    });
}

WEFT_NODE_END(polar)
