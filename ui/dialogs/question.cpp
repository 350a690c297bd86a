#include "ui/dialogs/question.h"

#include "ui/dialogs/modal.h"
#include "ui/widgets/text.h"
#include "ui/widgets/widgets.h"

namespace weft::ui {

std::optional<Answer> draw_question(const Question& question) {
    const Modal modal(question.title, 470);
    paragraph(question.message);
    ImGui::Dummy(px(0, 6));
    std::vector<std::string> labels;
    labels.reserve(question.answers.size());
    for (const Answer& answer : question.answers) labels.push_back(answer.label);
    align_buttons(labels);

    std::optional<Answer> given;
    for (const Answer& answer : question.answers) {
        const bool is_main = answer.shortcut.key == Key::enter;
        if (button(answer.label, is_main ? Emphasis::primary : Emphasis::normal) ||
            (!modal.is_appearing() && pressed(answer.shortcut))) {
            given = answer;
        }
        tooltip(answer.shortcut.text());
        ImGui::SameLine();
    }
    if (question.answers.size() == 1 && modal.is_dismissed()) given = question.answers[0];
    if (given) modal.close();
    return given;
}

}  // namespace weft::ui
