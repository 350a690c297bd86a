// Changing a project's values from outside, as `--set` and the C library do.
#pragma once

#include "engine/graph/project.h"

namespace weft {

/// A value as it is typed in a shell, where quotes are a nuisance: `[2, 4]` and
/// `[[0, #000], [1, #fff]]` are lists, and all else is text, which parameters read leniently.
Value parse_typed_value(std::string_view text);

/// `target` is "PARAM", one of the project's own, or "NODE.PARAM". Throws Error for an unknown
/// target, or a value that the project's parameter cannot take. Compiling checks a node's.
void set_param(Project& project, std::string_view target, const Value& value);

/// `set_param` from "PARAM=VALUE" or "NODE.PARAM=VALUE".
void apply_override(Project& project, std::string_view assignment);

}  // namespace weft
