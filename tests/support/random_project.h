// Values and graphs that are drawn from the declarations, the same for one seed on every machine.
#pragma once

#include <random>

#include "engine/graph/project.h"
#include "engine/node/node_type.h"

namespace weft::test {

/// The ends of a parameter's range, each of its choices, or its shortest and most awkward lists.
std::vector<Value> extreme_values(const ParamSpec& spec);

class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    std::size_t below(std::size_t count) { return engine_() % count; }
    double within(Range range);

    /// Mostly from the useful part of each range, and now and then an extreme. Files are left out.
    Value::Object params(const NodeType& type);

    /// Nodes of any type that needs no file, each linked to earlier ones. Every loose end is an
    /// output.
    Project project(int node_count);

private:
    Value value(const ParamSpec& spec);

    std::mt19937 engine_;
};

}  // namespace weft::test
