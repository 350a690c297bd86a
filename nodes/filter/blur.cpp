#include "engine/node/kernel.h"

#include "nodes/filter/blurring-inl.h"

WEFT_NODE_BEGIN(blur)

struct Params {
    Vec2 sigma{4, 4};
    int degree = 3;
    int step = 0;
    PerAxis<Border> border;
    Color border_color{0, 0, 0, 0};
    AlphaMode alpha = AlphaMode::weighted;
    float gain = 1;
};

void declare(Declaration& node, const Params& params) {
    node.help("A Gaussian blur that takes the same time at any width.");
    node.whole(blur_scratch_bytes + shading_scratch_bytes);
    node.input("in", "The texture to blur.");
    node.input("mask", "Fades between the input, at black, and the blur.").optional().gray();
    declare_sigma(node, params.sigma).help("The width: the Gaussian's standard deviation.");
    declare_degree(node, params.degree);
    node.param("step", params.step)
        .range(0, 4096)
        .slider(0, 64)
        .unit(Unit::pixels)
        .help("Above 0, it replaces sigma: each box is exactly this wide.");
    declare_border(node, params.border, params.border_color);
    node.alpha_mode(params.alpha);
    node.param("gain", params.gain)
        .range(0, 256)
        .slider(0, 4)
        .help("Multiplies the result before it is rounded. Weighted alpha is left as it is.");
}

void render(const Job& job, const Params& params) {
    BlurShape shape = gaussian(rendered(job, params.sigma), params.degree, params.border);
    if (params.step > 0) {
        shape.kernel = {BinomialKernel::with_step(params.step, params.degree, job.scale.x),
                        BinomialKernel::with_step(params.step, params.degree, job.scale.y)};
    }
    // With nothing to mix, even invisible pixels keep their colour.
    const bool mixes = !shape.kernel.x.is_identity() || !shape.kernel.y.is_identity();
    const bool keeps_planes = !mixes && params.gain == 1;
    shade_blurred(
        job,
        {keeps_planes ? AlphaMode::independent : params.alpha, params.border_color, job.inputs[1]},
        [&](const BlurSource& source, const BlurSink& sink) {
            blur_plane(*job.workspace, source, shape, sink);
        },
        [gain = params.gain](Float /*own*/, Float blurred, bool is_opacity) {
            return blurred * (is_opacity ? 1 : gain);
        });
}

WEFT_NODE_END(blur)
