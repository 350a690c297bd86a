#include "engine/node/kernel.h"

WEFT_NODE_BEGIN(image)

struct Params {
    ImageData image;
};

void declare(Declaration& node, const Params& params) {
    node.help("A PNG, JPEG, TGA or BMP file, resampled to the rendered size.");
    node.output("out", "The image, with its own channels.")
        .channels<Params>(
            [](const Params& p, const Channels* /*inputs*/) { return p.image.channels; });
    node.image("path", params.image).help("The file, relative to the project's.");
}

void render(const Job& job, const Params& params) {
    const ImageData& image = params.image;
    for (int channel = 0; channel < job.out.plane_count(); ++channel) {
        const Plane plane{image.samples.items + image.size.area() * std::size_t(channel),
                          image.size.width, 0};
        if (image.size == job.size) copy_rows(plane, job.out[channel], job.size.width, job.rows);
    }
}

WEFT_NODE_END(image)
