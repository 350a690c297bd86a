#include "ui/platform/gpu_textures.h"

#include <glad/gl.h>

#include <bit>
#include <map>
#include <optional>

namespace weft::ui {
namespace {

struct Uploaded {
    GLuint name = 0;
    std::optional<Sampling> sampling;
    bool has_mipmaps = false;
};

std::map<std::weak_ptr<const Bitmap>, Uploaded, std::owner_less<>> uploaded_bitmaps;
std::size_t change_count = 0;

void set_sampling(const Sampling& sampling) {
    const auto set = [](GLenum name, GLint value) { glTexParameteri(GL_TEXTURE_2D, name, value); };
    set(GL_TEXTURE_WRAP_S, sampling.repeat ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    set(GL_TEXTURE_WRAP_T, sampling.repeat ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    set(GL_TEXTURE_MAG_FILTER, sampling.blocky ? GL_NEAREST : GL_LINEAR);
    set(GL_TEXTURE_MIN_FILTER, sampling.mipmaps ? GL_LINEAR_MIPMAP_NEAREST : GL_LINEAR);
    // The nearest level that is not smaller than the picture on screen, as a smaller one is blurry.
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, -0.49f);
    std::array<GLint, 4> sources{GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA};
    if (sampling.channels != ChannelView::all) {
        const GLint shown = sources.at(std::size_t(sampling.channels) - 1);
        sources = {shown, shown, shown, GL_ONE};
    }
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, sources.data());
}

}  // namespace

ImTextureID gpu_texture(const BitmapPtr& bitmap, const Sampling& sampling) {
    if (!bitmap || glGenTextures == nullptr) return {};
    Uploaded& texture = uploaded_bitmaps[bitmap];
    if (texture.sampling == sampling) return texture_id(texture.name);

    const bool is_new = texture.name == 0;
    if (is_new) glGenTextures(1, &texture.name);
    glBindTexture(GL_TEXTURE_2D, texture.name);
    if (is_new) {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, bitmap->size.width, bitmap->size.height, 0,
                     GL_RGBA, GL_UNSIGNED_BYTE, bitmap->rgba.data());
    }
    if (sampling.mipmaps && !texture.has_mipmaps) {
        glGenerateMipmap(GL_TEXTURE_2D);
        texture.has_mipmaps = true;
    }
    set_sampling(sampling);
    texture.sampling = sampling;
    note_texture_change();
    return texture_id(texture.name);
}

void collect_gpu_textures() {
    std::erase_if(uploaded_bitmaps, [](const auto& entry) {
        if (!entry.first.expired()) return false;
        glDeleteTextures(1, &entry.second.name);
        return true;
    });
}

void note_texture_change() {
    ++change_count;
}

std::size_t texture_changes() {
    return change_count;
}

ImTextureID texture_id(unsigned gl_name) {
    return std::bit_cast<ImTextureID>(std::uintptr_t(gl_name));
}

unsigned gl_name(ImTextureID texture) {
    return unsigned(std::bit_cast<std::uintptr_t>(texture));
}

}  // namespace weft::ui
