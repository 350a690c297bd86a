// A temporary folder for one test, and shell commands that run in it.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace weft::test {

struct CommandResult {
    int status = 0;  ///< As a shell gives it: 128 more than the signal that ended the command.
    std::string out;
    std::string err;
};

class Sandbox {
public:
    Sandbox();
    Sandbox(const Sandbox&) = delete;
    Sandbox& operator=(const Sandbox&) = delete;
    ~Sandbox();

    const std::filesystem::path& path() const { return folder_; }
    std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }

    /// Creates the folders on the way.
    void write(const std::string& name, std::string_view bytes) const;
    std::string read(const std::string& name) const;
    /// Everything but folders, at any depth, sorted.
    std::vector<std::string> files() const;

    /// Runs a Bash script, with the built programs on the PATH.
    CommandResult run(const std::string& script) const;
    /// What a script prints. Throws where it fails.
    std::string output_of(const std::string& script) const;
    /// The same for Debian's Python, with Pillow's `Image` imported.
    std::string python(const std::string& source) const;

private:
    std::filesystem::path root_;  ///< It holds `folder_`, and our own files beside that.
    std::filesystem::path folder_;
};

}  // namespace weft::test
