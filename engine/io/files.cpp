#include "engine/io/files.h"

#include <unistd.h>

#include <array>
#include <cstdio>
#include <memory>

#include "engine/graph/error.h"

namespace weft {
namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

Error system_error(const std::string& action) {
    return Error{action + ": " + std::generic_category().message(errno)};
}

}  // namespace

std::string read_file(const std::filesystem::path& file, std::size_t max_bytes) {
    const File stream(std::fopen(file.c_str(), "rbe"), std::fclose);
    if (!stream) throw system_error("cannot read the file");
    std::string bytes;
    std::array<char, 65536> chunk{};
    while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), stream.get())) {
        bytes.append(chunk.data(), count);
        if (bytes.size() > max_bytes)
            throw Error("the file is larger than the limit of " + std::to_string(max_bytes >> 20) +
                        " MiB");
    }
    if (std::ferror(stream.get()) != 0) throw system_error("cannot read the file");
    return bytes;
}

void write_file_atomically(const std::filesystem::path& file, std::string_view bytes) {
    const std::string aside = file.string() + "." + std::to_string(getpid()) + ".tmp";
    const File stream(std::fopen(aside.c_str(), "wbxe"), std::fclose);
    if (!stream) throw system_error("cannot write the file");
    if (std::fwrite(bytes.data(), 1, bytes.size(), stream.get()) != bytes.size() ||
        std::fflush(stream.get()) != 0 || fsync(fileno(stream.get())) != 0 ||
        std::rename(aside.c_str(), file.c_str()) != 0) {
        const Error error = system_error("cannot write the file");
        unlink(aside.c_str());
        throw Error(error);
    }
}

}  // namespace weft
