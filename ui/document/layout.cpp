#include "ui/document/layout.h"

#include "engine/graph/names.h"
#include "ui/document/layered_layout.h"
#include "ui/document/links.h"

namespace weft::ui {
namespace {

/// Items that move as one: a lone item, or a frame and what it holds.
struct Block {
    std::vector<std::size_t> items;
    Box box;
    Frame* frame = nullptr;
};

/// In the order of the pins, which need not be the order in the file.
std::vector<std::size_t> sources_by_pin(const Items& items, std::size_t item, const Types& types) {
    std::vector<NodeInput> inputs;
    if (const Node* node = items.node(item)) {
        inputs = node->inputs;
        if (const NodeType* type = types.find(node->type)) {
            std::ranges::sort(inputs, {}, [type](const NodeInput& input) {
                return index_named(type->inputs, input.name);
            });
        }
    } else if (const std::optional<Link>& fallback = items.input(item)->fallback) {
        inputs.push_back({.from = *fallback});
    }
    std::vector<std::size_t> sources;
    for (const NodeInput& input : inputs) {
        if (const auto source = items.find(input.from.node)) sources.push_back(*source);
    }
    return sources;
}

void arrange_blocks(Graph& graph, const Types& types, const std::vector<Block>& blocks,
                    Vec2 corner) {
    const Items items(graph);
    std::vector<std::size_t> block_of(items.size(), blocks.size());
    for (std::size_t block = 0; block < blocks.size(); ++block) {
        for (const std::size_t item : blocks[block].items) block_of[item] = block;
    }
    std::vector<LayoutBox> boxes(blocks.size());
    for (std::size_t block = 0; block < blocks.size(); ++block) {
        boxes[block].size = blocks[block].box.size();
        for (const std::size_t item : blocks[block].items) {
            for (const std::size_t source : sources_by_pin(items, item, types)) {
                if (block_of[source] != block && block_of[source] < blocks.size())
                    boxes[block].sources.push_back(block_of[source]);
            }
        }
    }
    const std::vector<Vec2> corners = layered_layout(boxes);
    for (std::size_t block = 0; block < blocks.size(); ++block) {
        const Vec2 target = snapped(corner) + corners[block];
        for (const std::size_t item : blocks[block].items) {
            std::optional<Vec2>& pos = position_of(graph, item);
            pos = pos.value_or(Vec2{}) - blocks[block].box.min + target;
        }
        if (Frame* frame = blocks[block].frame) {
            frame->pos = target;
            frame->size = blocks[block].box.size();
        }
    }
}

/// The smallest frame that holds the middle of `box`.
std::optional<std::size_t> frame_holding(const Graph& graph, const Box& box) {
    std::optional<std::size_t> smallest;
    const auto area = [&](std::size_t at) {
        return graph.frames[at].size.x * graph.frames[at].size.y;
    };
    for (std::size_t index = 0; index < graph.frames.size(); ++index) {
        const Frame& frame = graph.frames[index];
        if (!box_of(frame).contains(box.center())) continue;
        if (!smallest || area(index) < area(*smallest)) smallest = index;
    }
    return smallest;
}

}  // namespace

void arrange(Graph& graph, const Types& types, std::span<const std::size_t> chosen, Vec2 corner) {
    const Items items(graph);
    std::vector<Block> blocks;
    blocks.reserve(chosen.size());
    for (const std::size_t item : chosen) blocks.push_back({{item}, items.box(item, types)});
    arrange_blocks(graph, types, blocks, corner);
}

void place_unplaced(Graph& graph, const Types& types) {
    const Items items(graph);
    std::vector<std::size_t> unplaced;
    std::vector<Box> placed;
    for (std::size_t item = 0; item < items.size(); ++item) {
        if (position_of(graph, item)) {
            placed.push_back(items.box(item, types));
        } else {
            unplaced.push_back(item);
        }
    }
    for (const Frame& frame : graph.frames) placed.push_back(box_of(frame));
    const Box taken = bounds_of(placed);
    arrange(graph, types, unplaced,
            placed.empty() ? Vec2{} : Vec2{taken.min.x, taken.max.y + 4 * grid_step});
}

void arrange_all(Graph& graph, const Types& types) {
    const Vec2 corner = bounds_of(graph, everything_in(graph), types).min;
    const Items items(graph);
    std::vector<Block> blocks;
    blocks.reserve(graph.frames.size());
    for (Frame& frame : graph.frames) blocks.push_back({{}, box_of(frame), &frame});
    for (std::size_t item = 0; item < items.size(); ++item) {
        const Box box = items.box(item, types);
        if (const auto frame = frame_holding(graph, box)) {
            blocks[*frame].items.push_back(item);
        } else {
            blocks.push_back({{item}, box});
        }
    }
    for (Block& block : blocks) {
        if (block.frame == nullptr || block.items.empty()) continue;
        arrange(graph, types, block.items, {});
        block.box = frame_around(items.bounds(block.items, types));
    }
    arrange_blocks(graph, types, blocks, corner);
}

}  // namespace weft::ui
