#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ui/platform/input.h"

namespace weft::ui {

struct Answer {
    std::string label;
    std::function<void()> run;  ///< It may be empty.
    Shortcut shortcut;          ///< The answer of the Enter key is the main button.
};

struct Question {
    std::string title;
    std::string message;
    std::vector<Answer> answers;
};

/// Draws it for one frame. Returns the answer in the frame in which it is given.
std::optional<Answer> draw_question(const Question& question);

}  // namespace weft::ui
