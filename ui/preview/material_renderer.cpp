#include "ui/preview/material_renderer.h"
namespace weft::ui {
struct MaterialRenderer::Device {};
MaterialRenderer::MaterialRenderer() = default;
MaterialRenderer::~MaterialRenderer() = default;
BitmapPtr MaterialRenderer::render(const Material& material, const MaterialScene&, Size) {
    return material[Usage::albedo];
}
}  // namespace weft::ui
