// What steps have cost, for showing on nodes and for guessing what an edit will cost.
#pragma once

#include <map>
#include <optional>
#include <unordered_map>

#include "engine/graph/program.h"

namespace weft::ui {

class StepTimes {
public:
    void record(const Program& program, StepId id, Size size, double milliseconds);

    /// What the step took at the project's size, if it has run.
    std::optional<double> measured(const Step& step) const;

    /// A guess at the time for each pixel of those steps behind `targets` that have not yet run at
    /// the project's size, in milliseconds.
    double pending_per_pixel(const Program& program, std::span<const StepId> targets) const;

    /// Forgets what `program` has no use for, once there is much of it.
    void prune(const Program& program);

private:
    std::unordered_map<ContentHash, double, ContentHash::Hasher> by_step_;
    /// An edit makes new steps, but a node takes about as long as it did before.
    std::map<NodePath, double> per_pixel_by_node_;
};

}  // namespace weft::ui
