// Rendering on a thread of its own. No call here waits for it, except `wait_until_idle`.
#pragma once

#include <condition_variable>
#include <thread>

#include "ui/render/renderer.h"

namespace weft::ui {

/// A quarter of the free memory, within reason.
std::size_t default_cache_bytes();

class RenderService {
public:
    /// `on_change` is called on the render thread, after each new state and when it goes idle.
    RenderService(const Registry& registry, const EvalOptions& options,
                  std::function<void()> on_change = {});
    RenderService(const RenderService&) = delete;
    RenderService& operator=(const RenderService&) = delete;
    ~RenderService();

    /// Replaces any earlier request, and cancels its work. The same one again costs nothing.
    void request(const RenderRequest& request);
    /// Renders the last request again, as after a change to a file that it reads.
    void refresh();

    /// Never null.
    std::shared_ptr<const RenderState> state() const;
    bool is_busy() const;
    float progress() const { return link_.progress; }
    void wait_until_idle() const;

private:
    void restart();
    void serve();

    std::function<void()> on_change_;
    RenderLink link_;
    Renderer renderer_;

    mutable std::mutex mutex_;
    mutable std::condition_variable changed_;
    RenderRequest request_;
    bool pending_ = false;
    bool working_ = false;
    bool closing_ = false;
    std::chrono::steady_clock::time_point started_;
    std::shared_ptr<const RenderState> state_ = std::make_shared<const RenderState>();
    std::thread thread_;
};

}  // namespace weft::ui
