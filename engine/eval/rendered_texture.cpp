#include "engine/eval/rendered_texture.h"

namespace weft {

const Sample* white_row() {
    static const std::vector<Sample> row(row_stride(max_side), white);
    return row.data();
}

Texture::Texture(BufferPool& pool, Size size, Channels channels)
    : planes_{.size = size, .channels = channels} {
    for (int channel = 0; channel < plane_count(channels); ++channel) {
        BufferPool::Buffer& buffer = buffers_.at(std::size_t(channel));
        buffer = pool.take(bytes_for(size, Channels::gray));
        planes_.planes[channel] = {static_cast<Sample*>(buffer.get()), row_stride(size.width), 0};
    }
}

std::size_t Texture::bytes_for(Size size, Channels channels) {
    return Size{row_stride(size.width), size.height}.area() * sizeof(Sample) *
           std::size_t(plane_count(channels));
}

}  // namespace weft
