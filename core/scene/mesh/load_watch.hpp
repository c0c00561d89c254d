#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <string>

namespace viewpipe {

/// Lets another thread watch a load, and stop it.
struct LoadProgress {
  std::atomic<double> fraction = 0;
  std::atomic<bool> cancelled = false;
};

// These two unwind a load. read_model() turns them into an Error.

struct ModelFault {
  std::string reason;
  /// From 1, or 0 for the file as a whole.
  std::size_t line = 0;
};
struct LoadCancelled {};

/// The loader's side of a LoadProgress. Every long loop calls it, and it throws LoadCancelled when asked to stop.
class LoadWatch {
 public:
  explicit LoadWatch(LoadProgress* progress) : progress_(progress) {}

  /// Starts the phase that takes the whole load's fraction up to `end`.
  void begin_phase(double end) {
    start_ = end_;
    end_ = end;
    report(0, 1);
  }
  void report(std::size_t done, std::size_t total) const {
    check();
    if (progress_ == nullptr || done > total || total == 0) return;
    const double share = static_cast<double>(done) / static_cast<double>(total);
    progress_->fraction.store(std::min(end_, start_ + (end_ - start_) * share), std::memory_order_relaxed);
  }
  void check() const {
    if (progress_ != nullptr && progress_->cancelled.load(std::memory_order_relaxed)) throw LoadCancelled{};
  }

 private:
  LoadProgress* progress_;
  double start_ = 0, end_ = 0;
};

}  // namespace viewpipe
