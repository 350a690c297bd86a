#include "ui/render/step_times.h"

namespace weft::ui {

void StepTimes::record(const Program& program, StepId id, Size size, double milliseconds) {
    const Step& step = program[id];
    if (size == program.project_size) by_step_[step.key] = milliseconds;
    per_pixel_by_node_[step.origin] = milliseconds / double(size.area());
}

std::optional<double> StepTimes::measured(const Step& step) const {
    const auto found = by_step_.find(step.key);
    return found == by_step_.end() ? std::nullopt : std::optional(found->second);
}

double StepTimes::pending_per_pixel(const Program& program, std::span<const StepId> targets) const {
    constexpr double unknown_node = 10e-6;
    const auto has_run = [&](StepId id) { return by_step_.contains(program[id].key); };
    double total = 0;
    for (const StepId id : needed_steps(program, targets, has_run)) {
        const auto known = per_pixel_by_node_.find(program[id].origin);
        total += known == per_pixel_by_node_.end() ? unknown_node : known->second;
    }
    return total;
}

void StepTimes::prune(const Program& program) {
    constexpr std::size_t spare = 4096;
    if (by_step_.size() + per_pixel_by_node_.size() < 2 * program.steps.size() + spare) return;
    StepTimes kept;
    for (const Step& step : program.steps) {
        kept.by_step_.insert(by_step_.extract(step.key));
        kept.per_pixel_by_node_.insert(per_pixel_by_node_.extract(step.origin));
    }
    *this = std::move(kept);
}

}  // namespace weft::ui
