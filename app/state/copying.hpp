#pragma once

// What goes to the clipboard.

#include "app/state/session.hpp"

namespace viewpipe {

ExportOptions export_options(const Session& session);

/// Queues text for the clipboard. `what` names it in the confirmation.
void copy_text(Session& session, std::string text, const std::string& what);
/// The same for text in the preferred format, which the confirmation names too.
void copy_export(Session& session, std::string text, const std::string& what);

void copy_call(Session& session, const ApiCall& call);
void copy_trace(Session& session);
void copy_snapshot(Session& session);
/// The total before the first stage, and the trace for a step that is no matrix.
void copy_current_stage(Session& session);

}  // namespace viewpipe
