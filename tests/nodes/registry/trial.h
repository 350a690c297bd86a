// One node of any type, set up from its declaration alone.
#pragma once

#include "tests/support/program.h"

namespace weft::test {

struct Trial {
    const NodeType* type = nullptr;
    Value::Object params;
    Pictures inputs;
    Size size;
    Size project_size;  ///< By default `size`.

    /// With random pictures at every input. A required file is given too.
    static Trial with_noise(const NodeType& type, Size size, Channels channels);

    Trial with(const std::string& param, const Value& value) const;
    Trial without_optional_inputs() const;
    /// For a failure's message.
    std::string text() const;

    /// Every output. An evaluator that is used again hands out dirty buffers, as it does in real
    /// use.
    std::vector<Picture> render(Evaluator& evaluator) const;
    std::vector<Picture> render() const;
};

/// The names of all built-in types, for GENERATE(from_range(...)).
const std::vector<std::string>& type_names();
const NodeType& type_named(const std::string& name);

bool is_generator(const NodeType& type);

}  // namespace weft::test
