#include "app/state/stepping.hpp"

namespace viewpipe {

void step_stage(Session& session, int direction) {
  session.view().why_step = 1;
  session.playback.step(session.view().position, direction, session.chain().stage_count());
}

void toggle_play(Session& session) { session.playback.toggle(session.view().position, session.chain().stage_count()); }

void go_to(Session& session, double position) {
  session.playback.stop();
  session.view().position = position;
  session.view().why_step = 1;
}

bool matrices_hidden(const Session& session) {
  return session.view().hide_matrices && session.shell.revealed_space != session.space();
}

void toggle_hidden_matrices(Session& session) {
  session.view().hide_matrices = !session.view().hide_matrices;
  session.shell.revealed_space.reset();
}

void reveal_matrices(Session& session) { session.shell.revealed_space = session.space(); }

void toggle_presenting(Session& session) {
  session.shell.presenting = !session.shell.presenting;
  if (session.shell.presenting) session.notice = {"Page Down steps, H hides the matrices, Esc ends"};
}

}  // namespace viewpipe
