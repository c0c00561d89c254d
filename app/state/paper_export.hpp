#pragma once

// Figures, animations, handouts and worksheets from the window.

#include <atomic>

#include "app/platform/background_task.hpp"
#include "app/state/session.hpp"

namespace viewpipe {

/// The last sheet that was practised, for the session's pipeline, projection and depth direction.
ExerciseRequest sheet_for(const Session& session);

/// The extensions that this can be saved with, the usual one first.
std::vector<std::string> extensions_for(PaperChoice::What what);

/// Makes one file in the background, from its own copy of the document. Destroying it cancels.
class PaperJob {
 public:
  PaperJob(const Session& session, const PaperChoice& choice, std::filesystem::path path);
  ~PaperJob() { cancelled_ = true; }
  PaperJob(const PaperJob&) = delete;
  PaperJob& operator=(const PaperJob&) = delete;

  const std::filesystem::path& path() const { return path_; }
  double fraction() const { return fraction_; }
  /// None while it is still at work. Call no more once it has answered.
  std::optional<Result<std::string>> take() { return bytes_.take(); }

 private:
  std::filesystem::path path_;
  std::atomic<double> fraction_ = 0;
  std::atomic<bool> cancelled_ = false;
  /// Last, so that it waits for the thread while the rest still lives.
  BackgroundTask<Result<std::string>> bytes_;
};

/// Asks where to, and then starts a job for the session's choice.
void export_paper(Session& session);
/// Saves the job's file once it is made.
void finish_export(Session& session);

}  // namespace viewpipe
