// A small picture of what each type of node does, for the library and the search.
#pragma once

#include <atomic>
#include <map>
#include <mutex>
#include <thread>

#include "engine/node/node_type.h"
#include "ui/render/bitmap.h"

namespace weft::ui {

/// It renders the built-in nodes and the library's once, on a thread of its own.
class NodeSamples {
public:
    explicit NodeSamples(const Registry& registry);
    NodeSamples(const NodeSamples&) = delete;
    NodeSamples& operator=(const NodeSamples&) = delete;
    ~NodeSamples();

    /// Null until it is ready, and for a type that cannot run by itself, such as `image`.
    BitmapPtr find(const std::string& type) const;
    bool is_done() const { return done_; }

private:
    void render_all(const Registry& registry);

    mutable std::mutex mutex_;
    std::map<std::string, BitmapPtr> pictures_;
    std::atomic<bool> cancel_ = false;
    std::atomic<bool> done_ = false;
    std::thread thread_;
};

}  // namespace weft::ui
