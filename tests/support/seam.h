#pragma once

#include "tests/support/picture.h"

namespace weft::test {

/// Whether the picture changes no more across its two seams than between other columns and rows.
bool tiles(const Picture& picture);

}  // namespace weft::test
