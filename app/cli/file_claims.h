// The files that a batch has read or written, which later writes must keep clear of.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace weft::cli {

class FileClaims {
public:
    void add_input(const std::filesystem::path& file);
    void add_output(const std::filesystem::path& file, const std::filesystem::path& project);

    bool is_claimed(const std::filesystem::path& file) const;
    /// A project may write its own outputs again, as it does when it is watched.
    bool may_write(const std::filesystem::path& file, const std::filesystem::path& project) const;

private:
    /// By `file_identity`. The project is empty for an input.
    std::map<std::string, std::filesystem::path> writers_;
};

}  // namespace weft::cli
