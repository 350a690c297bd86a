// The two halves of `render_project`, for tests that look at a program or keep an evaluator.
#pragma once

#include "engine/eval/evaluator.h"
#include "tests/support/render.h"

namespace weft::test {

Program compile_project(const Project& project, const Pictures& images = {});

std::vector<Picture> render_outputs(const Program& program, Size size, Evaluator& evaluator);

}  // namespace weft::test
