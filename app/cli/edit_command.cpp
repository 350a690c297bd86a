#include <unistd.h>

#include <array>
#include <filesystem>

#include "app/cli/command.h"
#include "engine/graph/error.h"

namespace weft::cli {
namespace {

/// The editor is a program of its own, so that `weft` needs no window or GL library.
class EditCommand final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.positional("PROJECT", Count::at_most_one, "The project to open",
                             [this](const std::string& text) {
                                 project_ = text.starts_with('-') ? "./" + text : text;
                             });
        arguments.examples("  weft edit\n  weft edit brick.json");
    }

    ExitStatus run() override {
        std::string name = "weft-editor";
        std::error_code unknown;
        const auto beside =
            std::filesystem::read_symlink("/proc/self/exe", unknown).replace_filename(name);
        if (!unknown && std::filesystem::exists(beside, unknown)) name = beside;

        const std::array<char*, 3> words{name.data(), project_.empty() ? nullptr : project_.data()};
        execvp(name.c_str(), words.data());
        if (errno != ENOENT)
            throw Error("cannot start " + name + ": " + std::generic_category().message(errno));
        throw Error(
            "weft-editor is neither beside weft nor on the PATH: install it, or build with "
            "-DWEFT_EDITOR=ON");
    }

private:
    std::string project_;
};

}  // namespace

std::unique_ptr<Command> edit_command() {
    return std::make_unique<EditCommand>();
}

}  // namespace weft::cli
