#include "engine/io/image_reader.h"

#include "engine/graph/error.h"

namespace weft {

LoadedImage read_image(const std::filesystem::path& /*file*/) {
    throw Error("no decoder knows this file");
}

}  // namespace weft
