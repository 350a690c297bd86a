// A node's declaration, seen as the fields of a packed step.
#pragma once

#include "engine/graph/program.h"
#include "engine/pack/player/format.h"

namespace weft::pack {

struct Field {
    std::size_t offset;  ///< In a PackedStep.
    Coding coding;
    const ParamSpec* param = nullptr;  ///< That it is a part of; null for a link and the like.
    bool follows_x = false;

    const Byte* in(const PackedStep& step) const {
        return reinterpret_cast<const Byte*>(&step) + offset;
    }
};

/// All but `like`, which only the encoder decides.
std::vector<Field> fields_of(const NodeType& type);

/// What a step of one type holds where nothing is said.
struct DefaultStep {
    explicit DefaultStep(const NodeType& type);

    ParamBlock params;  ///< Owns the lists that `step` points to.
    PackedStep step{};
};

}  // namespace weft::pack
