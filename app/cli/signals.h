#pragma once

namespace weft::cli {

/// From now on Ctrl+C, or a request to end, removes unfinished files and then ends the process at
/// once. Call it before any other thread starts.
void clean_up_on_signals();

}  // namespace weft::cli
