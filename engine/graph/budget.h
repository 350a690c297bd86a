// Bounds the time and memory that compiling takes.
//
// A small file can ask for a great deal: a subgraph that is used 10,000 times repeats every name,
// port and matrix in it. So each piece is paid for before it is compiled, in about the bytes that
// it will take.
#pragma once

#include "engine/graph/compile.h"
#include "engine/graph/limits.h"

namespace weft {

/// Ends the whole analysis.
struct LimitPassed {
    Diagnostic diagnostic;
};

/// Each call throws LimitPassed once the budget is spent.
class Budget {
public:
    /// One use of a graph, at `path`: all that is written in it.
    void pay_for(const Graph& graph, const NodePath& path);
    /// The ports and parameters of one node, and finding them by name.
    void pay_for(const Node& node, const NodeType& type);
    /// What a step's values have grown into, such as the outlines of a text.
    void pay_for(const Step& step);
    /// Finding `wanted` names among `known` ones.
    void pay_for_searches(std::size_t wanted, std::size_t known);
    void pay(std::size_t bytes);

private:
    std::size_t left_ = max_inlined_bytes;
};

}  // namespace weft
