#pragma once

#include "engine/node/node_type.h"

namespace weft {

/// Every node under nodes/. A file's name is its type, and its folder is its family.
const Registry& builtin_nodes();

}  // namespace weft
