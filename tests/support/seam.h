#pragma once

#include "tests/support/picture.h"

namespace weft::test {

/// Whether the picture changes no more across its two seams than between other columns and rows.
/// A change counts for at most `greatest_jump` levels.
bool tiles(const Picture& picture, int greatest_jump = white);

}  // namespace weft::test
