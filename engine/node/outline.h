// The encoding of a TextOutline. Packs embed it, so it is made to compress: points are steps from
// the point before, and a letter that comes again repeats the same words.
//
// The first word is the height of a capital letter. Each verb is then followed by its numbers.
// Lengths are in `outline_em`ths of the font's size, with y running downward from the baseline.
#pragma once

#include <cstdint>

namespace weft {

inline constexpr int outline_em = 2048;

enum class OutlineVerb : std::int16_t {
    move,      ///< x y. Starts a contour, which ends where it began.
    line,      ///< x y
    curve,     ///< x y three times: the handles and the end of a cubic Bézier curve.
    advance,   ///< The width of the letter just drawn. The next steps from its own origin.
    end_line,  ///< Ends every line of text, the last one too.
};

}  // namespace weft
