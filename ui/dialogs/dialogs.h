// The questions and file dialogs that any part of the editor may open. One shows at a time.
#pragma once

#include <deque>

#include "ui/dialogs/file_dialog.h"
#include "ui/dialogs/question.h"
#include "ui/session/settings.h"

namespace weft::ui {

class Dialogs {
public:
    Dialogs(const Settings& settings, std::filesystem::path home)
        : settings_(&settings), home_(std::move(home)) {}

    void ask(Question question) { questions_.push_back(std::move(question)); }
    /// A question with nothing to decide.
    void tell(std::string title, std::string message);
    void choose_file(FileRequest request);

    const std::filesystem::path& home() const { return home_; }
    bool is_open() const { return !questions_.empty() || file_dialog_; }
    void draw();

private:
    const Settings* settings_;
    std::filesystem::path home_;
    std::deque<Question> questions_;
    std::optional<FileDialog> file_dialog_;
};

}  // namespace weft::ui
