#include "ui/render/material.h"

#include <utility>

namespace weft::ui {

PerUsage<StepId> material_steps(const Program& program) {
    PerUsage<StepId> steps;
    steps.fill(no_step);
    const auto step_for = [&](Usage usage) -> StepId& { return steps.at(std::size_t(usage)); };
    for (const ProgramOutput& output : program.outputs) {
        if (step_for(output.usage) == no_step) step_for(output.usage) = output.step;
    }
    for (const Usage plain : {Usage::color, Usage::data}) {
        const StepId step = std::exchange(step_for(plain), no_step);
        if (step_for(Usage::albedo) == no_step) step_for(Usage::albedo) = step;
    }
    return steps;
}

}  // namespace weft::ui
