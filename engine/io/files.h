// Whole files, in and out. Errors give the cause, and leave naming the file to the caller.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace weft {

/// Throws Error where the file cannot be read or is larger than `max_bytes`.
std::string read_file(const std::filesystem::path& file, std::size_t max_bytes);

/// Writes aside, syncs and renames, so that `file` is always the old one or the new one, whole.
/// Throws Error, and then leaves nothing behind.
void write_file_atomically(const std::filesystem::path& file, std::string_view bytes);

}  // namespace weft
