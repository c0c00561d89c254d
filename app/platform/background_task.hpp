#pragma once

#include <future>
#include <optional>

#include "app/platform/host.hpp"

namespace viewpipe {

/// Work that runs in the background, or between two frames where there are no threads. Destroying it waits for it.
template <typename Value>
class BackgroundTask {
 public:
  template <typename Work>
  void start(Work work) {
    result_ = std::async(host().has_threads ? std::launch::async : std::launch::deferred, std::move(work));
  }

  /// Call once a frame, and no more once it has answered.
  std::optional<Value> take() {
    const std::future_status status = result_.wait_for(std::chrono::seconds(0));
    if (status == std::future_status::timeout) return std::nullopt;
    // Without threads get() does the work, so first let the interface say what it is waiting for.
    if (status == std::future_status::deferred && ++times_asked_ < 4) return std::nullopt;
    return result_.get();
  }

 private:
  std::future<Value> result_;
  int times_asked_ = 0;
};

}  // namespace viewpipe
