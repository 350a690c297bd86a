#pragma once

#include <string>
#include <vector>

namespace weft::ui {

/// The text box of a pop-up. Dear ImGui takes a frame or two to give it the keyboard, and what a
/// quick typist writes in that time is kept for it.
class FocusedField {
public:
    /// The text starts out selected. What is typed in this same frame is the shortcut, and is
    /// dropped.
    void start(std::string text);
    /// Returns whether the text changed.
    bool draw(const char* placeholder, float width);
    const std::string& text() const { return text_; }

private:
    std::string text_;
    std::vector<unsigned> early_letters_;
    int start_frame_ = 0;
    bool has_keyboard_ = false;
};

}  // namespace weft::ui
