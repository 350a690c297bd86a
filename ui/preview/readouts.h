// Figures that are laid over the 2D preview.
#pragma once

#include "ui/platform/gpu_textures.h"
#include "ui/render/render_state.h"
#include "ui/widgets/geometry.h"

namespace weft::ui {

/// Along the bottom of `view`.
void draw_histogram(const Preview& preview, ChannelView channels, const ScreenRect& view);

/// The 15-bit values at `place`, which runs from 0 to 1 across the texture and wraps.
void draw_pixel_readout(const Preview& preview, Size project_size, ImVec2 place,
                        const ScreenRect& view);

}  // namespace weft::ui
