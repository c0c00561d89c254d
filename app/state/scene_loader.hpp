#pragma once

#include <functional>
#include <optional>

#include "app/platform/background_task.hpp"
#include "core/scene/scenery.hpp"

namespace viewpipe {

class Session;

/// Reads one model in the background. Destroying it cancels the load.
class SceneLoader {
 public:
  explicit SceneLoader(SceneChoice choice);
  ~SceneLoader() { progress_.cancelled = true; }
  SceneLoader(const SceneLoader&) = delete;
  SceneLoader& operator=(const SceneLoader&) = delete;

  const SceneChoice& choice() const { return choice_; }
  double fraction() const { return progress_.fraction; }
  /// None while it is still reading. Call no more once it has answered.
  std::optional<Result<Scenery>> take() { return result_.take(); }

  /// Either may be empty. The second runs after the session's alert has been set.
  std::function<void(Session&)> on_success, on_failure;

 private:
  SceneChoice choice_;
  LoadProgress progress_;
  /// Last, so that it waits for the thread while the rest still lives.
  BackgroundTask<Result<Scenery>> result_;
};

}  // namespace viewpipe
